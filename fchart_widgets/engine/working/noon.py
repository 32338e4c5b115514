"""The working for noon of the mean day, on which utilizability rests."""

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.working.describers import Describers, Formula, Steps, correlation_steps
from fchart_widgets.engine.working.radiation import polar
from fchart_widgets.engine.working.step import Step
from fchart_widgets.physics._math import Values

STEPS = Describers()


@STEPS.add
def day_shape(case: Case) -> Steps:
    def step(name: str, value: Values, formula: str) -> Step:
        return Step(
            f"{name}_day",
            value,
            lambda m: "" if polar(case, m) else formula,
            title=f"Shape of the day, coefficient {name}",
            symbol=f"{name}^*",
        )

    a, b = case.day_shape
    yield step("a", a, "0.409 + 0.5016 * sin(omega_s - 60)")
    yield step("b", b, "0.6609 - 0.4767 * sin(omega_s - 60)")


@STEPS.formula("rd", title="Noon's share of the diffuse", symbol="r_{d,n}")
def noon_diffuse_share(case: Case) -> Formula:
    def formula(month: int) -> str:
        if polar(case, month) or case.noon_diffuse_share[month] == 1:
            return ""
        return "pi / 24 * (1 - cos(omega_s)) / (sin(omega_s) - pi * omega_s / 180 * cos(omega_s))"

    return formula


@STEPS.formula("rt", title="Noon's share of the total", symbol="r_{t,n}")
def noon_share(case: Case) -> str:
    return "(a_day + b_day) * rd"


@STEPS.formula("fd_day", title="Diffuse fraction of one such day", symbol="(H_d/H)")
def daily_diffuse_fraction(case: Case) -> Formula:
    def formula(month: int) -> str:
        k = case.held_clearness[month]
        if case.least_diffuse_fraction[month] > 0:
            return ""
        if case.sunset_angle[month] <= 81.4:
            return (
                "1 - 0.2727 * K + 2.4495 * K**2 - 11.9514 * K**3 + 9.3879 * K**4"
                if k < 0.715
                else "0.143"
            )
        return "1 + 0.2832 * K - 2.5557 * K**2 + 0.8448 * K**3" if k < 0.722 else "0.175"

    return formula


@STEPS.formula("Rbn", title="Beam ratio at noon", symbol="R_{b,n}")
def noon_beam_ratio(case: Case) -> Formula:
    facing = {180.0: "cos(phi - beta - delta)", 0.0: "cos(phi + beta - delta)"}
    general = "cos(phi - delta) * cos(beta) + sin(phi - delta) * sin(beta) * cos(gamma)"
    formula = f"max({facing.get(float(case.azimuth), general)}, 0) / cos(phi - delta)"
    return lambda m: formula if case.sunset_angle[m] > 0 else ""


@STEPS.formula("Rn", title="Ratio of plane to horizontal at noon", symbol="R_n")
def noon_ratio(case: Case) -> Formula:
    diffuse, view = "rd * fd_day / rt", "(1 + cos(beta)) / 2"
    if case.anisotropy is not None:
        view += f" * (1 + sqrt(max(1 - {diffuse}, 0)) * sin(beta / 2)**3)"
        diffuse += " * (1 - Ai)"
    formula = f"(1 - {diffuse}) * Rbn + {diffuse} * {view} + rho * (1 - cos(beta)) / 2"
    if case.array.radiation is not None:
        formula = f"k_T * ({formula})"
    return formula


@STEPS.formula("Gn", title="Noon irradiance on the plane", unit="W/m²", symbol="G_{T,n}")
def noon_irradiance(case: Case) -> str:
    return "rt * Rn * H * 1e6 / 3600"


@STEPS.add
def utilizability(case: Case) -> Steps:
    yield from correlation_steps(case, "utilizability")
