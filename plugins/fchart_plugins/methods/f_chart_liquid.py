"""The f-chart for liquid systems."""

from collections.abc import Iterator

import numpy as np

import fchart_widgets as fw
from fchart_plugins.methods import suitability
from fchart_plugins.methods.f_chart import FChart
from fchart_widgets.physics import fchart

STORAGE_RANGE = fw.Range(
    "storage",
    37.5,
    300,
    label="Storage",
    unit="L/m²",
    level="warning",
    advice="Resize the tank, or use hourly-simulation.",
)


class FChartLiquid(FChart):
    """Space heating and hot water"""

    name = "f-chart-liquid"
    suits = fw.Suits({"space": 0.030})
    title = "The f-chart for liquid systems"
    polynomial = "1.029 * {Y} - 0.065 * {X} - 0.245 * {Y}**2 + 0.0018 * {X}**2 + 0.0215 * {Y}**3"
    ranges = (*FChart.ranges, STORAGE_RANGE)
    fit = staticmethod(fchart.liquid_fraction)
    point = staticmethod(fchart.liquid_point)

    def x_corrections(self, case: fw.Case) -> list[fw.Step]:
        factor = fchart.storage_correction(case.storage)
        return [fw.Step("C_store", factor, "(M / 75) ** -0.25", title="Correction for storage")]

    def y_corrections(self, case: fw.Case) -> list[fw.Step]:
        building = case.load.building_ua
        if not np.any(building) or case.load_hx_rate is None:
            return []
        z = case.load_hx_rate / np.maximum(building, 1e-12)
        factor = np.where(building > 0, fchart.load_exchanger_correction(z), 1.0)
        formula = "0.39 + 0.65 * exp(-0.139 * UA_building / eCmin)"
        return [fw.Step("C_load", factor, formula, title="Correction for the load exchanger")]

    def checks(self, case: fw.Case, solution: fw.Solution) -> Iterator[fw.Check]:
        yield from super().checks(case, solution)
        yield from self.load_checks(case)

    def load_checks(self, case: fw.Case) -> Iterator[fw.Check]:
        """Whether the kind of load is the one that this chart is for."""
        yield fw.Check(
            "water-only",
            suitability.heats_water_only(case),
            "This design heats only water, which needs a correction to X. Use f-chart-dhw.",
        )
        yield suitability.above_tank_limit(case, case.load.min_temperature)
        building = case.load.building_ua
        yield suitability.ignored_load_exchanger(case, building == 0)
        if case.load_hx_rate is not None:
            yield _EXCHANGER.check(case.load_hx_rate / np.maximum(building, 1e-12), building > 0)


_EXCHANGER = fw.Range(
    "load_exchanger",
    0.5,
    50,
    label="The load exchanger's ε·Cmin/UA",
    level="warning",
    advice="Resize the exchanger, or use phi-f-chart.",
)
