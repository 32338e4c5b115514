"""The tank, hour by hour. It is plain Python, which `compiled` hands to numba unchanged.

Units are J, s and °C. Node 0 is the top. Water only ever moves from node to node, at most one
nodeful at a time, so no temperature can overshoot however small the tank or large the draw.
"""

from typing import Any

import numpy as np

#: The rows of a design, each of twelve months. Loads are J a month; rates and flows are W/K.
(
    NODES, CAPACITY, TANK_UA, ROOM, LIMIT, START,
    AREA, APERTURE, FIELD_UA, LOOP_FLOW,
    WATER, MAINS, HOT, PIPES, PIPE_HOURS,
    SPACE, BASE, DEGREE_DAYS, PROCESS, PROCESS_HOURS, MINIMUM, LOAD_RATE, LOAD_FLOW,
) = range(23)  # fmt: skip
INPUTS = 23

#: The rows of a result, and the columns of a trace, in which the nodes follow.
COLLECTED, DUMPED, LOST, SOLAR, DEMAND, STORED, TANK, PUMPED = range(8)
OUTPUTS = 8

#: A year is repeated until the heat left over is less than this share of the heat collected.
SETTLED = 1e-4
_MOST_RUNS = 12
_HOUR = 3600.0
_LONGEST_STEP = 900.0
_MOST_TURNOVERS = 4  # an hour, by the load's loop; more would only stir the tank
_FIRST_DAY = np.array([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365])


def charge(tank: Any, share: float, inlet: float) -> None:
    """Take a share of a node from the bottom, and return it at the level of its temperature."""
    for node in range(tank.size):
        old = tank[node]
        if inlet > old:
            tank[node] = old + share * (inlet - old)
            inlet = old


def discharge(
    tank: Any, capacity: float, demand: float, flow: float, floor: float, effectiveness: float
) -> float:
    """The heat that a load gets from the top, in one step.

    At most `flow` (J/K) passes, and is cooled towards `floor`. A valve lets through only what
    the demand needs. `capacity` is that of one node.
    """
    given, left = 0.0, 1.0
    for _ in range(_MOST_TURNOVERS * tank.size + 1):
        drop = effectiveness * (tank[0] - floor)
        if drop < 1e-9:
            break
        wanted = left * min(flow, demand / drop)
        moved = min(wanted, capacity)
        share, inlet = moved / capacity, tank[0] - drop
        for node in range(tank.size - 1, -1, -1):
            old = tank[node]
            if inlet < old:
                tank[node] = old + share * (inlet - old)
                inlet = old
        given += moved * drop
        if wanted <= capacity:
            break
        left *= 1 - moved / wanted
    return given


def about_noon(hour: int, length: float) -> float:
    """An hour's share of a spell of so many hours that is centred on noon."""
    half = max(length, 1e-3) / 2
    return max(min(hour + 1.0, 12 + half) - max(float(hour), 12 - half), 0.0) / (2 * half)


def run_month(
    design: Any,
    month: int,
    year: int,
    cold: float,
    weather: Any,
    profile: Any,
    tank: Any,
    totals: Any,
    trace: Any,
) -> None:
    """Advance the tank through a month, whose degree-hours average `cold`, adding to `totals`."""
    now, (sun, air) = design[:, month], weather
    days = _FIRST_DAY[month + 1] - _FIRST_DAY[month]
    capacity = now[CAPACITY] / tank.size
    longest = min(_LONGEST_STEP, 0.5 * capacity / now[LOOP_FLOW])
    cooling = 1 - np.exp(-now[TANK_UA] * _HOUR / now[CAPACITY])
    load_flow = max(min(now[LOAD_FLOW], _MOST_TURNOVERS * now[CAPACITY] / _HOUR), now[LOAD_RATE])
    effectiveness = now[LOAD_RATE] / load_flow
    per_lift = 1 / max(now[HOT] - now[MAINS], 1e-9)
    # Degree-days that the hours do not account for are spread evenly.
    even = max(now[DEGREE_DAYS] * 24 - cold, 1e-9) / (24 * days)
    per_degree = now[SPACE] / (cold + even * 24 * days)

    first = (year * 365 + _FIRST_DAY[month]) * 24
    held = capacity * tank.sum()
    for at in range(first, first + days * 24):
        hour = at % 24
        water = now[WATER] / days * profile[hour]
        pipes = now[PIPES] / days * about_noon(hour, now[PIPE_HOURS]) if now[PIPES] else 0.0
        loop = per_degree * (max(now[BASE] - air[at], 0.0) + even)
        if now[PROCESS]:
            loop += now[PROCESS] / days * about_noon(hour, now[PROCESS_HOURS])
        absorbed = now[APERTURE] * sun[at]
        collected = dumped = solar = pumped = lost = mean = 0.0
        left = _HOUR
        while left > 0:
            gain = absorbed - now[FIELD_UA] * max(tank[-1] - air[at], 0.0)
            step = min(left, longest) if gain > 0 else left
            if gain > 0:
                share = now[LOOP_FLOW] * step / capacity
                charge(tank, share, tank[-1] + gain / now[LOOP_FLOW])
                collected += gain * step
                pumped += step
            elif absorbed > 0:
                # The load may yet cool the tank enough for the pump to start.
                step = min(left, _LONGEST_STEP)
            part = step / _HOUR
            if water > 0:
                need = water * part
                solar += discharge(tank, capacity, need, need * per_lift, now[MAINS], 1.0)
            if pipes > 0:
                solar += discharge(tank, capacity, pipes * part, np.inf, now[HOT], 1.0)
            if loop > 0:
                flow = load_flow * step
                solar += discharge(tank, capacity, loop * part, flow, now[MINIMUM], effectiveness)
            if tank[0] > now[LIMIT]:
                for node in range(tank.size):
                    dumped += capacity * max(tank[node] - now[LIMIT], 0.0)
                    tank[node] = min(tank[node], now[LIMIT])
            left -= step
        for node in range(tank.size):
            fall = cooling * max(tank[node] - now[ROOM], 0.0)
            tank[node] -= fall
            lost += capacity * fall
            mean += tank[node]

        demand = water + pipes + loop
        figures = (collected, dumped, lost, solar, demand, 0.0, mean / tank.size, pumped)
        for row in range(OUTPUTS):
            totals[row, month] += figures[row]
        if trace.size:
            for row in range(OUTPUTS):
                trace[at, row] = figures[row]
            for node in range(tank.size):
                trace[at, OUTPUTS + node] = tank[node]
    totals[STORED, month] += capacity * tank.sum() - held


def simulate(designs: Any, profiles: Any, sun: Any, air: Any, results: Any, trace: Any) -> None:
    """Fill in the sums over each month's hours, for designs that share their weather and plane.

    Parameters
    ----------
    designs, profiles
        Shapes (n, INPUTS, 12) and (n, 24): each hour's share of the day's hot water.
    sun, air
        For whole years of hours: irradiance times the angle modifier, W/m², and °C.
    results, trace
        Shapes (n, OUTPUTS, 12) and (hours, OUTPUTS + nodes). An empty trace is left alone.
    """
    years, weather = sun.size // 8760, (sun, air)
    for index in range(len(designs)):
        design, profile, totals = designs[index], profiles[index], results[index]
        cold = np.zeros(12)
        for year in range(years):
            for month in range(12):
                base, total = design[BASE, month], 0.0
                for at in range(_FIRST_DAY[month] * 24, _FIRST_DAY[month + 1] * 24):
                    total += max(base - air[year * 8760 + at], 0.0)
                cold[month] += total / years
        tank = np.full(int(design[NODES, 0]), design[START, 0])
        # December warms the tank up. A store with a longer memory needs whole years.
        run_month(design, 11, years - 1, cold[11], weather, profile, tank, totals, trace)
        for _ in range(_MOST_RUNS):
            totals[:] = 0.0
            for year in range(years):
                for month in range(12):
                    run_month(
                        design, month, year, cold[month], weather, profile, tank, totals, trace
                    )
            if abs(totals[STORED].sum()) <= SETTLED * totals[COLLECTED].sum():
                break
        totals /= years
