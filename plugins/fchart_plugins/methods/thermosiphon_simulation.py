"""The thermosiphon, simulated hour by hour. Its kernel is `simulation.thermosiphon`."""

import fchart_widgets as fw
from fchart_plugins.methods.thermosiphon_loop import NaturalLoop
from fchart_plugins.simulation.method import (
    Simulation,
    draw_profile_parameter,
    tank_nodes_parameter,
)


class ThermosiphonSimulation(NaturalLoop, Simulation):
    """A thermosiphon, hour by hour"""

    name = "thermosiphon-simulation"
    reference = "A laminar loop driven by its own gain, on a stratified tank"
    suits = fw.Suits(
        {"water": None},
        system="thermosiphon",
        example="thermosiphon",
        vary={
            "array.area": (2, 6),
            "collector.fr_tau_alpha": (0.6, 0.8),
            "collector.fr_ul": (3.5, 8),
            "thermosiphon.flow": (0.002, 0.008),
            "thermosiphon.jacket": (0.6, 1),
            "tank.volume": (200, 400),
            "tank.ua": (1, 3),
            "load.hot_water": (150, 400),
            "load.hot_water_temperature": (45, 60),
        },
    )
    kernel_at = "thermosiphon:KERNEL"
    tank_layers = "method.nodes"

    nodes = tank_nodes_parameter(10, usual=20)
    draw_profile = draw_profile_parameter()
