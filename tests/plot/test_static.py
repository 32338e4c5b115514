import io
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from PIL import Image, ImageColor

from fchart_widgets.plot import MONTHS, Area, Axis, Bars, HeatMap, Line, Plot, Points, Text, static
from fchart_widgets.plot.layout import COLORS, HEAT, lay_out
from fchart_widgets.units import SI

MONTH = np.arange(1, 13)
X = np.linspace(0, 10, 41)


def monthly():
    load = 9000 + 7000 * np.cos((MONTH - 1) / 6 * np.pi)
    solar = np.minimum(load, 5000)
    marks = [
        Bars(MONTH, solar, label="Solar", color="orange"),
        Bars(MONTH, load, base=solar, label="Auxiliary", color="sky"),
        Line(MONTH, solar / load, label="Solar fraction", color="ink", right=True, dots=True),
    ]
    right = Axis("Solar fraction", low=0, high=1)
    return Plot(
        MONTHS, Axis("Energy", "MJ"), marks, right=right, title="Energy", caption="A year. " * 30
    )


def curves():
    marks = [
        Area(X, 0.2 + X / 20, base=X / 40, label="Fitted", color="faint"),
        Line(X, np.outer([0.1, 0.2, 0.4], X) + 0.3, color="grey", width=1.5, label="Curves"),
        Line(X, np.where(abs(X - 5) < 1, np.nan, 2.5), dashed=True, label="Limit", color="red"),
        Points([2, 4, 10, 50], [1, 2, 3, 1], label="Months", color="orange"),
        Points([3], [1], label="Best", shape="diamond", hollow=True),
        Points([], [], label="None", shape="triangle"),
        Text([2, 4, 50], [1, 2, 1], texts=["Jan", "Feb", "Far"], offset=(0, 12), color="ink"),
    ]
    return Plot(Axis("X", low=0, high=10), Axis("Y", low=0, high=3), marks, title="Curves")


def heat():
    tilt, azimuth = np.linspace(0, 90, 19), np.linspace(90, 270, 37)
    z = np.cos(np.radians(tilt[:, None] - 60)) * np.cos(np.radians(azimuth - 170) / 2)
    z[0, 0] = np.nan
    marks = [
        HeatMap(azimuth, tilt, z=z, label="Solar heat", unit="GJ"),
        Points([180], [45], label="This design", color="red"),
        Text([100], [10], texts=["Dull"], color="ink"),
    ]
    return Plot(Axis("Azimuth", "°"), Axis("Tilt", "°"), marks, title="Orientation")


def tornado():
    marks = [Bars([1, 2], [-2, 3], horizontal=True, color="green", label="Change")]
    return Plot(Axis("Change"), Axis(names=["Collector area", "Tilt"]), marks)


def pixels(plot):
    return np.array(Image.open(io.BytesIO(static.png(lay_out(plot, SI)))).convert("RGB"))


def where(image, color):
    return np.nonzero((image == ImageColor.getrgb(COLORS.get(color, color))).all(axis=-1))


def words(plot):
    root = ElementTree.fromstring(static.svg(lay_out(plot, SI)))
    return [each.text for each in root.iter("{http://www.w3.org/2000/svg}text")]


@pytest.mark.parametrize("plot", [monthly, curves, heat, tornado])
def test_pictures_are_small_on_white_and_the_same_whatever_the_users_settings(plot):
    layout = lay_out(plot(), SI)
    first = static.png(layout), static.svg(layout)
    with matplotlib.rc_context({"font.size": 30, "axes.facecolor": "black"}):
        assert (static.png(layout), static.svg(layout)) == first
        assert matplotlib.rcParams["font.size"] == 30
    assert len(first[0]) < 18_000
    assert Image.open(io.BytesIO(first[0])).convert("RGB").getpixel((0, 0)) == (255, 255, 255)


def test_bars_stand_on_their_base_and_read_against_their_own_axis():
    marks = [
        Bars([1], [100], color="orange"),
        Bars([2], [100], base=50, color="sky"),
        Bars([3], [0.25], color="green", right=True),
    ]
    axes = Axis(names="abc"), Axis(low=0, high=100)
    image = pixels(Plot(*axes, marks, right=Axis(low=0, high=1)))
    whole, upper, quarter = (where(image, color)[0] for color in ("orange", "sky", "green"))
    assert (upper.min(), quarter.max()) == (whole.min(), whole.max())
    assert np.ptp(upper) == pytest.approx(np.ptp(whole) / 2, abs=2)
    assert np.ptp(quarter) == pytest.approx(np.ptp(whole) / 4, abs=2)


def test_a_heat_maps_first_row_is_at_the_bottom():
    image = pixels(Plot(Axis(), Axis(), [HeatMap([1, 2], [1, 2], z=[[0, 0], [1, 1]])]))
    assert where(image, HEAT[0])[0].mean() > where(image, HEAT[-1])[0].mean() + 100


def test_everything_is_labelled_and_what_is_off_the_axes_is_left_out():
    assert {"Energy (MJ)", "Solar fraction", "Auxiliary", "Dec"} <= set(words(monthly()))
    assert {"Solar heat (GJ)", "This design"} <= set(words(heat()))
    assert {"Jan", "Feb", "Far", "None"} & set(words(curves())) == {"Jan", "Feb"}


@pytest.mark.parametrize("text", [r"$\broken{ and $5", "<b>x</b> & y", "_private", "東京"])
def test_users_text_stays_text(text):
    marks = [Line([0, 1], [0, 1], label=text), Text([0.5], [0.5], texts=[text])]
    plot = Plot(Axis(text), Axis(names=[text]), marks, title=text, caption=f"{text}\x1b")
    assert [each.strip() for each in words(plot)].count(text) == 6


def test_a_plot_with_nothing_to_show_still_draws():
    marks = [Bars([1], [np.nan], label="Gone"), HeatMap([1], [1], z=[[np.nan]])]
    assert "Empty" in words(Plot(Axis(), Axis(), marks, title="Empty"))


def test_matplotlib_loads_on_first_use_and_pyplot_never():
    code = """
import sys
from fchart_widgets.plot import Axis, Plot, layout, static
from fchart_widgets.units import SI
assert "matplotlib" not in sys.modules
static.png(layout.lay_out(Plot(Axis(), Axis(), []), SI))
assert "matplotlib.pyplot" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
