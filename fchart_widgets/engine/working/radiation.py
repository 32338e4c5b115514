"""The working from the sun's position to the radiation on the plane."""

from dataclasses import replace

import numpy as np

from fchart_widgets.engine.case import Case
from fchart_widgets.engine.working.describers import Describers, Formula, Steps, correlation_steps
from fchart_widgets.engine.working.step import Step
from fchart_widgets.physics import sun
from fchart_widgets.physics._math import Values

STEPS = Describers()
_DAILY = "MJ/m²·day"


def polar(case: Case, month: int) -> bool:
    """Whether the sun neither rises nor sets on a month's mean day."""
    return not 0 < case.sunset_angle[month] < 180


@STEPS.formula("delta", title="Declination on the mean day", unit="°")
def declination(case: Case) -> str:
    return "23.45 * sin(360 * (284 + n) / 365)"


@STEPS.add
def sunset_angle(case: Case) -> Steps:
    yield Step(
        "omega_s",
        case.sunset_angle,
        lambda m: "" if polar(case, m) else "acos(-tan(phi) * tan(delta))",
        title="Sunset hour angle",
        unit="°",
        note=lambda m: "The sun neither rises nor sets." * polar(case, m),
    )


@STEPS.formula(
    "H0",
    title="Radiation outside the atmosphere",
    note="37.5952 MJ/m² is 24 h of the solar constant, 1367 W/m², over π.",
    unit=_DAILY,
    symbol=r"\bar H_0",
)
def extraterrestrial(case: Case) -> str:
    return (
        "37.5952 * (1 + 0.033 * cos(360 * n / 365))"
        " * (cos(phi) * cos(delta) * sin(omega_s) + pi * omega_s / 180 * sin(phi) * sin(delta))"
    )


@STEPS.formula("KT", title="Clearness index", symbol=r"\bar K_T")
def clearness(case: Case) -> Formula:
    return lambda m: "H / H0" if case.clearness[m] else ""


@STEPS.formula("K", title="Clearness, held in the correlations' range")
def held_clearness(case: Case) -> str:
    return "min(max(KT, 0.3), 0.8)"


@STEPS.add
def diffuse_fraction(case: Case) -> Steps:
    step = Step(
        "fd", case.diffuse_fraction, "Hd / H", title="Diffuse fraction", symbol=r"(\bar H_d/\bar H)"
    )
    measured = case.site.diffuse
    *lead, step = (
        correlation_steps(case, "diffuse", replace(step, formula=""))
        if measured is None
        else [step]
    )
    held = (case.diffuse_fraction == case.least_diffuse_fraction) | (case.diffuse_fraction == 1)
    yield from lead
    yield replace(
        step,
        formula=lambda m: (
            "" if held[m] else step.formula(m) if callable(step.formula) else step.formula
        ),
        note=lambda m: (
            "Held so that the beam is neither negative nor more than H0."
            if held[m]
            else str(step.note)
        ),
    )


@STEPS.add
def beam_ratio(case: Case) -> Steps:
    step = Step("Rb", case.beam_ratio, title="Beam ratio", symbol=r"\bar R_b")
    horizontal = (
        "(cos(phi) * cos(delta) * sin(omega_s) + pi / 180 * omega_s * sin(phi) * sin(delta))"
    )
    plane = sun.incidence(*case.orientation)
    spells = plane.lit_spells(case.sunset_angle)
    if case.azimuth % 180 == 0 and np.all(plane.p > 0):
        slope = "phi - beta" if case.azimuth == 180 else "phi + beta"
        sets = np.abs(plane.r) < plane.p
        sunset = f"min(omega_s, acos(-tan({slope}) * tan(delta)))"
        yield Step(
            "omega_p",
            spells[0][1],
            lambda m: sunset if sets[m] else "",
            title="Sunset on the plane",
            unit="°",
            symbol=r"\omega'_s",
        )
        lit = (
            f"(cos({slope}) * cos(delta) * sin(omega_p) + pi / 180 * omega_p * sin({slope}) * "
            "sin(delta))"
        )
    else:
        yield from _any_orientation(plane, spells)
        pairs = [(2 * index + 1, 2 * index + 2) for index in range(len(spells))]
        lit = " + ".join(
            f"p * (sin(omega_{b}) - sin(omega_{a})) - q * (cos(omega_{b}) - cos(omega_{a}))"
            f" + pi / 180 * r * (omega_{b} - omega_{a})"
            for a, b in pairs
        )
        lit, horizontal = f"({lit})", f"(2 * {horizontal})"
    yield replace(
        step,
        formula=lambda m: (
            f"{lit} / {horizontal}" if case.clearness[m] or case.beam_ratio[m] else ""
        ),
    )


def _any_orientation(plane: sun.Incidence, spells: list[tuple[Values, Values]]) -> Steps:
    yield Step(
        "p",
        plane.p,
        "cos(delta) * (cos(phi) * cos(beta) + sin(phi) * sin(beta) * cos(gamma))",
        title="Incidence, cos θ = p cos ω + q sin ω + r",
        note="γ is measured from the south, west positive.",
    )
    yield Step("q", plane.q, "cos(delta) * sin(beta) * sin(gamma)", title="Its east-west term")
    steady = "sin(delta) * (sin(phi) * cos(beta) - cos(phi) * sin(beta) * cos(gamma))"
    yield Step("r", plane.r, steady, title="Its steady term")
    note = "Where cos θ = 0, or at sunrise or sunset."
    for index, (start, end) in enumerate(spells):
        reaches, leaves = (
            f"The sun {v} the plane{' again' * index}" for v in ("reaches", "leaves")
        )
        yield Step(f"omega_{2 * index + 1}", start, title=reaches, unit="°", note=note)
        yield Step(f"omega_{2 * index + 2}", end, title=leaves, unit="°")


@STEPS.formula("Ai", title="Share of the sky's light that comes from about the sun", symbol="A_i")
def anisotropy(case: Case) -> str | None:
    if case.anisotropy is None:
        return None
    return "min(KT * (1 - fd), 1)"


@STEPS.add
def plane_parts(case: Case) -> Steps:
    titles = {"b": "Beam", "d": "Sky radiation", "g": "Ground radiation"}
    own = [
        Step(
            f"HT{k}", part, title=f"{title} on the plane", unit=_DAILY, symbol=rf"\bar H_{{T,{k}}}"
        )
        for (k, title), part in zip(titles.items(), case.plane_parts, strict=True)
    ]
    names = [step.name for step in own]
    yield from (step for step in correlation_steps(case, "sky") if step.name not in names)
    yield from (correlation_steps(case, "sky", step)[-1] for step in own)


@STEPS.add
def tilted_radiation(case: Case) -> Steps:
    formula, note = ("HTb + HTd + HTg", "") if case.array.radiation is None else ("", "Given.")
    yield Step(
        "HT",
        case.tilted_radiation,
        formula,
        title="Radiation on the plane",
        unit=_DAILY,
        symbol=r"\bar H_T",
        note=note,
    )


@STEPS.formula("k_T", title="The given radiation over the computed")
def plane_scale(case: Case) -> Formula | None:
    if case.array.radiation is None:
        return None
    computed: Values = sum(case.plane_parts)
    return lambda m: "HT / (HTb + HTd + HTg)" if computed[m] > 1e-9 else ""


@STEPS.formula("R", title="Ratio of plane to horizontal", symbol=r"\bar R")
def tilt_ratio(case: Case) -> Formula:
    return lambda m: "HT / H" if case.site.ghi[m] else ""
