"""What the package is measured against."""

from collections.abc import Callable
from importlib.resources import files

import numpy as np

import fchart_widgets as fw

#: Greensboro, North Carolina.
WEATHER = str(files("pvlib") / "data" / "723170TYA.CSV")


def swh_year() -> Callable[[], object]:
    """One year of SAM's default solar water heater, set up and ready to run."""
    from PySAM import Swh

    model = Swh.default("SolarWaterHeatingNone")
    model.SolarResource.solar_resource_file = WEATHER
    return model.execute


def kernel(system: fw.System, axes: dict[str, np.ndarray]) -> Callable[[], np.ndarray]:
    """The liquid f-chart over area, tilt and volume, as one would write it in NumPy for speed.

    The radiation absorbed at each tilt and the load are given to it, untimed. It makes no checks
    and returns only the annual fraction.
    """
    areas, tilts, volumes = axes.values()
    case = system.result.case
    tilted = case.replace({"array.tilt": tilts[:, None]})
    absorbed = tilted.fr_tau_alpha * tilted.tilted_radiation * case.days
    lost = case.fr_ul * (100 - case.site.temperature) * case.seconds / 1e6
    load = case.total_load

    def run() -> np.ndarray:
        annual = np.empty((len(areas), len(tilts), len(volumes)))
        for row, area in enumerate(areas):
            y = (area * absorbed / load)[:, None]
            x = area * lost / load * (volumes[:, None] / area / 75) ** -0.25
            x = np.minimum(x, 0.065 / 0.0036)
            f = y * (1.029 + y * (0.0215 * y - 0.245)) + x * (0.0018 * x - 0.065)
            np.minimum(f, y, out=f).clip(0, 1, out=f)
            annual[row] = (f.reshape(-1, 12) @ (load / load.sum())).reshape(f.shape[:2])
        return annual

    return run
