import json

import pytest
from django import forms

from engine.design.water import Design
from projects.catalogue.models import Item
from projects.checks.models import Code
from projects.common.fields import DecimalField, NumberField
from projects.designs.models import Option, Project
from tests.web.support import form_values

LIVE = {"HX-Request": "true"}


def edit(client, url, page=None, **typed):
    return client.post(url, form_values(page or client.get(url)) | typed, headers=LIVE)


def fresh(option):
    return Option.objects.get(pk=option.pk)


@pytest.mark.parametrize(
    ("field", "typed", "number"),
    [
        (NumberField(max_value=50), "2,54", 2.54),
        (NumberField(max_value=50), " 2.54 ", 2.54),
        (NumberField(max_value=50), "3,195", 3.195),
        (NumberField(min_value=10, max_value=1e6), "1.200", 1200),
        (NumberField(max_value=1e6), "1 234,5", 1234.5),
        (DecimalField(), "1.400", 1400),
        (DecimalField(), "1,234.50", 1234.5),
    ],
)
def test_a_number_with_either_mark(field, typed, number):
    assert field.clean(typed) == number


@pytest.mark.parametrize("typed", ["nan", "inf", "1e999", "-1", "1.2.3", "1.200", "٣"])
def test_what_is_not_one_number_is_refused(typed):
    with pytest.raises(forms.ValidationError):
        NumberField(max_value=1e6).clean(typed)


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


def test_a_form_sent_twice_makes_one_project(owner):
    typed = form_values(owner.get("/projects/new/")) | {"client_name": "Rosa"}
    assert owner.post("/projects/new/", typed).url == owner.post("/projects/new/", typed).url
    assert Project.objects.count() == 1


@pytest.mark.parametrize("kit", ["generic-flat-plate-kit-300-l", "generic-compact-tube-heater-150-l"])
def test_a_kit_replaces_the_parts_and_is_quoted_as_one_line(owner, option, kit):
    item = Item.objects.get(key=kit)
    reply = edit(owner, option.get_absolute_url(), equipment="kit", kit=item.pk, kit_count="2")
    assert fresh(option).design().storage_l == 2 * item.spec["tank"]["volume_l"]
    assert [
        entry.line.quantity for entry in reply.context["appraisal"].entries if entry.line.description == str(item)
    ] == [2]
    assert owner.get(f"/options/{option.pk}/checks/").context["check"].errors == []


@pytest.mark.parametrize(
    ("town", "kind", "fluid"), [([20] * 12, "thermosiphon", "water"), ([2] * 12, "pumped", "propylene_glycol")]
)
def test_the_suggested_design_suits_the_climate_and_is_safe(owner, project, town, kind, fluid):
    site = f"/projects/{project.pk}/site/"
    owner.post(
        site, form_values(owner.get(site)) | {"action": "months"} | {f"ambient_c_{i}": c for i, c in enumerate(town)}
    )
    checks = owner.get(owner.post(f"/projects/{project.pk}/next/", {"another": ""}).url + "checks/")
    loop = checks.context["option"].design().loop
    assert (loop.kind, loop.fluid, checks.context["check"].errors) == (kind, fluid, [])


def test_an_override_reaches_the_checks_and_the_design_file(owner, option):
    reply = edit(owner, f"/options/{option.pk}/checks/", vessel_l="8", relief_valve_bar="8")
    assert {finding.code for finding in reply.context["check"].errors} == {"vessel_too_small", "relief_above_component"}
    assert Design.from_dict(json.loads(owner.get(f"/options/{option.pk}/design.json").content)).loop.vessel_l == 8


def test_an_admins_correction_of_a_rule_set_is_used(owner, option):
    code = Code.objects.get(key="ec-nec-hs-er")
    Code.objects.filter(pk=code.pk).update(limits=code.limits | {"least_tilt_deg": 20})
    assert "Tilt: 15.0 °, and the minimum is 20." in owner.get(f"/options/{option.pk}/checks/").text


def test_a_copy_has_the_same_price_and_its_edits_leave_the_original_alone(owner, project, option):
    copy = Project.objects.get(pk=owner.post(f"/projects/{project.pk}/duplicate/").url.split("/")[2])
    assert "7,381.80" in owner.get(copy.options.get().get_absolute_url()).text
    url = f"/projects/{copy.pk}/demand/"
    owner.post(url, form_values(owner.get(url)) | {"litres_per_day": "900"})
    assert [fresh(each).design().demand.litres_per_day for each in (option, copy.options.get())] == [600, 900]


def test_the_home_page_searches_without_accents_and_by_state(owner, project, django_assert_max_num_queries):
    for i in range(30):
        Project.objects.create(client_name=f"José {i}", site=project.site)
    with django_assert_max_num_queries(8):
        assert owner.get("/?q=JOSE").context["total"] == 30
    assert not owner.get("/?q=jose&state=accepted").context["page"].object_list
