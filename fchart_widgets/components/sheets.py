"""The figures on a data sheet or a drawing: checked, shown as forms, and made a collector's."""

import copy
from collections.abc import Mapping
from typing import Any, Self

from fchart_widgets.components.collector import Collector
from fchart_widgets.components.declaration import parameter
from fchart_widgets.components.parameterized import Parameterized
from fchart_widgets.errors import InputError
from fchart_widgets.physics import collector as physics
from fchart_widgets.physics.optics import b0_from_k50

_ABSENT = "not on the sheet"


def _like(name: str, default: Any = None, **words: str) -> Any:
    """A collector's own declaration, with other words, or with a default in place of none."""
    twin = copy.copy(Collector.parameters()[name])
    vars(twin).update(words)
    if default is not None:
        twin.default_value, twin.allow_none, twin.if_none = default, False, ""
    return twin


def _gross_area() -> Any:
    return parameter(
        2.5, above=0, high=1000, usual=(1, 5), unit="m²", label="Gross area", help="Of one panel"
    )


def _flow(default: float | None) -> Any:
    return _like("test_flow", default, if_none="not set", help="Per m² of gross area")


def _fluid_cp() -> Any:
    return _like("test_fluid_cp", help="4190 for water")


def _length(default: float | None, label: str) -> Any:
    return parameter(default, above=0, high=2, unit="m", label=label)


class _Sheet(Parameterized):
    @classmethod
    def pick(cls, given: Mapping[str, Any]) -> Self:
        """A sheet from a function's arguments, which have the names of its figures."""
        return cls(**{name: given[name] for name in cls.parameters()})

    def keywords(self) -> dict[str, Any]:
        """The keywords of a `Collector`, from the figures that it shares with one."""
        figures = self.to_dict()
        renamed = {"area": "gross_area", "test_flow": "flow", "test_fluid_cp": "fluid_cp"}
        own = {name: figures[name] for name in Collector.parameters() if name in figures}
        return own | {name: figures[old] for name, old in renamed.items() if old in figures}


class Keymark(_Sheet):
    """A Solar Keymark or ISO 9806 sheet."""

    name = _like("name")
    eta0 = _like("eta0", 0.78)
    eta0_basis = parameter(
        "auto",
        choices=("auto", "beam", "hemispherical"),
        label="η0 is for",
        help="η0,b is for the beam. With auto, it is that if Kd is given, and otherwise η0,hem",
    )
    a1 = _like("a1", 3.5)
    a2 = _like("a2", 0.015)
    a5 = _like("a5")
    gross_area = _gross_area()
    aperture_area = _like("aperture_area")
    kd = _like("kd", if_none=_ABSENT, help="Give it with η0,b")
    k50 = parameter(
        None,
        low=0.45,
        high=3,
        usual=(0.8, 1.5),
        typical=0.94,
        label="Modifier at 50°",
        if_none=_ABSENT,
        help="K50",
    )
    iam = _like("iam", if_none=_ABSENT, help="In place of K50")
    iam_transverse = _like("iam_transverse")
    flow = _flow(0.02)
    fluid_cp = _fluid_cp()

    def keywords(self) -> dict[str, Any]:
        if self.k50 is not None and self.iam is not None:
            raise InputError("Give the angle modifier as k50 or as the table iam, not both.")
        if (self.aperture_area or 0) > self.gross_area:
            raise InputError(
                f"aperture_area ({self.aperture_area:g} m²) cannot exceed gross_area "
                f"({self.gross_area:g} m²)."
            )
        usual_basis = "hemispherical" if self.kd is None else "beam"
        return super().keywords() | {
            "eta0_basis": usual_basis if self.eta0_basis == "auto" else self.eta0_basis,
            "b0": None if self.k50 is None else b0_from_k50(self.k50),
            "note": "From an ISO 9806 sheet",
        }


class SRCC(_Sheet):
    """An SRCC OG-100 sheet."""

    name = _like("name")
    intercept = parameter(
        0.72, low=0, high=1, usual=(0.3, 0.9), label="Intercept", help="On gross area"
    )
    slope = parameter(
        4.0, low=-100, high=100, usual=(0.5, 10), unit="W/m²K", label="Slope", help="Either sign"
    )
    quadratic = parameter(
        0.0,
        low=-1,
        high=1,
        usual=(0, 0.04),
        unit="W/m²K²",
        label="Quadratic term",
        help="With the sign of the slope if both are losses; 0 for the linear fit",
    )
    gross_area = _gross_area()
    b0 = _like("b0", if_none=_ABSENT, help="0.09 for K = 1.0 − 0.09(S)")
    b1 = _like("b1")
    flow = _flow(None)
    fluid_cp = _fluid_cp()

    def keywords(self) -> dict[str, Any]:
        return super().keywords() | {
            "eta0": self.intercept,
            "a1": abs(self.slope),
            "a2": 0.0 - self.quadratic if self.slope < 0 else self.quadratic,
            "reference_temperature": "inlet",
            "b0": 0.0 if self.b0 is None and self.b1 is not None else self.b0,
            "note": "From an SRCC sheet",
        }


class Construction(_Sheet):
    """A sheet-and-tube absorber."""

    tau_alpha = parameter(0.85, low=0, high=1, label="(τα)n")
    ul = parameter(4.5, above=0, high=100, unit="W/m²K", label="Loss coefficient UL")
    tube_spacing = _length(0.12, "Tube spacing")
    tube_diameter = _length(0.01, "Tube diameter")
    inner_diameter = _length(None, "Tube bore")
    plate_thickness = _length(0.0003, "Plate thickness")
    plate_conductivity = parameter(
        385.0, above=0, high=3000, unit="W/mK", label="Plate conductivity"
    )
    bond_conductance = parameter(None, above=0, unit="W/mK", label="Bond conductance")
    film_coefficient = parameter(300.0, above=0, unit="W/m²K", label="Film coefficient")
    flow = _flow(0.02)
    fluid_cp = _fluid_cp()
    area = _gross_area()
    covers = parameter(1, low=0, high=4, integer=True, label="Glass covers")

    def keywords(self) -> dict[str, Any]:
        ul, bore = self.ul, self.inner_diameter or self.tube_diameter
        if not bore <= self.tube_diameter <= self.tube_spacing:
            raise InputError(
                "The tubes need inner_diameter ≤ tube_diameter ≤ tube_spacing, all in m."
            )
        tubes = (self.tube_spacing, self.tube_diameter)
        fin = physics.fin_efficiency(ul, self.plate_conductivity, self.plate_thickness, *tubes)
        bond = self.bond_conductance or float("inf")
        f_prime = physics.efficiency_factor(ul, fin, *tubes, bore, self.film_coefficient, bond)
        fr = physics.heat_removal_factor(ul, f_prime, self.flow * self.fluid_cp)
        return super().keywords() | {
            "fr_tau_alpha": fr * self.tau_alpha,
            "fr_ul": fr * ul,
            "note": f"From construction: F {fin:.3f}, F′ {f_prime:.3f}, FR {fr:.3f}",
        }
