"""The working from a data sheet's curve to one panel's straight line."""

import numpy as np

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.case.panel import WORKING_IRRADIANCE
from fchart_widgets.engine.working.describers import Describers, Steps
from fchart_widgets.engine.working.step import Step
from fchart_widgets.physics import collector

STEPS = Describers()


@STEPS.add
def curve(case: Case) -> Steps:
    if case.curve is None:
        return
    sheet = case.collector
    terms = {
        "eta_sheet": sheet.eta0,
        "a1_sheet": (sheet.a1, "W/m²K"),
        "a2_sheet": (sheet.a2 or 0.0, "W/m²K²"),
    }
    gross = ""
    if sheet.aperture_area is not None:
        gross = " * A_aperture / A_gross"
        terms |= {"A_aperture": (sheet.aperture_area, "m²"), "A_gross": (sheet.area, "m²")}
    peak = f"eta_sheet{gross}" * bool(gross)
    if sheet.eta0_basis == "hemispherical":
        peak = f"eta_sheet{gross} / (0.85 + 0.15 * K_hem)"
        terms["K_hem"] = case.hemispherical_modifier

    def figure(name: str, formula: str, title: str, symbol: str, unit: str = "") -> Step:
        note = "" if formula else "From the data sheet."
        value = getattr(case.curve, name)
        return Step(
            name, value, formula, title=title, symbol=symbol, unit=unit, terms=terms, note=note
        )

    yield figure("eta0", peak, "Peak efficiency for the beam", r"\eta_{0,b}")
    yield figure("a1", gross and f"a1_sheet{gross}", "Linear loss", "a_1", "W/m²K")
    yield figure("a2", gross and f"a2_sheet{gross}", "Quadratic loss", "a_2", "W/m²K²")


@STEPS.add
def working_inlet(case: Case) -> Steps:
    if case.working_inlet is None:
        return
    yield Step("T_feed", case.working_inlet, title="Temperature fed to the field", unit="°C")


@STEPS.add
def working_gain(case: Case) -> Steps:
    rise = "max(T_feed - Ta, 0)"
    formula = f"max({WORKING_IRRADIANCE:g} * eta0 - a1 * {rise} - a2 * {rise}**2, 0)"
    yield Step(
        "q_usual",
        case.working_gain,
        formula * bool(case.collector.a2 is None or case.collector.a2 >= 0),
        title=f"Gain at that temperature and {WORKING_IRRADIANCE:g} W/m²",
        unit="W/m²",
    )


@STEPS.add
def working_rise(case: Case) -> Steps:
    formula, terms, note = "", {}, "The usual figure, for a method that finds no temperature."
    if case.working_inlet is not None:
        formula = "max(T_feed - Ta, 0) + min(w * q_usual / g_loop, 50)"
        terms = {"w": case.warming_share, "g_loop": (case.loop_capacity, "W/m²K")}
        note = (
            "The fluid warms by q/g in the field. The curve's temperature is w such rises above "
            "the feed: ½ for the mean, and more with an exchanger."
        )
    yield Step(
        "dT",
        case.working_rise,
        formula,
        title="Working temperature above the air",
        unit="K",
        symbol=r"\Delta T",
        terms=terms,
        note=note,
    )


@STEPS.add
def panel_line(case: Case) -> Steps:
    if case.collector.model == "line":
        return
    gain, loss, terms = "", "", {}
    note = "From Torío's line through the curve at 40 K and 96 K above the air, at 800 W/m²."
    if (sheet := case.curve) is not None:
        slope = collector.curve_slope(sheet.a1, sheet.a2, case.working_rise)
        yield Step(
            "U",
            slope,
            "a1 + a2 * dT" if np.all(sheet.a2 >= 0) else "max(a1 + a2 * dT, a1 / 2)",
            title="Slope of the curve at the working temperature",
            unit="W/m²K",
        )
        to_inlet = " / (1 + U / (2 * g_test))" * sheet.on_mean
        gain, loss = f"eta0{to_inlet}", f"U{to_inlet}"
        terms = {"g_test": (case.test_capacity, "W/m²K")}
        note = "Referred from the fluid's mean temperature to its inlet." * sheet.on_mean
    intercept, slope = case.panel_line
    yield Step(
        "FRta",
        intercept,
        gain,
        title="Intercept of one panel",
        symbol=r"F_R(\tau\alpha)_n",
        terms=terms,
        note=note,
    )
    yield Step(
        "FRUL",
        slope,
        loss,
        title="Loss of one panel",
        unit="W/m²K",
        symbol="F_R U_L",
        terms=terms,
    )
