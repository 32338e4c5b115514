import numpy as np
import pytest
from pytest import approx

import fchart_widgets as fw
from fchart_widgets.plot import Axis, Bars, Line, Plot, Points, Text
from fchart_widgets.plot.layout import lay_out
from fchart_widgets.units import SI, UNIT_SYSTEMS, unit_system


def test_limits_are_round_in_the_units_shown():
    layout = lay_out(
        Plot(Axis("Area", "m²"), Axis("T", "°C"), [Line([0, 10], [3, 41])]), unit_system("us")
    )
    assert (layout.y.label, layout.y.low, layout.y.high) == ("T (°F)", 30, 110)
    assert layout.marks[0].x[1] == approx(107.639, abs=1e-3)


def test_points_that_are_not_finite_are_dropped_with_their_words():
    marks = [
        Points([1, 2, 3], [np.nan, 5, np.inf]),
        Text([1, 2], [np.nan, 1], texts=["a", "b"]),
        Bars([1, 2], [1, np.nan]),
    ]
    points, words, bars = lay_out(Plot(Axis(), Axis(), marks), SI).marks
    assert (list(points.x), words.texts, list(bars.base)) == ([2], ["b"], [0])


def test_a_ghost_widens_the_axis_unless_it_is_of_another_quantity():
    plot = Plot(Axis("x"), Axis("y", low=0), [Line([0, 1], [0, 1])])
    assert lay_out(plot, SI, Plot(Axis("x"), Axis("y"), [Line([0, 1], [0, 5])])).y.high == 5
    assert lay_out(plot, SI, Plot(Axis("z"), Axis("y"), [Line([0, 1], [0, 5])])).y.high == 1


def test_an_unknown_colour_is_named():
    with pytest.raises(fw.InputError, match="Did you mean 'grey'"):
        lay_out(Plot(Axis(), Axis(), [Line([0], [0], color="gray")]), SI)


# From NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("unit", "si_per_us"),
    [
        *(
            ("MJ", 1.055056),
            ("W", 0.2930711),
            ("W/m²", 3.154591),
            ("W/m²K", 5.678263),
            ("J/kgK", 4186.8),
        ),
        *(
            ("MJ/m²·day", 0.01135653),
            ("m²", 0.09290304),
            ("L", 3.785412),
            ("L/s·m²", 5.08),
            ("m²K/W", 0.1761102),
        ),
    ],
)
def test_us_customary_factors(unit, si_per_us):
    assert UNIT_SYSTEMS["us"].take(1, unit) == approx(si_per_us, rel=1e-6)


def test_a_squeezed_axis_gives_its_last_fifth_to_the_large_values():
    squeezed = Axis(low=0, high=400, squeeze=4)
    layout = lay_out(Plot(squeezed, Axis(), [Points([2, 4, 40, 400], 1)]), SI)
    # 40 is halfway from 4 to 400 by its logarithm.
    assert layout.marks[0].x / layout.x.high == approx([0.4, 0.8, 0.9, 1])
    assert float(layout.x.texts[-1]) > 4
    assert [*map(layout.x.value, layout.x.ticks)] == approx([*map(float, layout.x.texts)], 1e-5)
    with pytest.raises(fw.InputError, match="squeezed"):
        lay_out(Plot(squeezed, Axis(), [Bars([2], [1])]), SI)


def test_the_names_of_a_column_of_points_stand_apart_and_in_order():
    heights, names = np.linspace(0.45, 0.55, 12), [f"N{index:02}" for index in range(12)]
    unit = Axis(low=0, high=1)
    layout = lay_out(Plot(unit, unit, [Text(0.5, heights, texts=names, align="auto")]), SI)
    found = []
    for side in ("start", "end"):
        marks = [mark for mark in layout.marks if getattr(mark, "align", "") == side]
        column = sorted(pair for mark in marks for pair in zip(mark.y, mark.texts, strict=True))
        y, texts = zip(*column, strict=True)
        assert np.diff(y).min() * 280 > 13  # pixels in a small plot
        assert list(texts) == sorted(texts)
        found += texts
    assert sorted(found) == names
