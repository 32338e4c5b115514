"""The steps of a result, in the order that a person would work them."""

from collections.abc import Set
from dataclasses import replace
from typing import Any

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.method import Solution
from fchart_widgets.engine.working import demand, field, noon, optics, panel, radiation
from fchart_widgets.engine.working.describers import Describer
from fchart_widgets.engine.working.step import Step
from fchart_widgets.physics._math import Values

_SUBJECTS: dict[str, dict[str, Describer]] = {
    "The sun and the plane": radiation.STEPS | noon.STEPS,
    "The collectors and the store": optics.STEPS | panel.STEPS | field.STEPS,
    "The load": demand.STEPS,
}
_SET: dict[str, Any] = {"formula": "", "passes": (), "table": {}, "note": "Set by the method."}


def chain(
    case: Case, read: Set[str], solution: Solution, fraction: Values
) -> dict[str, list[Step]]:
    """Under headings: a step for each quantity that the method read, then the method's own.

    Every value is the one that the calculation kept; only the formulas are added here. A method
    that sets a quantity may give that quantity's step itself.
    """
    groups: dict[str, list[Step]] = {heading: [] for heading in _SUBJECTS}
    own = {step.name for step in solution.steps}
    for heading, describers in _SUBJECTS.items():
        for quantity, describe in describers.items():
            if quantity in read:
                found = list(describe(case))
                if quantity in case.overridden:
                    found = [replace(step, **_SET) for step in found if step.name not in own]
                groups[heading] += found
    last = [] if "f" in own else [Step("f", fraction, title="Solar fraction")]
    return groups | {"The method": [*solution.steps, *last]}
