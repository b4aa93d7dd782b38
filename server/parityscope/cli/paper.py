"""The command that checks the paper's claims."""

import click
import msgspec
from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from parityscope.paper import claims

_COLOURS = {"holds": "green", "holds with a correction": "yellow", "fails": "red"}


@click.command("check-paper")
@click.option(
    "--max-n", type=click.IntRange(1, claims.MAX_N), default=6, show_default=True, help="Check G_1 to G_N."
)
@click.option("--json", "as_json", is_flag=True, help="Write a line of JSON for each claim.")
def check_paper(max_n: int, as_json: bool) -> None:
    """Run each claim of Friedmann's paper, and say whether it holds as printed."""
    console = Console(highlight=False)
    for claim in filter(None, claims.check_paper(max_n)):
        if as_json:
            click.echo(msgspec.json.encode(claim).decode())
            continue
        console.print(Text.assemble((claim.title, "bold"), ": ", (claim.verdict, _COLOURS[claim.verdict])))
        for label, text in (("Claim", claim.statement), ("Measured", claim.measured), ("Note", claim.note)):
            if text:
                console.print(Padding(Text.assemble((f"{label}: ", "dim"), text), (0, 0, 0, 2), expand=False))
        console.print()
