"""The usual ways to get a wrong answer, tried in turn until one gives the student's."""

import math
from collections.abc import Iterator
from itertools import combinations

from fchart_widgets.homework import arithmetic
from fchart_widgets.homework.problem import Numbers, Task

# Tighter than a mark's, since many slips are tried, and one might fit by chance.
_TOLERANCE = 0.005
_ANGLES = "Degrees and radians are mixed up: "
_FACTORS = {
    1e3: "Check the prefixes k, M and G",
    1e6: "Check the prefixes k, M and G",
    1e9: "Check the prefixes k, M and G",
    100: "Check fractions against percentages",
    3600: "Check hours against seconds",
    86400: "Check days against seconds",
    24: "Check days against hours",
}


def likely_slip(task: Task, name: str, own: Numbers, right: Numbers, play: float) -> str:
    """A sentence on how the student may have got `own[name]` from their other answers, or "".

    `play` is the share by which the rounding of those answers may have moved it.
    """
    if not own[name]:
        return ""  # Almost any slip turns earlier zeros into a zero.
    tried, tolerance = _slips(task, name, own, right), _TOLERANCE + min(play, _TOLERANCE)
    return next((why for why, value in tried if arithmetic.near(own[name], value, tolerance)), "")


def _slips(task: Task, name: str, own: Numbers, right: Numbers) -> Iterator[tuple[str, float]]:
    formula, quantities = task.asks[name].formula, task.quantities
    used = [each for each in quantities if each in arithmetic.names_in(formula) and each != name]

    def changed(changes: Numbers) -> float:
        return arithmetic.worked_out(name, formula, {**own, **changes})

    for other in task.asks:
        if other != name and arithmetic.near(own[other], right[name], task.tolerance):
            yield f"{name} and {other} are swapped.", right[other]
    for why, wrong in task.slips.get(name, {}).items():
        yield why, arithmetic.worked_out(name, wrong, own)
    for first, second in combinations([each for each in used if each in task.asks], 2):
        why = f"{first} and {second} are swapped in the formula."
        yield why, changed({first: own[second], second: own[first]})

    value = changed({})
    if task.asks[name].unit == "°":
        yield f"{_ANGLES}this is in radians, and degrees were asked for.", math.radians(value)
    for functions in (arithmetic.PYTHON | arithmetic.INVERSE_IN_DEGREES, arithmetic.PYTHON):
        why = f"{_ANGLES}an angle in degrees went into a function that takes radians."
        yield why, arithmetic.worked_out(name, formula, own, functions)
    if any(unit in quantities[each].unit for each in (name, *used) for unit in ("J", "Wh")):
        yield from _scaled(value, 3.6, "kWh and MJ are mixed up: 1 kWh is 3.6 MJ")
    celsius = {each: own[each] + 273.15 for each in used if quantities[each].unit == "°C"}
    yield "Temperatures in kelvins went where the formula takes °C.", changed(celsius)
    for factor, advice in _FACTORS.items():
        yield from _scaled(value, factor, advice)
    yield "The sign is wrong.", -value
    for each in used:
        yield f"This is what comes out if {each} is left out.", changed({each: 1.0})


def _scaled(value: float, factor: float, advice: str) -> Iterator[tuple[str, float]]:
    yield f"It is {factor:,.10g} times too large. {advice}.", value * factor
    yield f"It is {factor:,.10g} times too small. {advice}.", value / factor
