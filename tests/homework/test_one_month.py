"""The expected figures are worked by hand in lectures 2, 5 and 7, or here."""

import pytest

import fchart_widgets as fw

HOUSE = {"A": 50, "FRta": 0.74, "FRUL": 4, "F_hx": 0.97, "Kta": 0.96, "HT": 11.9, "Ta": -7}


def test_the_working_of_an_f_chart_month():
    worked = fw.one_month("Jan", **HOUSE, L=36000)
    assert worked["X"] == pytest.approx(50 * 4 * 0.97 * 107 * 31 * 86400 / 36e9)
    assert worked["f"] == pytest.approx(0.238, abs=5e-4)
    assert worked["Q_solar"] == pytest.approx(0.2376 * 36000, rel=1e-3)
    assert "50 × 3.88 × (100 - (-7))" in str(worked)
    assert "$" in worked._repr_markdown_()
    assert worked.assumed["tank.volume_per_area"] == 75
    assert "Storage per area = 75 L/m²" in str(worked)
    assert worked.flags == ()


def test_givens_may_have_their_parameters_names_and_other_units():
    typed = {"area": "538.2 ft2", "HT": "3.3056 kWh/m²", "temperature": "19.4 °F", "L": "36 GJ"}
    worked = fw.one_month(1, fr_tau_alpha=0.74, FRUL="4", hx_factor=0.97, Kta=0.96, **typed)
    assert (worked["X"], worked["Y"]) == pytest.approx((1.5444, 0.3531), abs=2e-4)


def test_with_no_load_the_working_ends_on_the_plane():
    worked = fw.one_month("April", phi=-35, beta=40, KT=0.707, rho=0.25)
    assert list(worked)[-1] == "HT"
    assert (worked["H0"], worked["HT"]) == pytest.approx((24.84, 24.16), abs=0.02)
    assert worked.flags == ()


def test_a_bright_summer_is_not_flagged_for_the_winter_that_was_not_given():
    assert fw.one_month(6, phi=58, beta=45, H=24).flags == ()


def test_warnings_and_unused_givens_are_shown():
    text = str(fw.one_month(1, **HOUSE, L=36, air_flow=12))
    assert "Warning: Y is far outside the fitted range of 0 to 3 in Jan" in text
    assert "Given, but not used: air_flow" in text


@pytest.mark.parametrize(
    ("givens", "cause"),
    [
        ({"phi": 40, "beta": 30}, r"needs H \("),
        ({"A": 5, "L": 900}, r"phi \(Latitude\), H .*Ta .*beta .*FRta .*FRUL"),
        (HOUSE, "needs a load"),
        ({**HOUSE, "V": 200}, "needs Tm"),
        ({**HOUSE, "L": 1e4, "method": "f-chart-dhw"}, "needs Tm"),
        ({**HOUSE, "L": 1e4, "method": "hourly-simulation"}, "needs a whole year"),
        ({**HOUSE, "UA_building": 200}, "needs DD"),
        ({**HOUSE, "L": "36 furlongs"}, "L cannot be '36 furlongs'"),
        ({**HOUSE, "L": 1e4, "area": 3}, "A and area give the same thing"),
        ({**HOUSE, "L": 1e4, "ua": 3}, "tank_ua"),
        ({"phi": 40, "beta": 30, "KT": 55}, "KT cannot be 55"),
        ({"phi": 40, "beta": 30, "H": "6,44"}, "decimal point, and no comma"),
        ({"latitud": 40}, "Did you mean 'latitude'"),
    ],
)
def test_nothing_that_matters_is_assumed(givens, cause):
    with pytest.raises(fw.InputError, match=cause):
        fw.one_month(1, **givens)


def test_the_command(command):
    done = command("one-month", "January", "phi=43", "H=6.44", "beta=60", "rho=0.7")
    assert "10.61 + 1.976 + 1.127 = 13.71 MJ/m²·day" in done.output
    assert "The month cannot be '13'" in command("one-month", "13", "phi=43").output
