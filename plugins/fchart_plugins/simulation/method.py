"""The base of every hourly simulation's method. It imports no kernel until one is run."""

from collections.abc import Iterable
from functools import cache
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

import fchart_widgets as fw
from fchart_widgets.physics.plane import Split

if TYPE_CHECKING:
    from fchart_plugins.simulation.run import Kernel

# A household's day, in percent, with peaks at breakfast and in the evening.
_HOUSEHOLD = np.array(
    [1, 0.5, 0.5, 0.5, 0.5, 1, 4, 8, 8, 7, 6, 5, 5, 4, 3, 3, 4, 5, 7, 8, 7, 6, 4, 2], dtype=float
)
_HOUSEHOLD.flags.writeable = False


def tank_nodes_parameter(default: int, usual: int, most: int = 20) -> Any:
    """The parameter `nodes`, for a tank in layers. Its slider ends at `usual`."""
    return fw.parameter(
        default,
        low=1,
        high=most,
        usual=(1, usual),
        integer=True,
        label="Tank layers",
        help="Of equal volume. 1 is a fully mixed tank, and 3 an ordinary stratified one",
    )


def draw_profile_parameter() -> Any:
    """The parameter `draw_profile`, for a simulation that draws hot water."""
    return fw.parameter(
        _HOUSEHOLD,
        low=0,
        high=1e9,
        usual=(0, 20),
        values=24,
        label="Draw profile",
        help="Hot water in each hour from midnight, on any scale",
    )


class Simulation(fw.Method):
    """A system simulated hour by hour. Set `name`, `suits` and `kernel_at`."""

    #: `fw.validate` and `fw.fit` measure other methods of its kind of system against this one.
    is_reference = True
    #: Where its `Kernel` is in this package, as "module:name".
    kernel_at: ClassVar[str]
    #: The path of the number of layers, if its state is a tank that the chart `week` can show.
    tank_layers = ""

    seed = fw.parameter(
        0,
        low=0,
        high=2**31,
        usual=(0, 20),
        integer=True,
        label="Synthetic year",
        help="Another number puts the clear and dull days in another order",
    )

    def kernel(self) -> "Kernel":
        """The system's kernel. It is imported here, so that listing the methods stays quick."""
        return _imported(self.kernel_at)

    def prepare(self, case: fw.Case) -> fw.Case:
        """Show the radiation that the hours had, in place of the mean day's estimate of it."""
        found, own = self.kernel().run(case), {}
        if case.array.radiation is None:
            own["tilted_radiation"] = found.radiation
        if case.collector.tau_alpha_ratio is None:
            own["tau_alpha_ratio"] = found.tau_alpha_ratio
        if case.row_layout is not None:
            own["shading_factor"] = found.shading[0]
            own["absorbed_unshaded"] = Split(*found.shading[1:4])
            own["unshaded"] = Split(*found.shading[4:])
        return case.override(**own)

    def solve(self, case: fw.Case) -> fw.Solution:
        kernel = self.kernel()
        return kernel.solution(case, kernel.run(case))

    def checks(self, case: fw.Case, solution: fw.Solution) -> Iterable[fw.Check]:
        from fchart_plugins.simulation import report

        return report.checks(case, self.kernel().run(case), self.suits.tracking)


@cache
def _imported(place: str) -> "Kernel":
    return resolve_name(f"{__package__}.{place}")
