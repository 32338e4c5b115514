"""Systems with a pump or a fan."""

from collections.abc import Collection

import numpy as np

import fchart_widgets as fw
from fchart_plugins.charts.schematic import row
from fchart_plugins.charts.schematic.drawing import Drawing
from fchart_plugins.charts.schematic.row import ABOVE, COLD, COLLECTOR, HOT, MIDDLE, STORE

_LOAD_EXCHANGER = 748
_DUCT = 11


def liquid(system: fw.System, drawing: Drawing, inputs: Collection[str]) -> None:
    """A pumped loop, with an exchanger and a store if the method's `inputs` give it them."""
    case, parts = system.result.case, {path.partition(".")[0] for path in inputs}
    _loop(system, drawing, 4)
    row.drive(drawing, "Pump")
    if "hx" in parts and np.any(case.hx_factor < 1):
        row.exchanger(drawing)
    if "load_hx" in parts and case.load_hx_rate is not None:
        row.exchanger(drawing, _LOAD_EXCHANGER)
    if "tank" in parts:
        drawing.tank(STORE, MIDDLE)
        drawing.label(STORE, ABOVE, "Store", row.litres(system, drawing))
        if row.heated_in_tank(system):
            drawing.element(STORE, HOT + 8)


def air(system: fw.System, drawing: Drawing) -> None:
    """Air collectors, a fan and a pebble bed."""
    _loop(system, drawing, _DUCT)
    row.drive(drawing, "Fan")
    drawing.pebble_bed(STORE, MIDDLE)
    volume = system.tank.pebbles_per_area * system.array.area
    drawing.label(STORE, ABOVE, "Pebble bed", drawing.text(volume, "m³"))


def _loop(system: fw.System, drawing: Drawing, width: float) -> None:
    lost = row.tank_loss(system.result)
    collected = system.result.annual_solar + lost
    drawing.pipe((COLLECTOR + 17, HOT), (STORE, HOT), width=width)
    drawing.pipe((COLLECTOR + 17, COLD), (STORE, COLD), color="cold", width=width)
    row.field(system, drawing, collected)
    drawing.flow((335, MIDDLE), (448, MIDDLE), collected, "Collected", (390, 104))
    row.delivery(system, drawing, STORE, width)
    if lost:
        row.loss(drawing, STORE, lost, "Storage loss")
