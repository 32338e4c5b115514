"""Print the table that docs/performance.md holds."""

import click

from benchmarks.rows import ROWS
from benchmarks.timing import hardware


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(ROWS)))
def main(names: tuple[str, ...]) -> None:
    """Measure the rows named, or all. The exit status is 1 if one is missed or cannot be run."""
    click.echo("| Work | Measured | Baseline | Ratio | Target | Result |\n" + "|---" * 6 + "|")
    all_met = True
    for name in names or ROWS:
        try:
            for *cells, met in ROWS[name]():
                click.echo(f"| {' | '.join(cells)} | {'met' if met else '**missed**'} |")
                all_met = all_met and met
        except Exception as error:
            click.echo(f"| {name} | | | | | **not measured** |")
            click.echo(f"{name}: {type(error).__name__}: {error}", err=True)
            all_met = False
    click.echo(f"\n{hardware()}")
    raise SystemExit(0 if all_met else 1)


main()
