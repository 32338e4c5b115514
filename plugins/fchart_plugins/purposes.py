"""What can be heated, and a design to start from for each. The sizes are rules of thumb."""

from typing import Any

import numpy as np

import fchart_widgets as fw
from fchart_plugins.components.insulation import Insulation
from fchart_plugins.components.passive import Building, Window
from fchart_plugins.components.pool import Pool

_SPACE = ("load.building_ua", "load.base_temperature", "site.degree_days", "house")
_WATER = (
    *("load.hot_water", "load.hot_water_temperature", "load.pipe_ua", "load.pipe_hours"),
    *("insulation.circulation_length", "water_use"),
)
_PROCESS = ("load.process_power", "load.process_hours", "process")
_WARMEST_HOUSE = 30  # °C; known monthly totals that need more are a process


def _tilt(site: fw.Site, steeper: float) -> float:
    """The latitude and more, to 5°. Rain must run off the flattest, and the steepest see summer."""
    return float(np.clip(5 * round((abs(site.latitude) + steeper) / 5), 15, 70))


def _pumped(site: fw.Site, area: float, steeper: float, **parts: Any) -> fw.System:
    usual = {"collector": fw.Collector.preset("selective"), "method": "f-chart-refit"}
    return fw.System(
        site=site,
        array=fw.Array(area=area, tilt=_tilt(site, steeper)),
        insulation=Insulation(tank_thickness=100),
        **(usual | parts),
    )


def _known_load(system: fw.System) -> str:
    """What the design's own monthly totals are for, if it has any. A method's do not count."""
    if system.load.energy is None and "load.energy" not in system.result.estimated:
        return ""
    hottest = np.max(system.result.case.load.min_temperature)
    return "process" if hottest > _WARMEST_HOUSE else "space"


def _heats_rooms(system: fw.System) -> bool:
    return _known_load(system) == "space" or bool(np.any(system.result.case.load.building_ua))


def _runs_a_process(system: fw.System) -> bool:
    result = system.result
    runs = "load.process_power" in result.estimated or bool(np.any(result.case.load.process_power))
    return runs or _known_load(system) == "process"


class HotWater(fw.Purpose):
    """Hot water"""

    name = "for-hot-water"
    systems, load = ("liquid", "thermosiphon", "integral-storage"), "water"
    main = (
        *(f"water_use.{name}" for name in ("dwellings", "rooms", "beds", "showers")),
        *("water_use.people", "water_use.stars", "water_use.occupancy"),
        *("load.hot_water", "load.hot_water_temperature"),
    )
    hides = (*_SPACE, *_PROCESS, "load.min_temperature")

    def build(self, site: fw.Site) -> fw.System:
        return _pumped(site, area=4, steeper=0, load=fw.Load(hot_water=200))

    def serves(self, system: fw.System) -> bool:
        return super().serves(system) and not (_heats_rooms(system) or _runs_a_process(system))


class HouseHeating(fw.Purpose):
    """A house"""

    name = "for-house"
    systems, load = ("liquid", "air"), "space"
    main = (
        "house.floor_area",
        "house.standard",
        "house.fuel",
        "load.building_ua",
        "load.hot_water",
    )
    hides = _PROCESS

    def build(self, site: fw.Site) -> fw.System:
        return _pumped(site, area=20, steeper=15, load=fw.Load(building_ua=250, hot_water=200))

    def serves(self, system: fw.System) -> bool:
        return super().serves(system) and not _runs_a_process(system)


class SwimmingPool(fw.Purpose):
    """A pool"""

    name = "for-pool"
    systems, load = ("pool",), "pool"
    hides = (*_SPACE, *_WATER, *_PROCESS, "insulation.tank_thickness")

    def build(self, site: fw.Site) -> fw.System:
        return fw.System(
            site=site,
            collector=fw.Collector.preset("unglazed"),
            array=fw.Array(area=24, tilt=_tilt(site, -15), flow=0.07),
            load=fw.Load(),
            pool=Pool(area=40, cover_hours=10),
            method="pool",
        )


class ProcessHeat(fw.Purpose):
    """A process"""

    name = "for-process"
    load = "process"
    main = (
        *(f"process.{name}" for name in ("flow", "supply_temperature", "return_temperature")),
        *("process.shifts", "load.process_power", "load.process_hours", "load.days_per_week"),
        "load.min_temperature",
    )
    hides = (*_SPACE, *_WATER)

    def build(self, site: fw.Site) -> fw.System:
        return _pumped(
            site,
            area=90,
            steeper=0,
            collector=fw.Collector.preset("evacuated tube"),
            load=fw.Load(process_power=20e3, process_hours=16, min_temperature=60),
        )

    def serves(self, system: fw.System) -> bool:
        return super().serves(system) and not _heats_rooms(system)


class PassiveHeating(fw.Purpose):
    """Passive solar"""

    name = "for-passive"
    systems, load = ("direct-gain", "storage-wall", "building-storage"), "space"
    main = HouseHeating.main[:-1]
    hides = (*_WATER, *_PROCESS, "insulation.tank_thickness")

    def build(self, site: fw.Site) -> fw.System:
        return fw.System(
            site=site,
            # For the one passive method that has collectors.
            collector=fw.Collector.preset("air"),
            array=fw.Array(area=12, tilt=_tilt(site, 25)),
            load=fw.Load(building_ua=180),
            window=Window(area=14, night_insulation=0.5, overhang=0.6),
            building=Building(capacity=45),
            method="direct-gain",
        )


PURPOSES = (HotWater, HouseHeating, SwimmingPool, ProcessHeat, PassiveHeating)
