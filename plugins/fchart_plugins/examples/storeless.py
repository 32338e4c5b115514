"""Designs with no tank: a pool, and houses that are their own store."""

from typing import Any

import fchart_widgets as fw
from fchart_plugins.components.passive import Building, Wall, Window
from fchart_plugins.components.pool import Pool


class GardenPool(fw.Example):
    """Garden pool in Sydney"""

    name = "pool"

    def build(self) -> fw.System:
        return fw.System(
            site=fw.Site.named("Sydney Intl AP, NSW, Australia"),
            collector=fw.Collector.preset("unglazed"),
            array=fw.Array(area=28, tilt=20, flow=0.07),
            load=fw.Load(),
            pool=Pool(area=40, temperature=28, months=7, cover_hours=10),
            economics=fw.Economics(area_cost=120, fixed_cost=1500, subsidy=0, life=15),
            method="pool",
        )


def _house(place: str, area_cost: float, fixed_cost: float, **parts: Any) -> fw.System:
    return fw.System(
        site=fw.Site.named(place),
        load=fw.Load(building_ua=180),
        economics=fw.Economics(
            area_cost=area_cost,
            fixed_cost=fixed_cost,
            subsidy=0,
            upkeep=0.005,
            life=30,
        ),
        **parts,
    )


class SunnyWindow(fw.Example):
    """Sunny window in Denver"""

    name = "direct-gain"

    def build(self) -> fw.System:
        return _house(
            "Denver Intl Ap, CO, USA",
            area_cost=450,
            fixed_cost=500,
            window=Window(area=18, night_insulation=0.5, overhang=0.6),
            building=Building(capacity=45),
            method="direct-gain",
        )


class TrombeWall(fw.Example):
    """Storage wall in Albuquerque"""

    name = "storage-wall"

    def build(self) -> fw.System:
        return _house(
            "Albuquerque Intl Arpt [Isis], NM, USA",
            area_cost=380,
            fixed_cost=500,
            wall=Wall(area=22, night_insulation=0.7, overhang=0.5),
            method="storage-wall",
        )


class WarmAir(fw.Example):
    """Air collectors with no store in Boise"""

    name = "building-storage"

    def build(self) -> fw.System:
        return _house(
            "Boise Air Terminal [Uo], ID, USA",
            area_cost=280,
            fixed_cost=900,
            collector=fw.Collector.preset("air"),
            array=fw.Array(area=16, tilt=70),
            building=Building(capacity=45),
            method="building-storage",
        )


EXAMPLES = (GardenPool, SunnyWindow, TrombeWall, WarmAir)
