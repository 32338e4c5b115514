"""Checks that a method which extends another in `prepare` has the effect that it meant."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.flags import Check
from fchart_widgets.engine.method import Method, frozen_twin


def subclass_checks(method: Method, given: Case, prepared: Case, fraction: Any) -> Iterator[Check]:
    """Found by preparing the `given` case as the nearest named parent does."""
    kind = type(method)
    named = (each for each in kind.__mro__[1:] if vars(each).get("name"))
    parent: Any = next(named, None)
    if parent is None or getattr(parent, "prepare", kind.prepare) is kind.prepare:
        return
    if kind.solve is not parent.solve:
        return  # Only its author knows what its own solve needs.
    twin, fraction = frozen_twin(method, given), np.asarray(fraction)
    usual = parent.prepare(twin, given)
    if skipped := ", ".join(sorted(usual.overridden - prepared.overridden)):
        yield Check(
            "parent-prepare-skipped",
            True,
            f"The method {method.name!r} leaves out what {parent.name!r} prepares: {skipped}. "
            "Begin its prepare with case = super().prepare(case).",
        )
        return
    changes = {name: _changed(prepared, usual, name) for name in sorted(prepared.overridden)}
    if names := [name for name, where in changes.items() if np.any(where)]:
        # A month that is all or nothing may stay so under a real change.
        telling = sum(changes.values(), np.False_) & (fraction > 0) & (fraction < 1)
        same = np.equal(twin.solve(usual).fraction, fraction) | ~(prepared.total_load > 0)
        yield Check(
            "override-without-effect",
            _any_month(telling) & ~_any_month(~same),
            f"The method {method.name!r} overrides {', '.join(names)}, which has no effect on what "
            f"{parent.name!r} finds. Change a parameter instead, such as array.soiling, with "
            "case.replace.",
        )


def _changed(one: Case, other: Case, name: str) -> Any:
    new, old = getattr(one, name), getattr(other, name)
    numbers = all(isinstance(each, float | np.ndarray) for each in (new, old))
    return np.not_equal(new, old) if numbers else np.False_


def _any_month(where: Any) -> Any:
    return np.atleast_1d(where).any(axis=-1, keepdims=True)
