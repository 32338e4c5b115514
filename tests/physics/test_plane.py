"""Closed forms against brute-force sums over the day, with the sun as a vector."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fchart_widgets as fw
from fchart_widgets.physics import optics, plane, sun

HOURS = np.radians(np.arange(-179.99, 180, 0.02))
TILTS = np.array([0, 15, 40, 65, 90, 130, 180.0])[:, None]
AZIMUTHS = np.arange(0, 360, 15.0)
DAYS = list(
    itertools.product(
        [-85, -66, -35, -23.45, -5, 0, 12, 23.45, 43, 64, 71, 90], [-23.0, -9.6, 2.2, 23.1]
    )
)


def cosines(latitude, declination, tilt, azimuth):
    """cos θz and cos θ while the sun is up, and those hour angles."""
    phi, delta, beta, compass = (
        np.radians(angle) for angle in (latitude, declination, tilt, azimuth)
    )
    up = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(HOURS)
    hours = HOURS[up > 0]
    north = np.cos(phi) * np.sin(delta) - np.sin(phi) * np.cos(delta) * np.cos(hours)
    east = -np.cos(delta) * np.sin(hours)
    normal = np.stack(
        np.broadcast_arrays(
            np.sin(beta) * np.sin(compass), np.sin(beta) * np.cos(compass), np.cos(beta)
        ),
        -1,
    )
    return up[up > 0], np.maximum(normal @ np.stack([east, north, up[up > 0]]), 0), hours


@pytest.mark.parametrize(("latitude", "declination"), DAYS)
def test_beam_ratio_for_every_orientation(latitude, declination):
    zenith, incidence, _ = cosines(latitude, declination, TILTS, AZIMUTHS)
    summed = incidence.sum(-1) / zenith.sum() if zenith.size else 0
    assert_allclose(
        plane.beam_ratio(latitude, declination, TILTS, AZIMUTHS), summed, rtol=1e-3, atol=2e-4
    )


@pytest.mark.parametrize(("latitude", "declination"), [day for day in DAYS if abs(day[0]) <= 66])
def test_klein_theilacker_for_every_orientation(latitude, declination):
    zenith, incidence, hours = cosines(latitude, declination, TILTS, AZIMUTHS)
    shift = np.sin(hours.max() - np.pi / 3)
    beam = 0.409 + 0.5016 * shift + (0.6609 - 0.4767 * shift) * np.cos(hours) - 0.4
    summed = np.maximum(incidence @ beam / zenith.sum(), 0)
    assert_allclose(
        plane.klein_theilacker_beam(latitude, declination, TILTS, AZIMUTHS, 0.4),
        summed,
        rtol=1e-3,
        atol=2e-4,
    )


@pytest.mark.parametrize(("latitude", "azimuth"), [(43, 180), (-30, 0), (50, 100), (10, 0)])
@pytest.mark.parametrize(
    "modifier", [lambda a: optics.cover_modifier(a, 2), lambda a: optics.b0_modifier(a, 0.2)]
)
def test_beam_modifier_is_weighted_through_the_day(latitude, azimuth, modifier):
    _, incidence, hours = cosines(latitude, 18.8, 55, azimuth)
    shift = np.sin(hours.max() - np.pi / 3)
    weight = (0.409 + 0.5016 * shift + (0.6609 - 0.4767 * shift) * np.cos(hours) - 0.35) * incidence
    summed = np.average(modifier(np.degrees(np.arccos(incidence))), weights=weight)
    assert optics.beam_mean(modifier, latitude, 18.8, 55, azimuth, 0.35) == pytest.approx(
        summed, abs=0.003
    )


def test_extraterrestrial_radiation_at_the_pole_in_midsummer():
    # The sun circles at a height equal to its declination.
    expected = (
        1367 * (1 + 0.033 * np.cos(2 * np.pi * 172 / 365)) * np.sin(np.radians(23.45)) * 0.0864
    )
    assert sun.extraterrestrial_radiation(90, 172) == pytest.approx(expected, rel=1e-4)
    assert sun.extraterrestrial_radiation(-90, 172) == 0


@pytest.mark.parametrize("sky", ["isotropic", "klein-theilacker"])
@pytest.mark.parametrize("latitude", [-90, -67, 0, 23.45, 66.6, 71.3, 90])
def test_a_level_plane_gets_the_horizontal_radiation(sky, latitude):
    site = fw.Site(
        latitude=latitude,
        ghi=0.5 * sun.extraterrestrial_radiation(latitude, fw.physics.calendar.MEAN_DAY) + 0.1,
    )
    result = fw.System(site=site, array=fw.Array(tilt=0), correlations={"sky": sky}).result
    # The day's shape in Klein and Theilacker's model sums to 1 only within 5 %.
    assert_allclose(result.tilted_radiation, site.ghi, rtol=1e-9 if sky == "isotropic" else 0.05)


def test_radiation_in_polar_night_is_diffuse():
    system = fw.System(site=fw.Site(latitude=80, ghi=[0.4] * 12, albedo=0), array=fw.Array(tilt=90))
    assert system.result.tilted_radiation[11] == pytest.approx(0.2)
