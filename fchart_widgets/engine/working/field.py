"""The working from one panel's test to the coefficients of the field."""

from typing import Any

import numpy as np

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.working.describers import Describers, Steps
from fchart_widgets.engine.working.step import Step

STEPS = Describers()

_EFFECTIVENESS = {
    "counterflow": "(1 - exp(-NTU * (1 - c))) / (1 - c * exp(-NTU * (1 - c)))",
    "parallel-flow": "(1 - exp(-NTU * (1 + c))) / (1 + c)",
    "shell-and-tube": "2 / (1 + c + sqrt(1 + c**2) / tanh(NTU * sqrt(1 + c**2) / 2))",
    "crossflow-unmixed": "1 - exp(NTU**0.22 / c * (exp(-c * NTU**0.78) - 1))",
    "crossflow-cmax-mixed": "(1 - exp(-c * (1 - exp(-NTU)))) / c",
    "crossflow-cmin-mixed": "1 - exp(-(1 - exp(-c * NTU)) / c)",
}


def _effectiveness_formula(arrangement: str, capacity_ratio: Any) -> str:
    if capacity_ratio == 0:
        return "1 - exp(-NTU)"
    return (
        "NTU / (1 + NTU)"
        if (arrangement, capacity_ratio) == ("counterflow", 1)
        else _EFFECTIVENESS[arrangement]
    )


def _is_ordinary(loss: Any, capacity: Any) -> bool:
    return bool(np.all((loss > 0) & (loss < 0.999 * capacity)))


@STEPS.add
def panel_capacity(case: Case) -> Steps:
    terms = {"G": (case.array.flow, "kg/s·m²"), "c_p": (case.array.fluid_cp, "J/kgK")}
    yield Step(
        "g",
        case.panel_capacity,
        "G * c_p",
        title="Capacity rate per area of a panel",
        unit="W/m²K",
        terms=terms,
    )


@STEPS.add
def flow_factor(case: Case) -> Steps:
    if case.collector.test_flow is None:
        return
    tested = case.test_capacity
    formula = (
        "g / FRUL * (1 - (1 - FRUL / g_test) ** (g_test / g))"
        if _is_ordinary(case.panel_line[1], tested)
        else ""
    )
    yield Step(
        "r_flow",
        case.flow_factor,
        formula,
        title="Correction for a flow other than the test's",
        terms={"g_test": (tested, "W/m²K")},
    )


def _panel_factors(case: Case) -> str:
    return " * r_flow" * (case.collector.test_flow is not None)


@STEPS.add
def series_factor(case: Case) -> Steps:
    if case.array.series == 1:
        return
    k = f"FRUL{_panel_factors(case)} / g"
    ordinary = _is_ordinary(case.panel_line[1] * case.flow_factor, case.panel_capacity)
    formula = f"(1 - (1 - {k}) ** n_s) / (n_s * {k})" if ordinary else ""
    yield Step(
        "r_series",
        case.series_factor,
        formula,
        title="Correction for panels in series",
        terms={"n_s": case.array.series},
    )


def _corrected(case: Case) -> bool:
    return bool(case.collector.test_flow is not None or case.array.series > 1 or case.array.pipe_ua)


@STEPS.add
def loop_coefficients(case: Case) -> Steps:
    if not _corrected(case):
        return
    factors = _panel_factors(case) + " * r_series" * bool(case.array.series > 1)
    gain, loss, terms = f"FRta{factors}", f"FRUL{factors}", {}
    if case.array.pipe_ua:
        bare = case.panel_line[1] * case.flow_factor * case.series_factor
        terms = {"U_pipe": (case.array.pipe_ua, "W/K"), "Cc": (case.loop_rate, "W/K")}
        gain = f"{gain} / (1 + U_pipe / (2 * Cc))"
        loss = (
            f"({loss} * (1 - U_pipe / (2 * Cc)) + U_pipe / A) / (1 + U_pipe / (2 * Cc))"
            if case.array.area and np.all(bare < case.loop_capacity)
            else ""
        )
    intercept, slope = case.loop_coefficients
    yield Step(
        "FRta_loop",
        intercept,
        gain,
        title="Intercept of the field",
        symbol=r"[F_R(\tau\alpha)_n]_f",
        terms=terms,
    )
    yield Step(
        "FRUL_loop",
        slope,
        loss,
        title="Loss of the field",
        unit="W/m²K",
        symbol="[F_R U_L]_f",
        terms=terms,
    )


def _loop_term(case: Case, name: str) -> str:
    return f"{name}_loop" if _corrected(case) else name


@STEPS.add
def hx_effectiveness(case: Case) -> Steps:
    if case.hx.ua is None:
        return
    ratio = case.hx_capacity_ratio
    yield Step(
        "NTU",
        case.hx.ua / case.hx_c_min,
        "U_hx / Cmin",
        title="Transfer units of the collector exchanger",
        symbol=r"\mathrm{NTU}",
        terms={"U_hx": (case.hx.ua, "W/K"), "Cmin": (case.hx_c_min, "W/K")},
    )
    yield Step(
        "epsilon",
        case.hx_effectiveness,
        _effectiveness_formula(case.hx.arrangement, ratio),
        title=f"Its effectiveness, {case.hx.arrangement}",
        terms={"c": ratio},
    )


@STEPS.add
def hx_factor(case: Case) -> Steps:
    formula, terms, note = "", {}, "Given."
    if case.hx.factor is None:
        terms = {
            "Cc": (case.loop_rate, "W/K"),
            "Cmin": (case.hx_c_min, "W/K"),
            "epsilon": case.hx_effectiveness,
        }
        note = "There is no exchanger." * bool(np.all(case.hx_factor == 1))
        flows = np.all(case.loop_coefficients[1] < 0.999 * case.loop_capacity)
        if not note and case.array.area and flows:
            formula = f"1 / (1 + A * {_loop_term(case, 'FRUL')} / Cc * (Cc / (epsilon * Cmin) - 1))"
    yield Step(
        "F_hx",
        case.hx_factor,
        formula,
        title="Collector exchanger factor",
        symbol=r"\frac{F'_R}{F_R}",
        terms=terms,
        note=note,
    )


@STEPS.formula("FRUL_net", title="Loss coefficient in use", unit="W/m²K", symbol="F'_R U_L")
def fr_ul(case: Case) -> str:
    return f"{_loop_term(case, 'FRUL')} * F_hx"


@STEPS.add
def fr_tau_alpha(case: Case) -> Steps:
    product = f"{_loop_term(case, 'FRta')} * F_hx * Kta"
    clean = np.broadcast_to(case.loop_coefficients[0] * case.hx_factor * case.tau_alpha_ratio, 12)
    soiling = case.array.soiling
    losses = " * F_rows" * (case.row_layout is not None) + " * (1 - dirt)" * bool(np.any(soiling))
    yield Step(
        "FRta_net",
        case.fr_tau_alpha,
        lambda m: (f"min({product}, 1)" if clean[m] >= 1 else product) + losses,
        terms={"dirt": soiling},
        title="Optical efficiency in use",
        symbol=r"F'_R(\overline{\tau\alpha})",
    )


@STEPS.add
def load_hx_rate(case: Case) -> Steps:
    exchanger = case.load_hx
    if case.load_hx_rate is None:
        return
    terms = {"Cmin": (exchanger.c_min, "W/K"), "epsilon": exchanger.effectiveness}
    effectiveness = "epsilon"
    if exchanger.ua is not None:
        ratio = 1.0 if exchanger.capacity_ratio is None else exchanger.capacity_ratio
        terms |= {"N_tu": exchanger.ua / exchanger.c_min, "c": ratio}
        effectiveness = _effectiveness_formula(exchanger.arrangement, ratio).replace("NTU", "N_tu")
    yield Step(
        "eCmin",
        case.load_hx_rate,
        f"({effectiveness}) * Cmin",
        title="Conductance of the load exchanger",
        unit="W/K",
        symbol=r"\varepsilon_L C_{\min}",
        terms=terms,
    )


@STEPS.add
def storage(case: Case) -> Steps:
    volume = case.tank.volume
    formula = "V / A" if volume is not None and case.array.area else ""
    yield Step(
        "M",
        case.storage,
        formula,
        title="Storage per area",
        unit="L/m²",
        terms={"V": (volume, "L")},
    )


@STEPS.formula("Cs", title="Its heat capacity", unit="kJ/m²K")
def storage_capacity(case: Case) -> str:
    return "4.19 * M"
