"""The inputs that any step's formula may name."""

from collections.abc import Callable
from typing import Any

from fchart_widgets.components.parts import CORE
from fchart_widgets.engine.case import Case
from fchart_widgets.physics.calendar import MEAN_DAY

#: Name: its TeX, and its path or how to find it.
TERMS: dict[str, tuple[str, str | Callable[[Case], Any]]] = {
    "n": ("n", lambda case: MEAN_DAY),
    "N": ("N", lambda case: case.days),
    "dt": (r"\Delta t", lambda case: case.seconds),
    "phi": (r"\phi", "site.latitude"),
    "beta": (r"\beta", "array.tilt"),
    "gamma": (r"\gamma", lambda case: case.azimuth - 180),
    "rho": (r"\rho_g", "site.albedo"),
    "H": (r"\bar H", "site.ghi"),
    "Hd": (r"\bar H_d", "site.diffuse"),
    "Ta": (r"\bar T_a", "site.temperature"),
    "A": ("A_c", "array.area"),
    "FRta": (r"F_R(\tau\alpha)_n", "collector.fr_tau_alpha"),
    "FRUL": ("F_R U_L", "collector.fr_ul"),
    "b0": ("b_0", "collector.b0"),
    "Tw": ("T_w", "load.hot_water_temperature"),
    "Tmin": (r"T_{\min}", "load.min_temperature"),
    "UA_building": (r"(UA)_h", "load.building_ua"),
    "UA_tank": (r"(UA)_s", "tank.ua"),
    "T_room": (r"T_{\mathrm{room}}", "tank.room_temperature"),
    "Tmax": (r"T_{\max}", "tank.max_temperature"),
}


def term(name: str, case: Case) -> tuple[Any, str]:
    """Its value and its unit."""
    source = TERMS[name][1]
    if not isinstance(source, str):
        return source(case), ""
    part, _, parameter = source.partition(".")
    return case[source], CORE[part].kind.parameters()[parameter].unit
