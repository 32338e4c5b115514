import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from scipy import integrate, special

from fchart_widgets.physics import (
    collector,
    exchanger,
    fchart,
    iteration,
    loads,
    optics,
    phi_f,
    utilizability,
)

X, Y = np.meshgrid(np.linspace(0, 60, 601), np.linspace(0, 9, 601))


@pytest.mark.parametrize("fraction", [fchart.liquid_fraction, fchart.air_fraction])
def test_f_charts_stay_sane_far_outside_their_fit(fraction):
    f = fraction(X, Y)
    assert ((f >= 0) & (f <= np.minimum(Y, 1))).all()
    assert np.diff(f, axis=1).max() <= 1e-12
    assert np.diff(f, axis=0).min() + 1e-12 >= 0 and np.diff(f, axis=0).max() < 0.016
    assert (fraction(1.01 * X, 1.01 * Y) >= f - 1e-12).all()


def test_f_charts_are_the_published_polynomials_inside_their_fit():
    liquid = 1.029 * Y - 0.065 * X - 0.245 * Y**2 + 0.0018 * X**2 + 0.0215 * Y**3
    air = 1.040 * Y - 0.065 * X - 0.159 * Y**2 + 0.00187 * X**2 - 0.0095 * Y**3
    inside = (X <= 18) & (Y <= 3)
    assert_allclose(
        fchart.liquid_fraction(X, Y)[inside], liquid.clip(0, np.minimum(Y, 1))[inside], atol=1e-12
    )
    excess = fchart.air_fraction(X, Y) - air.clip(0, np.minimum(Y, 1))
    assert_allclose(excess[(X <= 17.3) & (Y <= 2.35)], 0, atol=1e-12)
    assert 0 <= excess[(X <= 17.3) & (Y <= 2.63)].max() < 0.012


def test_closed_loop_fraction_recovers_f_in_double_precision_for_any_store():
    fraction, penalty = np.linspace(0, 1, 101)[:, None], np.logspace(-40, 25, 651)
    gain = fraction + penalty * np.expm1(3.85 * fraction)
    assert np.abs(phi_f.closed_loop_fraction(gain, penalty) - fraction).max() < 1e-12
    assert (phi_f.closed_loop_fraction(gain[-1] * 1e20, penalty) == 1).all()


def test_closed_loop_fraction_is_lamberts_w():
    gain, penalty = np.meshgrid(np.geomspace(1e-6, 1e4, 300), np.geomspace(1e-9, 100, 300))
    omega = special.wrightomega(np.log(3.85 * penalty) + 3.85 * (gain + penalty))
    assert_allclose(
        phi_f.closed_loop_fraction(gain, penalty),
        np.minimum(gain + penalty - omega / 3.85, 1),
        atol=1e-10,
    )
    assert phi_f.closed_loop_fraction(0.4, 0.0) == approx(0.4)


def test_klein_curve_falls_from_one_and_inverts():
    curve = utilizability.klein_daily(
        np.linspace(0.1, 0.95, 18)[:, None, None], np.array([0.05, 0.5, 1, 6])[:, None]
    )
    levels = np.linspace(-1, 3, 41)
    phi = curve(levels)
    assert (phi[..., :11] == 1).all() and (np.diff(phi[..., 10:]) < 0).all()
    assert_allclose(curve.inverse(phi), np.broadcast_to(levels.clip(0), phi.shape), atol=1e-9)


@pytest.mark.parametrize("xm", [1.2, 1.9, 2.1, 4.0])
def test_clark_hourly_is_the_published_root(xm):
    xc, g = np.linspace(0, xm, 9), (xm - 1) / (2 - xm)
    assert_allclose(
        utilizability.clark_hourly(xc, xm),
        abs(abs(g) - np.sqrt(g**2 + (1 + 2 * g) * (1 - xc / xm) ** 2)),
        atol=1e-12,
    )


def test_clark_hourly_at_its_limits():
    assert utilizability.clark_hourly(0.5, 2.0) == approx(0.75**2)
    assert utilizability.clark_hourly(0.3, 0.8) == approx(0.7)  # every day alike
    assert list(utilizability.clark_hourly(np.array([-1, 5]), 2.5)) == [1, 0]


@pytest.mark.parametrize("effectiveness", exchanger.ARRANGEMENTS.values())
def test_exchangers_at_their_limits(effectiveness):
    assert effectiveness(1.5, 0.0) == approx(1 - np.exp(-1.5))
    assert effectiveness(0.0, 1.0) == 0
    assert exchanger.parallel_flow(1.5, 1.0) <= effectiveness(1.5, 1.0) <= 1.5 / 2.5 + 1e-9


def test_mixed_cross_flow_against_the_textbook_forms():
    assert exchanger.crossflow_cmax_mixed(5, 0.7) == approx(
        (1 - np.exp(-0.7 * (1 - np.exp(-5)))) / 0.7
    )
    assert exchanger.crossflow_cmin_mixed(5, 0.7) == approx(1 - np.exp(-(1 - np.exp(-3.5)) / 0.7))


def test_fin_efficiency_against_the_plates_temperature_profile():
    m, half = np.sqrt(8 / (385 * 0.0005)), (0.15 - 0.01) / 2
    mean, _ = integrate.quad(lambda x: np.cosh(m * x) / np.cosh(m * half) / half, 0, half)
    assert collector.fin_efficiency(8, 385, 0.0005, 0.15, 0.01) == approx(mean)


def test_heat_removal_factor_against_marching_along_the_tube():
    def warming(_, excess):
        return 0.85 * (500 - 8 * excess) / 60

    outlet = integrate.solve_ivp(warming, (0, 1), [20.0], rtol=1e-9).y[0, -1]
    assert collector.heat_removal_factor(8, 0.85, 60) == approx(60 * (outlet - 20) / (500 - 8 * 20))


def test_series_factor_against_one_panel_feeding_the_next():
    inlet = 40.0
    for _ in range(3):
        inlet += collector.hottel_whillier_bliss(800, inlet, 10, 0.7, 4) / 50
    alone = collector.hottel_whillier_bliss(800, 40, 10, 0.7, 4)
    assert collector.series_factor(4, 50, 3) == approx(50 * (inlet - 40) / 3 / alone)


def test_pipe_coefficients_against_pipe_collector_and_pipe():
    rate, half = 600.0, 6.0
    inlet = 30 * np.exp(-half / rate)
    outlet = (inlet + 10 * (0.7 * 800 - 4 * inlet) / rate) * np.exp(-half / rate)
    gain, loss = collector.pipe_coefficients(0.7, 4.0, 2 * half, 10, 60)
    assert 10 * (gain * 800 - loss * 30) == approx(rate * (outlet - 30), rel=1e-3)


def test_one_cover_at_normal_incidence():
    reflected = (0.526 / 2.526) ** 2
    assert optics.cover_transmittance(0, 1) == approx(
        (1 - reflected) / (1 + reflected) * np.exp(-0.04)
    )


def test_covers_against_fresnels_angle_form():
    outside = np.radians(60)
    inside = np.arcsin(np.sin(outside) / 1.526)
    r = (
        np.array(
            [
                np.sin(inside - outside) / np.sin(inside + outside),
                np.tan(inside - outside) / np.tan(inside + outside),
            ]
        )
        ** 2
    )
    assert optics.cover_transmittance(60, 3) == approx(
        np.mean((1 - r) / (1 + 5 * r)) * np.exp(-0.12 / np.cos(inside))
    )


def test_b0_and_table_modifiers():
    assert_allclose(optics.b0_modifier(np.array([0, 60, 75, 90, 120]), 0.1), [1, 0.9, 0.45, 0, 0])
    assert optics.b0_modifier(60, -0.5) == approx(1.5)
    assert optics.b0_modifier(50, optics.b0_from_k50(0.94)) == approx(0.94)
    assert_allclose(
        optics.table_modifier([0, 25, 60, 80], [(50, 0.9), (70, 0.7)]), [1, 0.95, 0.8, 0.35]
    )


def test_effective_angles():
    assert (optics.sky_angle(45), optics.ground_angle(45)) == approx((56.485, 69.407), abs=1e-3)
    assert optics.ground_angle(180) == optics.sky_angle(0)


def test_degree_days_far_below_and_above_the_base():
    assert loads.erbs_degree_days([-30] * 12, 18)[0] == approx(48 * 31, abs=0.01)
    assert loads.erbs_degree_days([35] * 12, 18)[0] == 0


def test_own_degree_days_follow_the_base():
    air, own = np.full(12, -30.0), np.full(12, 1490.0)
    assert loads.rebase_degree_days(own, air, 20)[0] == approx(1490 + 2 * 31, abs=0.01)
    assert loads.rebase_degree_days(own, air, 15)[0] == approx(1490 * 45 / 48, abs=0.01)
    assert_allclose(loads.rebase_degree_days(own, air, 18), own)


def test_loads_by_hand():
    assert loads.space_load(100, 500) == approx(100 * 500 * 86400 / 1e6)
    assert loads.pipe_load(5, 60, 10, 8)[0] == approx(5 * 50 * 8 * 3600 * 31 / 1e6)
    assert loads.burch_christensen_mains(-15, 40, 17, 70) == 0


def test_fixed_point_converges_where_substitution_would_oscillate():
    steep = np.array([0.5, 3, 50, 1e4])
    found = iteration.fixed_point(
        lambda x: 0.3 + steep * (0.3 - x) * (1 + x), np.zeros(4), 0, 1, 1e-9
    )
    assert found.converged.all()
    assert_allclose(found.value, 0.3, atol=1e-9)


def test_fixed_point_says_when_there_is_none():
    assert not iteration.fixed_point(
        lambda x: 1.0 * (x < 0.5), np.zeros(1), 0, 1, 1e-9
    ).converged.any()
