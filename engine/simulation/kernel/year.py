"""Steps the parts through the hours: the loop, the draw, the standing loss and the backup, in that order."""

import math
from typing import NamedTuple

from engine.base.year import MONTH_OF_DAY, Floats
from engine.simulation.kernel.backup import Backup, heat, heat_first
from engine.simulation.kernel.collector import WORKING_LEAD_K, Collector, Plate, lit, plate_for
from engine.simulation.kernel.compiling import compiled
from engine.simulation.kernel.draw import Outlet, Stream, draw, draw_through_both, draw_with_ring, ring_stream, wanted_j
from engine.simulation.kernel.lanes import isnt, like, some, where
from engine.simulation.kernel.ledger import (
    BACKUP,
    BOILING_S,
    COLLECTOR_C,
    PUMP_RUNNING,
    STAGNANT_S,
    TALLIES,
    TANK_LOSS,
    UNMET,
    UNMET_S,
    VENTED,
)
from engine.simulation.kernel.loads import Loads, end_hour, warm_pool, warm_rooms
from engine.simulation.kernel.loop import Loop, Trip, bottom_c, round_trip
from engine.simulation.kernel.pump import Pump, run_pump
from engine.simulation.kernel.tank import stand, vent
from engine.simulation.kernel.thermosiphon import Siphon, run_siphon

COLD_TAP_SHARE = 0.05  # a step counts as unmet when this much of its heat is missing


class System(NamedTuple):
    collector: Collector
    loop: Loop
    pump: Pump
    siphon: Siphon
    backup: Backup
    outlet: Outlet
    loads: Loads
    limit_c: float  # the tank's; a thermosiphon goes past it
    vent_c: float
    steps_per_hour: int
    carried: Floats  # changed in place, like the tank's nodes
    held: Floats  # scratch space, for both tanks' nodes, what is carried and a tally


class Hours(NamedTuple):
    gain_w_m2: Floats  # what the collector would give at the air's temperature
    loss_w_m2k: Floats
    air_c: Floats
    room_c: Floats
    mains_c: Floats
    draw_w_k: Floats  # the tap's flow
    ring_w: Floats
    heater_on: Floats


@compiled
def _charge(s: System, plate: Plate, full: Trip, seconds: float, tally: Floats) -> None:
    """One step of the collector loop, whatever drives it, and of the vent."""
    nodes = s.loop.tank.nodes_c
    if some(s.pump.rate_w_k > 0):
        given_j = run_pump(s.pump, s.loop, plate, full, seconds, s.carried, tally)
    else:
        stalled_s = tally[STAGNANT_S]
        given_j = run_siphon(s.siphon, s.loop, plate, seconds, tally)
        overheats = (given_j > 0) & (nodes[-1] > min(s.limit_c, s.vent_c))
        tally[STAGNANT_S] = where(overheats, stalled_s + seconds, tally[STAGNANT_S])
    s.carried[COLLECTOR_C] = plate.air_c + plate.idle_k - given_j / (plate.holding_w_k * seconds)
    boils = nodes[-1] > s.vent_c
    if some(boils):
        tally[VENTED] += vent(s.loop.tank, where(boils, s.vent_c, math.inf))
        tally[BOILING_S] += where(boils, seconds, 0)


@compiled
def _serve(s: System, hours: Hours, hour: int, seconds: float, standing_s: float, tally: Floats) -> None:
    """One step of the draw and the backup, with the tanks' loss over `standing_s`."""
    tank, second, outlet, backup = s.loop.tank, s.backup.second, s.outlet, s.backup
    none = like(outlet.tap_c, 0)
    tap = Stream(none + hours.draw_w_k[hour] * seconds, none + hours.mains_c[hour], outlet.mixed_c)
    ring, ring_j = Stream(none, none, none), hours.ring_w[hour] * seconds
    heater_j, two_tanks = backup.power_w * seconds * hours.heater_on[hour], len(second.nodes_c) > 0
    if ring_j > 0:
        top_c = second.nodes_c[-1] if two_tanks else tank.nodes_c[-1]
        lifted_c = min(top_c + heater_j / (tap.flow_j_k + ring_j / outlet.ring_drop_k), backup.thermostat_c)
        ring = ring_stream(outlet, ring_j, min(max(top_c, lifted_c), outlet.mixed_c))
    if two_tanks:
        if standing_s > 0:  # before the draw, whose cold water the heater meets at once
            tally[TANK_LOSS] += stand(second, standing_s, backup.second_room_c)
        given_j = draw_through_both(outlet, tank, second, tap, ring)
    elif some(wanted_j(ring) > 0):
        given_j = draw_with_ring(outlet, tank, tap, ring)
    else:
        given_j = draw(tank.nodes_c, tank.node_j_k, tap)
    if standing_s > 0:
        tally[TANK_LOSS] += stand(tank, standing_s, hours.room_c[hour])
    kept, heats = second if two_tanks else tank, backup.node >= 0
    if len(backup.electric.hours):
        pumped_j, follows = heat_first(backup, tank, kept, hour, seconds, hours.heater_on[hour] > 0)
        tally[BACKUP] += pumped_j
        heats = heats and follows
    stored_j = heat(backup, kept, heater_j) if heats else 0.0
    # A heater with power to spare has kept up with the passing water, as one in line does.
    heated = Stream(tap.flow_j_k, tap.from_c, min(tap.to_c, backup.thermostat_c))
    ring_short_j = where(ring.to_c <= backup.thermostat_c, wanted_j(ring), 0)
    passing_j = min(max(wanted_j(heated) + ring_short_j - given_j, 0.0), heater_j - stored_j)
    demand_j = tap.flow_j_k * (outlet.tap_c - tap.from_c) + ring_j
    short_j = demand_j - given_j - passing_j
    tally[BACKUP] += stored_j + passing_j
    tally[UNMET] += short_j
    tally[UNMET_S] += where((short_j > COLD_TAP_SHARE * demand_j) & (demand_j > 0), seconds, 0)


@compiled
def _run_hour(s: System, hours: Hours, hour: int, steps: int, tally: Floats) -> None:
    loop, carried, pumped, shared = s.loop, s.carried, some(s.pump.rate_w_k > 0), len(s.loads.hours) > 0
    gain_w, air_c = hours.gain_w_m2[hour] * s.collector.area_m2, hours.air_c[hour]
    seconds, working_c = 3600 / steps, min(carried[COLLECTOR_C], bottom_c(loop) + WORKING_LEAD_K)
    dark = plate_for(s.collector, seconds, hours.loss_w_m2k[hour], working_c, air_c)
    plate = lit(dark, gain_w, carried[COLLECTOR_C])
    # For half the year's hours the loop is still, so none of its terms is worked out.
    still = steps == 1 and s.siphon.one_way and not some(plate.idle_k > bottom_c(loop) - air_c)
    none = like(gain_w, 0)
    full = Trip(none, pumped, none, none, none, none, none, none)
    if pumped and not still:
        full = round_trip(loop, plate, s.pump.rate_w_k, pumped)
    for step in range(steps):
        if still:
            carried[COLLECTOR_C], carried[PUMP_RUNNING] = air_c + plate.idle_k, 0.0
        else:
            now = lit(dark, gain_w, carried[COLLECTOR_C])
            if not (shared and warm_pool(s.loads, loop, s.pump, now, hour, seconds, carried, tally)):
                _charge(s, now, full, seconds, tally)
            if shared:
                warm_rooms(s.loads, loop.tank, loop.before_c, hour, seconds)
        due = step % 4 == 3 or step == steps - 1  # losses are slow, so they are taken every few steps
        _serve(s, hours, hour, seconds, (step % 4 + 1) * seconds if due else 0.0, tally)
    if shared:
        end_hour(s.loads, hour)


@compiled
def _hold(s: System, tally: Floats, taken_back: bool) -> None:
    """Keeps a copy of the state, after putting the last copy back where it is to be."""
    place = 0
    for values in (s.loop.tank.nodes_c, s.backup.second.nodes_c, s.carried, tally):
        for i in range(len(values)):
            s.held[place] = values[i] = where(taken_back, s.held[place], values[i])
            place += 1


@compiled
def run_hours(s: System, hours: Hours, first: int, end: int, tallies: Floats, trace: Floats, months: Floats) -> None:
    """Advance the system from hour `first` to `end`.

    `tallies` has a row for each of those hours, or one for them all. `trace`, unless it is empty, gets each hour's
    node temperatures and then the collector's. `months`, unless it is empty, takes each hour's tally, which then starts
    from zero, and keeps the hottest top node in a last column.

    An hour with no useful sun and little draw takes a quarter as many steps. Where lanes differ in that, all run the hour
    both ways, and each keeps its own.
    """
    nodes, siphon = s.loop.tank.nodes_c, s.siphon
    reverses = (not siphon.one_way) & (siphon.tank_bottom_m < siphon.collector_top_m)
    always_busy = reverses | (len(s.loads.hours) > 0 or len(s.backup.electric.hours) > 0)
    for hour in range(first, end):
        tally = tallies[hour - first if len(tallies) > 1 else 0]
        if len(months):
            for i in range(TALLIES):
                tally[i] = 0.0
        sunny = hours.gain_w_m2[hour] > max(hours.loss_w_m2k[hour] * (nodes[0] - hours.air_c[hour]), 0.0)
        busy = sunny | always_busy | (hours.draw_w_k[hour] * 3600 > s.loop.tank.node_j_k * len(nodes) / 10)
        differ = some(busy) and some(isnt(busy))
        if differ:
            _hold(s, tally, False)
        for turn in range(1 + differ):
            in_full = some(busy) and turn == 0
            _run_hour(s, hours, hour, s.steps_per_hour if in_full else max(s.steps_per_hour // 4, 1), tally)
            if differ:
                _hold(s, tally, isnt(busy) if in_full else busy)
        if len(months):
            month = months[MONTH_OF_DAY[hour // 24]]
            for i in range(TALLIES):
                month[i] += tally[i]
            month[TALLIES] = max(month[TALLIES], nodes[-1])
        if len(trace):
            for i in range(len(nodes)):
                trace[hour - first, i] = nodes[i]
            trace[hour - first, -1] = s.carried[COLLECTOR_C]
