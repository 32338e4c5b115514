"""From one panel's test to the coefficients of the whole field."""

import numpy as np

from fchart_widgets.engine.case.base import Inputs
from fchart_widgets.engine.case.tracking import PartValues, derived
from fchart_widgets.physics import collector
from fchart_widgets.physics._math import Floats, Values, hold
from fchart_widgets.physics.exchanger import ARRANGEMENTS
from fchart_widgets.physics.loads import WATER_CP

# Stands in for no area at all, so that amounts per m² stay finite.
_LEAST_AREA = 1e-9
_ONE: Values = np.float64(1.0)


class Field(Inputs):
    """Plumbing, exchangers and the store."""

    __slots__ = ()

    @derived
    def panel_capacity(self) -> Floats:
        """ṁcp through one panel per m² of it, W/m²K."""
        return self.array.flow * self.array.fluid_cp

    @derived
    def loop_capacity(self) -> Floats:
        """ṁcp of the collector loop per m² of field, W/m²K."""
        return self.panel_capacity / self.array.series

    @derived
    def flow_factor(self) -> Floats:
        """The factor on both coefficients for a flow other than the test's."""
        if self.collector.test_flow is None:
            return _ONE
        return collector.flow_factor(self.panel_line[1], self.test_capacity, self.panel_capacity)

    @derived
    def series_factor(self) -> Floats:
        """The factor on both coefficients for panels in series."""
        if np.all(self.array.series == 1):
            return _ONE
        return collector.series_factor(
            self.panel_line[1] * self.flow_factor, self.panel_capacity, self.array.series
        )

    @derived
    def loop_coefficients(self) -> tuple[Floats, Floats]:
        """FR(τα)n and FRUL of the field with its pipes, before the exchanger."""
        factor = self.flow_factor * self.series_factor
        bare = (self.panel_line[0] * factor, self.panel_line[1] * factor)
        if not np.any(self.array.pipe_ua):
            return bare
        return collector.pipe_coefficients(
            *bare, self.array.pipe_ua, self._area(), self.loop_capacity
        )

    @derived
    def loop_rate(self) -> Floats:
        """ṁcp of the whole collector loop, W/K."""
        return self.loop_capacity * self._area()

    @derived
    def hx_c_min(self) -> Floats:
        """Cmin of the collector exchanger, W/K."""
        given = self.hx.c_min
        return self.loop_rate if given is None else np.minimum(given, self.loop_rate)

    @derived
    def hx_capacity_ratio(self) -> Floats:
        """Cmin/Cmax of the collector exchanger."""
        if (given := self.hx.capacity_ratio) is not None:
            return given
        other = self.hx.c_min
        return _ONE if other is None else self.hx_c_min / np.maximum(other, self.loop_rate)

    @derived
    def hx_effectiveness(self) -> Floats:
        """ε of the collector exchanger."""
        if self.hx.ua is None:
            return self.hx.effectiveness
        return _effectiveness(self.hx, self.hx_c_min, self.hx_capacity_ratio)

    @derived
    def hx_factor(self) -> Floats:
        """F′R/FR."""
        if (known := self.hx.factor) is not None:
            return known
        share = 1.0 if self.hx.c_min is None else self.hx_c_min / self.loop_rate
        return collector.exchanger_factor(
            self.loop_coefficients[1], self.loop_capacity, self.hx_effectiveness, share
        )

    @derived
    def fr_ul(self) -> Floats:
        """F′RUL of the field with every correction, W/m²K."""
        return self.loop_coefficients[1] * self.hx_factor

    @derived
    def fr_tau_alpha(self) -> Floats:
        """Monthly F′R(τα) of the field, with the angle modifier, the rows' shade and the dirt."""
        clean = hold(self.loop_coefficients[0] * self.hx_factor * self.tau_alpha_ratio, 0.0, 1.0)
        kept = self.shading_factor * (1 - self.array.soiling)
        return clean if isinstance(kept, float) and kept == 1 else clean * kept

    @derived
    def load_hx_rate(self) -> Floats | None:
        """ε·Cmin of the load exchanger, W/K; None where it costs nothing."""
        exchanger = self.load_hx
        if (c_min := exchanger.c_min) is None:
            return None
        if exchanger.ua is None:
            return exchanger.effectiveness * c_min
        given = exchanger.capacity_ratio
        return _effectiveness(exchanger, c_min, 1.0 if given is None else given) * c_min

    @derived
    def storage(self) -> Floats:
        """Water stored per area of collector, L/m²."""
        volume = self.tank.volume
        return self.tank.volume_per_area if volume is None else volume / self._area()

    @derived
    def storage_capacity(self) -> Floats:
        """The store's heat capacity per area of collector, kJ/m²K."""
        return self.storage * (WATER_CP / 1000)

    def _area(self) -> Values:
        return np.maximum(self.array.area, _LEAST_AREA)


def _effectiveness(exchanger: PartValues, c_min: Values, capacity_ratio: Values) -> Values:
    return ARRANGEMENTS[exchanger.arrangement](exchanger.ua / c_min, capacity_ratio)
