"""What holds for every route: versions, repeats, paging and refusals."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from projects.designs.models import Project
from projects.quotes.models import Quote
from tests.web.api.support import MONTHS, Api, faults
from tests.web.support import form_values, send


def test_every_edit_needs_the_current_version_and_a_reply_can_be_sent_back(api, keys):
    project = f"projects/{keys['projects']}/"
    changes = {
        **{f"{name}/{keys[name]}/": {"name": "New"} for name in ("projects", "sites", "demands", "designs", "studies")},
        f"catalogue/{keys['catalogue']}/": {"price": "5.00"},
        f"{project}finance/": {"price": 0.5},
        f"{project}draft/": {"note": "New"},
        "letterhead/": {"terms": "New"},
    }
    for path, change in changes.items():
        read = api.get(path)
        assert faults(api.call("PATCH", path, change, 400)) == ["version"]
        saved = api.call("PATCH", path, read | change)
        assert api.call("PATCH", path, read, 409)["code"] == "conflict"
        assert saved == api.get(path) == saved | change


def test_the_pages_and_the_api_never_overwrite_each_other(api, owner, option):
    path, url = f"designs/{option.pk}/", option.get_absolute_url()
    opened = form_values(owner.get(url))
    read = api.edit(path, name="From a program")
    assert "Someone else changed this" in owner.post(url, opened).text
    send(owner, url, count="4")
    api.call("PATCH", path, read, 409)
    api.delete(f"{path}?version={read['version']}", 409)
    api.delete(f"{path}?version={api.get(path)['version']}")


def test_a_climate_that_arrived_meanwhile_is_not_lost(api, project):
    path = f"sites/{project.site_id}/"
    read = api.get(path)
    api.upload(f"{path}climate-file/", MONTHS, 200)
    api.call("PATCH", path, read | {"name": "Renamed"}, 409)


def at_once(action, count=4):
    def run(number):
        try:
            return action(number).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(count) as pool:
        return sorted(pool.map(run, range(count)))


@pytest.mark.django_db(transaction=True)
def test_of_requests_that_arrive_together_one_counts(owner, project, option):
    clients = [Api(owner) for _ in range(4)]
    for path, name in (
        (f"projects/{project.pk}/", "notes"),
        ("letterhead/", "terms"),
        (f"catalogue/{option.tank_id}/", "price"),
    ):
        version = clients[0].get(path)["version"]
        statuses = at_once(lambda n: clients[n].raw("PATCH", path, {"version": version, name: str(n)}))  # noqa: B023
        assert statuses == [200, 409, 409, 409], path
    at_once(lambda n: clients[n].raw("POST", "projects/", {"client_name": "B"}, headers={"Idempotency-Key": "1"}))
    assert Project.objects.filter(client_name="B").count() == 1


def test_a_repeated_post_with_a_key_makes_nothing(api, project):
    key = {"Idempotency-Key": "order-17"}
    body = {"project": project.pk, "fingerprint": api.get(f"projects/{project.pk}/offer/")["fingerprint"]}
    api.post("quotes/", body | {"fingerprint": "old"}, 409, headers=key)  # a refusal does not use the key up
    assert api.post("quotes/", body, headers=key) == api.post("quotes/", body, headers=key)
    assert Quote.objects.count() == 1
    assert faults(api.post("projects/", {"client_name": "Ana"}, 400, headers=key)) == ["Idempotency-Key"]


def test_pages_cover_a_list_once_and_have_a_largest_size(api, company, django_assert_max_num_queries):
    Project.objects.bulk_create(Project(company=company, client_name=str(number)) for number in range(230))
    with django_assert_max_num_queries(5):
        first = api.get("projects/?page_size=9999")
    second = api.get(first["next"].partition("/api/v1/")[2])
    assert (first["count"], len(first["results"]), second["next"]) == (230, 200, None)
    assert [row["client_name"] for row in first["results"] + second["results"]] == list(map(str, range(230)))
    assert len(api.get("projects/")["results"]) == 50


@pytest.mark.parametrize(
    ("body", "field", "words"),
    [
        ('{"client_name": "A\\u0000"}', "client_name", "NUL"),
        ('{"client_name": "A", "notes": "\\ud800"}', "notes", "surrogate"),
        ('{"client_name": "A", "site": 9223372036854775808}', "site", "does not exist"),
        ('{"client_name": "A", "site": 1e999}', "site", "finite"),
        ('{"client_name": "A", "site": NaN}', "site", "finite"),
        ('{"client_name": "A", "site": true}', "site", "integer"),
        ('{"client_name": "A", "client_name": "B"}', "client_name", "twice"),
        ('{"client_nmae": "A"}', "client_nmae", "did you mean client_name?"),
        (json.dumps({"client_name": "A" * 201}), "client_name", "200 characters"),
        ('{"notes": ' + "[" * 30 + "]" * 30 + "}", "notes" + ".0" * 19, "nested"),
        (json.dumps({"notes": [0] * 10_001}), "notes", "more than 10000"),
        (json.dumps(dict.fromkeys(range(201))), "", "more than 200"),
        (json.dumps([[]] * 1_000_000), "", "lists and objects"),
        ("[" * 100_000, "", "nested"),
        ('{"client_name": ', "", "not valid JSON"),
        ("[]", "", "Expected a dictionary"),
        ("null", "", "No data"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_json_is_refused_by_its_field(api, body, field, words):
    [error] = api.post("projects/", body, 400)["errors"]
    assert (error["field"], words in error["message"]) == (field, True), error
    assert not Project.objects.exists()


@pytest.mark.parametrize(
    ("path", "status", "code"),
    [
        ("projects/?q=%00", 400, "invalid"),
        ("sites/?q=a%00", 400, "invalid"),
        (f"designs/?project={10**30}", 400, "invalid"),
        ("projects/?state=lost", 400, "invalid"),
        ("projects/?" + "&".join(f"a{number}=1" for number in range(1001)), 400, "parse_error"),
        (f"projects/?page={10**30}", 404, "not_found"),
        (f"projects/{10**17}/", 404, "not_found"),
        (f"projects/{10**30}/", 404, "not_found"),
        ("projects", 404, "not_found"),
        ("calculations/size/", 405, "method_not_allowed"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_address_gets_the_usual_error(api, path, status, code):
    assert api.get(path, status)["code"] == code


def test_a_body_past_the_limit_or_of_another_type_is_refused(api):
    assert "10 MB" in api.post("projects/", b" " * 10_000_001, 413)["detail"]
    api.upload("projects/", b"", 415)


def test_refusals_are_in_the_language_asked_for(api):
    refusal = api.post(
        "demands/", {"name": [], "values": {"litres_per_day": 5}}, 400, headers={"Accept-Language": "es"}
    )
    assert "values.temperature_c: es obligatorio" in refusal["detail"]
    assert "válid" in refusal["errors"][0]["message"]


def test_a_row_in_use_is_kept(api, project):
    assert api.delete(f"sites/{project.site_id}/", 409)["code"] == "in_use"
    api.delete(f"projects/{project.pk}/")
    api.delete(f"sites/{project.site_id}/")
