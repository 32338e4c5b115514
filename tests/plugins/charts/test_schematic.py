import re
from xml.etree import ElementTree

from pytest import approx

import fchart_widgets as fw


def page(system):
    return fw.charts()["schematic"]().draw(system).html


def words(system):
    return [each.text for each in ElementTree.fromstring(page(system)).iter("text")]


def test_a_liquid_system_shows_only_the_parts_that_it_has():
    system = fw.System(hx=fw.HX(effectiveness=1))
    assert {"Pump", "Store", "1,875 L", "Backup"} <= set(words(system))
    assert "Exchanger" not in words(system)
    system.hx.effectiveness, system.load_hx.c_min = 0.7, 900
    assert words(system).count("Exchanger") == 2
    system.method = "utilizability-daily"
    assert "Store" not in words(system)


def test_an_air_system_has_a_fan_and_a_bed():
    shown = words(fw.examples()["air"])
    assert {"Fan", "Pebble bed", "7.5 m³"} <= set(shown) and "Pump" not in shown


def test_a_method_draws_its_own():
    class Drawn(fw.Method):
        def solve(self, case):
            return fw.Solution(0.5)

        def schematic(self, system, drawing):
            drawing.label(100, 50, "<b>Pond", drawing.text(3, "m²"))
            drawing.flow((0, 0), (100, 0), 4000, "In", (0, 0))
            drawing.flow((0, 0), (100, 0), -2000, "Out", (0, 0), '"><b>')

    system = fw.System(method=Drawn)
    assert words(system) == ["<b>Pond", "3 m²", "In", "4 GJ", "Out", "2 GJ"]
    assert re.findall(r"rotate\((\d+)\)", page(system)) == ["0", "180"]


def test_a_parameter_called_schematic_is_not_a_drawing():
    class Older(fw.Method):
        schematic = fw.parameter(0.5, low=0, high=1)

        def solve(self, case):
            return fw.Solution(self.schematic)

    assert "Pump" in words(fw.System(method=Older))


def test_the_heaters_have_no_pump_and_their_flows_add_up():
    system = fw.examples()["thermosiphon"]
    system.thermosiphon.jacket = 0.8
    shown = words(system)
    assert {"No pump", "Jacket", "Tank, 200 L", "Mains water"} <= set(shown) and "Pump" not in shown

    def amount(name):
        return float(shown[shown.index(name) + 1].removesuffix(" GJ"))

    assert amount("Collected") == approx(amount("Solar heat") + amount("Tank loss"), abs=0.02)
    assert amount("Load") == approx(amount("Solar heat") + amount("Auxiliary"), abs=0.06)
    assert {"Water under glass", "3 m², 165 L"} <= set(words(fw.examples()["integral-storage"]))


def test_a_tracker_is_drawn_only_if_the_method_follows_it():
    system = fw.System(array=fw.Array(tracking="two-axis"))
    assert "Collectors" in words(system)
    system.method = "hourly-simulation"
    assert "Tracking collectors" in words(system)


def test_the_recommended_method_shows_the_tanks_loss():
    system = fw.System(method="f-chart-refit")
    assert "Storage loss" not in words(system)
    system.insulation.tank_thickness = 50
    assert "Storage loss" in words(system)
