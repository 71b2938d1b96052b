import gc
import weakref

import pytest
from django.test.signals import template_rendered

from projects.catalogue.models import Item
from projects.pages.designs import options
from projects.quotes.models import Finance
from tests.web.designs.support import edit, fresh
from tests.web.support import form_values


def test_a_change_is_saved_and_an_impossible_one_is_not(owner, option):
    url = option.get_absolute_url()
    assert edit(owner, url, count="4", tilt_deg="22,5").context["result"].area_m2 == pytest.approx(4 * 2.54)
    refused = edit(owner, url, count="5", in_series="2")
    assert refused.context["form"].errors == {"in_series": ["Must divide the 5 collectors evenly"]}
    assert fresh(option).settings["array"] == {"count": 4, "tilt_deg": 22.5}


def test_sending_any_live_page_untouched_changes_no_design(owner, option):
    before = option.design()
    for page in ("", "checks/", "savings/"):
        assert edit(owner, option.get_absolute_url() + page).context["calculated"]
    assert fresh(option).design() == before


def test_two_people_editing_one_design_overwrite_nothing_silently(owner, designer, option):
    url = option.get_absolute_url()
    opened = designer.get(url)
    edit(owner, url, count="4")
    assert "Someone else changed this" in edit(designer, url, opened, count="6").text
    assert fresh(option).settings["array"]["count"] == 4
    edit(designer, url, opened, count="6", overwrite="1")
    assert fresh(option).settings["array"]["count"] == 6


@pytest.mark.parametrize("kit", ["generic-flat-plate-kit-300-l", "generic-compact-tube-heater-150-l"])
def test_a_kit_replaces_the_parts_and_is_quoted_as_one_line(owner, option, kit):
    item = Item.objects.get(key=kit)
    reply = edit(owner, option.get_absolute_url(), equipment="kit", kit=item.pk, kit_count="2", supply="roof_tank")
    assert fresh(option).design().storage_l == 2 * item.spec["tank"]["volume_l"]
    assert [
        entry.line.quantity for entry in reply.context["appraisal"].entries if entry.line.description == str(item)
    ] == [2]
    assert owner.get(f"/options/{option.pk}/checks/").context["check"].errors == []


def test_a_live_reply_leaves_the_cross_check_until_it_is_opened(owner, option):
    url = option.get_absolute_url()
    Finance.objects.update(method="hourly")
    whole = owner.get(url)
    live = owner.post(url, form_values(whole) | {"count": "4"}, headers={"HX-Request": "true"})
    assert "exchanger factor of" in whole.text
    assert "exchanger factor of" not in live.text
    assert f"{url}estimate/" in live.text
    assert owner.get(f"{url}estimate/").context["estimate"]["year"].area_m2 == pytest.approx(4 * 2.54)


def test_an_emptied_number_goes_back_to_its_default_and_a_zero_does_not(owner, option):
    url = option.get_absolute_url()
    edit(owner, url, soiling="5", azimuth_deg="10")
    edit(owner, url, soiling="", azimuth_deg="0")
    array = fresh(option).settings["array"]
    assert ("soiling" in array, array["azimuth_deg"]) == (False, 0)


def test_a_live_reply_leaves_no_result_for_the_collector(owner, option, monkeypatch):
    url, made, appraise = option.get_absolute_url(), [], options.appraise
    typed = form_values(owner.get(url))

    def watched(*given):
        made.append(weakref.ref(appraisal := appraise(*given)))
        return appraisal

    monkeypatch.setattr(options, "appraise", watched)
    monkeypatch.setattr(template_rendered, "send", lambda **_: [])  # or the test client would keep the context
    gc.disable()
    try:
        assert "data-figure" in owner.post(url, typed, headers={"HX-Request": "true"}).text
        assert [each() for each in made] == [None]
    finally:
        gc.enable()
