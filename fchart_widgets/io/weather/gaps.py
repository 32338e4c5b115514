"""Finding and filling the gaps in a month of a series, held as (days, steps a day)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fchart_widgets.physics._math import Floats
from fchart_widgets.physics.calendar import DAYS
from fchart_widgets.physics.sun import declination, extraterrestrial_radiation

#: MJ/m² a day outside the atmosphere, above which no real day or month is wholly dark.
SURELY_LIGHT = 3.0
# Sines of the sun's height. Stations leave a cell blank below the first; a time of day that is
# blank all month is taken for night below the second.
_DUSK, _LOW_SUN = np.sin(np.radians([2, 8]))
_DARK = 2.0  # W/m²
_SHORT_GAP = 3  # days
_STUCK_DAYS = 3


class Sun(NamedTuple):
    latitude: float
    #: Hours after mean solar noon, of each step of the day.
    hours: Floats


def without_stuck(values: Floats, steps_a_day: int) -> Floats:
    """NaN where a sensor that usually moves holds one value for days. Daily means must be zero."""
    starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
    lengths = np.diff(starts, append=values.size)
    stuck = np.repeat(lengths >= max(_STUCK_DAYS * steps_a_day, 5), lengths)
    if stuck.mean() > 0.5:
        return values
    return np.where(stuck & ((values == 0) | (steps_a_day > 1)), np.nan, values)


def survey(block: Floats, month: int, sun: Sun | None, absence: float) -> tuple[float, int]:
    """Blank the dead days and zero the nights, in place. Return the cover and the dead days.

    The cover is the share of the wanted values that are there. It is 0 if more than `absence`
    hours in a row are missing on every day.
    """
    wanted, dead, steps = np.ones(block.shape, dtype=bool), 0, block.shape[1]
    if sun is not None:
        dark = _dead_days(block, month, sun)
        block[dark], dead = np.nan, int(dark.sum())
        wanted = ~_night(block, month, sun)
        block[~wanted & np.isnan(block)] = 0
    known = ~np.isnan(block)
    if _longest_absence(block) > max(absence * steps / 24, steps > 4):
        return 0.0, dead
    wanted &= known.any(axis=0)
    return float(known[wanted].mean() if wanted.any() else known.all()), dead


def _dead_days(block: Floats, month: int, sun: Sun) -> NDArray[np.bool_]:
    """Which days are dark, or never change, although the sun was up.

    A month of hours with only a day or two of them stays as it is, so that a published typical
    year gives what it gives in other programs. The checks say so.
    """
    most = np.fmax.reduce(block, axis=1)
    if block.shape[1] == 1:
        return (most <= 0) & (_outside(block, month, sun) > SURELY_LIGHT)
    flat = (most == np.fmin.reduce(block, axis=1)) & ~np.isnan(block).any(axis=1)
    is_lit = _outside(block, month, sun) > SURELY_LIGHT
    was_read = (~np.isnan(block) & (_heights(block, month, sun) > _DUSK)).any(axis=1)
    dead = ((most <= _DARK) | flat) & is_lit & was_read
    return dead & (dead.sum() >= _STUCK_DAYS)


def _night(block: Floats, month: int, sun: Sun) -> NDArray[np.bool_]:
    """Where radiation that is absent is zero."""
    height = _heights(block, month, sun)
    is_absent = ~(block > 0).any(axis=0) & (block.shape[1] > 1)
    return (height < _DUSK) | (is_absent & (height.mean(axis=0) < _LOW_SUN))


def _heights(block: Floats, month: int, sun: Sun) -> Floats:
    """The sine of the sun's height. In a step of over an hour, at its highest."""
    days = _days(block, month)[:, None]
    turn = 2 * np.pi * (days - 81) / 364
    equation_of_time = (9.87 * np.sin(2 * turn) - 7.53 * np.cos(turn) - 1.5 * np.sin(turn)) / 60
    from_noon = np.abs((sun.hours + equation_of_time + 12) % 24 - 12)
    angle = np.radians(15 * np.maximum(from_noon - max(24 / block.shape[1] - 1, 0) / 2, 0))
    latitude, tilt = np.radians(sun.latitude), np.radians(declination(days))
    return np.sin(latitude) * np.sin(tilt) + np.cos(latitude) * np.cos(tilt) * np.cos(angle)


def _longest_absence(block: Floats) -> int:
    """The most steps in a row, around the clock, that have no value on any day."""
    present = np.flatnonzero(~np.isnan(block).all(axis=0))
    width = block.shape[1]
    return int(np.diff(present, append=present[0] + width).max()) - 1 if present.size else width


def filled(block: Floats, month: int, sun: Sun | None) -> Floats:
    """Fill across days, not along them, so that a long gap keeps its day and night.

    A short gap lies between its neighbours. Two days say little about a long one, which takes
    the month's mean, scaled for radiation by the season. A time of day that is absent all month
    lies between the times beside it.
    """
    days, slots = np.arange(len(block)), np.arange(block.shape[1])
    season = np.ones(len(block)) if sun is None else _outside(block, month, sun) + 0.1
    absent = np.isnan(block).all(axis=0)
    for slot in np.flatnonzero(np.isnan(block).any(axis=0) & ~absent):
        known = np.flatnonzero(~np.isnan(block[:, slot]))
        edges = np.r_[-1, known, len(block)]
        is_long = np.diff(edges)[np.searchsorted(known, days)] > _SHORT_GAP + 1
        usual = block[known, slot].sum() / season[known].sum() * season
        between = np.interp(days, known, block[known, slot])
        block[:, slot] = np.where(is_long & np.isnan(block[:, slot]), usual, between)
    for day in days if absent.any() else ():
        block[day] = np.interp(slots, slots[~absent], block[day, ~absent], period=slots.size)
    return block


def _days(block: Floats, month: int) -> Floats:
    return DAYS[:month].sum() + 1 + np.arange(len(block))


def _outside(block: Floats, month: int, sun: Sun) -> Floats:
    return extraterrestrial_radiation(sun.latitude, _days(block, month))
