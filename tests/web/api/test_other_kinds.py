"""Pools and air heaters."""

import json

import pytest

from tests.support import ROOT
from tests.web.api.support import Api, faults, issued


@pytest.mark.parametrize("name", ["pool", "air-heater"])
def test_a_calculation_equals_the_command_lines(api, heliodraft, name):
    path = ROOT / "examples" / f"{name}.json"
    assert api.post("calculations/simulate/", path.read_bytes(), 200) == json.loads(
        heliodraft("simulate", path, "--json")[1]
    )
    assert faults(api.post("calculations/size/", path.read_bytes(), 400)) == ["kind"]


@pytest.mark.parametrize(
    ("kind", "changes"), [("pool", {"pool": {"area_m2": 50, "indoor": {}}}), ("air_heater", {"room_c": None})]
)
def test_it_is_designed_quoted_and_taken_to_another_company(api, owner, outsider, project, option, kind, changes):
    details = {"client_name": "Ana", "kind": kind, "site": project.site_id}
    assert faults(api.post("projects/", details | {"demand": project.demand_id}, 400)) == ["demand"]
    ours = api.post("projects/", details)["id"]
    design = api.post("designs/", {"project": ours})
    path = f"designs/{design['id']}/"
    suggested = api.get(f"{path}year/")
    api.edit(path, settings=design["settings"] | changes)
    year = api.get(f"{path}year/")
    assert suggested != year == owner.get(f"/options/{design['id']}/").context["result"].to_dict("en")
    assert year == api.post("calculations/simulate/", api.get(f"{path}file/"), 200)
    assert faults(api.edit(path, 400, tank=option.tank_id)) == ["tank"]
    assert (
        api.get(f"{path}size/", 409)["code"] == api.post("runs/", {"design": design["id"]}, 409)["code"] == "wrong_kind"
    )
    api.edit(f"projects/{ours}/draft/", tax_pct=15)
    offered, theirs = issued(api, ours)["offer"], Api(outsider)
    assert offered["options"][0]["pricing"] == api.get(f"{path}money/")["pricing"]
    imported = theirs.post("projects/import/", api.get(f"projects/{ours}/file/"))["project"]
    assert theirs.get(f"projects/{imported['id']}/offer/")["offer"]["options"] == offered["options"]
