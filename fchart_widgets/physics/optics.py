"""How the absorbed share of radiation, (τα), falls off with the angle of incidence."""

from collections.abc import Callable

import numpy as np

from fchart_widgets.physics._math import DEGREE, TINY, Values, cosd, hold, ratio
from fchart_widgets.physics.sky import collares_pereira_rabl_coefficients
from fchart_widgets.physics.sun import incidence, sunset_angle

__all__ = [
    "absorptance_ratio",
    "b0_from_k50",
    "b0_modifier",
    "beam_mean",
    "cover_modifier",
    "cover_transmittance",
    "ground_angle",
    "sky_angle",
    "table_modifier",
]

_GLASS_INDEX = 1.526
_GLASS_KL = 0.04
_ABSORPTANCE = (-6.9937e-13, 1.7734e-10, -1.8e-8, 9.0244e-7, -2.3026e-5, 2.7314e-4, -1.5879e-3, 1.0)

# Gauss-Legendre nodes and weights for twelve points, by the Golub-Welsch eigenproblem.
_ORDERS = np.arange(1.0, 12)
_NODES, _VECTORS = np.linalg.eigh(np.diag(_ORDERS / np.sqrt(4 * _ORDERS**2 - 1), -1))
_WEIGHTS = 2 * _VECTORS[0] ** 2


def sky_angle(tilt: Values) -> Values:
    """The angle of incidence at which a beam would be absorbed as the even sky is, degrees.

    The fit (Brandemuehl and Beckman 1980) ends at the vertical; past it, sky and ground swap.
    """
    return _effective_angle(tilt, np.less_equal(tilt, 90))


def ground_angle(tilt: Values) -> Values:
    """The same effective angle for radiation that the ground reflects, degrees."""
    return _effective_angle(tilt, np.greater(tilt, 90))


def _effective_angle(tilt: Values, faces_it: Values) -> Values:
    b = np.minimum(tilt, 180 - tilt)
    return np.where(faces_it, 59.7 + b * (0.001497 * b - 0.1388), 90 + b * (0.002693 * b - 0.5788))


def cover_transmittance(angle: Values, covers: Values) -> Values:
    """τ of a stack of glass covers, by Fresnel reflection and Bouguer absorption.

    The glass has n = 1.526 and KL = 0.04 a cover. The KL is that of ordinary window glass in
    the textbook's typical curves, taken at second hand; it moves `cover_modifier` little.
    """
    outside = np.maximum(cosd(angle), TINY)
    inside = np.sqrt(1 - (1 - outside**2) / _GLASS_INDEX**2)
    passed = 0.0
    for near, far in ((outside, _GLASS_INDEX * inside), (_GLASS_INDEX * outside, inside)):
        reflected = ((near - far) / (near + far)) ** 2
        passed = passed + (1 - reflected) / (1 + (2 * covers - 1) * reflected)
    return passed / 2 * np.exp(-_GLASS_KL * covers / inside)


def absorptance_ratio(angle: Values) -> Values:
    """α/αn of a flat black absorber at an angle of incidence in degrees."""
    total: Values = 0.0
    for coefficient in _ABSORPTANCE:
        total = total * angle + coefficient
    return hold(total, 0.0, 1.0)


def cover_modifier(angle: Values, covers: Values) -> Values:
    """(τα)/(τα)n of a black absorber under 0 to 4 glass covers; 0 from 90° on."""
    angle = np.minimum(angle, 90.0)
    passed = cover_transmittance(angle, covers) / cover_transmittance(0.0, covers)
    return passed * absorptance_ratio(angle) * (angle < 90)


def b0_modifier(angle: Values, b0: Values) -> Values:
    """(τα)/(τα)n = 1 − b0(1/cos θ − 1) up to 60°, then a straight line to 0 at 90°.

    b0 is positive for flat plates. Tube collectors, which gain off the normal, have it negative.
    """
    fitted = np.maximum(1 - b0 * (1 / cosd(np.minimum(angle, 60.0)) - 1), 0.0)
    return fitted * hold((90 - np.asarray(angle)) / 30, 0.0, 1.0)


def b0_from_k50(k50: Values) -> Values:
    """The b0 that gives a data sheet's modifier at 50°."""
    return (1 - k50) / (1 / cosd(50.0) - 1)


def table_modifier(angle: Values, table: Values) -> Values:
    """(τα)/(τα)n between rows of (angle, modifier). Unless given, it is 1 at 0° and 0 at 90°."""
    angles, modifiers = zip(*sorted(({0.0: 1.0, 90.0: 0.0} | dict(table)).items()), strict=True)
    return np.interp(angle, angles, modifiers)


def beam_mean(
    of_angle: Callable[[Values], Values],
    latitude: Values,
    declination: Values,
    tilt: Values,
    azimuth: Values,
    diffuse_fraction: Values,
) -> Values:
    """The mean over a day of a function of θ, weighted by the beam radiation on the plane.

    Parameters
    ----------
    of_angle
        Takes angles of incidence in degrees, with the time of day on a new last axis.
    azimuth
        Compass degrees.
    diffuse_fraction
        Monthly Hd/H, which shapes the beam's day.

    Returns
    -------
    The mean; 0 on a day when no beam reaches the plane.
    """
    plane = incidence(latitude, declination, tilt, azimuth)
    a, b = collares_pereira_rabl_coefficients(latitude, declination)
    a, b = np.asarray(a - diffuse_fraction)[..., None], np.asarray(b)[..., None]
    p, q, r = plane.by_hour()
    weighted: Values = 0.0
    total: Values = 0.0
    for start, end in plane.lit_spells(sunset_angle(latitude, declination)):
        half = np.asarray((end - start) * (DEGREE / 2))[..., None]
        hour_angle = np.asarray((end + start) * (DEGREE / 2))[..., None] + half * _NODES
        cos_hour = np.cos(hour_angle)
        cosine = hold(p * cos_hour + q * np.sin(hour_angle) + r, 0.0, 1.0)
        # The floor keeps a mean for a plane lit only at dawn, when the fit leaves no beam.
        weight = np.maximum(a + b * cos_hour, 1e-3) * cosine * half
        weighted = weighted + (weight * of_angle(np.arccos(cosine) / DEGREE)) @ _WEIGHTS
        total = total + weight @ _WEIGHTS
    return ratio(weighted, total)
