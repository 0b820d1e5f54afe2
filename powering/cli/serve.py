"""`powering serve`."""

import click

from powering.cli import streams


@click.command("serve")
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="Default: 8765, or any other if that is busy.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(port: int | None, no_browser: bool) -> None:
    """Open a page on this computer for predicting, analysing trials and learning from tank tests.

    It needs no network, and no other computer can reach it. The address that is printed is its key.
    """
    from powering.web.server import listen, serve

    listener, warnings = listen(port)
    streams.warn(warnings)

    def announce(address: str) -> None:
        click.echo(address)
        click.echo("The page is at that address. Save your work there before you stop it with Ctrl+C.", err=True)

    serve(listener, announce, open_browser=not no_browser)
