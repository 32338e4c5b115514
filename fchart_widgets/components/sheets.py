"""The figures on a collector's data sheet or drawing: checked here, and shown as forms."""

from typing import Any

from fchart_widgets.components.declaration import Declared, parameter
from fchart_widgets.components.parameterized import Parameterized
from fchart_widgets.components.parameters import AngleTable

_Figure = Declared[float | None, float | None]


def _figure(default: float | None, **declaration: Any) -> Any:
    return parameter(default, if_none="not given" * (default is None), **declaration)


def eta0(default: float | None) -> _Figure:
    """A sheet's peak efficiency."""
    return _figure(
        default,
        low=0,
        high=1,
        usual=(0.4, 0.9),
        typical=0.78,
        label="Peak efficiency η0",
        help="With the fluid at the air's temperature",
    )


def a1(default: float | None) -> _Figure:
    """Its linear loss."""
    return _figure(
        default,
        low=0,
        high=100,
        usual=(0.5, 8),
        typical=3.5,
        unit="W/m²K",
        label="Loss a1",
        help="Linear",
    )


def a2(default: float | None) -> _Figure:
    """Its quadratic loss."""
    return _figure(
        default,
        low=-1,
        high=1,
        usual=(0, 0.04),
        typical=0.015,
        unit="W/m²K²",
        label="Loss a2",
        help="Quadratic",
    )


def a5() -> _Figure:
    """Its heat capacity."""
    return _figure(
        None,
        low=0,
        high=1e6,
        usual=(2000, 20000),
        typical=7000,
        unit="J/m²K",
        label="Heat capacity a5",
        help="Only a simulation counts it",
    )


def aperture_area() -> _Figure:
    """The area that it may be rated on."""
    return parameter(
        None,
        above=0,
        high=1000,
        usual=(1, 5),
        typical=2.3,
        unit="m²",
        label="Aperture area",
        if_none="rated on gross area",
        help="Give it only if the sheet's coefficients refer to it",
    )


def kd(if_none: str, help: str) -> _Figure:
    """The modifier for diffuse radiation."""
    return parameter(
        None,
        low=0,
        high=3,
        usual=(0.7, 1.3),
        typical=0.9,
        label="Diffuse modifier Kd",
        if_none=if_none,
        help=help,
    )


def b0(if_none: str, help: str) -> _Figure:
    """The first term of the angle modifier."""
    return parameter(
        None,
        low=-5,
        high=1,
        usual=(-0.3, 0.4),
        typical=0.1,
        label="Angle constant b0",
        if_none=if_none,
        help=help,
    )


def b1() -> _Figure:
    """The second term of SRCC's angle modifier."""
    return _figure(
        None,
        low=-5,
        high=5,
        usual=(-0.2, 1.5),
        typical=0.0,
        label="Angle constant b1",
        help="In K = 1 − b0·S − b1·S², with S = 1/cos θ − 1",
    )


def iam_transverse() -> AngleTable:
    """The second table of a tube collector."""
    return AngleTable(
        None,
        label="Table across tubes",
        if_none="none",
        help="The transverse modifier at each angle, for tubes that run up the slope",
    )


def _name() -> Any:
    return parameter("", label="Name", help="Shown in reports")


def _gross_area() -> Any:
    return parameter(
        2.5, above=0, high=1000, usual=(1, 5), unit="m²", label="Gross area", help="Of one panel"
    )


def flow(default: float | None, help: str = "Per m² of gross area", if_none: str = "") -> Any:
    """The flow in its test."""
    return parameter(
        default,
        low=1e-5,
        high=10,
        usual=(0.005, 0.08),
        typical=0.02,
        unit="kg/s·m²",
        label="Test flow",
        if_none=if_none,
        help=help,
    )


def fluid_cp(help: str = "4190 for water") -> Declared[float, float]:
    """The specific heat of the fluid in that test."""
    return parameter(
        4190.0,
        low=100,
        high=15000,
        usual=(1000, 4300),
        unit="J/kgK",
        label="Test fluid specific heat",
        help=help,
    )


def _length(default: float | None, label: str) -> Any:
    return parameter(default, above=0, high=2, unit="m", label=label)


class Keymark(Parameterized):
    """A Solar Keymark or ISO 9806 sheet."""

    name = _name()
    eta0 = eta0(0.78)
    eta0_basis = parameter(
        "auto",
        choices=("auto", "beam", "hemispherical"),
        label="η0 is for",
        help="η0,b is for the beam. With auto, it is that if Kd is given, and otherwise η0,hem",
    )
    a1 = a1(3.5)
    a2 = a2(0.015)
    a5 = a5()
    gross_area = _gross_area()
    aperture_area = aperture_area()
    kd = kd("not on the sheet", "Give it with η0,b")
    k50 = parameter(
        None,
        low=0.45,
        high=3,
        usual=(0.8, 1.5),
        typical=0.94,
        label="Modifier at 50°",
        if_none="not on the sheet",
        help="K50",
    )
    iam: Any = AngleTable(
        None, label="Angle table", if_none="not on the sheet", help="In place of K50"
    )
    iam_transverse: Any = iam_transverse()
    flow = flow(0.02)
    fluid_cp = fluid_cp()


class SRCC(Parameterized):
    """An SRCC OG-100 sheet."""

    name = _name()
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
    b0 = b0("not on the sheet", "0.09 for K = 1.0 − 0.09(S)")
    b1 = b1()
    flow = flow(None)
    fluid_cp = fluid_cp()


class Construction(Parameterized):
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
    flow = flow(0.02)
    fluid_cp = fluid_cp()
    area = _gross_area()
    covers = parameter(1, low=0, high=4, integer=True, label="Glass covers")
