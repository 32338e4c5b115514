"""Water heaters to start from."""

import fchart_widgets as fw


class Thermosiphon(fw.Example):
    """Thermosiphon in Valencia"""

    name = "thermosiphon"

    def build(self) -> fw.System:
        return fw.System(
            site=fw.Site.named("Valencia, Spain"),
            collector=fw.Collector.preset("selective").copy(test_flow=0.02, area=2.5),
            array=fw.Array(area=2.5, tilt=40),
            tank=fw.Tank(volume=200, ua=1.6),
            load=fw.Load(hot_water=200, hot_water_temperature=55),
            economics=fw.Economics(currency="€", area_cost=250, fixed_cost=800, subsidy=0),
            method="thermosiphon",
        )


class IntegralStorage(fw.Example):
    """Integral heater in Perth"""

    name = "integral-storage"

    def build(self) -> fw.System:
        return fw.System(
            site=fw.Site.named("Perth Metro, WA, Australia"),
            collector=fw.Collector(name="Tubes under glass", fr_tau_alpha=0.6, fr_ul=2.5, area=3),
            array=fw.Array(area=3, tilt=35),
            tank=fw.Tank(volume_per_area=55),
            load=fw.Load(hot_water=220, hot_water_temperature=55),
            economics=fw.Economics(area_cost=500, fixed_cost=700, subsidy=0),
            method="integral-storage",
        )


class Standard(fw.Example):
    """Hot water in Stuttgart, after EN 15316"""

    name = "en-15316"

    def build(self) -> fw.System:
        return fw.System(
            site=fw.Site.named("Stuttgart AP, BW, Germany"),
            collector=fw.Collector.from_iso9806(0.78, 3.5, 0.015, 2.5, k50=0.94),
            array=fw.Array(area=5, tilt=45),
            tank=fw.Tank(volume=300, ua=1.8),
            load=fw.Load(hot_water=200, hot_water_temperature=55),
            economics=fw.Economics(currency="€", area_cost=500, fixed_cost=1500),
            method="en-15316",
        )


EXAMPLES = (Thermosiphon, IntegralStorage, Standard)
