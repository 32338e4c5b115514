"""An air system with a pebble bed, simulated hour by hour. Its kernel is `simulation.air`."""

from collections.abc import Iterator

import fchart_widgets as fw
from fchart_plugins.methods import leftovers
from fchart_plugins.methods.f_chart_air import FChartAir
from fchart_plugins.methods.leftovers import LeavesOut, Leftover
from fchart_plugins.simulation.method import Simulation, draw_profile_parameter


class AirSimulation(LeavesOut, Simulation):
    """Air collectors and a pebble bed, hour by hour"""

    name = "air-simulation"
    reference = "After the air system of Klein, Beckman and Duffie (1977)"
    suits = fw.Suits(
        {"space": None},
        system="air",
        example="air",
        vary={
            "array.area": (10, 70),
            "array.air_flow": (5, 20),
            "collector.fr_tau_alpha": (0.45, 0.65),
            "collector.fr_ul": (2.5, 5),
            "tank.pebbles_per_area": (0.125, 0.6),
            "load.building_ua": (150, 500),
            "load.hot_water": (150, 400),
        },
    )
    kernel_at = "air:KERNEL"
    leftovers = (
        leftovers.EXCHANGER,
        leftovers.LOAD_EXCHANGER,
        leftovers.PROCESS,
        Leftover(
            "circulation-ignored",
            {"load.pipe_ua": 0.0},
            "The air only preheats the water, so the hot pipes' loss is left out of the load.",
        ),
    )

    nodes = fw.parameter(
        5, low=1, high=20, integer=True, label="Bed layers", help="Layers of equal volume"
    )
    coil = fw.parameter(
        0.5,
        low=0,
        high=1,
        label="Water coil's effectiveness",
        help="The share of the air's warmth above the preheat tank that the coil takes",
    )
    draw_profile = draw_profile_parameter()

    def fitted(self, case: fw.Case) -> fw.Case:
        return FChartAir().prepare(case)

    def checks(self, case: fw.Case, solution: fw.Solution) -> Iterator[fw.Check]:
        yield from super().checks(case, solution)
        yield fw.Check(
            "above-tank-limit",
            case.load.min_temperature >= case.tank.max_temperature,
            "The house needs air above the bed's limit, so the bed gives it none. Check "
            "load.min_temperature, which is the temperature of the room's air.",
        )
