"""Where in the calendar each value of a time series belongs."""

import math
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fchart_widgets.errors import InputError

MINUTES_A_DAY = 1440
STEPS_TO_MIDDLE = {"start": 0.5, "end": -0.5, "instant": 0.0}

# A month of one year: the year, how often its dates came before, and the month from 0.
MonthKey = tuple[int, int, int]


@dataclass(frozen=True)
class Timeline:
    """The rows of a series, grouped by month and placed by day and time of day."""

    size: int
    step: int  # minutes
    phase: float  # hours from the start of a step to the moment that its value stands for
    utc_offset: float  # NaN if unknown
    months: dict[MonthKey, NDArray[np.intp]]
    day: NDArray[np.int64]
    slot: NDArray[np.int64]
    undated: int

    @property
    def sun_time(self) -> float:
        """The moment that the mean of an hour's steps stands for."""
        return self.phase + (1 - self.step / 60) / 2

    @classmethod
    def of(cls, times: Any, stamp: str, utc_offset: float | None) -> "Timeline":
        """Find the step of `times`, and place each at the moment that its value stands for."""
        if stamp not in STEPS_TO_MIDDLE:
            raise ValueError(f"stamp must be one of {', '.join(STEPS_TO_MIDDLE)}; got {stamp!r}")
        stamps, utc_offset = _on_one_clock(times, utc_offset)
        dated = np.flatnonzero(~np.isnat(stamps))
        # Spreadsheets store times as fractions of a day, which come back a moment short.
        minutes = (stamps[dated].astype(np.int64) + 30) // 60
        step = _step(minutes)
        if (np.diff(minutes) == 0).mean() > 0.45:
            # They would pass for further years.
            raise InputError(
                "Row after row has the same date and time. Give each row its time of day, to the "
                "minute, and keep one place and one quantity to a column."
            )
        whole_days = step == MINUTES_A_DAY and stamp != "end"
        seconds = minutes * 60 + (0 if whole_days else round(STEPS_TO_MIDDLE[stamp] * step * 60))
        moments = seconds.astype("datetime64[s]")
        month_start = moments.astype("datetime64[M]")
        day, slot = np.zeros((2, stamps.size), dtype=np.int64)
        day[dated], slot[dated] = np.divmod(
            (moments - month_start).astype(np.int64) // (step * 60), MINUTES_A_DAY // step
        )
        rounded_off = stamps[dated].astype(np.int64) - minutes * 60
        phase = float(np.median(seconds % (step * 60) + rounded_off)) / 3600
        return cls(
            size=stamps.size,
            step=step,
            phase=phase,
            utc_offset=math.nan if utc_offset is None else float(utc_offset),
            months=_group(dated, month_start.astype(np.int64), _repeats(seconds // (step * 60))),
            day=day,
            slot=slot,
            undated=stamps.size - dated.size,
        )


def _on_one_clock(times: Any, offset: float | None) -> tuple[NDArray[np.datetime64], float | None]:
    """Times that carry a zone go to its standard time, so that summer time leaves no seam."""
    if getattr(next(iter(times), None), "tzinfo", None) is not None:
        times = list(times)
        standard = min(each.utcoffset() for each in times)
        times = [each.replace(tzinfo=None) - each.utcoffset() + standard for each in times]
        offset = standard / timedelta(hours=1)
    return np.asarray(times, dtype="datetime64[s]"), offset


def _step(minutes: NDArray[np.int64]) -> int:
    gaps, counts = np.unique(np.diff(np.unique(minutes)), return_counts=True)
    if not gaps.size:
        raise InputError("There are no dated rows to make a year from.")
    step = int(gaps[counts.argmax()])
    if MINUTES_A_DAY % step:
        raise InputError(
            f"The rows are {step / 60:g} hours apart. A series needs a step that divides a day."
        )
    return step


def _repeats(slots: NDArray[np.int64]) -> NDArray[np.int64]:
    """How many earlier rows have each row's time."""
    order = np.argsort(slots, kind="stable")
    repeats = np.empty_like(slots)
    repeats[order] = np.arange(slots.size) - np.searchsorted(slots[order], slots[order])
    return repeats


def _group(
    rows: NDArray[np.intp], months: NDArray[np.int64], repeats: NDArray[np.int64]
) -> dict[MonthKey, NDArray[np.intp]]:
    order = np.lexsort((months, repeats))
    starts = np.flatnonzero((np.diff(months[order]) != 0) | (np.diff(repeats[order]) != 0)) + 1
    groups = {}
    for run in np.split(order, starts):
        year, month = divmod(int(months[run[0]]), 12)
        groups[1970 + year, int(repeats[run[0]]), month] = rows[run]
    return groups
