"""Hooks for schemathesis. Made-up ids and versions would stop nearly every request at the door, so most get real ones.

FUZZED_KEYS holds the id of a row of each kind as JSON, and FUZZED_TOKEN a token of their company.
"""

import json
import os
import zlib

import requests
import schemathesis

from tests.support import case_data

KEYS = json.loads(os.environ["FUZZED_KEYS"])
NAMED = {name: KEYS[f"{name}s"] for name in ("project", "site", "climate", "demand", "design")}
HEADERS = {"Authorization": f"Bearer {os.environ['FUZZED_TOKEN']}"}


@schemathesis.hook
def before_call(context, case, kwargs):
    chance = zlib.crc32(repr((case.path_parameters, case.query, case.body)).encode())
    resource = case.path.split("/")[3]
    if case.method == "DELETE" and str((case.path_parameters or {}).get("id")) == str(KEYS.get(resource, "")):
        case.path_parameters["id"] = 10**9  # it learns ids from replies, and the real rows must last
    if chance % 5 == 0 or case.method == "DELETE":  # these go as they were made up
        return
    if case.headers and "Idempotency-Key" in case.headers:
        case.headers["Idempotency-Key"] = str(chance)
    if "id" in (case.path_parameters or {}):
        case.path_parameters["id"] = KEYS[resource]
    if isinstance(case.query, dict):
        case.query.update({name: NAMED[name] for name in case.query if name in NAMED})
    if not isinstance(body := case.body, dict):
        return
    if (
        resource == "calculations"
        and "collector" not in case.path
        and body.get("kind", "hot_water") == "hot_water"
        and body
    ):
        section = sorted(body)[chance % len(body)]
        case.body = case_data("catamayo-loop") | {section: body[section]}
    elif not case.path.endswith("/import/"):
        body.update({name: NAMED[name] for name in body if name in NAMED})
        if resource == "designs":
            for name in ("collector", "tank", "pump", "kit") if chance % 4 else ():
                body.pop(name, None)
            if isinstance(settings := body.get("settings"), dict) and settings:
                section = sorted(settings)[chance % len(settings)]
                body["settings"] = {"array": {"count": 3, "tilt_deg": 15}, section: settings[section]}
        if "version" in body:
            path = case.path.format(id=KEYS.get(resource)).removesuffix("suggest/").removesuffix("horizon-file/")
            url = case.operation.schema.get_base_url().rstrip("/") + path.removesuffix("logo/")
            body["version"] = requests.get(url, headers=HEADERS, timeout=60).json().get("version", 0)
