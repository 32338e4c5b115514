"""Values that made sense for another season or another site."""

import numpy as np
import pytest

import fchart_widgets as fw

OPEN = np.array([0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 0, 0])


def codes(system):
    return {flag.code for flag in system.result.flags}


@pytest.mark.parametrize("method", ["f-chart-dhw", "f-chart-refit", "hourly-simulation"])
def test_a_closed_hotels_loop_is_warned_of_until_it_is_off(method):
    load = fw.Load(hot_water=2000 * OPEN, pipe_ua=30)
    system = fw.System(site=fw.Site.named("Seville, Spain"), load=load, method=method)
    before = system.result
    assert "pipes-hot-while-closed" in codes(system) and before.solar[0] > 0
    system.load.pipe_hours = 24 * OPEN
    assert "pipes-hot-while-closed" not in codes(system) and not system.result.explain(7).faults
    np.testing.assert_allclose(system.result.load, before.load * OPEN)
    assert system.result.solar[6] == pytest.approx(before.solar[6], rel=0.01)


def test_radiation_on_the_plane_must_fit_the_site():
    code, system = "plane-radiation-contradicts-site", fw.examples()["hotel"]
    in_sydney = system.result.tilted_radiation
    for share, fits in ((1, True), (0.8, True), (1.2, True), (1 / 3.6, False), (1.5, False)):
        system.array.radiation = share * in_sydney
        assert (code not in codes(system)) == fits
    system.array.radiation = in_sydney
    for town in ("Hamburg, Germany", "Milan, Italy"):
        system.site = fw.Site.named(town)
        assert code in codes(system)
    system.site = fw.System().site
    assert code not in codes(system)


def test_a_hotels_plumbing_is_pointed_out_on_a_family_heater():
    system = fw.examples()["thermosiphon"]
    before = codes(system)
    system.update({"insulation.loop_length": 60, "insulation.circulation_length": 200})
    system.update({"array.rows": 4, "array.row_width": 2, "array.row_pitch": 3})
    assert codes(system) - before >= {"more-rows-than-panels", "pipes-lose-more-than-field"}
    (advice,) = (str(flag) for flag in system.result.flags if flag.code == "not-water-only")
    assert "worked out under Store" in advice


@pytest.mark.parametrize(
    ("example", "edit", "code"),
    [
        ("hotel", {"method": "f-chart-refit", "array.series": 10}, "slow-loop"),
        ("en-15316", {"load.hot_water_temperature": 80}, "very-hot-water"),
    ],
)
def test_a_design_beyond_a_method_is_warned_of(example, edit, code):
    system = fw.examples()[example]
    system.update(edit)
    assert code in codes(system) and not system.result.valid
