"""Hourly utilizability: any orientation, and an inlet temperature that may vary by hour."""

from collections.abc import Iterator

import numpy as np

import fchart_widgets as fw
from fchart_plugins.methods import suitability
from fchart_plugins.methods.formulas import new_axis, over
from fchart_plugins.methods.utilizability_daily import UPPER_BOUND, delivered
from fchart_widgets.physics import utilizability


class HourlyUtilizability(fw.Method):
    """An inlet that varies by hour"""

    name = "utilizability-hourly"
    suits = fw.Suits({"process": 0.027})
    reference = "Clark, Klein and Beckman (1983)"

    inlet_temperature = fw.parameter(
        None,
        low=-30,
        high=400,
        typical=40,
        values=24,
        unit="°C",
        label="Inlet by hour",
        if_none="the load's lowest",
        help="For each solar hour, the first from midnight to 1:00",
    )

    def prepare(self, case: fw.Case) -> fw.Case:
        if self.inlet_temperature is None:
            return case.fed_at(case.load.min_temperature)
        if case.curve is None:
            return case
        sunshine = case.daylight.rt
        return case.fed_at((sunshine * self.inlet_temperature).sum(-1) / sunshine.sum(-1))

    def solve(self, case: fw.Case) -> fw.Solution:
        day = case.mean_day
        inlet = (
            new_axis(case.load.min_temperature)
            if self.inlet_temperature is None
            else self.inlet_temperature
        )
        loss = (
            new_axis(case.fr_ul) * (inlet - new_axis(case.site.temperature)) * day.duration * 0.0036
        )
        critical = over(loss, day.absorbed)
        clearness = new_axis(case.held_clearness) * over(day.rt, day.rd)
        ratio = over(day.tilted, day.rt * new_axis(case.site.ghi * case.plane_scale))
        peak = utilizability.clark_peak_ratio(
            clearness, ratio, new_axis(case.array.tilt), new_axis(case.declination)
        )
        share = utilizability.clark_hourly(critical, peak)
        daily = (day.absorbed * share).sum(axis=-1)
        gain = daily * case.days * case.array.area

        hour_angle = np.where(day.duration > 0, day.hour_angle, np.nan)
        columns = {
            "ω": hour_angle, "Ti": (inlet, "°C"),
            "IT": (day.tilted, "MJ/m²"), "S": (day.absorbed, "MJ/m²"),
            "k": clearness, "Rh": ratio, "Xc": critical, "Xm": peak, "φ": share,
        }  # fmt: skip
        note = (
            "The sum of S·φ over the hours, where S = F′R(τα)·IT, k = KT·rt/rd, Rh = "
            "IT/(rt·H), "
            "Xc is the hour's loss over S, and Xm = 1.85 + 0.169Rh/k² − 0.0696 cos β/k² − "
            "0.981k/cos²δ."
        )
        steps = [
            fw.Step(
                "q_day", daily, title="Gain on the mean day", unit="MJ/m²", note=note, table=columns
            ),
            fw.Step("Qu", gain, "A * q_day * N", title="Useful gain", unit="MJ"),
        ]
        return delivered(case, gain, steps)

    def checks(self, case: fw.Case, solution: fw.Solution) -> Iterator[fw.Check]:
        yield UPPER_BOUND
        if self.inlet_temperature is None:
            yield suitability.open_loop_load(case)
