"""A pool, hour by hour. Its kernel is `simulation.pool`."""

from typing import Any

import fchart_widgets as fw
from fchart_plugins.methods.pool.monthly import PoolSystem
from fchart_plugins.simulation.hours import DEMAND
from fchart_plugins.simulation.method import Simulation


class PoolSimulation(PoolSystem, Simulation):
    """A swimming pool, hour by hour"""

    name = "pool-simulation"
    reference = "The losses of the monthly method, from one node of water"
    suits = fw.Suits(
        {"pool": None},
        system="pool",
        example="pool",
        vary={
            "array.area": (5, 50),
            "pool.temperature": (26, 30),
            "pool.cover_hours": (0, 14),
            "pool.months": (5, 12),
            "pool.depth": (1, 2.5),
            "pool.swing": (1, 4),
            "site.wind_speed": (1.5, 5),
            "site.humidity": (0.4, 0.8),
        },
    )

    kernel_at = "pool:KERNEL"

    def load(self, case: fw.Case) -> Any:
        return self.kernel().run(case).sums[DEMAND] * 1e-6
