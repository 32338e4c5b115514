from xml.etree import ElementTree

import pytest
from PIL import Image

import fchart_widgets as fw


def words(path):
    return " ".join(ElementTree.parse(path).getroot().itertext())


def test_a_chart_is_written_in_the_units_and_with_the_options_given(tmp_path):
    system = fw.System()
    fw.export(system, tmp_path / "a.svg", "us", chart="energy")
    assert "Heat in the month (kBtu)" in words(tmp_path / "a.svg")
    fw.export(system, tmp_path / "a.svg", chart="sizing", target=45)
    assert "45 % needs" in words(tmp_path / "a.svg")
    fw.export(system, tmp_path / "a.svg", chart="schematic")
    assert "25 m²" in words(tmp_path / "a.svg")


def test_a_plot_from_validate_shows_itself_and_is_fit_for_a_paper(tmp_path):
    system = fw.System()
    plot = fw.validate("f-chart-liquid", system=system, measured=[0.3] * 12).plots()["parity"]
    assert "Parity of the monthly fractions" in plot._repr_svg_()
    error = system.result.fraction - 0.3
    assert f"bias {error.mean():+.3f}" in plot.marks[0].label and "12 months" in plot.caption
    for name in ("a.pdf", "b.pdf", "a.png"):
        fw.export(plot, tmp_path / name)
    pdf = (tmp_path / "a.pdf").read_bytes()
    assert pdf.startswith(b"%PDF")
    assert b"/Type3" not in pdf, "journals refuse such fonts"
    assert pdf == (tmp_path / "b.pdf").read_bytes()
    assert Image.open(tmp_path / "a.png").width > 2000


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.svg", {}, "name a chart"),
        ("a.csv", {"chart": "energy"}, "must end in .svg"),
        ("a.png", {"chart": "enrgy"}, "Did you mean 'energy'"),
        ("a.png", {"chart": "table"}, "only as part of the .html report"),
    ],
)
def test_what_cannot_be_drawn_is_refused(name, options, message, tmp_path):
    with pytest.raises(fw.InputError, match=message):
        fw.export(fw.System(), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
