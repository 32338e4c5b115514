"""One collector panel, and the ways that its coefficients are published."""

from collections.abc import Mapping
from typing import Any, Self

from fchart_widgets.components import sheets
from fchart_widgets.components.declaration import Declared, parameter
from fchart_widgets.components.parameters import AngleTable
from fchart_widgets.components.rated import Coefficient, Rated
from fchart_widgets.errors import InputError, suggestion
from fchart_widgets.physics import collector as physics
from fchart_widgets.physics.optics import b0_from_k50

_TYPICAL: dict[str, dict[str, Any]] = {
    "flat plate": {"fr_tau_alpha": 0.70, "fr_ul": 6.5, "b0": 0.1},
    "selective": {"fr_tau_alpha": 0.74, "fr_ul": 4.0, "b0": 0.1},
    "evacuated tube": {"fr_tau_alpha": 0.46, "fr_ul": 1.3, "b0": -0.1, "area": 3.0},
    "unglazed": {"fr_tau_alpha": 0.84, "fr_ul": 18.0, "covers": 0, "area": 4.0},
    "air": {"fr_tau_alpha": 0.52, "fr_ul": 3.5, "covers": 2},
}
#: Ends the note of a collector from a library, and so is saved with it.
FROM_LIBRARY = "from a library in SAM's form"
_GOBI = "Heliodyne Gobi 408"


def _coefficient(default: float, **declaration: Any) -> Any:
    return Coefficient(default, **declaration)


class Collector(Rated):
    """One panel: two coefficients on its gross area and inlet temperature, or its data sheet.

    With a sheet, `fr_tau_alpha` and `fr_ul` are its line at 40 K above the air. Setting one scales
    the curve to match. The angle modifier comes from `iam` if that is given, else `b0`, else
    `covers`.
    """

    part = "collector"
    main = ("eta0", "a1", "a2")

    name = parameter("", label="Name", help="Shown in reports")
    model = parameter(
        "line",
        choices=("line", "curve", "torio"),
        label="Efficiency model",
        help="Two coefficients, a data sheet's curve, or Torío's straight line through that curve",
    )
    fr_tau_alpha: Declared[float, float] = _coefficient(
        0.72,
        low=0,
        high=1,
        usual=(0.3, 0.9),
        label="Intercept FR(τα)n",
        help="Efficiency with the inlet at the ambient temperature",
    )
    fr_ul: Declared[float, float] = _coefficient(
        4.0,
        low=0,
        high=100,
        usual=(0.5, 10),
        unit="W/m²K",
        label="Loss FRUL",
        help="The slope of the efficiency line, as a positive number",
    )
    eta0 = sheets.eta0(None)
    a1 = sheets.a1(None)
    a2 = sheets.a2(None)
    a5 = sheets.a5()
    eta0_basis = parameter(
        "beam",
        choices=("beam", "hemispherical"),
        label="η0 is for",
        help="η0,b is for the beam alone; η0,hem includes 15 % of diffuse light",
    )
    reference_temperature = parameter(
        "mean",
        choices=("mean", "inlet"),
        label="Curve's temperature",
        help="Of the fluid: its mean on an ISO 9806 sheet, its inlet on an SRCC sheet",
    )
    aperture_area = sheets.aperture_area()
    area = parameter(
        2.0,
        above=0,
        high=1000,
        usual=(1, 5),
        unit="m²",
        label="Panel area",
        help="Gross area of one panel",
    )
    covers = parameter(
        1,
        low=0,
        high=4,
        integer=True,
        label="Glass covers",
        help="Sets the angle modifier where there is neither b0 nor a table",
    )
    b0 = sheets.b0(
        "from the covers",
        "In K = 1 − b0(1/cos θ − 1): positive for flat plates, negative for most tubes",
    )
    b1 = sheets.b1()
    iam: Any = AngleTable(
        None,
        label="Angle table",
        if_none="none",
        help="The data sheet's modifier at each angle of incidence; for tubes, the longitudinal",
    )
    iam_transverse: Any = sheets.iam_transverse()
    kd = sheets.kd("from the angles", "The data sheet's modifier for sky and ground radiation")
    concentration = parameter(
        1.0,
        low=1,
        high=10000,
        usual=(1, 50),
        label="Concentration",
        help="Aperture over absorber area. Above 1 on a fixed mount, the collector is a CPC",
    )
    acceptance_angle = parameter(
        None,
        above=0,
        high=90,
        usual=(5, 70),
        typical=35,
        unit="°",
        label="Acceptance half-angle",
        if_none="from the concentration",
        help="Of a fixed CPC whose troughs lie level",
    )
    tau_alpha_ratio = parameter(
        None,
        low=0,
        high=5,
        usual=(0.7, 1.1),
        typical=0.94,
        values="monthly",
        label="(τα)/(τα)n",
        if_none="computed",
        help="A known monthly mean, in place of all the angle data",
    )
    test_flow: Declared[float | None, float | None] = sheets.flow(
        None, "The flow at which the coefficients were measured", "no flow correction"
    )
    test_fluid_cp = sheets.fluid_cp("Of the fluid in that test")
    note = parameter("", label="Note", help="Where the figures come from")

    @classmethod
    def from_iso9806(
        cls,
        eta0: float,
        a1: float,
        a2: float,
        gross_area: float,
        aperture_area: float | None = None,
        flow: float = 0.02,
        fluid_cp: float = 4190.0,
        *,
        kd: float | None = None,
        k50: float | None = None,
        iam: Mapping[float, float] | None = None,
        iam_transverse: Mapping[float, float] | None = None,
        a5: float | None = None,
        eta0_basis: str = "auto",
        model: str = "curve",
        name: str = "",
    ) -> Self:
        """From a Solar Keymark or ISO 9806 sheet, whose curve is against the mean temperature.

        Parameters
        ----------
        eta0, a1, a2
            Peak efficiency, and losses in W/m²K and W/m²K².
        gross_area, aperture_area
            m². Giving `aperture_area` says that the coefficients refer to it.
        flow, fluid_cp
            Of the test: kg/s per m² of gross area, and J/kgK.
        kd
            The modifier for diffuse radiation.
        k50, iam
            The beam modifier at 50°, or a table of it by angle. For tubes, the longitudinal one.
        iam_transverse
            The table across the tubes.
        a5
            The effective heat capacity, J/m²K.
        eta0_basis
            "beam" for η0,b or "hemispherical" for η0,hem. With "auto" it is η0,b if `kd` is given.
        model
            "torio" takes Torío's straight line through the curve, in place of the curve.
        """
        sheet = sheets.Keymark(
            name=name,
            eta0=eta0,
            a1=a1,
            a2=a2,
            gross_area=gross_area,
            aperture_area=aperture_area,
            flow=flow,
            fluid_cp=fluid_cp,
            kd=kd,
            k50=k50,
            iam=iam,
            iam_transverse=iam_transverse,
            a5=a5,
            eta0_basis=eta0_basis,
        )
        if sheet.k50 is not None and sheet.iam is not None:
            raise InputError("Give the angle modifier as k50 or as the table iam, not both.")
        if (sheet.aperture_area or 0) > sheet.gross_area:
            raise InputError(
                f"aperture_area ({aperture_area} m²) cannot exceed gross_area ({gross_area} m²)."
            )
        if sheet.eta0_basis == "auto":
            sheet.eta0_basis = "hemispherical" if sheet.kd is None else "beam"
        figures = sheet.to_dict()
        k50 = figures.pop("k50")
        collector = cls(
            area=figures.pop("gross_area"),
            b0=None if k50 is None else b0_from_k50(k50),
            test_flow=figures.pop("flow"),
            test_fluid_cp=figures.pop("fluid_cp"),
            note="From an ISO 9806 sheet",
            **figures,
        )
        collector.model = model
        return collector

    @classmethod
    def from_srcc(
        cls,
        intercept: float,
        slope: float,
        gross_area: float,
        quadratic: float = 0.0,
        *,
        b0: float | None = None,
        b1: float | None = None,
        flow: float | None = None,
        fluid_cp: float = 4190.0,
        name: str = "",
    ) -> Self:
        """From an SRCC OG-100 sheet, whose curve is against the inlet temperature.

        Parameters
        ----------
        intercept, slope, quadratic
            The efficiency equation on gross area, in SI units. Give both losses with the signs
            that are printed, or turn both: a `quadratic` of the other sign lessens the loss.
        gross_area
            m².
        b0, b1
            In K = 1 − b0·S − b1·S². A sheet that prints K = 1.0 − 0.09(S) has a b0 of 0.09.
        flow, fluid_cp
            Of the test: kg/s per m² of gross area, and J/kgK.
        """
        sheet = sheets.SRCC(
            intercept=intercept,
            slope=slope,
            quadratic=quadratic,
            gross_area=gross_area,
            b0=b0,
            b1=b1,
            flow=flow,
            fluid_cp=fluid_cp,
        )
        return cls(
            name=name,
            area=sheet.gross_area,
            eta0=sheet.intercept,
            a1=abs(sheet.slope),
            a2=0.0 - sheet.quadratic if sheet.slope < 0 else sheet.quadratic,
            reference_temperature="inlet",
            b0=0.0 if sheet.b0 is None and sheet.b1 is not None else sheet.b0,
            b1=sheet.b1,
            test_flow=sheet.flow,
            test_fluid_cp=sheet.fluid_cp,
            note="From an SRCC sheet",
        )

    @classmethod
    def from_construction(cls, *, name: str = "", **build: float) -> Self:
        """From the build of a sheet-and-tube absorber, by way of F, F′ and FR.

        The keywords are `tau_alpha`, `ul`, `tube_spacing`, `tube_diameter`, `inner_diameter`,
        `plate_thickness`, `plate_conductivity`, `bond_conductance`, `film_coefficient`, `flow`,
        `fluid_cp`, `area` and `covers`, in SI units. The defaults are a copper absorber.
        """
        b = sheets.Construction(**build)
        bore = b.inner_diameter or b.tube_diameter
        if not bore <= b.tube_diameter <= b.tube_spacing:
            raise InputError(
                "The tubes need inner_diameter ≤ tube_diameter ≤ tube_spacing, all in m."
            )
        tubes = (b.tube_spacing, b.tube_diameter)
        fin = physics.fin_efficiency(b.ul, b.plate_conductivity, b.plate_thickness, *tubes)
        bond = b.bond_conductance or float("inf")
        f_prime = physics.efficiency_factor(b.ul, fin, *tubes, bore, b.film_coefficient, bond)
        fr = physics.heat_removal_factor(b.ul, f_prime, b.flow * b.fluid_cp)
        return cls(
            name=name,
            area=b.area,
            fr_tau_alpha=fr * b.tau_alpha,
            fr_ul=fr * b.ul,
            covers=b.covers,
            test_flow=b.flow,
            test_fluid_cp=b.fluid_cp,
            note=f"From construction: F {fin:.3f}, F′ {f_prime:.3f}, FR {fr:.3f}",
        )

    @classmethod
    def presets(cls) -> dict[str, Self]:
        """Round figures for each common kind of collector, and one real rating sheet, by name."""
        note = "Round figures, typical of the kind"
        made = {name: cls(name=name, note=note, **values) for name, values in _TYPICAL.items()}
        made[_GOBI] = cls.from_srcc(
            0.725, 3.2, 2.966, 0.022, b0=0.09, flow=0.056 / 2.966, name=_GOBI
        )
        return made

    @classmethod
    def preset(cls, name: str) -> Self:
        """One of `presets`, whatever the case and with or without hyphens."""
        presets = cls.presets()
        for key, collector in presets.items():
            if key.lower() == str(name).lower().replace("-", " ").replace("_", " "):
                return collector
        raise InputError(f"There is no preset called {name!r}. {suggestion(str(name), presets)}")

    @classmethod
    def from_library(cls, source: Any) -> list[Self]:
        """Every collector in a library in SAM's CSV form, given as a path or as bytes."""
        from fchart_widgets.io.collectors import read_collector_library

        collectors = []
        for row in read_collector_library(source):
            note = ", ".join(filter(None, (row["note"], FROM_LIBRARY)))
            try:
                collectors.append(cls(**row | {"note": note}))
            except InputError as error:
                raise InputError(f"Collector {row['name']!r} in the library: {error}") from None
        return collectors
