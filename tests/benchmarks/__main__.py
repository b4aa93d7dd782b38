"""`./run bench [PART ...]`: measure, and print each figure beside its target."""

import click

from tests.benchmarks import (
    audience,
    overview,
    page,
    playing,
    plays,
    reading,
    recursion,
    solving,
    starting,
    synthesis,
)

PARTS = {
    "solving": solving,
    "recursion": recursion,
    "reading": reading,
    "synthesis": synthesis,
    "starting": starting,
    "page": page,
    "playing": playing,
    "plays": plays,
    "overview": overview,
    "audience": audience,
}
VERDICTS = {True: click.style("met   ", fg="green"), False: click.style("MISSED", fg="red"), None: "      "}


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
def main(parts):
    """Run the named parts of the benchmark, or all.

    The peers' binaries come from the environment variables OINK and PGSOLVER, and the real games
    from the folders in PARITYSCOPE_SHARED and OINK_EXAMPLES.
    """
    for name in parts or PARTS:
        click.secho(name, bold=True)
        for row in PARTS[name].run():
            target = f"  (target: {row.target})" if row.target else ""
            click.echo(f"{VERDICTS[row.met]} {row.work}: {row.measured}{target}")


main()
