"""A week of the simulation: the tank's layers, and the heat that comes and goes."""

from datetime import date, timedelta

import numpy as np

import fchart_widgets as fw
from fchart_plugins.charts.common import CLOCK_HOURS
from fchart_plugins.simulation.method import Simulation
from fchart_widgets.physics.calendar import MONTH_NAMES

_HOURS = 7 * 24
# The flows keep to this share of the height, below the temperatures.
_FLOW_BAND = 0.42


class Week(fw.Chart):
    """Week"""

    name = "week"
    group = "Physics"

    week = fw.parameter(
        12, low=1, high=52, integer=True, label="Week", help="Week 1 begins on 1 January"
    )

    def applies(self, system: fw.System) -> bool:
        return isinstance(system.method, Simulation) and bool(system.method.tank_layers)

    def draw(self, system: fw.System) -> fw.plot.Plot:
        from fchart_plugins.simulation import hours as h
        from fchart_plugins.simulation.run import trace

        method = system.method
        if not (isinstance(method, Simulation) and method.tank_layers):
            raise fw.InputError(
                "Only a simulated tank, as in 'hourly-simulation', has hours to show."
            )
        plot, case = fw.plot, system.result.case
        kernel = method.kernel()
        hours = trace(case, kernel, int(case[method.tank_layers]))
        hours = hours[(self.week - 1) * _HOURS :][:_HOURS]
        days = [date(2001, 1, 1) + timedelta(7 * (self.week - 1) + day) for day in range(7)]
        names = [f"{day.day} {MONTH_NAMES[day.month - 1][:3]}" for day in days]
        # A day's name stands at its noon. Flows are an hour's means, temperatures its last.
        ends = 0.5 + np.arange(1, _HOURS + 1) / 24
        middles = ends - 1 / 48
        power = hours / 3.6e6
        demand = power[:, h.DEMAND]
        # A backup in the tank heats at one time what the load draws at another.
        backup = 0 * demand if kernel.backup is None else power[:, kernel.backup]
        heated, solar = backup.any(), power[:, h.SOLAR] + backup
        labels = ("From the tank", "Added after it") if heated else ("Solar", "Auxiliary")
        marks: list[plot.Area | plot.Line] = [
            plot.Area(middles, solar, label=labels[0], color="orange", right=True),
            plot.Area(middles, demand, base=solar, label=labels[1], color="faint", right=True),
            plot.Line(
                middles,
                power[:, h.COLLECTED],
                label="Collected",
                color="green",
                width=2,
                right=True,
            ),
        ]
        dumped = power[:, h.DUMPED]
        for flow, label, color in ((dumped, "Dumped", "purple"), (backup, "Backup", "ink")):
            if flow.any():
                shown = np.where(np.convolve(flow, np.ones(3), "same") > 0, flow, np.nan)
                marks.append(
                    plot.Line(middles, shown, label=label, color=color, width=2, right=True)
                )
        marks += _layers(ends, hours[:, kernel.outputs :].T)

        peak = max(power[:, [h.COLLECTED, h.DEMAND]].max(), backup.max(), 1e-3)
        coldest, hottest = hours[:, kernel.outputs :].min(), hours[:, kernel.outputs :].max()
        span = max(hottest - coldest, 10.0) / (0.97 - _FLOW_BAND)
        low = coldest - _FLOW_BAND * span
        met = max(power[:, h.SOLAR].sum(), 0.0)
        share = (
            f": the sun meets {min(met / demand.sum(), 1):.0%} of the load" if demand.any() else ""
        )
        lost = hours[:, h.LOST].sum() * 1e-6
        loss = f" The tank lost {self.units.text(lost, 'MJ')} in the week." if lost else ""
        source = (
            "A synthetic year." if case.site.hourly is None else "The weather file's first year."
        )
        return plot.Plot(
            plot.Axis(names=names, parts=CLOCK_HOURS),
            plot.Axis("Tank temperature", "°C", low=low, high=low + span),
            marks,
            right=plot.Axis("Heat flow", "kW", low=0, high=peak / (_FLOW_BAND - 0.02)),
            title=f"{names[0]} to {names[-1]}{share}",
            caption=f"{source} Each date stands at noon.{loss}",
        )


def _layers(times: np.ndarray, nodes: np.ndarray) -> list[fw.plot.Line]:
    line = fw.plot.Line
    if len(nodes) == 1:
        return [line(times, nodes[0], label="Tank", color="red")]
    between = [
        line(times, nodes[1:-1], label="Between", color="grey", width=1, ghost=False, tips="")
    ]
    return [
        *between * (len(nodes) > 2),
        line(times, nodes[-1], label="Bottom", color="blue", width=2),
        line(times, nodes[0], label="Tank top", color="red", width=2),
    ]
