"""The temperature of the cold water."""

from typing import Any

import numpy as np

import fchart_widgets as fw
from fchart_widgets.physics import calendar, loads


class BurchChristensen(fw.Correlation):
    """Burch and Christensen"""

    slot = "mains"
    name = "burch-christensen"
    reference = "Burch and Christensen (2007)"

    def evaluate(self, case: fw.Case) -> Any:
        return loads.burch_christensen_mains(
            *self._climate(case), calendar.MEAN_DAY, case.site.latitude
        )

    def steps(self, case: fw.Case) -> list[fw.Step]:
        mean, swing = self._climate(case)
        phase = f"0.986 * (n - 50 + u) {'+' if case.site.latitude < 0 else '-'} 90"
        return [
            fw.Step(
                "u",
                mean * 1.8 - 12,
                "1.8 * T_year - 12",
                title="The year's mean above 44 °F",
                unit="°F",
                terms={"T_year": (mean, "°C")},
            ),
            fw.Step(
                "Tm",
                case.mains_temperature,
                f"max(T_year + 6 / 1.8 + (0.4 + 0.01 * u) * T_swing / 2 * sin({phase}), 0)",
                terms={"T_year": (mean, "°C"), "T_swing": (swing, "K")},
            ),
        ]

    @staticmethod
    def _climate(case: fw.Case) -> tuple[Any, Any]:
        temperature = case.site.temperature
        return temperature.mean(axis=-1, keepdims=True), np.ptp(temperature, axis=-1, keepdims=True)
