"""The suggestion, the lines and the search of a company that sells its own products, in pesos."""

import pytest

from projects.catalogue.models import Item
from projects.kinds.hot_water.kits import is_safe
from projects.optimiser.models import Search
from tests.web.catalogue.support import house, in_pesos, own, sell
from tests.web.kinds.support import documents
from tests.web.support import form_values, send


@pytest.fixture(autouse=True)
def _pesos(company):
    in_pesos(company)


def suggested(client, project):
    client.post(f"/projects/{project.pk}/next/", {"another": "1"})
    return project.options.last()


@pytest.mark.parametrize(("litres", "name", "count"), [(150, "12 tubos, 150 L", 1), (900, "30 tubos, 300 L", 3)])
def test_the_kit_that_fits_is_suggested_and_several_if_need_be(owner, litres, name, count):
    sell(owner, "12 tubos, 150 L", 5200)
    sell(owner, "30 tubos, 300 L", 11000)
    option = suggested(owner, house(litres))
    assert (option.kit.name, option.kit_count, is_safe(option)) == (name, count, True)


def test_mains_pressure_stops_a_gravity_kit_and_the_suggestion_mends_it(owner):
    gravity = sell(owner, "12 tubos, 150 L", 5200)
    option = suggested(owner, project := house())
    assert send(owner, option.get_absolute_url(), supply="mains").context["dangers"]
    owner.post(f"/options/{option.pk}/suggest/")
    option.refresh_from_db()
    assert (option.kit, option.design().supply.float_tank, is_safe(option)) == (gravity, True, True)

    send(owner, option.get_absolute_url(), float_tank="")
    closed = sell(owner, "15 tubos, 150 L, presurizado", 9000)
    assert suggested(owner, project).kit == closed


def test_a_kit_stands_flatter_under_a_low_roof_tank(owner):
    sell(owner, "12 tubos, 150 L", 5200)
    option = suggested(owner, house())
    send(owner, option.get_absolute_url(), supply="roof_tank", supply_height_m="1.2", tilt_deg="45")
    owner.post(f"/options/{option.pk}/suggest/")
    findings = owner.get(f"/projects/{option.project_id}/quote/").context["prepared"].record.options[0].findings
    assert not {"roof_tank_too_low", "gravity_feed_slow"} & {finding.code for finding in findings}


def test_a_kits_report_lists_what_is_in_its_box_and_no_loop_that_it_lacks(owner, work):
    sell(owner, "12 tubos, 150 L", 5200)
    option = suggested(owner, house())
    send(owner, option.get_absolute_url(), supply="roof_tank", supply_height_m="2")
    for words in (owner.get(f"/options/{option.pk}/checks/").text, documents(owner, option, work)["report"]):
        assert words.count("In the kit: ") == 2
        assert "Flow through the tubes, assumed" in words
        assert "Loss of head at" not in words


def test_own_collectors_and_tanks_come_before_generic_ones(owner):
    collector, tank = sell(owner, "Colector plano 2,2 m²", 4000), sell(owner, "Interacumulador 1000 L", 30000)
    option = suggested(owner, house(1200))
    assert (option.collector, option.tank) == (collector, tank)


def test_the_next_quote_has_the_last_ones_scheme_margin_and_labour(owner):
    sell(owner, "Colector plano 2,2 m²", 4000)
    first = suggested(owner, house())
    owner.post(f"/options/{first.pk}/suggest/", {"scheme": "pumped_coil"})
    url = f"/options/{first.pk}/lines/"
    labour = next(name for name, value in form_values(owner.get(url)).items() if value == "labour")
    send(owner, url, **{labour.replace("key", "quantity"): "18"})
    send(owner, quote := f"/projects/{first.project_id}/quote/", margin_pct="30")
    assert send(owner, quote, issue="").status_code == 302

    second = suggested(owner, house(200))
    page = owner.get(f"/projects/{second.project_id}/quote/")
    assert (second.design().loop.kind, form_values(page)["margin_pct"]) == ("pumped", "30")
    assert page.context["prepared"].appraisals[0].pricing.lines[-1].quantity == 18
    send(owner, "/letterhead/", margin_pct="10")
    assert form_values(owner.get(f"/projects/{house().pk}/quote/"))["margin_pct"] == "10"


def test_the_search_tries_the_companys_kits_and_several_of_each(owner, work):
    kits = {sell(owner, "12 tubos, 150 L", 5200).pk, sell(owner, "30 tubos, 300 L", 11000).pk}
    option = suggested(owner, house(900))
    send(owner, url := f"/options/{option.pk}/best/", step_deg="90")
    work()
    points = Search.objects.get().points()
    assert {point["kit"] for point in points} == kits
    best = owner.get(url).context["finalists"][0][0]
    owner.post(f"/searches/{Search.objects.get().pk}/adopt/", {"point": best["place"]})
    adopted = option.project.options.last()
    assert (adopted.kit_id, adopted.kit_count) == (best["kit"], best["tank_count"])
    assert adopted.kit_count > 1


def test_a_pool_is_quoted_a_cover_only_if_it_counts_on_one_that_it_lacks(owner):
    option = suggested(owner, house(kind="pool"))
    send(owner, f"/options/{option.pk}/product/", name="Panel 3,6 m²", price="2400")
    assert own().get(kind=Item.Kind.COLLECTOR).spec["collector"]["kind"] == "unglazed"
    seen = {}
    for cover in ("none", "quoted", "on_site"):
        shown = send(owner, option.get_absolute_url(), cover=cover).context
        quoted = any(entry.part == "pool_cover" for entry in shown["appraisal"].entries)
        seen[cover] = shown["design"].pool.cover_h_day, quoted
    assert seen == {"none": (0, False), "quoted": (12, True), "on_site": (12, False)}


@pytest.mark.parametrize("supply", [{"kind": "mains", "pressure_bar": 5}, {"kind": "roof_tank", "height_m": 1.2}])
@pytest.mark.parametrize("coldest_c", [6, -15])
def test_whatever_is_sold_the_suggestion_is_safe(owner, supply, coldest_c):
    for name in ("12 tubos, 150 L", "Placa plana 2 m², 150 L", "Placa plana 2 m², 150 L, doble camisa"):
        sell(owner, name, 5200 + 100 * len(name))
    project = house()
    project.site.values["coldest_c"] = coldest_c
    project.site.save()
    project.options.create(name="First", settings={"supply": supply})
    option = suggested(owner, project)
    design = option.design()
    assert (option.kit is not None, is_safe(option)) == (True, True)
    assert design.tank.is_open != bool(design.tank.temperature_relief)
