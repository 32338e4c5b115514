"""The hours of a window or a wall, under its overhang."""

from typing import Any

import numpy as np

import fchart_widgets as fw
from fchart_plugins.methods.passive import glazing, overhang
from fchart_plugins.simulation import radiation, year
from fchart_plugins.simulation.grid import Grid
from fchart_plugins.simulation.hours import BEAM, GHI, INCIDENT, SOUTH, SUN, UP, WEST
from fchart_plugins.simulation.plane import Plane
from fchart_widgets.physics.plane import ground_view


def shaded_planes(case: fw.Case, part: str) -> Grid[Plane]:
    """The planes of a case whose field is the glass of that part."""
    open_planes = radiation.planes(case)
    if (lengths := glazing.overhang_lengths(getattr(case, part))) is None:
        return open_planes
    reflected = case.site.albedo * ground_view(case.array.tilt)
    return Grid(
        lambda number, **rest: _shaded(open_planes.at(int(number)), **rest),
        number=open_planes.index,
        tilt=case.array.tilt,
        azimuth=case.azimuth,
        ground=reflected * case.diffuse_modifiers[1],
        **dict(zip(("depth", "gap", "height"), lengths, strict=True)),
    )


def _shaded(plane: Plane, tilt: float, azimuth: float, ground: Any, **lengths: float) -> Plane:
    hours = plane.hours.copy()
    slope, turn = np.radians(tilt), np.radians(azimuth - 180)
    ahead = hours[SOUTH] * np.cos(turn) + hours[WEST] * np.sin(turn)
    facing = hours[UP] * np.cos(slope) + ahead * np.sin(slope)
    rise = hours[UP] * np.sin(slope) - ahead * np.cos(slope)
    reflected = hours[GHI] * year.by_hour(ground, hours[GHI])
    sky = np.maximum(hours[SUN] - hours[BEAM] - reflected, 0.0)
    shaded = hours[BEAM] * (1 - overhang.lit_share(rise, facing, **lengths))
    hours[BEAM] -= shaded
    hours[SUN] -= shaded + sky * (1 - overhang.sky_share(tilt, **lengths))
    ratio = year.quotient(year.monthly_mean(hours[SUN]), year.monthly_mean(hours[INCIDENT]))
    return plane._replace(hours=hours, tau_alpha_ratio=ratio)
