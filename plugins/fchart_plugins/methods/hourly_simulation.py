"""A liquid system, simulated hour by hour. Its parts are in `simulation.liquid`."""

from collections.abc import Iterator

import fchart_widgets as fw
from fchart_plugins.simulation.method import (
    Simulation,
    draw_profile_parameter,
    tank_nodes_parameter,
)


class HourlySimulation(Simulation):
    """Any liquid system"""

    name = "hourly-simulation"
    reference = "The system of Klein, Beckman and Duffie (1976), with a stratified tank"
    # The RMS difference from SAM, which has only hot water. It stands for the other loads too.
    suits = fw.Suits(dict.fromkeys(("water", "space", "process"), 0.018), tracking=True)
    kernel_at = "liquid.designs:KERNEL"
    tank_layers = "method.nodes"

    nodes = tank_nodes_parameter(3, usual=10).tag(shared="pumped tank")
    draw_profile = draw_profile_parameter()

    def checks(self, case: fw.Case, solution: fw.Solution) -> Iterator[fw.Check]:
        from fchart_plugins.simulation.liquid import report

        yield from super().checks(case, solution)
        yield from report.checks(case, self.kernel().run(case))
