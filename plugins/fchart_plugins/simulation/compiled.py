"""The kernel, compiled where numba is installed."""

from collections.abc import Callable
from functools import cache
from typing import Any

from fchart_plugins.simulation import kernel


@cache
def simulator() -> Callable[..., None]:
    """`kernel.simulate`, as fast as it can be had. Compiled, it lets other threads run."""
    try:
        import numba
        from numba.extending import register_jitable
    except ImportError:
        return kernel.simulate

    for helper in (kernel.charge, kernel.discharge, kernel.about_noon):
        register_jitable(error_model="numpy", forceinline=True)(helper)
    register_jitable(error_model="numpy")(kernel.run_month)
    series = numba.types.Array(numba.float64, 1, "C", readonly=True)
    table, tables = numba.float64[:, ::1], numba.float64[:, :, ::1]
    signature = numba.void(tables, table, series, series, tables, table)
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
    try:
        return numba.njit(signature, cache=True, **options)(kernel.simulate)
    except Exception:  # No folder can be written, or the cache is damaged.
        return numba.njit(signature, **options)(kernel.simulate)
