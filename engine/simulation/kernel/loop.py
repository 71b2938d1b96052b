"""The fluid's way from the tank through the collector and back, whatever moves it. Pipes hold no heat."""

from typing import NamedTuple

from engine.base.year import Floats
from engine.simulation.kernel.collector import Plate, bend_at
from engine.simulation.kernel.compiling import compiled
from engine.simulation.kernel.lanes import isnt, like, some, where
from engine.simulation.kernel.ledger import COLLECTED, FLOW_J_K, PIPE_LOSS, REVERSE, STAGNANT_S
from engine.simulation.kernel.tank import Tank, flush, gone, mixed_on_entry, settle, shares


class Loop(NamedTuple):
    tank: Tank
    cold_pipe_w_k: float
    hot_pipe_w_k: float
    exchanger_w_k: float  # zero when direct
    heated_nodes: int  # that a coil lies in, or a jacket's fluid leaves by; zero when tank water circulates
    return_node: int  # where the hot pipe meets the tank
    jacketed: bool
    stop_c: float  # the tank takes no more heat once its top is this hot
    before_c: Floats  # scratch space, as long as the tank's nodes


class Way(NamedTuple):
    """What one flow meets round the loop, whatever the weather."""

    rate_w_k: float
    per_rate: float
    cold: float  # the share of its excess that the fluid keeps along the cold pipe
    hot: float
    effectiveness: float  # of the exchanger


class Trip(NamedTuple):
    """One flow round the loop."""

    rate_w_k: float
    forward: bool
    out: float  # the share of its excess that the fluid keeps on the way out
    back: float  # and on the way back
    closed: float  # the share of its gap to the idle temperature that it closes in the collector
    reach: float  # the share of the idle excess at which the tank would take no more heat: the limit
    lead: float  # the share of the tank's gap to that limit by which the fluid arrives warmer
    pull: float  # and the share by which it cools there, so that heat = rate × pull × (limit − tank)


class Fluid(NamedTuple):
    leaving_k: float  # the tank
    inlet_k: float  # of the collector
    outlet_k: float
    arriving_k: float  # at the tank


@compiled
def bottom_c(loop: Loop) -> float:
    """The water that the loop draws, or that its coil or jacket lies in."""
    total_c = loop.tank.nodes_c[0]
    for i in range(1, loop.heated_nodes):
        total_c += loop.tank.nodes_c[i]
    return float(total_c / loop.heated_nodes if loop.heated_nodes else total_c)


@compiled
def way_at(loop: Loop, rate_w_k: float) -> Way:
    """By effectiveness and transfer units n (Duffie and Beckman, section 3.17), for any steady flow above zero.

    A pipe, coil or jacket lies in a still bath, 1 − e⁻ⁿ. An external exchanger is balanced counterflow, n/(1 + n).
    """
    per_rate = 1 / rate_w_k
    cold, hot = 1 - gone(loop.cold_pipe_w_k * per_rate), 1 - gone(loop.hot_pipe_w_k * per_rate)
    effectiveness = like(per_rate, 1)
    if some(loop.exchanger_w_k > 0):
        units = loop.exchanger_w_k * per_rate
        effectiveness = gone(units) if loop.heated_nodes else units / (1 + units)
    return Way(rate_w_k, per_rate, cold, hot, effectiveness)


@compiled
def round_trip(loop: Loop, plate: Plate, rate_w_k: float, forward: bool) -> Trip:
    return trip_along(way_at(loop, rate_w_k), plate, forward)


@compiled
def trip_along(way: Way, plate: Plate, forward: bool) -> Trip:
    """The fluid closes holding / (rate + mean × holding) of its gap in the collector, and keeps out × (1 − closed) × back.

    Those shares are all taken of one `whole`, so that no division has to wait for another.
    """
    rate_w_k, per_rate, cold, hot, effectiveness = way
    out, back = (cold, hot) if forward else (hot, cold)
    bend = bend_at(plate.loss_w_k * per_rate)
    whole = bend * (rate_w_k + plate.holding_w_k) - plate.holding_w_k
    closed = min(bend * plate.holding_w_k, whole)
    kept = out * back * (whole - closed)
    lead = (whole - kept) / (whole - kept * (1 - effectiveness))
    return Trip(
        rate_w_k, forward, out, back, closed / whole, back * closed / (whole - kept), lead, effectiveness * lead
    )


@compiled
def fluid(trip: Trip, plate: Plate, tank_c: float) -> Fluid:
    """The steady temperatures round the loop: each stretch is linear, so they are solved together."""
    tank_k = tank_c - plate.air_c
    gap_k = trip.reach * plate.idle_k - tank_k
    arriving_k = tank_k + trip.lead * gap_k
    leaving_k = arriving_k - trip.pull * gap_k
    inlet_k = leaving_k * trip.out
    return Fluid(leaving_k, inlet_k, inlet_k + trip.closed * (plate.idle_k - inlet_k), arriving_k)


@compiled
def _through_jacket(loop: Loop, trip: Trip, turnover: float, limit_c: float) -> float:
    """The fluid passes each layer's share of the wall in turn, 1 − e⁻ⁿ at each. Returns how far it cools.

    By day it sinks to its own level and leaves at the bottom, which keeps the tank in layers. By night it rises.
    """
    nodes, layers, kept = loop.tank.nodes_c, loop.return_node + 1, trip.back * (1 - trip.closed) * trip.out
    effectiveness = gone(loop.exchanger_w_k / (layers * trip.rate_w_k))
    given = gone(turnover * effectiveness) / turnover  # of its lead over a layer, which warms meanwhile
    wet, own_c, through = 0.0, 0.0, 1.0  # it leaves at own + through × arriving
    sinking = turnover >= 0
    for i in range(layers):
        if trip.forward and i > 0:  # it sinks past a layer that is cooler than it would arrive
            sinking &= (nodes[i] - limit_c) * (1 - kept * through) < kept * (own_c - limit_c * (1 - through))
            if not some(sinking):
                break
        own_c += where(sinking, through * given * nodes[i if trip.forward else layers - 1 - i], 0)
        through *= where(sinking, 1 - given, 1)
        wet += where(sinking, 1, 0)
    fluid_c = arriving_c = (limit_c + kept * (own_c - limit_c)) / (1 - kept * through)
    for passing in range(layers):
        i = layers - 1 - passing if trip.forward else passing
        taken = where(i < wet, given, 0)
        entering_c, fluid_c = fluid_c, fluid_c * (1 - taken) + taken * nodes[i]
        nodes[i] += turnover * (entering_c - fluid_c)
    return arriving_c - fluid_c


@compiled
def _through_coil(loop: Loop, trip: Trip, turnover: float, limit_c: float) -> float:
    """Returns the mean temperature of the water that it lay in."""
    nodes, zone_c = loop.tank.nodes_c, bottom_c(loop)
    warmed, lift_k = like(zone_c, loop.heated_nodes), turnover * trip.pull * (limit_c - zone_c)
    rising = trip.forward & (turnover >= 0)
    for i in range(loop.heated_nodes, len(nodes)):  # heat rises, so water no warmer than the zone warms with it
        rising &= (nodes[i] - zone_c) * i < lift_k / 2
        if not some(rising):
            break
        warmed += where(rising, 1, 0)
    rise_k = (limit_c - zone_c) * gone(turnover * trip.pull / warmed) * warmed
    # The coil gives most to its coldest layer, and so evens them out.
    evened = gone(min(loop.exchanger_w_k / (loop.heated_nodes * trip.rate_w_k), 1.0) * turnover)
    for i in range(loop.heated_nodes):
        nodes[i] += rise_k / loop.heated_nodes + evened * (zone_c - nodes[i])
    return limit_c - rise_k / (turnover * trip.pull)


@compiled
def _through_tank(loop: Loop, pull: float, turnover: float, limit_c: float) -> float:
    """The tank's own water leaves at the bottom, and returns to sink through it. Returns its mean temperature as it left."""
    nodes, entry = loop.tank.nodes_c, loop.return_node
    stirred, top_c = mixed_on_entry(nodes, entry, turnover, nodes[0] + pull * (limit_c - nodes[0]))
    top_replaced, top_passed = shares(turnover / stirred)
    (replaced, passed), below = shares(turnover), entry - stirred
    # What leaves the tank depends on what returns to it, and both are linear, so they are solved together.
    own_c, through = top_c * (1 - top_passed), top_passed
    for i in range(entry - 1, -1, -1):
        own_c = where(i <= below, nodes[i] * (1 - passed) + passed * own_c, own_c)
        through = where(i <= below, through * passed, through)
    leaving_c = (own_c + through * pull * limit_c) / (1 - through * (1 - pull))
    lead_k = leaving_c + pull * (limit_c - leaving_c) - top_c
    stirred_c, sinking_c = top_c + top_replaced * lead_k, top_c + top_passed * lead_k
    for i in range(entry, -1, -1):
        old = nodes[i]
        nodes[i] = where(i <= below, old + replaced * (sinking_c - old), stirred_c)
        sinking_c = where(i <= below, old * (1 - passed) + passed * sinking_c, sinking_c)
    return float(leaving_c)


@compiled
def _exchange(loop: Loop, plate: Plate, trip: Trip, seconds: float) -> float:
    """Give the tank the loop's heat. Returns the mean tank temperature that the loop met over the step."""
    limit_c, turnover = plate.air_c + trip.reach * plate.idle_k, trip.rate_w_k * seconds / loop.tank.node_j_k
    if loop.jacketed:
        return limit_c - _through_jacket(loop, trip, turnover, limit_c) / trip.pull
    if loop.heated_nodes:
        return _through_coil(loop, trip, turnover, limit_c)
    if trip.forward:
        return _through_tank(loop, trip.pull, turnover, limit_c)
    between = loop.tank.nodes_c[: loop.return_node + 1]
    return_c = between[-1] + trip.pull * (limit_c - between[-1])
    return float(limit_c - (return_c - flush(between, 0, turnover, return_c)) / trip.pull)


@compiled
def circulate(loop: Loop, plate: Plate, trip: Trip, seconds: float, on: bool, tally: Floats) -> float:
    """Run the loop for a time, or until the tank reaches its limit. Returns the heat that the collector gave."""
    nodes, before, max_c, tank_c = loop.tank.nodes_c, loop.before_c, loop.stop_c, bottom_c(loop)
    if trip.forward:
        # It rests while the pipes would lose more than the collector gains.
        on &= (trip.out * trip.back >= 1) | (fluid(trip, plate, tank_c).arriving_k > tank_c - plate.air_c)
        is_full = nodes[0] >= max_c - 1e-6
        tally[STAGNANT_S] += where(on & is_full, seconds, 0)
        on &= isnt(is_full)
    if not some(on):
        return 0.0
    for i in range(len(nodes)):
        before[i] = nodes[i]
    met_c = _exchange(loop, plate, trip, seconds)
    settle(nodes, on)
    share, stops = like(met_c, 1), trip.forward & (nodes[-1] > max_c)
    if some(stops | isnt(on)):
        share = where(stops, min(max(max_c - before[-1], 0.0) / max(nodes[-1] - before[-1], 1e-12), 1.0), 1)
        for i in range(len(nodes)):
            nodes[i] = where(on, before[i] + share * (nodes[i] - before[i]), before[i])
        tally[STAGNANT_S] += where(on, (1 - share) * seconds, 0)
    at, moved_j_k = fluid(trip, plate, where(on, met_c, tank_c)), where(on, trip.rate_w_k * seconds * share, 0)
    tally[COLLECTED] += moved_j_k * (at.outlet_k - at.inlet_k)
    tally[PIPE_LOSS] += moved_j_k * (at.leaving_k - at.inlet_k + at.outlet_k - at.arriving_k)
    if trip.forward:
        tally[FLOW_J_K] += moved_j_k
    else:
        tally[FLOW_J_K] -= moved_j_k
        tally[REVERSE] += moved_j_k * (at.leaving_k - at.arriving_k)
    return moved_j_k * (at.outlet_k - at.inlet_k)
