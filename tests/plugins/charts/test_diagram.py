import numpy as np
import pytest
from numpy.testing import assert_allclose

import fchart_widgets as fw
from fchart_widgets.plot.layout import lay_out
from fchart_widgets.units import SI

Chart = fw.charts()["f-chart"]


def labelled(plot, label):
    return next(mark for mark in plot.marks if mark.label == label)


@pytest.mark.parametrize(
    "method", ["f-chart-liquid", "f-chart-air", "phi-f-chart", "f-chart-refit"]
)
def test_each_name_stands_on_the_curve_that_it_names(method):
    system = fw.System(method=method)
    names = Chart().draw(system).marks[1]
    levels = [float(text.removeprefix("f = ")) for text in names.texts]
    assert len(levels) >= 5
    assert_allclose(system.result.solution.diagram.fraction(names.x, names.y), levels, atol=2e-3)


@pytest.mark.parametrize("frame", [None, ((0, 40), (0, 0.5)), ((2, 3), (0.5, 0.8))])
def test_every_month_stands_at_its_true_x_and_y_within_the_axes(frame):
    system = fw.System(method="f-chart-liquid")
    plot = type("Held", (Chart,), {"frame": frame})().draw(system)
    details, layout = system.result.details, lay_out(plot, SI)
    dots = [mark for mark in layout.marks if isinstance(mark, fw.plot.Points)]
    assert labelled(layout, "Off the chart").x.size >= 5
    for scale, axis, true in ((layout.x, "x", "X_corrected"), (layout.y, "y", "Y")):
        places = np.concatenate([getattr(mark, axis) for mark in dots])
        assert scale.low <= places.min() and places.max() <= scale.high
        assert_allclose(sorted(map(scale.value, places)), sorted(details[true]))


def test_a_month_beyond_the_right_keeps_its_y_and_its_fraction():
    system = fw.examples()["direct-gain"]
    off = labelled(Chart().draw(system), "Off the chart")
    assert (off.x[6], off.y[6]) == (system.result.details["Y"][6], system.result.fraction[6])


def test_a_design_with_no_load_has_curves_and_no_months():
    layout = lay_out(Chart().draw(fw.System(load=fw.Load(), method="f-chart-liquid")), SI)
    assert [mark.label for mark in layout.legend()] == ["Equal f"]


def test_the_frame_closes_in_on_the_months_that_need_a_backup():
    system = fw.System(method="f-chart-liquid")
    plot, diagram = Chart().draw(system), system.result.solution.diagram
    short = system.result.fraction < 0.95
    assert 0.5 < diagram.x[short].max() / plot.x.squeeze < 1
    assert 0.5 < diagram.y[short].max() / plot.y.squeeze < 1
