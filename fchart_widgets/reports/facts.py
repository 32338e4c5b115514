"""What every report says about a design, as plain text and numbers."""

from typing import Any, NamedTuple

import numpy as np

from fchart_widgets.components.component import value_text
from fchart_widgets.components.parameters import Parameter
from fchart_widgets.engine.correlation import SLOTS
from fchart_widgets.engine.system import System
from fchart_widgets.engine.table import Column
from fchart_widgets.units import Units

PART_TITLES = {
    "site": "Site",
    "collector": "Collector",
    "array": "Collector field",
    "hx": "Loop exchanger",
    "tank": "Storage",
    "load": "Load",
    "load_hx": "Load exchanger",
    "method": "Method",
    "economics": "Costs and prices",
}
# No method reads these, but they say what the design is.
_ALWAYS = {"site.name", "site.latitude", "site.source", "collector.name", "collector.note"}


class Input(NamedTuple):
    """A parameter in the units shown. `numbers` is empty if it is unset or no number."""

    part: str
    label: str
    text: str
    unit: str
    numbers: list[float]


def place(system: System) -> str:
    """The site's name, or its latitude if it has none."""
    latitude = system.site.latitude
    return system.site.name.strip() or f"Latitude {abs(latitude):g}° {'NS'[latitude < 0]}"


def heading(column: Column) -> str:
    """A column's label with its unit."""
    return f"{column.label} ({column.unit})" if column.unit else column.label


def headline(system: System, units: Units) -> list[tuple[str, str]]:
    """The label and text of the main figures."""
    result = system.result
    share = result.annual_fraction
    unit, size = ("GJ", 1000) if units.show(result.annual_load, "MJ") >= 1e5 else ("MJ", 1)
    return [
        ("Annual solar fraction", "no load" if np.isnan(share) else f"{100 * share:.1f} %"),
        ("Collector area", units.text(system.array.area, "m²")),
        ("Solar heat a year", units.text(result.annual_solar / size, unit)),
        ("Auxiliary heat a year", units.text(result.auxiliary.sum() / size, unit)),
        ("Load a year", units.text(result.annual_load / size, unit)),
    ]


def inputs(system: System, units: Units) -> list[Input]:
    """The parameters that the result and its economics depend on, by part."""
    wanted = {*system.result._read, *(system.method.inputs or ()), *_ALWAYS, "method", "economics"}
    declarations = system._paths()
    found = [
        _input(part, system[path], declared, units)
        for part in PART_TITLES
        for path, declared in declarations.items()
        if path.startswith(f"{part}.") and (path in wanted or part in wanted)
    ]
    if "correlations.mains" in wanted:
        # It sets the hot-water load, and a reader cannot work it out from the rest.
        declared = system.site._parameters["mains_temperature"]
        modelled = _input("site", system.result.case.mains_temperature, declared, units)
        found.append(modelled._replace(label="Mains water, modelled"))
    return [each for each in found if each.text not in ("", "none")]


def _input(part: str, value: Any, declared: Parameter, units: Units) -> Input:
    numeric = isinstance(value, int | float | np.ndarray) and not isinstance(value, bool)
    return Input(
        PART_TITLES[part],
        declared.label,
        value_text(value, declared, units).strip("<>" if declared.name == "hourly" else ""),
        units.label(declared.unit) if numeric else "",
        np.atleast_1d(units.show(value, declared.unit)).tolist() if numeric else [],
    )


def references(system: System) -> list[tuple[str, str, str]]:
    """The role, name and reference of the method and of each correlation that it used."""
    method = system.method
    rows = [("Method", f"{method.name}: {method.summary()}", method.reference)]
    for slot, title in SLOTS.items():
        if (path := f"correlations.{slot}") in system.result._read:
            chosen = system._chosen[path]
            rows.append((title, chosen.summary(), chosen.reference))
    return rows
