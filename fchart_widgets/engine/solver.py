"""Running a method on a case, and holding it to its side of the bargain."""

import numpy as np

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.case.base import shape_fault
from fchart_widgets.engine.method import Method, Solution
from fchart_widgets.engine.result import Result
from fchart_widgets.errors import InputError, PluginError
from fchart_widgets.hooks.manager import describe


def _advice(error: Exception) -> str:
    """NumPy's own advice for these two slips, any() or all(), would give wrong answers."""
    if "truth value of an array" in str(error):
        return " The case's numbers are arrays: write np.where(condition, a, b) in place of if."
    if "can be converted to Python scalars" in str(error):
        return " The case's numbers are arrays: write np.exp in place of math.exp, and so on."
    return ""


def solve(method: Method, case: Case) -> Result:
    """The one calculation path, for a single design or a grid of them.

    The case must hold the method's parameters, under "method.<name>". A plugin's failure
    becomes a `PluginError` that names it.
    """
    read = case._reading = set[str]()
    method = method._frozen(case)
    try:
        prepared = method.prepare(case)
        prepared._reading = read
        solution = method.solve(prepared)
    except InputError:
        raise
    except Exception as error:
        raise PluginError(
            f"The method {method.name!r} failed: {describe(error)}{_advice(error)}"
        ) from error
    if not isinstance(solution, Solution):
        raise PluginError(
            f"The method {method.name!r} returned {type(solution).__name__}, not "
            "fw.Solution(fraction=...)."
        )
    if fault := shape_fault(solution.fraction, prepared.shape):
        raise PluginError(f"The method {method.name!r} gave as its fraction {fault}.")

    load = prepared.total_load
    fraction = np.asarray(solution.fraction, dtype=float)
    # NaN fails both comparisons, so the usual case costs two passes and no new array.
    if not (fraction.min() >= 0 and fraction.max() <= 1):
        fraction = np.where(load > 0, fraction, 0.0)
        if not np.isfinite(fraction).all():
            raise PluginError(
                f"The method {method.name!r} gave NaN or infinity in a month that has a load."
            )
        return Result(
            method,
            prepared,
            solution,
            fraction.clip(0, 1),
            frozenset(read),
            (fraction < 0) | (fraction > 1),
        )
    return Result(method, prepared, solution, fraction, frozenset(read), np.False_)
