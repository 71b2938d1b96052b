"""What every kind of design has: a simulated year, and a list of parts."""

from engine.air_heater.run import air_heater_bill, simulate_air_heater
from engine.air_heater.year import AirHeaterYear
from engine.design.air_heater import AirHeaterDesign
from engine.design.kinds import AnyDesign
from engine.design.pool import PoolDesign
from engine.hydraulics.bill import Part, bill_of_materials
from engine.hydraulics.sizing import complete
from engine.pool.bill import pool_bill
from engine.pool.run import simulate_pool
from engine.pool.year import PoolYear
from engine.simulation.result import Simulation
from engine.simulation.run import simulate

AnyYear = Simulation | PoolYear | AirHeaterYear


def simulate_any(design: AnyDesign) -> AnyYear:
    if isinstance(design, PoolDesign):
        return simulate_pool(design)
    return simulate_air_heater(design) if isinstance(design, AirHeaterDesign) else simulate(design)


def bill(design: AnyDesign) -> tuple[Part, ...]:
    if isinstance(design, PoolDesign):
        return pool_bill(design)
    return air_heater_bill(design) if isinstance(design, AirHeaterDesign) else bill_of_materials(complete(design))
