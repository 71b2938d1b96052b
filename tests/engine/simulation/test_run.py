import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import layouts
from benchmarks.energyplus import reference_rows
from engine.base.year import monthly_sums
from engine.climate.weather import monthly_ambient_c, monthly_ghi_kwh_m2_day
from engine.hydraulics.boiling import stopping_c, venting_c
from engine.plant.sizing import complete
from engine.readers.files import read_design
from engine.readers.weather import read_weather
from engine.simulation.run import simulate, simulate_hourly
from tests.engine.simulation.layouts import LAYOUTS, design, fraction
from tests.support import SHARED


@pytest.mark.shared
def test_every_energyplus_row():
    errors = []
    for system, row in reference_rows(SHARED):
        result = simulate(system)
        errors.append(abs(result.solar_fraction - float(row["solar_fraction"])))
        assert result.plane_kwh_m2 == pytest.approx(float(row["plane_kwh_m2"]), rel=0.01)
        assert simulate(system, steps_per_hour=8).solar_fraction == pytest.approx(result.solar_fraction, abs=0.003)
    assert len(errors) == 12
    assert max(errors) <= 0.02
    assert np.mean(errors) <= 0.012


@pytest.mark.shared
def test_every_energyplus_layout():
    errors = [abs(ours - theirs) for _, ours, theirs in layouts.energyplus_layouts(SHARED)]
    assert len(errors) == 12
    assert max(errors) <= 0.02
    assert np.mean(errors) <= 0.012


@pytest.mark.shared
@pytest.mark.parametrize(
    "name", ["madrid.epw", "lima.epw", "bogota.epw", "pvgis-45n-8e.csv", "nsrdb-phoenix.csv", "nasa-power-blythe.csv"]
)
def test_a_year_built_from_monthly_means_gives_the_files_fraction(name):
    base = read_design(SHARED / "cases" / "direct-pumped.json")
    site = read_weather((SHARED / "weather" / name).read_bytes()).site.replace(mains_c=14)
    monthly = {"ghi_kwh_m2_day": monthly_ghi_kwh_m2_day(site).tolist(), "ambient_c": monthly_ambient_c(site).tolist()}
    for count in (1, 2, 4):
        real = base.replace(site=site, array=base.array.replace(count=count))
        for seed in range(3):
            built = real.replace(site=site.replace(hourly=None, monthly=monthly, seed=seed))
            assert simulate(built).solar_fraction == pytest.approx(simulate(real).solar_fraction, abs=0.03)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_balances_and_hardly_feels_the_step(layout):
    result = simulate(design(**LAYOUTS[layout]))
    heat_in = result.collected_kwh + result.backup_kwh
    assert heat_in == pytest.approx(
        result.demand_kwh + result.tank_loss_kwh + result.pipe_loss_kwh + result.stored_kwh, rel=1e-6
    )
    assert 0.15 < result.solar_fraction < 0.9
    assert simulate(design(**LAYOUTS[layout]), steps_per_hour=8).solar_fraction == pytest.approx(
        result.solar_fraction, abs=0.003
    )


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(
    layout=st.sampled_from(list(LAYOUTS)),
    count=st.sampled_from([3, 6, 30, 600]),
    tilt=st.floats(0, 90),
    volume=st.sampled_from([10, 100, 1000, 50_000]),
    nodes=st.sampled_from([1, 2, 10, 50]),
    litres=st.sampled_from([1, 200, 5000, 1e6]),
    flow=st.sampled_from([1, 45, 500]),
    hour=st.integers(0, 23),
)
def test_any_design_stays_in_range_and_conserves_energy(layout, count, tilt, volume, nodes, litres, flow, hour):
    changes = {
        "array": {"count": count, "tilt_deg": tilt},
        "tank": {"volume_l": volume, "nodes": nodes, "room_c": 21},
        "demand": {"litres_per_day": litres, "hourly_weights": [int(h == hour) for h in range(24)]},
        "loop": {"flow_l_h_m2": flow},
    }
    system = design(**LAYOUTS[layout] | {name: LAYOUTS[layout].get(name, {}) | keys for name, keys in changes.items()})
    result, hours = simulate_hourly(system)
    assert abs(result.balance_error_kwh) <= 1e-6 * (result.demand_kwh + abs(result.collected_kwh))
    assert result.solar_fraction <= 1
    coldest_c = 21 if system.loop.has_pump else hours.ambient_c.min()  # reverse flow can cool below the mains
    if ring := system.demand.recirculation:
        coldest_c = min(coldest_c, ring.room_c)
    hottest_c = min(stopping_c(complete(system)), venting_c(complete(system)))
    assert hours.unmet_w.min() >= -1e-6 * hours.demand_w.max()
    assert coldest_c - 1e-6 <= hours.nodes_c.min() <= hours.nodes_c.max() <= hottest_c + 1e-6
    assert (np.diff(hours.nodes_c) >= -1e-6).all()


@pytest.mark.parametrize(
    "sections",
    [
        {"array": {"soiling": 0.1}},
        {"array": {"rows": {"count": 3, "pitch_m": 2}}},
        {"collector": {"b0": 0.3}},
        {"collector": {"kd": 0.7}},
        {"collector": {"wind_gain_loss_s_m": 0.05}},
        {"tank": {"max_c": 55}},
        {"tank": {"nodes": 1}},
        {"loop": {"controller": {"on_k": 25, "off_k": 15}}},
        {"loop": {"proposed_pipe": {"insulation_mm": 0}}},
        {"backup": {"position": "second_tank"}},
        {"demand": {"recirculation": {"ua_w_k": 5}}},
    ],
)
def test_each_handicap_lowers_the_fraction(sections):
    assert fraction(**sections) < fraction() - 0.001


@pytest.mark.parametrize("layout", LAYOUTS)
def test_keeping_the_hours_changes_no_figure(layout):
    system, done = design(**LAYOUTS[layout]), []
    result, hours = simulate_hourly(system, progress=done.append)
    assert simulate(system) == result
    assert (len(done), done[-1]) == (12, 1)
    assert result.hottest_tank_c == hours.nodes_c[:, -1].max()
    collected_kwh = monthly_sums(hours.collected_w) / 1000
    assert [month.collected_kwh for month in result.months] == pytest.approx(collected_kwh, rel=1e-12)
