"""Running a kernel over every design of a case, on all cores."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np

import fchart_widgets as fw
from fchart_plugins.simulation.compiled import simulator
from fchart_plugins.simulation.grid import Grid
from fchart_plugins.simulation.plane import SHARES, Plane
from fchart_plugins.simulation.radiation import planes, years
from fchart_plugins.simulation.threads import cores, run_all

_LARGEST_JOB = 32  # designs


class Kernel(NamedTuple):
    """One kind of system, hour by hour.

    Attributes
    ----------
    start
        `start(design, hours)` gives the first state, an array of floats. It may also fill in rows
        of the design, whose shape is (inputs, 12).
    run_month
        `run_month(now, profile, hours, first, days, state, totals, trace)` advances the state
        through so many days from the hour `first`, and adds to the month's totals. `now` is the
        month's column of the design. These two, and what they call, are compiled.
    rows
        From a case to the design's rows by number, each broadcasting as the case does. A row that
        is left out is zero.
    solution
        From a case and its `Run` to the result.
    inputs, outputs
        How many rows a design and a result have.
    profile
        From a case to 24 values for each design, on a last axis.
    planes
        From a case to its hours.
    fit
        Changes some designs, of shape (n, inputs, 12), to suit the plane that they share.
    backup
        The row of the result that has the heat of a backup in the tank.
    """

    start: Callable[..., Any]
    run_month: Callable[..., None]
    rows: Callable[[fw.Case], Mapping[int, Any]]
    solution: Callable[[fw.Case, "Run"], fw.Solution]
    inputs: int
    outputs: int
    profile: Callable[[fw.Case], Any] | None = None
    planes: Callable[[fw.Case], Grid[Plane]] = planes
    fit: Callable[[Any, Plane], None] | None = None
    backup: int | None = None

    def run(self, case: fw.Case) -> "Run":
        """The simulated year of every design, which the case keeps."""
        # Its arrays have the case's shape, which can change while nothing that they read does.
        return case.remember(f"hourly_run {self.rows} {case.shape}", partial(_run, self))


class Run(NamedTuple):
    """Monthly figures of the case's shape. `sums` and `shading` have rows on a first axis."""

    sums: Any
    radiation: Any
    tau_alpha_ratio: Any
    shading: Any
    adjusted: Any
    misplaced: Any


def trace(case: fw.Case, kernel: Kernel, states: int) -> Any:
    """One design's hours: the kernel's figures, then the `states` numbers of its state."""

    def traced(case: fw.Case) -> Any:
        plane = kernel.planes(case).at(0)
        hours = np.zeros((plane.hours.shape[1], kernel.outputs + states))
        _simulate(kernel, *_tables(kernel, case), plane, hours)
        return hours

    return case.remember(f"hourly_trace {kernel.rows}", traced)


def draw_profile(case: fw.Case) -> Any:
    """Each hour's share of the day's hot water."""
    weights = np.asarray(case["method.draw_profile"], dtype=float)
    total = weights.sum(axis=-1, keepdims=True)
    if not total.all():
        raise fw.InputError("The draw profile is zero in every hour. Give some hour a share.")
    return weights / total


def _tables(kernel: Kernel, case: fw.Case) -> tuple[Any, Any]:
    designs = np.zeros((*case.shape[:-1], kernel.inputs, 12))
    for row, values in kernel.rows(case).items():
        designs[..., row, :] = values
    profiles = np.zeros((*case.shape[:-1], 24))
    if kernel.profile:
        profiles[:] = kernel.profile(case)
    return designs.reshape(-1, kernel.inputs, 12), profiles.reshape(-1, 24)


def _run(kernel: Kernel, case: fw.Case) -> Run:
    grid, (designs, profiles) = kernel.planes(case), _tables(kernel, case)
    sums = np.empty((len(designs), 12, kernel.outputs))
    others = np.empty((len(designs), 4 + SHARES, 12))

    def work(job: tuple[int, Any]) -> None:
        plane, rows = grid.at(job[0]), job[1]
        sums[rows] = _simulate(kernel, designs[rows], profiles[rows], plane, np.empty((0, 0)))
        weather = plane.weather
        found = (plane.radiation, plane.tau_alpha_ratio, weather.adjusted, weather.misplaced)
        for row, values in enumerate(found):
            others[rows, row] = values
        others[rows, 4:] = plane.shading

    if len(designs) == 1:
        work((0, slice(None)))
    else:
        simulator(kernel.start, kernel.run_month)  # Compiled once, before the threads ask for it.
        run_all(work, _jobs(case, grid))
    planar = others.swapaxes(0, 1).reshape(-1, *case.shape)
    by_row = sums.transpose(2, 0, 1).reshape(kernel.outputs, *case.shape)
    return Run(by_row, planar[0], planar[1], planar[4:], planar[2] > 0, planar[3] > 0)


def _jobs(case: fw.Case, planes: Grid[Plane]) -> list[tuple[int, Any]]:
    """A plane's number and some of its designs. Each site's come together, to share its year."""
    site, plane = (
        np.broadcast_to(grid.index[..., 0], case.shape[:-1]).ravel()
        for grid in (years(case), planes)
    )
    order = np.lexsort((plane, site))
    size = min(-(-order.size // cores()), _LARGEST_JOB)
    return [
        (int(plane[rows[0]]), rows[start : start + size])
        for rows in np.split(order, np.flatnonzero(np.diff(plane[order])) + 1)
        for start in range(0, rows.size, size)
    ]


def _simulate(kernel: Kernel, designs: Any, profiles: Any, plane: Plane, trace: Any) -> Any:
    if kernel.fit:
        kernel.fit(designs, plane)
    sums = np.zeros((len(designs), 12, kernel.outputs))
    simulator(kernel.start, kernel.run_month)(designs, profiles, plane.hours, sums, trace)
    return sums
