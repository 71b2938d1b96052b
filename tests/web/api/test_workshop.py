import json

import pytest

from tests.support import CASES, case_data
from tests.web.api.support import LOG, faults


@pytest.mark.parametrize("name", ["flat-plate", "cpc"])
def test_a_rating_equals_the_command_lines_stored_or_not(api, owner, heliodraft, name):
    printed = json.loads(heliodraft("collector", CASES / f"{name}.json", "--json")[1])
    study = api.post("studies/", {"name": "Ours", "construction": case_data(name)})
    assert api.post("calculations/collector/", case_data(name), 200) == printed
    shown = owner.get(f"/workshop/{study['id']}/").context["result"].to_dict("en")
    assert api.get(f"studies/{study['id']}/result/") == shown
    assert shown["collector"]["eta0"] == printed["collector"]["eta0"]


def test_a_construction_that_cannot_be_built_is_not_saved(api):
    study = api.post("studies/", {"name": "Ours", "construction": case_data("flat-plate")})
    path, crowded = f"studies/{study['id']}/", case_data("flat-plate", tubes={"pitch_mm": 2})
    assert faults(api.edit(path, 400, construction=crowded)) == ["construction.tubes.pitch_mm"]
    assert faults(api.edit(path, 400, construction=case_data("cpc"))) == ["construction.kind"]
    assert api.get(path) == study
    assert api.get(f"{path}template/", 409)["code"] == "wrong_kind"


def test_a_log_is_fitted_and_listed_as_tested(api):
    study = api.upload("studies/upload/", LOG)
    path = f"studies/{study['id']}/"
    api.post(f"{path}catalogue/", {}, 409)  # it has no area yet
    api.edit(path, construction=study["construction"] | {"area_m2": 2})
    item = api.post(f"{path}catalogue/", {"price": "300"}, 200)
    rating = item["spec"]["collector"]
    assert item["origin"] == "tested"
    assert (rating["eta0"], rating["a1_w_m2k"]) == pytest.approx((0.7, 5), rel=0.02)  # water's heat capacity varies
    assert api.post(f"{path}catalogue/", {}, 200) == item
