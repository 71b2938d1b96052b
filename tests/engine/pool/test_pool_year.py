import numpy as np
import pytest

from engine.design.pool import PoolDesign
from engine.pool.balance import Surroundings, carrier_w_m2pa, saturation_pa
from engine.pool.sizing import suggested_count
from engine.pool.year import PoolYear, pool_year
from tests.support import case_data

HOUR = np.arange(8760)
LIGHT = 700 * np.maximum(-np.cos(2 * np.pi * (HOUR + 0.5) / 24), 0)


def setting(air_c=18, wind_m_s=3.0, count=6, **pool):
    collector = {"kind": "unglazed", "area_m2": 4, "rating": "mean", "eta0": 0.85, "a1_w_m2k": 18}
    sections = {"pool": {"area_m2": 32} | pool, "collector": collector, "array": {"count": count, "tilt_deg": 15}}
    design = PoolDesign.from_dict({"site": case_data("catamayo")["site"]} | sections)
    air, steady = air_c + 6 * np.cos(2 * np.pi * HOUR / 8760), np.ones(8760)
    around = Surroundings(
        ambient_c=air,
        humidity_pct=60 * steady,
        wind_m_s=wind_m_s * steady,
        sky_c=air - 12,
        ghi_w_m2=LIGHT,
        mains_c=15 * steady,
        pressure_pa=101_325,
    )
    return design, around


def year(**changes):
    return pool_year(*setting(**changes), LIGHT, LIGHT)


@pytest.mark.parametrize("feet_per_minute", [0, 25, 400])
def test_evaporation_is_the_published_equation_in_si_units(feet_per_minute):
    """Smith et al., 1998: 95 + 0.425 v, in Btu/(h·ft²·inHg). Our coefficients have three figures."""
    published = (95 + 0.425 * feet_per_minute) * 3.15459 / 3386.39
    assert carrier_w_m2pa(feet_per_minute * 0.00508) == pytest.approx(published, rel=1e-3)


def test_a_steady_indoor_pool_loses_what_the_equation_gives():
    found = year(heated=True, indoor={"air_c": 27}, solar_margin_k=0, busy_h_day=0)
    loss_w_m2 = 0.74 * carrier_w_m2pa(0.1) * 0.4 * saturation_pa(27)
    assert found.evaporation_kwh == pytest.approx(loss_w_m2 * 32 * 8.76)
    assert (found.direct_sun_kwh, found.convection_kwh) == pytest.approx((0, 0), abs=1e-6)


@pytest.mark.parametrize(
    "changes",
    [{}, {"heated": True, "months": [12, 1]}, {"air_c": -20}, {"wind_m_s": 60.0, "wind_share": 1, "depth_m": 0.6}],
)
def test_energy_balances_and_the_result_survives_json(changes):
    found = year(**changes)
    assert found.balance_error_kwh == pytest.approx(0, abs=1e-4)
    assert all(0 <= month.water_c < 40 for month in found.months)
    assert PoolYear.model_validate(found.to_dict()) == found


def test_collectors_lengthen_the_season_and_a_cover_cuts_the_demand():
    bare = year()
    assert bare.days_gained > 0
    assert bare.water_c > bare.water_without_solar_c
    assert year(cover_h_day=14).demand_kwh < bare.demand_kwh


def test_the_suggested_count_is_the_least_that_meets_70_percent_within_the_pools_own_area():
    assert suggested_count(*setting(air_c=10), LIGHT) == 32 / 4
    count = suggested_count(*setting(air_c=22, cover_h_day=14), LIGHT)
    short, enough = (year(air_c=22, cover_h_day=14, count=n).solar_fraction for n in (count - 1, count))
    assert short < 0.7 <= enough


def test_evaporation_matches_energyplus_published_case():
    """EnergyPlus's SwimmingPool_CalcSwimmingPoolEvap, case 1: 10 m² at 30 °C under air of 810 Pa of vapour, with an
    activity factor of 0.5 and a cover factor of 0.3, lose 0.000207 kg/s.

    It rounds Carrier's coefficient to 0.1 lb/(h·ft²·inHg), which is 2 % above the value at 0.1 m/s.
    """
    hall = {"air_c": 20, "humidity_pct": 100 * 810 / 2339}  # the steam tables give 2339 Pa at 20 °C
    found = year(area_m2=10, temperature_c=30, heated=True, indoor=hall, solar_margin_k=0, busy_h_day=0)
    kg_s = found.evaporation_kwh * 1000 / 8760 / 2.43e6  # the latent heat at 30 °C
    assert kg_s / 0.74 == pytest.approx(0.000207 / (0.5 * 0.3), rel=0.02)
