"""Runs the years of many systems at once: those of one layout share the kernel's lanes."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np

from engine.base.year import HOURS, Floats
from engine.plant.build import plant_of
from engine.simulation.kernel.compiling import IS_COMPILED
from engine.simulation.kernel.electric import Electric
from engine.simulation.kernel.lanes import WIDTH, Lanes
from engine.simulation.kernel.ledger import TALLIES
from engine.simulation.kernel.loads import Loads
from engine.simulation.kernel.thermosiphon import Ladder
from engine.simulation.kernel.year import run_hours
from engine.simulation.run import SETTLING_HOURS, Year, any_house, warm_up

FEWEST_ABREAST = 4  # fewer are done sooner one by one
SINGLES_ONLY = (Loads, Electric, Ladder)  # parts that lanes never read
OWN_HOURS = ("gain_w_m2", "loss_w_m2k")  # the rest are the site's and the demand's, which all lanes share


def yearly_tallies(years: Sequence[Year]) -> list[Floats]:
    """Each one's sums for a whole year, by the kernel's ledger. It uses the years up."""
    layouts: dict[Hashable, list[Year]] = defaultdict(list)
    for year in years:
        layouts[_layout(year)].append(year)
    tallies: dict[Year, Floats] = {}
    room = {name: np.empty((HOURS, WIDTH)) for name in OWN_HOURS}  # fresh memory for each group would cost a third more
    for alike in layouts.values():
        # Lanes wait for the one that needs most steps, so tanks of a size go together, and then fields.
        alike.sort(key=lambda year: (year.tank.node_j_k, year.system.collector.area_m2))
        for start in range(0, len(alike), WIDTH):
            group = alike[start : start + WIDTH]
            found = _abreast(group, room) if IS_COMPILED and len(group) >= FEWEST_ABREAST else map(_alone, group)
            tallies.update(zip(group, found, strict=False))
    return [tallies[year] for year in years]


def warm_up_for_searches() -> None:
    """As `warm_up`, and then the loop for lanes."""
    warm_up()
    yearly_tallies([Year(plant_of(any_house())) for _ in range(FEWEST_ABREAST)])


def _layout(year: Year) -> Hashable:
    """All that the kernel branches on for every lane at once. A compressor and other loads are never run abreast."""
    s = year.system
    if len(s.loads.hours) or len(s.backup.electric.hours):
        return year
    drives = s.pump.rate_w_k > 0, s.loop.exchanger_w_k > 0, s.siphon.tubes_w_k > 0
    shared = (id(values) for name, values in year.hours._asdict().items() if name not in OWN_HOURS)
    return *drives, *shared, *_whole_numbers(s)


def _whole_numbers(part: Any) -> Iterator[int]:
    for value in part:
        if isinstance(value, int):
            yield value
        elif isinstance(value, np.ndarray):
            yield len(value)
        elif isinstance(value, tuple) and not isinstance(value, SINGLES_ONLY):
            yield from _whole_numbers(value)


def _alone(year: Year) -> Floats:
    tallies = np.zeros((1, TALLIES))
    year.settle()
    year.advance(0, HOURS, tallies)
    return tallies.ravel()


def _abreast(years: list[Year], room: dict[str, Floats]) -> Floats:
    years = years + years[-1:] * (WIDTH - len(years))
    system = _side_by_side([year.system for year in years])
    own = {name: Lanes.of([getattr(year.hours, name) for year in years], room[name]) for name in OWN_HOURS}
    hours, unkept = years[0].hours._replace(**own), Lanes.of([np.zeros((0, 0))] * WIDTH)
    for first in (HOURS - SETTLING_HOURS, 0):
        tallies: Lanes = Lanes.of([np.zeros((1, TALLIES))] * WIDTH)
        run_hours(system, hours, first, HOURS, tallies, unkept, unkept)
    return tallies.apart()[:, 0]


def _side_by_side(parts: Sequence[Any]) -> Any:
    first = parts[0]
    if isinstance(first, (int, *SINGLES_ONLY)):
        return first
    if isinstance(first, tuple):
        return type(first)(*map(_side_by_side, zip(*parts, strict=True)))
    return Lanes.of(parts)
