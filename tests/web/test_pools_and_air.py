"""Pools and air heaters, from a new project to the issued documents."""

import json

import pytest
from django.test import Client

from projects.designs.models import Project
from tests.web.support import pdf_text, send


@pytest.fixture
def start(owner, project):
    def start(kind):
        new = Project.objects.create(kind=kind, client_name="Hostería", site=project.site)
        owner.post(f"/projects/{new.pk}/next/")
        return new.options.get()

    return start


def documents(owner, option, work):
    assert send(owner, f"/projects/{option.project_id}/quote/", issue="").status_code == 302
    work()
    quote = option.project.quotes.get()
    texts = {document.type: " ".join(pdf_text(bytes(document.content)).split()) for document in quote.documents.all()}
    return texts | {"page": Client().get(f"/q/{quote.token}/").text}


def test_a_pool_is_suggested_edited_and_quoted(owner, start, work):
    option = start("pool")
    url = option.get_absolute_url()
    assert option.collector.spec["collector"]["kind"] == "unglazed"
    covered = owner.get(url).context["result"]
    assert covered.solar_fraction >= 0.7
    bare = send(owner, url, cover_h_day="0", area_m2="32,5").context["result"]
    assert bare.demand_kwh > covered.demand_kwh
    assert send(owner, f"/options/{option.pk}/savings/", price="0,2").context["appraisal"].savings.saving_per_year > 0
    assert owner.get(f"/options/{option.pk}/lines/").context["lines"]
    made = documents(owner, option, work)
    days = f"on {bare.swimming_days} days a year instead of {bare.swimming_days_without_solar}"
    assert days in made["proposal"]
    assert days in made["page"]
    assert "The pool has no heater" in made["page"]
    assert "Carrier" in made["report"]
    assert "Filter bypass" in made["report"]


def test_a_pool_moves_indoors_and_keeps_its_season(owner, start):
    url = start("pool").get_absolute_url()
    send(owner, url, setting="indoor", months=["6", "7"])
    result = owner.get(url).context["result"]
    assert result.direct_sun_kwh == 0
    assert [month.demand_kwh > 0 for month in result.months] == [month in (6, 7) for month in range(1, 13)]
    assert send(owner, url, setting="outdoor").context["result"].direct_sun_kwh > 0
    assert "area_m2" in send(owner, url, area_m2="-3").context["form"].errors


def test_an_air_heater_is_sized_and_quoted_with_its_caveat(owner, start, work):
    option = start("air_heater")
    url = option.get_absolute_url()
    result = send(owner, url, inlet="outdoor", **{f"demand_{month}": "30" for month in range(12)}).context["result"]
    owner.post(f"/options/{option.pk}/suggest/")
    option.refresh_from_db()
    assert option.any_design().room_c is None
    assert option.any_design().array.count == result.suggested_count > 2
    assert "will not rise" in send(owner, url, tilt_deg="10").context["form"].errors["tilt_deg"][0]
    assert all("one prototype" in text for text in documents(owner, option, work).values())


@pytest.mark.parametrize("kind", ["pool", "air_heater"])
def test_the_command_line_gives_the_pages_figures(owner, start, heliodraft, tmp_path, kind):
    option = start(kind)
    (path := tmp_path / "design.json").write_bytes(owner.get(f"/options/{option.pk}/design.json").content)
    shown = owner.get(option.get_absolute_url()).context["result"]
    assert json.loads(heliodraft("simulate", path, "--json")[1])["solar_kwh"] == shown.solar_kwh
    assert f"{shown.demand_kwh:.1f}" in heliodraft("simulate", path)[1]
    status, _, complaint = heliodraft("size", path)
    assert (status, complaint[:4]) == (2, "kind")
