import pytest

from engine.checks.check import check
from engine.checks.codes import least_solar_share, solar_share
from engine.simulation.run import simulate
from projects.catalogue.models import Item
from projects.common.paths import merge
from projects.demand.models import Demand
from projects.designs.models import Project
from projects.designs.options import add_option
from projects.kinds import suggested_option
from projects.kinds.hot_water.schemes import SCHEMES, scheme_of
from projects.sites.models import Climate, Site
from tests.engine.plants import BURGOS, COAST, MADRID, PUNO
from tests.web.designs.support import edit, fresh
from tests.web.support import send

HOUSE = {"litres_per_day": 200, "temperature_c": 45, "serves": "house"}


def suggested(site, demand, country=""):
    climate = Climate.objects.create(name="Typed", data={"monthly": site["monthly"]})
    values = {key: value for key, value in site.items() if key != "monthly"}
    site = Site.objects.create(name="Town", country=country, values=values, climate=climate)
    project = Project.objects.create(client_name="Ana", site=site, demand=Demand.objects.create(values=demand))
    return add_option(suggested_option(project))


def pick(client, option, key):
    client.post(f"/options/{option.pk}/suggest/", {"scheme": key})
    return fresh(option)


@pytest.mark.parametrize("key", SCHEMES)
def test_each_picture_gives_its_system_safe_and_priced(owner, key):
    option = pick(owner, suggested(COAST, HOUSE), key)
    assert scheme_of(option.design_parts()).key == key
    page = owner.get(option.get_absolute_url())
    assert (page.context["dangers"], page.context["appraisal"].unpriced) == ([], 0)


@pytest.mark.parametrize("key", ["jacket_thermosiphon", "pumped_coil", "pumped_external", "drainback"])
def test_those_that_can_stand_frost_do(owner, key):
    assert check(pick(owner, suggested(BURGOS, HOUSE), key).design()).errors == []


def test_glycol_does_not_follow_into_a_tube_heater(owner):
    option = suggested(PUNO, HOUSE)
    assert option.design().loop.fluid == "propylene_glycol"
    kit = Item.objects.get(key="generic-compact-tube-heater-300-l")
    edit(owner, option.get_absolute_url(), equipment="kit", kit=kit.pk, kit_count="3")
    result = check(fresh(option).design())
    assert result.errors == []
    assert "freeze_risk" in [finding.code for finding in result.findings]


def test_the_design_page_stops_a_gravity_heater_on_the_mains(owner):
    option = pick(owner, suggested(COAST, HOUSE), "open_tubes")
    assert "more than T1" in edit(owner, option.get_absolute_url(), supply="mains").text
    assert edit(owner, option.get_absolute_url(), supply="roof_tank", supply_height_m="2").context["dangers"] == []


def test_a_twin_coil_tank_keeps_the_present_boiler(owner):
    option = suggested(BURGOS, HOUSE)
    edit(owner, option.get_absolute_url(), backup_position="boiler_coil")
    assert owner.get(option.get_absolute_url()).context["form"]["backup_position"].value() == "boiler_coil"
    codes = {part.code for part in check(fresh(option).design()).bill}
    assert ("backup_connection" in codes, {"backup_heater", "backup_element"} & codes) == (True, set())


def test_a_new_heat_pump_is_paid_for_and_its_saving_is_not_the_suns(owner):
    option = suggested(MADRID, HOUSE)
    send(owner, f"/options/{option.pk}/savings/", fuel="electricity_kwh", price="0.2")
    before = owner.get(option.get_absolute_url()).context["appraisal"]
    page = edit(owner, option.get_absolute_url(), backup_energy="heat_pump")
    after = page.context["appraisal"]
    assert after.pricing.total > before.pricing.total
    assert after.savings.solar_saving_per_year < before.savings.saving_per_year < after.savings.saving_per_year
    assert after.savings.solar_payback_years > before.savings.payback_years
    assert "from changing the heater" in page.text


def test_a_hotel_that_closes_in_august_gets_a_hot_ring_an_exchanger_to_match_and_a_heat_dump(owner):
    closed = [{"first": [8, 1], "last": [8, 31]}]
    demand = {"litres_per_day": 3600, "temperature_c": 45, "serves": "public", "closed": closed}
    design = suggested(MADRID, demand | {"recirculation": {"length_m": 140}}, "ES").design()
    assert [finding.code for finding in check(design).findings if finding.level != "info"] == []
    assert (design.loop.protection, design.loop.mixing_c) == ("dump", 55)
    assert solar_share(design.rules, simulate(design)) >= least_solar_share(design)


def test_flats_cannot_leave_out_their_ring_unnoticed(owner):
    option = suggested(MADRID, HOUSE, "ES")
    url = f"/projects/{option.project_id}/demand/"
    flats = {"basis": "dwellings", "dwellings": "24", "central": "on"}
    send(owner, url, **flats)
    assert "little or no ring" in owner.get(f"/options/{option.pk}/checks/").text
    assert "has no ring" in owner.get(f"/projects/{option.project_id}/quote/").text
    send(owner, url, **flats, ring_m="120", ring_return="backup")
    assert "little or no ring" not in owner.get(f"/options/{option.pk}/checks/").text
    assert fresh(option).design().demand.recirculation.return_to == "backup"


@pytest.mark.parametrize(
    ("typed", "mixing_c"),
    [({}, 55), ({"loop": {"mixing_c": 48}}, 48), ({"backup": {"position": "second_tank", "thermostat_c": 50}}, None)],
)
def test_a_ring_that_is_added_later_sets_the_mixer_unless_it_was_typed_or_cannot_be_met(owner, typed, mixing_c):
    option = suggested(MADRID, {"litres_per_day": 2400, "temperature_c": 45, "serves": "flats"}, "ES")
    option.settings = merge(option.settings, typed)
    option.save()
    page = owner.get(send(owner, f"/projects/{option.project_id}/demand/", ring_m="120").url)
    assert fresh(option).design().loop.mixing_c == mixing_c
    assert ("the mixing valve is now set to 55 °C" in page.text) == (mixing_c == 55)
    assert check(fresh(option).design()).errors == []
