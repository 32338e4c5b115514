"""A week of a simulated pool or house: its temperature, and the heat that holds it there."""

import numpy as np

import fchart_widgets as fw
from fchart_plugins.charts.common import CLOCK_HOURS
from fchart_plugins.methods.passive.simulated import HouseSimulation
from fchart_plugins.methods.pool.simulated import PoolSimulation
from fchart_widgets import plot
from fchart_widgets.physics.calendar import DAYS, MONTH_LABELS

_DATES = [
    f"{day + 1} {month}"
    for month, days in zip(MONTH_LABELS, DAYS, strict=True)
    for day in range(int(days))
]
_HOURS = 7 * 24


class WarmthWeek(fw.Chart):
    """Week"""

    name = "week-of-warmth"
    group = "Physics"

    week = fw.parameter(
        None,
        low=1,
        high=52,
        typical=3,
        integer=True,
        label="Week",
        if_none="most solar heat",
        help="Week 1 begins on 1 January",
    )

    def applies(self, system: fw.System) -> bool:
        return isinstance(system.method, PoolSimulation | HouseSimulation)

    def draw(self, system: fw.System) -> plot.Plot:
        from fchart_plugins.simulation.hours import DEMAND, SOLAR
        from fchart_plugins.simulation.house.wall import STATES  # The most that any has.
        from fchart_plugins.simulation.run import trace

        if not isinstance(method := system.method, PoolSimulation | HouseSimulation):
            raise fw.InputError("Only the simulation of a pool or a passive house has this chart.")
        case, kernel = system.result.case, method.kernel()
        weeks = trace(case, kernel, STATES)[: 52 * _HOURS].reshape(52, _HOURS, -1)
        week = int(weeks[..., SOLAR].sum(axis=1).argmax()) if self.week is None else self.week - 1
        solar, demand = (weeks[week, :, row] / 3.6e6 for row in (SOLAR, DEMAND))
        # Every kernel's state begins with the temperature as built, and then that of its twin.
        built, twin = weeks[week, :, kernel.outputs : kernel.outputs + 2].T
        built, twin = (np.where(built == 0, np.nan, each) for each in (built, twin))
        if isinstance(method, PoolSimulation):
            subject, labels, floor = "Pool", ("With collectors", "Without"), system.pool.temperature
        else:
            subject, labels, floor = "Room", ("As built", "With no sun"), system.building.thermostat
        rise = max(np.nan_to_num(built).max() - floor, 3.0)
        # A day's name stands at its noon. The flows keep below the temperatures.
        times, names = 0.5 + np.arange(0.5, _HOURS) / 24, _DATES[7 * week :][:7]
        share = f"the sun meets {100 * solar.sum() / max(demand.sum(), 1e-9):.0f} % of the load"
        return plot.Plot(
            plot.Axis(names=names, parts=CLOCK_HOURS),
            plot.Axis(f"{subject} temperature", "°C", low=floor - rise, high=floor + 1.1 * rise),
            [
                plot.Area(times, solar, label="Solar", color="orange", right=True),
                plot.Area(times, demand, base=solar, label="Auxiliary", color="sky", right=True),
                plot.Line(times, twin, label=labels[1], color="grey", dashed=True, width=2),
                plot.Line(times, built, label=labels[0], color="red"),
            ],
            right=plot.Axis("Heat needed", "kW", low=0, high=max(2.3 * demand.max(), 1e-3)),
            title=f"{names[0]} to {names[-1]}: {share if demand.any() else 'no heat is needed'}",
            caption="Solar heat is counted when it spares the backup, which may be hours after it "
            "came. Each date stands at noon.",
        )
