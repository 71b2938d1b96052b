"""Many hourly years at once. Candidates share the sun, the plane and the demand through caches, and run on threads."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np

from engine.climate.weather import weather_year
from engine.demand.profile import hourly_demand_kwh
from engine.design.array import Array
from engine.design.collector import Collector
from engine.design.site import Site
from engine.design.water import Design
from engine.errors import InputError
from engine.hydraulics.sizing import complete
from engine.rating import mean_rating
from engine.results import Result
from engine.simulation import kernel
from engine.simulation.assembly import collector_hours
from engine.simulation.run import J_PER_KWH, Year
from engine.text import say
from engine.year import HOURS

MOST_CANDIDATES = 20_000
BATCH = 128


class Candidate(Result):
    count: int
    tank_l: float  # of one tank
    tilt_deg: float
    solar_fraction: float
    demand_kwh: float
    backup_kwh: float
    pump_kwh: float
    stagnation_hours: float


class Sweep(Result):
    candidates: tuple[Candidate, ...]


def require_within_limit(count: int) -> None:
    if count > MOST_CANDIDATES:
        raise InputError(
            say(
                "The search has {count} candidates, and the limit is {limit}. Narrow a range.",
                "La búsqueda tiene {count} candidatos y el límite es {limit}. Reduzca algún rango.",
                count=count,
                limit=MOST_CANDIDATES,
            )
        )


def sweep(design: Design, *, counts: Sequence[int], tanks_l: Sequence[float], tilts_deg: Sequence[float]) -> Sweep:
    """Every combination, each by the same hourly year as `simulate`. A resized tank keeps its proportions and its wall."""
    require_within_limit(len(counts) * len(tanks_l) * len(tilts_deg))
    tanks = [design.tank.resized(volume_l) for volume_l in tanks_l]
    arrays = (design.array.replace(count=n, tilt_deg=tilt, monthly_tilt_deg=None) for tilt in tilts_deg for n in counts)
    return Sweep(
        candidates=tuple(evaluate(design.replace(array=array, tank=tank) for array in arrays for tank in tanks))
    )


def evaluate(designs: Iterable[Design], progress: Callable[[int], None] | None = None) -> Iterator[Candidate]:
    """Designs that share one site and one demand, in their order. `progress` hears how many are done."""
    remaining, done, demand_kwh = iter(designs), 0, 0.0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        while batch := list(islice(remaining, BATCH)):
            demand_kwh = demand_kwh or float(hourly_demand_kwh(batch[0].demand, batch[0].site).sum())
            yield from pool.map(_candidate, batch, [demand_kwh] * len(batch))
            done += len(batch)
            if progress:
                progress(done)


def _candidate(design: Design, demand_kwh: float) -> Candidate:
    design, tallies = complete(design), np.zeros((1, kernel.TALLIES))
    year = Year(design)
    year.advance(0, HOURS, tallies)
    tally = tallies[0].tolist()
    backup_kwh = max(tally[kernel.BACKUP] + tally[kernel.UNMET], 0) / J_PER_KWH
    return Candidate(
        count=design.array.count,
        tank_l=design.tank.volume_l,
        tilt_deg=design.array.tilt_deg,
        solar_fraction=1 - backup_kwh / demand_kwh,
        demand_kwh=demand_kwh,
        backup_kwh=backup_kwh,
        pump_kwh=tally[kernel.FLOW_J_K] * year.pump_kwh_per_j_k,
        stagnation_hours=tally[kernel.STAGNANT_S] / 3600,
    )


def yearly_yield_kwh(site: Site, array: Array, collector: Collector, mean_fluid_c: float) -> float:
    """What one collector gives in a year with its fluid held at one temperature, counting only hours of gain in daylight."""
    gain_w_m2, loss_w_m2k = collector_hours(site, array, collector)
    excess_k = mean_fluid_c - weather_year(site).ambient_c
    net_w_m2 = gain_w_m2 - (loss_w_m2k + mean_rating(collector).a2_w_m2k2 * np.abs(excess_k)) * excess_k
    return float(np.maximum(net_w_m2, 0)[gain_w_m2 > 0].sum() * collector.area_m2 / 1000)
