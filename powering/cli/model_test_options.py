"""The arguments that every command on model tests takes."""

import click

from powering.cli.outputs import INPUT, stacked, table_options
from powering.cli.prediction_options import recipe_option

TARGET_NAMES = "cr, cr_form, eta_d, eta_0, eta_h, eta_r, wake or thrust_deduction"

model_test_options = stacked(
    click.argument("tests", type=INPUT, nargs=-1, required=True),
    click.option("--type", "ship_type", metavar="TYPE", help="The ships' type, such as fishing, where rows have none."),
    click.option("--froude", metavar="LOW:HIGH", help="Use only these Froude numbers, such as 0.1:0.5."),
    table_options("tests"),
    recipe_option,
)
