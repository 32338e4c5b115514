"""The simulation against NREL SAM's solar water heater, on the weather files that pvlib ships.

Run `python -m validation.sam`. Further weather files may be named as arguments.
"""

import sys
from pathlib import Path

import numpy as np
import pvlib
from PySAM import Swh

import fchart_widgets as fw
from validation.tables import heading, rms, row

FILES = [
    Path(pvlib.__file__).parent / "data" / name
    for name in ("723170TYA.CSV", "703165TY.csv", "12839.tm2")
]
PANEL, TEST_FLOW, DRAW, MAINS, HOT = 2.98, 0.045528, 200, 15, 55


def draw_profile():
    """The second day of SAM's own draw, as 24 shares."""
    model = Swh.default("SolarWaterHeatingNone")  # Held, as its groups do not keep it alive.
    day = np.array(model.SWH.scaled_draw[24:48])
    return day / day.sum()


def tank_ua(litres):
    """W/K of SAM's tank: 1 W/m²K over a cylinder twice as tall as it is wide."""
    radius = (litres / 1000 / (4 * np.pi)) ** (1 / 3)
    return 10 * np.pi * radius**2


def our_system(site, panels):
    litres = 75 * PANEL * panels
    return fw.System(
        site=site.copy(mains_temperature=MAINS),
        collector=fw.Collector(area=PANEL, fr_tau_alpha=0.689, fr_ul=3.85, b0=0.2),
        array=fw.Array(area=PANEL * panels, tilt=round(abs(site.latitude)), flow=TEST_FLOW / PANEL),
        tank=fw.Tank(volume=litres, ua=tank_ua(litres), max_temperature=99),
        load=fw.Load(hot_water=DRAW, hot_water_temperature=HOT),
        method=fw.methods()["hourly-simulation"](draw_profile=draw_profile()),
    )


def sam_model(path, site, panels):
    model = Swh.default("SolarWaterHeatingNone")
    model.SolarResource.solar_resource_file = str(path)
    model.SWH.assign(
        {
            "ncoll": panels,
            "mdot": TEST_FLOW * panels,
            "fluid": 0,
            "test_fluid": 0,
            "hx_eff": 1,
            "pipe_length": 1e-6,
            "pump_power": 1e-6,
            "tilt": round(abs(site.latitude)),
            "azimuth": 180 if site.latitude >= 0 else 0,
            "sky_model": 0,
            "V_tank": 0.075 * PANEL * panels,
            "T_set": HOT,
            "use_custom_mains": 1,
            "custom_mains": [MAINS] * 8760,
            "scaled_draw": np.tile(DRAW * draw_profile(), 365).tolist(),
        }
    )
    return model


def sam_fraction(model):
    model.execute()
    return 1 - model.Outputs.annual_Q_aux / model.Outputs.annual_Q_auxonly


def compare(paths):
    """Rows of the site, the panels, SAM's annual fraction and ours."""
    rows = []
    for path in paths:
        site = fw.Site.from_file(path)
        for panels in (1, 2, 3):
            theirs = sam_fraction(sam_model(path, site, panels))
            rows.append(
                (site.name, panels, theirs, our_system(site, panels).result.annual_fraction)
            )
    return rows


if __name__ == "__main__":
    rows = compare([*FILES, *sys.argv[1:]])
    heading("Site", "Panels", "SAM", "Simulation", "Difference")
    for name, panels, theirs, ours in rows:
        row(name, panels, f"{theirs:.3f}", f"{ours:.3f}", f"{ours - theirs:+.3f}")
    errors = np.abs([ours - theirs for *_, theirs, ours in rows])
    print(f"\nMean {errors.mean():.3f}, RMS {rms(errors):.3f}, worst {errors.max():.3f}")
