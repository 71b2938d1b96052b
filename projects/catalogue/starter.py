"""The global items that every installation starts with."""

from typing import Any

from projects.accounts.scope import scope
from projects.catalogue.models import Item

SOURCE = "Universidad Nacional de Loja, 2023, Solar hot-water system for poultry processing in Catamayo"

ITEMS = [
    (
        "chromagen-pa-f",
        "collector",
        "PA-F",
        {"collector": {"area_m2": 2.58, "rating": "mean", "eta0": 0.801, "a1_w_m2k": 3.195, "a2_w_m2k2": 0.016}},
    ),
    (
        "chromagen-pa-f-line",
        "collector",
        "PA-F (0.785, 4.25)",
        {"collector": {"area_m2": 2.54, "rating": "inlet", "eta0": 0.785, "a1_w_m2k": 4.25}},
    ),
    *(
        (
            f"chromagen-dc-{litres}",
            "tank",
            f"DC {litres}",
            {
                "tank": {"volume_l": litres, "max_pressure_bar": 8},
                "loop": {"exchanger": {"kind": "jacket", "area_m2": area, "volume_l": held, "max_pressure_bar": 3}},
            },
        )
        for litres, area, held in [(150, 0.78, 6), (200, 1.2, 10), (300, 1.6, 13)]
    ),
]


@scope("all")
def install(**kwargs: Any) -> None:
    present = set(Item.objects.filter(company=None).values_list("key", flat=True))
    Item.objects.bulk_create(
        Item(key=key, kind=kind, maker="Chromagen", name=name, spec=spec, origin="data_sheet", source=SOURCE)
        for key, kind, name, spec in ITEMS
        if key not in present
    )
