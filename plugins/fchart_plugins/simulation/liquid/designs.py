"""From a case to the rows of numbers that the kernel reads."""

from typing import Any

import numpy as np

import fchart_widgets as fw
from fchart_plugins.simulation.liquid import kernel as k
from fchart_plugins.simulation.liquid.report import solution
from fchart_plugins.simulation.plane import Plane
from fchart_plugins.simulation.radiation import tracking_planes
from fchart_plugins.simulation.run import Kernel, draw_profile
from fchart_plugins.simulation.tank import LEAST_STORAGE
from fchart_plugins.simulation.year import quotient
from fchart_widgets.physics.collector import curve_slope
from fchart_widgets.physics.loads import WATER_CP

# A loop that would turn the tank over in less time only mixes it, and is slowed to this.
_QUICKEST_TURNOVER = 120.0  # s
_UNLIMITED = 1e30
_USUAL_RISE = 40.0  # K


def _rows(case: fw.Case) -> dict[int, Any]:
    """The kernel's inputs."""
    area = case.array.area
    capacity = np.maximum(case.storage, LEAST_STORAGE) * np.maximum(area, 1e-9) * WATER_CP
    field = _line(case) if case.curve is None else _curve(case)
    field_ua = field[k.FIELD_UA] / (1 + field[k.FIELD_UA] * field.get(k.RISE, 0.0))
    flow = case.loop_rate if case.hx.c_min is None else case.hx.c_min
    rows = {
        k.CAPACITY: capacity,
        k.AREA: area,
        **field,
        # Less flow than the field's own UA would leave it hotter than when it stagnates.
        k.LOOP_FLOW: np.maximum(np.minimum(flow, capacity / _QUICKEST_TURNOVER), field_ua),
        **case.remember("hourly_tank", _tank_rows),
    }
    if case.heat_capacity is not None:
        rows[k.FIELD_CAPACITY] = case.heat_capacity * area
    return rows


def _tank_rows(case: fw.Case) -> dict[int, Any]:
    """The tank and its loads: all that an edit of the area leaves as it is."""
    tank = case.tank
    rows = _load_rows(case) | {
        k.NODES: case["method.nodes"],
        k.TANK_UA: tank.ua,
        k.ROOM: tank.room_temperature,
        k.LIMIT: tank.max_temperature,
    }
    if np.any(share := tank.backup_share):
        thermostat = np.minimum(tank.backup_temperature, tank.max_temperature)
        rows |= {k.BACKUP_SHARE: share, k.THERMOSTAT: thermostat}
    room = np.atleast_1d(tank.room_temperature).min(axis=-1, keepdims=True)
    start = rows[k.START]
    start = np.where((tank.ua > 0) | np.isinf(start), np.minimum(start, room), start)
    rows[k.START] = np.minimum(start, tank.max_temperature)
    return rows


def _line(case: fw.Case) -> dict[int, Any]:
    """A field of two coefficients, with all their corrections."""
    area = case.array.area
    optical = case.loop_coefficients[0] * case.hx_factor
    return {k.APERTURE: optical * area, k.FIELD_UA: case.fr_ul * area}


def _curve(case: fw.Case) -> dict[int, Any]:
    """A field of a data sheet's curve, which is read at a temperature that rises with its heat."""
    assert case.curve is not None
    (eta0, a1, a2, on_mean), area = case.curve, case.array.area
    factor: Any
    if on_mean:
        # The fluid warms fastest where it enters, so at a low flow its mean is past half way.
        units = np.maximum(curve_slope(a1, a2, _USUAL_RISE) / case.loop_capacity, 1e-4)
        factor, rise = 1.0, (-1 / np.expm1(-units) - 1 / units) / case.loop_rate
    else:
        factor, rise = case.flow_factor * case.series_factor, 0.0
    if (known := case.hx.factor) is None:
        passed = np.maximum(case.hx_effectiveness, 1e-9) * case.hx_c_min
        known, rise = 1.0, rise + 1 / passed - 1 / case.loop_rate
    size = known * factor * area
    return {
        k.IS_CURVE: 1.0,
        k.APERTURE: eta0 * size,
        k.FIELD_UA: a1 * size + known * case.array.pipe_ua,
        k.FIELD_UA2: a2 * size,
        k.RISE: rise / np.maximum(known, 1e-9),
    }


def _fit(designs: Any, plane: Plane) -> None:
    """As in the case, F′R(τα) cannot pass 1 whatever the angle modifier."""
    most = designs[:, k.AREA] / np.maximum(plane.tau_alpha_ratio, 1e-12)
    designs[:, k.APERTURE] = np.minimum(designs[:, k.APERTURE], most)


def _load_rows(case: fw.Case) -> dict[int, Any]:
    """The loads, and as START the coldest that they can leave the tank: it begins empty."""
    load = case.load
    parts = {
        k.WATER: case.water_load,
        k.PIPES: case.pipe_load,
        k.SPACE: case.space_load,
        k.PROCESS: case.process_load,
    }
    if load.energy is not None:
        described = sum(parts.values())
        parts = {row: quotient(part, described) * load.energy for row, part in parts.items()}
        parts[k.PROCESS] = np.where(described > 1e-12, parts[k.PROCESS], load.energy)
    rows: dict[int, Any] = {row: part * 1e6 for row, part in parts.items()}
    rows[k.WEEK] = case.week_length
    floors = []
    if np.any(water := parts[k.WATER]):
        rows |= {k.MAINS: case.mains_temperature, k.HOT: load.hot_water_temperature}
        floors.append(np.where(water > 0, rows[k.MAINS], np.inf))
    if np.any(pipes := parts[k.PIPES]):
        rows |= {k.HOT: load.hot_water_temperature, k.PIPE_HOURS: load.pipe_hours}
        floors.append(np.where(pipes > 0, rows[k.HOT], np.inf))
    if np.any(parts[k.SPACE]):
        rows |= {k.BASE: load.base_temperature, k.DEGREE_DAYS: case.degree_days}
    if np.any(parts[k.PROCESS]):
        rows[k.PROCESS_HOURS] = load.process_hours
    rows |= {k.LOAD_RATE: _UNLIMITED, k.LOAD_FLOW: _UNLIMITED}
    if np.any(loop := parts[k.SPACE] + parts[k.PROCESS]):
        rows[k.MINIMUM] = load.min_temperature
        floors.append(np.where(loop > 0, load.min_temperature, np.inf))
        if case.load_hx_rate is not None:
            rows |= {k.LOAD_RATE: case.load_hx_rate, k.LOAD_FLOW: case.load_hx.c_min}
    rows[k.START] = np.inf
    for floor in floors:
        rows[k.START] = np.minimum(rows[k.START], floor.min(axis=-1, keepdims=True))
    return rows


KERNEL = Kernel(
    k.start, k.run_month, _rows, solution, k.INPUTS, k.OUTPUTS,
    draw_profile, tracking_planes, _fit, k.BACKUP,
)  # fmt: skip
