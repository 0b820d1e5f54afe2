"""What holds for the command as a whole."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from click.testing import CliRunner

import powering
from powering.cli import COMMANDS, main
from powering.core.shipped import EXAMPLES

POWERING = [sys.executable, "-m", "powering"]


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLES / "four_numbers.toml", "ship.toml")
    return lambda line: CliRunner().invoke(main, line, catch_exceptions=False)


@pytest.fixture
def no_work(monkeypatch):
    monkeypatch.setattr("powering.api.predict.predict", lambda *_, **__: pytest.fail("The work was started."))


def test_help_lists_every_command_in_80_columns(run):
    output = run("--help").stdout
    assert all(f"\n  {name} " in output for name in COMMANDS)
    assert max(map(len, output.splitlines())) <= 80


def test_version(run):
    assert run("--version").stdout == f"powering {powering.__version__}\n"


def test_misspelt_command_gets_a_suggestion(run):
    result = run("predcit ship.toml")
    assert result.exit_code == 2
    assert "Did you mean 'predict'?" in result.stderr


@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "serve"])  # which has no result of its own
def test_every_command_takes_json_and_a_file(run, name):
    output = run(f"{name} --help").stdout
    assert "--json" in output
    assert "-o, --output" in output


def test_bad_input_is_one_message_and_exit_2(run):
    result = run("predict missing.toml --json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr == "Error: missing.toml does not exist. Check the name and the folder.\n"


def test_error_message_cannot_drive_the_terminal(run):
    assert "a\ufffd]0;b" in run(["predict", "a\x1b]0;b.toml"]).stderr


def test_warnings_go_to_standard_error_and_into_the_json(run):
    result = run("predict ship.toml --speeds 40 --json")
    warnings = json.loads(result.stdout)["warnings"]
    assert warnings
    assert result.stderr.splitlines() == [f"Warning: {warning}" for warning in warnings]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("-o points.txt", "must end in .csv or .xlsx or .json"),
        ("--report page.pdf", "must end in .html"),
        ("--plot figure.jpg", "must end in .png or .svg or .pdf"),
        ("--plot nowhere/figure.png", "the folder nowhere does not exist"),
        ("--calibration factors.json -o ./factors.json", "would overwrite the input factors.json"),
        ("--model refit.json -o refit.json", "would overwrite the input refit.json"),
    ],
)
def test_destination_is_refused_before_the_work(run, no_work, flags, cause):
    result = run(f"predict ship.toml {flags}")
    assert result.exit_code == 2
    assert cause in result.stderr


def test_curve_named_only_in_the_ship_file_is_not_overwritten(run, tmp_path):
    curve = "advance_ratio,kt,kq\n0,0.42,0.06\n0.3,0.32,0.048\n0.6,0.2,0.034\n0.9,0.06,0.015\n"
    (tmp_path / "curve.csv").write_text(curve)
    with (tmp_path / "ship.toml").open("a") as file:
        file.write('\n[propeller]\ndiameter_m = 2.5\nopen_water = "curve.csv"\n')
    result = run("predict ship.toml --report page.html -o curve.csv")
    assert "would overwrite the input" in result.stderr
    assert (tmp_path / "curve.csv").read_text() == curve
    assert not (tmp_path / "page.html").exists()


def test_interrupt_ends_quietly(run, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("powering.api.predict.predict", interrupted)
    result = run("predict ship.toml")
    assert (result.exit_code, result.stderr.strip()) == (130, "Interrupted.")


@pytest.mark.skipif(os.name != "posix", reason="pipes close differently elsewhere")
def test_closed_pipe_ends_quietly_and_files_are_still_written(run, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [*POWERING, "predict", "ship.toml", "-o", "points.csv"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
    assert (tmp_path / "points.csv").exists()


def test_terminal_without_greek_letters(run):
    command = [*POWERING, "predict", "ship.toml", "--margin", "10", "--tow-force", "5", "--efficiency", "0.6"]
    command.append("--full")
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True)
    assert b"eta_D" in done.stdout
    assert b"Towing lowers eta_D" in done.stderr
    assert max(map(len, done.stdout.splitlines())) <= 80
