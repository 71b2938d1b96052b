"""The OpenAPI schema: it is valid, its reference page works offline, and the server keeps to it."""

import json
import os
import re
import subprocess
import sys

from django.core.management import call_command
from playwright.sync_api import expect

from projects.common.paths import lookup
from projects.jobs import queue
from tests.support import ROOT

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_the_schema_is_valid_and_complete(tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, format="openapi-json", file=tmp_path / "schema.json")
    paths = json.loads((tmp_path / "schema.json").read_text())["paths"]
    assert [
        path for path, methods in paths.items() if not all("description" in each for each in methods.values())
    ] == []


def test_the_examples_work(api, client, keys):
    schema, tried = client.get("/api/v1/schema/").json(), 0
    for path, methods in schema["paths"].items():
        name = lookup(methods, "post.requestBody.content.application/json.schema.$ref") or ""
        for example in schema["components"]["schemas"].get(name.rpartition("/")[2], {}).get("examples", ()):
            body = example | {key: keys[f"{key}s"] for key in ("project", "site", "design") if example.get(key) == 1}
            assert api.raw("POST", path.removeprefix("/api/v1/"), body).status_code in {200, 201, 202}, path
            tried += 1
    assert tried >= 9


def test_schemathesis_finds_no_fault(live_server, transactional_db, api, keys, client, settings, monkeypatch, tmp_path):
    """A few seeded cases for each route. HELIODRAFT_FUZZ holds other options, for a longer run."""
    settings.API_PER_MINUTE = {"member": 0, "costly": 0}
    monkeypatch.setattr(queue, "wake", lambda count: None)  # jobs stay queued, as with a worker that is busy
    options = os.environ.get("HELIODRAFT_FUZZ", "--phases fuzzing --max-examples 3 --seed 1 --no-shrink").split()
    variables = {"FUZZED_KEYS": json.dumps(keys), "FUZZED_TOKEN": api.secret, "PYTHONPATH": str(ROOT)}
    run = subprocess.run(
        [
            *(sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()"),
            *("run", f"{live_server.url}/api/v1/schema/", "--header", f"Authorization: Bearer {api.secret}"),
            *("--checks", CHECKS, "--suppress-health-check", "all", "--request-timeout", "120", *options),
        ],
        cwd=tmp_path,
        env=os.environ | variables | {"SCHEMATHESIS_HOOKS": "tests.web.api.fuzzing"},
        capture_output=True,
        text=True,
    )
    print(run.stdout)
    assert run.returncode == 0, run.stdout[-20_000:] + run.stderr
    operations = sum(map(len, client.get("/api/v1/schema/").json()["paths"].values()))
    assert re.search(rf"Tested: {operations}\b", run.stdout)


def test_a_token_from_the_page_works_in_the_reference_with_no_other_host(
    live_server, transactional_db, owner, open_page
):
    page, asked = open_page(live_server.url, member=owner, phone=True), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/account/tokens/")
    page.get_by_label("What it is for").fill("CRM")
    page.get_by_role("button", name="Make a token").click()
    secret = page.get_by_label("Your new token").input_value()
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.get_by_role("link", name="API reference").click()
    page.get_by_role("button", name="Authorize").click()
    page.locator(".auth-container input").fill(secret)
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".btn-done").click()
    page.locator("#operations-tag-me").click()
    page.locator("#operations-me-me_retrieve .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("Sol Andino")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert [url for url in asked if not url.startswith((live_server.url, "data:", "blob:"))] == []
