import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import fchart_widgets as fw
from fchart_widgets.plot.chart import draw, make_chart
from fchart_widgets.plot.layout import lay_out
from fchart_widgets.units import unit_system
from tests import sample_designs as designs

AWKWARD = {
    "no load": {"load": fw.Load()},
    "no area": {"array.area": 0},
    "polar": {"site": fw.Site.named("Barrow"), "array.azimuth": 20, "array.tilt": 120},
    "dark": {"site.ghi": [0] * 12, "site.diffuse": None},
    "lossless": {
        "collector.fr_ul": 0,
        "hx.ua": 500,
        "method": "phi-f-chart-tank-loss",
        "tank.ua": 3,
    },
    "known": {"array.radiation": [15] * 12, "load.energy": [0, 5000] * 6, "method": "f-chart-air"},
    "simulated": {"method": "hourly-simulation"},
}


def drawn(name, system, **options):
    return draw(make_chart(name, **options), system, unit_system("si"))


def labelled(plot, label):
    return next(mark for mark in plot.marks if mark.label == label)


@pytest.mark.parametrize("changes", AWKWARD.values(), ids=AWKWARD)
def test_every_chart_draws_an_awkward_design_and_leaves_it_alone(changes):
    system = fw.System()
    system.update(changes)
    before = system.result
    for name, kind in fw.charts().items():
        if kind().applies(system) and isinstance(plot := drawn(name, system), fw.plot.Plot):
            layout = lay_out(plot, unit_system("us"), pinned=plot)
            assert layout.x.low < layout.x.high and layout.y.low < layout.y.high, name
            assert "nan" not in layout.caption.lower(), name
    assert system.result is before


def test_the_f_charts_curves_are_the_polynomial_and_its_dots_the_months():
    system = designs.water_heater()
    plot = drawn("f-chart", system)
    x, y = labelled(plot, "Equal f").x, labelled(plot, "Equal f").y[4]
    assert_allclose(
        1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3, 0.5, atol=1e-3
    )
    assert_allclose(labelled(plot, "Months").y, system.result.details["Y"])


def test_flagged_months_are_marked():
    assert list(
        np.flatnonzero(np.isfinite(labelled(drawn("energy", fw.System()), "Flagged").y)) + 1
    ) == [6, 7, 8]


def test_the_mean_days_area_is_the_radiation_on_the_plane():
    system = designs.process()
    day = labelled(drawn("mean-day", system), "Utilizable")
    assert np.trapezoid(day.y, day.x) * 0.0036 == approx(
        system.result.tilted_radiation[0], rel=0.02
    )
    assert day.base.max() == approx(2.63 * 65 / (0.72 * 0.94))


def test_noon_incidence_is_the_declination_when_tilt_equals_latitude():
    system = fw.System(array=fw.Array(tilt=43.13))
    assert_allclose(
        labelled(drawn("incidence", system), "At noon").y, abs(system.result.details["delta"])
    )


def test_the_schematics_flows():
    page = drawn("schematic", designs.liquid_house()).html
    assert ">203 GJ<" in page and ">117 GJ<" in page  # 203.2 GJ, of which 42.4 % is solar


def test_the_tornados_bars_are_single_solves():
    system = fw.System()
    plot = drawn("sensitivity", system, change=10)
    row = list(plot.y.names).index("Collector area")
    system.array.area *= 1.1
    assert labelled(plot, "Raised").y[row] == approx(system.result.annual_fraction)


def test_the_map_adopts_a_cell():
    system, chart = fw.System(), make_chart("map", x="array.series", y="tank.volume_per_area")
    cells = labelled(chart.draw(system), "Annual solar fraction")
    chart.pick(system, cells.x[2] + 1e-13, cells.y[5])
    assert system.array.series == 3 and system.result.annual_fraction == approx(cells.z[5, 2])


def test_sites_side_by_side():
    plot = drawn("sites", fw.System(), places="Hamburg")
    hamburg = fw.System(site=fw.Site.named("Hamburg")).result.annual_fraction
    assert labelled(plot, "No warning").y[list(plot.y.names).index("Hamburg")] == hamburg


def test_a_design_taken_across_the_equator_still_faces_it():
    plot = drawn(
        "sites", fw.System(array=fw.Array(area=8, azimuth=160)), places="Sydney, Australia"
    )
    sydney = fw.System(site=fw.Site.named("Sydney, Australia"), array=fw.Array(area=8, azimuth=20))
    assert labelled(plot, "No warning").y[0] == sydney.result.annual_fraction


def test_sizing_marks_the_area_that_reaches_the_target():
    system = fw.System()
    system.array.area = labelled(drawn("sizing", system, target=50), "Target").x
    assert system.result.annual_fraction >= 0.5
    system.array.area -= system.collector.area
    assert system.result.annual_fraction < 0.5


def test_the_savings_axis_reaches_past_the_best_area():
    system = fw.System()
    areas = np.arange(1, 200)
    best = areas[fw.sweep(system, {"array.area": areas}, economics=True)["savings"].values.argmax()]
    plot = drawn("savings", system)
    assert 80 < best < plot.x.high
    assert float(plot.caption.split(" at ")[1].split()[0]) == approx(best, abs=1)


def test_the_map_names_no_best_tilt_where_many_meet_the_whole_load():
    system = fw.System(site=fw.Site.named("Salvador, Brazil"))
    cells, ridge, _ = fw.charts()["map"]().draw(system).marks
    saturated = (cells.z == 1).sum(axis=0) > 2
    assert saturated.any() and np.isnan(ridge.y[saturated]).all()
    # At 13° S, a small field does best at a tilt near the latitude.
    assert ridge.y[1] == approx(13, abs=10)


def test_a_data_sheet_is_in_the_tornado_once():
    names = drawn("sensitivity", fw.examples()["hotel"]).y.names
    assert "Peak efficiency η0" in names and "Intercept FR(τα)n" not in names
