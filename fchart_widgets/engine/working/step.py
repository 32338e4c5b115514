"""One line of the working."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from fchart_widgets.engine.case.base import shape_fault
from fchart_widgets.physics._math import Values

_MAPPINGS = (dict, Mapping)  # The first is the quicker to test for.


@dataclass(frozen=True)
class Step:
    """A value that the calculation found, and how. Nothing here is ever evaluated.

    Attributes
    ----------
    name
        Its key in `Result.details`, and its name in other steps' formulas.
    value
        The monthly figures themselves.
    formula
        A Python expression such as "1 - exp(-k * Y)", which is typeset twice: with symbols and
        with numbers. It may name any step, a parameter of the method, a common input (A, N, Ta…)
        or one of `terms`. Angles are degrees. A function of the month's index, 0 to 11, may
        return it, where the months differ.
    terms
        Further values that the formula names. One that is given with its unit, as in
        `{"V": (litres, "L")}`, is also shown in the reader's units.
    symbol
        TeX, where the name will not do.
    passes
        The successive guesses of an iteration.
    table
        Columns of figures by heading, each of shape (12, rows), and with a unit as for `terms`.
    """

    name: str
    value: Values
    formula: str | Callable[[int], str] = ""
    _: KW_ONLY
    title: str = ""
    unit: str = ""
    symbol: str = ""
    note: str | Callable[[int], str] = ""
    terms: Mapping[str, Values] = field(default_factory=dict)
    passes: Sequence[Values] = ()
    table: Mapping[str, Values] = field(default_factory=dict)


def with_unit(given: Values) -> tuple[Values, str]:
    """A term's or a column's value, and its unit if it was given one."""
    return given if isinstance(given, tuple) and isinstance(given[-1], str) else (given, "")


def steps_fault(steps: object, shape: tuple[int, ...]) -> str | None:
    """What a plugin gave, if it is not a list of steps with values that fit a case's shape."""
    if not isinstance(steps, list | tuple):
        return f"{type(steps).__name__} as its steps, in place of a list of fw.Step"
    for step in steps:
        if not isinstance(step, Step) or not isinstance(step.name, str):
            return f"{type(step).__name__} among its steps, in place of fw.Step(name, value)"
        if fault := shape_fault(step.value, shape):
            return f"as its step {step.name!r} {fault}"
        if not (isinstance(step.terms, _MAPPINGS) and isinstance(step.table, _MAPPINGS)):
            return f"a step {step.name!r} whose terms or table are not a dict"
    return None
