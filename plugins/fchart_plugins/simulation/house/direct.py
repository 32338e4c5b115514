"""Solar heat that goes straight into the rooms, through a window or from air collectors."""

from functools import partial
from typing import Any

import numpy as np

import fchart_widgets as fw
from fchart_plugins.simulation.hours import AIR, HOUR, STORED, SUN, UP, record
from fchart_plugins.simulation.house import rooms
from fchart_plugins.simulation.house.rooms import (
    APERTURE,
    CAPACITY,
    DARK,
    GAINS,
    GLASS,
    ROOMS,
    SHUTTERED,
    SUNNY,
    THERMOSTAT,
    UA,
    plain_hour,
    settle,
)
from fchart_plugins.simulation.house.shade import shaded_planes
from fchart_plugins.simulation.run import Kernel

#: The collectors' UA, which counts only while their fan runs.
FIELD_UA, INPUTS = range(rooms.INPUTS, rooms.INPUTS + 2)


def start(design: Any, hours: Any) -> Any:
    return np.full(ROOMS, design[THERMOSTAT, 11])


def run_month(
    now: Any, profile: Any, hours: Any, first: int, days: int, state: Any, totals: Any, trace: Any
) -> None:
    held = state[SUNNY] - state[DARK]
    for at in range(first, first + 24 * days):
        air = hours[AIR, at]
        ua = now[UA] + (now[GLASS] if hours[UP, at] > 1e-6 else now[SHUTTERED])
        gain = max(now[APERTURE] * hours[SUN, at] - now[FIELD_UA] * max(state[SUNNY] - air, 0), 0)
        source = now[GAINS] + ua * air
        state[SUNNY], heat = settle(now, state[SUNNY], ua, source + gain)
        state[DARK], unlit = settle(now, state[DARK], ua, source)
        demand = max(unlit, 0.0)
        figures = (
            gain * HOUR,
            min(unlit, 0.0) - min(heat, 0.0),
            ua * (state[SUNNY] - state[DARK]) * HOUR,
            demand - max(heat, 0.0),
            demand,
            0.0,
            plain_hour(now, air, state),
            state[SUNNY],
        )
        record(figures, state, at, totals, trace)
    totals[STORED] += now[CAPACITY] * (state[SUNNY] - state[DARK] - held)


def _window_rows(case: fw.Case) -> dict[int, Any]:
    return rooms.glass_rows(case, case.window)


def _collector_rows(case: fw.Case) -> dict[int, Any]:
    gain, loss = case.loop_coefficients
    area = case.array.area
    return rooms.building_rows(case) | {APERTURE: area * gain, FIELD_UA: area * loss}


COLLECTORS = Kernel(start, run_month, _collector_rows, rooms.solution, INPUTS, rooms.OUTPUTS)
WINDOW = COLLECTORS._replace(rows=_window_rows, planes=partial(shaded_planes, part="window"))
