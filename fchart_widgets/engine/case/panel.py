"""One panel's efficiency: its data sheet's curve, and the straight line that stands for it."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Self

import numpy as np

from fchart_widgets.components import rating
from fchart_widgets.engine.case.base import Inputs
from fchart_widgets.engine.case.tracking import derived
from fchart_widgets.physics import collector
from fchart_widgets.physics._math import Floats, Values, ratio

_PATHS = {name: f"collector.{name}" for name in rating.LINKED}
_LINE = [_PATHS[name] for name in rating.LINE]
#: A usual irradiance while the pump runs, W/m². It sets how much the fluid warms.
WORKING_IRRADIANCE = 600.0


class Curve(NamedTuple):
    """A data sheet on gross area: q = eta0·(Kb·Gb + Kd·Gd) − a1·ΔT − a2·ΔT².

    ΔT is the fluid's mean temperature less the air's if `on_mean`, and otherwise its inlet's, at
    the test flow.
    """

    eta0: Values
    a1: Values
    a2: Values
    on_mean: bool


class Panel(Inputs):
    """The collector's rating."""

    __slots__ = ()
    _derivable = _LINE

    def __init__(self, inputs: Mapping[str, Any], shape: tuple[int, ...] = ()) -> None:
        # An axis or `replace` may have set a coefficient of a sheet, or a sheet's figure of a line.
        if _PATHS["model"] in inputs and (
            changes := rating.settled({name: inputs[path] for name, path in _PATHS.items()})
        ):
            inputs = {**inputs, **{_PATHS[name]: value for name, value in changes.items()}}
        super().__init__(inputs, shape)

    def _stand_in(self, path: str) -> Values:
        sheet = {name: None if at in _LINE else self[at] for name, at in _PATHS.items()}
        self._note({*_LINE})
        return rating.line(sheet)[_LINE.index(path)]

    def _gross_share(self) -> Values:
        aperture = self.collector.aperture_area
        return 1.0 if aperture is None else aperture / self.collector.area

    @derived
    def curve(self) -> Curve | None:
        """The data sheet's curve; None for two coefficients, and for Torío's line."""
        sheet = self.collector
        if sheet.model != "curve":
            return None
        # They are noted as read, so that the workbench offers them beside the sheet's figures.
        self._note({*_LINE})
        share, eta0 = self._gross_share(), sheet.eta0
        if sheet.eta0_basis == "hemispherical":
            eta0 = collector.beam_eta0(eta0, self.hemispherical_modifier)
        a2 = 0.0 if sheet.a2 is None else sheet.a2
        return Curve(
            eta0 * share, sheet.a1 * share, a2 * share, sheet.reference_temperature == "mean"
        )

    @derived
    def heat_capacity(self) -> Floats | None:
        """a5 on gross area, J/m²K; None where it is left out."""
        if (a5 := self.collector.a5) is None:
            return None
        return a5 if self.collector.model == "line" else a5 * self._gross_share()

    @derived
    def working_inlet(self) -> Floats | None:
        """The temperature at which the field is fed, °C, if the method says. See `fed_at`."""
        return None

    def fed_at(self, temperature: Values) -> Self:
        """A case in which a data sheet's curve is read for water that comes at a temperature.

        A method calls it in `prepare`. Otherwise the curve is read at 40 K above the air.
        """
        return self if self.curve is None else self.override(working_inlet=temperature)

    @derived
    def working_gain(self) -> Floats:
        """What a curve gives at the working inlet temperature in usual sunshine, W/m²."""
        panel, inlet = self.collector, self.working_inlet
        eta0, a1, a2, _ = self.curve or (panel.fr_tau_alpha, panel.fr_ul, 0.0, False)
        rise = (
            rating.USUAL_RISE if inlet is None else np.maximum(inlet - self.site.temperature, 0.0)
        )
        return collector.curve_gain(WORKING_IRRADIANCE, rise, eta0, a1, a2)

    @derived
    def warming_share(self) -> Floats:
        """How far the curve's temperature is above the feed, in rises of the fluid in the field."""
        share: Values = 0.5
        if self.curve is None or not self.curve.on_mean:
            share = share - 0.5 / self.array.series
        if self.hx.factor is not None:
            return share
        passed = self.hx_effectiveness * (
            1.0 if self.hx.c_min is None else self.hx_c_min / self.loop_rate
        )
        return share + ratio(1.0, np.maximum(passed, 0.05)) - 1

    @derived
    def working_rise(self) -> Floats:
        """ΔT at which a curve is read, K."""
        if (inlet := self.working_inlet) is None:
            return np.float64(rating.USUAL_RISE)  # type: ignore[return-value]
        warming = self.working_gain / self.loop_capacity * self.warming_share
        # A loop that hardly flows cannot be warmed without end.
        return np.maximum(inlet - self.site.temperature, 0.0) + np.minimum(warming, 50.0)

    @derived
    def test_capacity(self) -> Floats:
        """ṁcp per m² at which `panel_line` holds, W/m²K: the test's, or else the field's."""
        flow = self.collector.test_flow
        return self.panel_capacity if flow is None else flow * self.collector.test_fluid_cp

    @derived
    def panel_line(self) -> tuple[Floats, Floats]:
        """FR(τα)n and FRUL of one panel. A curve gives its slope at the working temperature."""
        if (curve := self.curve) is None:
            return self.collector.fr_tau_alpha, self.collector.fr_ul
        slope = collector.curve_slope(curve.a1, curve.a2, self.working_rise)
        factor = collector.mean_to_inlet_factor(slope, self.test_capacity) if curve.on_mean else 1.0
        return curve.eta0 * factor, slope * factor
