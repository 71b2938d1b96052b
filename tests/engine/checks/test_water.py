import pytest

from engine.plant.build import plant_of
from tests.engine.plants import GLYCOL, HOTEL, TUBE_HEATER, design, errors, found


@pytest.mark.parametrize(("serves", "level"), [("public", "error"), (None, "warning"), ("flats", "warning")])
def test_a_ring_at_45_degrees_is_found(serves, level):
    cool = {"temperature_c": 45, "serves": serves}
    assert found(HOTEL, demand=cool)["ring_too_cold"] == level
    assert "ring_too_cold" not in found(HOTEL, demand=cool, loop={"mixing_c": 55})


def test_a_ring_must_come_back_above_50_degrees():
    assert "ring_too_cold" in found(HOTEL, demand={"temperature_c": 51})


@pytest.mark.parametrize("position", ["tank", "second_tank"])
def test_a_backup_cannot_deliver_more_than_its_thermostat(position):
    assert errors(demand={"temperature_c": 60}, backup={"position": position, "thermostat_c": 40}) == {
        "backup_below_tap"
    }


def test_nor_can_a_mixing_valve():
    assert errors(loop={"mixing_c": 38}) == {"mixer_below_tap"}


def test_glycol_never_meets_drinking_water():
    assert errors(TUBE_HEATER, loop=GLYCOL) == errors(loop=GLYCOL) == {"glycol_in_drinking_water"}


@pytest.mark.parametrize(("height_m", "level"), [(0.5, "error"), (1.0, "warning"), (1.2, None)])
def test_a_roof_tank_must_stand_above_the_heater(height_m, level):
    assert found(TUBE_HEATER, supply={"kind": "roof_tank", "height_m": height_m}).get("roof_tank_too_low") == level


@pytest.mark.parametrize(
    ("ring", "codes"),
    [
        ({}, set()),
        ({"insulation_mm": 0, "bore_mm": 20, "on_site": True}, {"ring_insulation_low", "ring_flow_too_high"}),
        ({"from_h": 7, "to_h": 23}, {"ring_stops"}),
    ],
)
def test_a_ring_that_may_not_stay_hot_is_found(ring, codes):
    demand = {"serves": "public", "recirculation": {"length_m": 140} | ring}
    assert {code for code in found(HOTEL, demand=demand) if code.startswith("ring_")} == codes


@pytest.mark.parametrize(("height_m", "level"), [(1.0, None), (1.13, "warning"), (1.25, "info"), (1.4, None)])
def test_an_open_heater_must_refill_as_fast_as_it_is_drawn(height_m, level):
    """Its top is at 1.1 m. Below that it has another finding."""
    assert found(TUBE_HEATER, supply={"kind": "roof_tank", "height_m": height_m}).get("gravity_feed_slow") == level


def test_a_closed_tank_is_drawn_through_by_the_taps_below_it():
    closed = {"max_pressure_bar": 6}
    assert "gravity_feed_slow" not in found(TUBE_HEATER, tank=closed, supply={"kind": "roof_tank", "height_m": 1.13})


@pytest.mark.parametrize(
    ("supply", "pipes"),
    [
        ({"kind": "roof_tank", "height_m": 5}, ["polypropylene/25", "copper/22"]),
        ({"kind": "roof_tank"}, ["polypropylene/32", "copper/28"]),
        ({"kind": "roof_tank", "pipe_m": 30}, ["polypropylene/50", "copper/35"]),  # by hand, 40 mm needs 0.54 m
        ({"kind": "mains", "float_tank": True}, ["polypropylene/32", "copper/28"]),
    ],
)
def test_a_hostels_pipes_widen_as_the_head_falls(supply, pipes):
    """Regression pins."""
    hostel = {"demand": {"litres_per_day": 800}, "array": {"count": 3}, "tank": {"count": 3}, "supply": supply}
    bill = plant_of(design(TUBE_HEATER, hostel)).bill
    assert [part.code.removeprefix("pipe/") for part in bill if part.code.startswith("pipe/")] == pipes
    assert "gravity_feed_slow" not in found(TUBE_HEATER, hostel)
