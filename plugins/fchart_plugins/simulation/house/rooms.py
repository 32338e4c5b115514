"""What the kernels of a house share: its rooms as one node, between a thermostat and a vent.

Each kernel runs the house three times side by side: as it is, with no sun, and plain, with no
glass or collectors at all. The load is what the second needs, and the solar heat is what the sun
takes off that. The shared figures are likewise the first house's less the second's.
"""

from typing import Any

import fchart_widgets as fw
from fchart_plugins.methods.passive import glazing, house
from fchart_plugins.simulation import report
from fchart_plugins.simulation.hours import DUMPED, FIGURES, HOUR, SOLAR
from fchart_plugins.simulation.run import Run

#: A design's rows. UA is that of the building without its glass, and GLASS and SHUTTERED are the
#: glass's own UA by day and by night. APERTURE is the area times (τα)n.
CAPACITY, THERMOSTAT, LIMIT, GAINS, PLAIN_UA, UA, APERTURE, GLASS, SHUTTERED, INPUTS = range(10)
#: The plain house's auxiliary heat, and the sum of the rooms' hourly temperatures.
PLAIN, WARMTH, OUTPUTS = range(FIGURES, FIGURES + 3)
#: The rooms' places in the state.
SUNNY, DARK, BARE, ROOMS = range(4)

_LEAST_CAPACITY = 1.0  # J/K


def settle(now: Any, before: float, conductance: float, source: float) -> tuple[float, float]:
    """The rooms' temperature an hour on, and the heat in J that held it within its limits.

    The rooms gain `source − conductance·T` watts at their new temperature T. Vented heat is
    negative.
    """
    weight = now[CAPACITY] + HOUR * conductance
    free = (now[CAPACITY] * before + HOUR * source) / weight
    held = min(max(free, now[THERMOSTAT]), now[LIMIT])
    return held, weight * (held - free)


def plain_hour(now: Any, air: float, state: Any) -> float:
    """Advance the plain house, and give its auxiliary heat."""
    state[BARE], heat = settle(now, state[BARE], now[PLAIN_UA], now[GAINS] + now[PLAIN_UA] * air)
    return max(heat, 0.0)


def building_rows(case: fw.Case) -> dict[int, Any]:
    """The rows of the building itself."""
    building = case.building
    return {
        CAPACITY: building.capacity * 1e6 + _LEAST_CAPACITY,
        THERMOSTAT: building.thermostat,
        LIMIT: building.thermostat + building.swing,
        GAINS: house.internal_gains(case).value,
        PLAIN_UA: case.load.building_ua,
        UA: case.load.building_ua,
    }


def glass_rows(case: fw.Case, glass: Any) -> dict[int, Any]:
    """The rows of a building with a window or a storage wall."""
    return building_rows(case) | {
        UA: glazing.rest_of_house(case, glass).value,
        APERTURE: glass.area * glass.tau_alpha,
        GLASS: glass.area * glass.u_value,
        SHUTTERED: glass.area * glazing.night_u(glass),
    }


def solution(case: fw.Case, found: Run) -> fw.Solution:
    """The monthly energy balance, and the comparison with the plain house."""
    balance = report.twin_balance(found, case.total_load, "house", "with no sun")
    warmth = {"T_room": found.sums[WARMTH] / (24 * case.days)}
    solved = report.solution(case, found, balance, warmth)
    without, gained = found.sums[PLAIN] * 1e-6, found.sums[[SOLAR, DUMPED]].sum(axis=0) * 1e-6
    steps, details = house.comparison(case, solved.fraction, without, gained)
    details = {**solved.details, **details}
    return fw.Solution(solved.fraction, details, [*solved.steps, *steps], baseline=without)
