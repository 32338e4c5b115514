"""`sites` and `methods`."""

import warnings
from collections.abc import Mapping

import click

from fchart_widgets.cli.console import say, wrapped
from fchart_widgets.components import site_table
from fchart_widgets.engine import method
from fchart_widgets.engine.correlation import correlations
from fchart_widgets.engine.registry import plugin_problems
from fchart_widgets.errors import InputError, PluginWarning
from fchart_widgets.hooks.extension import Extension
from fchart_widgets.physics.calendar import DAYS


@click.command()
@click.argument("text", nargs=-1)
def sites(text: tuple[str, ...]) -> None:
    """Search the bundled sites by town, state or country."""
    query = " ".join(text)
    rows = site_table.search(query)
    if not rows:
        near = "".join(f"\n  {row.title}" for row in site_table.alike(query)[:8])
        raise InputError(f"No site matches {query!r}.{near and ' Perhaps:'}{near}")
    width = max(len(row.title) for row in rows)
    lines = [f"{'Site':{width}}  Latitude  Longitude  MJ/m²·day  Air °C  Source"]
    for row in rows:
        ghi, air = (row.values()[name] @ DAYS / 365 for name in ("ghi", "temperature"))
        lines.append(
            f"{row.title:{width}}{row.latitude:10.2f}{row.longitude:11.2f}{ghi:11.1f}{air:8.1f}"
            f"  {row.source}"
        )
    say("\n".join(lines))


@click.command()
def methods() -> None:
    """List the methods, the correlations and any broken plugin."""
    with warnings.catch_warnings(action="ignore", category=PluginWarning):
        problems = plugin_problems()
    groups: dict[str, Mapping[str, type[Extension]]] = {
        "Methods": method.methods(),
        **{f"Correlations for {slot}": found for slot, found in correlations().items()},
    }
    width = max((len(name) for found in groups.values() for name in found), default=0)
    blocks = [
        "\n".join([title, *(f"  {name:{width}}  {each.summary()}" for name, each in found.items())])
        for title, found in groups.items()
    ]
    if problems:
        blocks.append("\n".join(["Plugin problems", *(wrapped(f"  {each}") for each in problems)]))
    say("\n\n".join(blocks))
