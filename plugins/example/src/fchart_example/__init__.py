"""A design method for fchart-widgets."""

import numpy as np

import fchart_widgets as fw


class ExampleMethod(fw.Method):
    """example: f saturates with Y"""

    name = "example"
    reference = "An illustration, fitted to nothing"
    # Months outside a range are flagged.
    ranges = (fw.Range("Y", 0, 3),)

    # A parameter becomes a slider, a sweep axis and a line in design files.
    k = fw.parameter(1.0, low=0, high=3, label="Steepness", help="How fast f rises with Y")

    def solve(self, case: fw.Case) -> fw.Solution:
        # Every number is an array with the month last, so plain NumPy also serves a sweep.
        return fw.Solution(fraction=1 - np.exp(-self.k * case.y))


@fw.hookimpl
def fchart_methods() -> list[type]:
    return [ExampleMethod]
