"""Explains what a simulated year shows to be wrong."""

from collections.abc import Iterator

from engine.design.water import Design
from engine.results import Notice
from engine.simulation.result import Balance
from engine.text import say

MANY_STAGNANT_HOURS = 100


def notices(design: Design, year: Balance) -> Iterator[Notice]:
    if year.stagnation_hours > MANY_STAGNANT_HOURS:
        message = say(
            "For {hours:.0f} hours a year the tank is at its limit of {limit:.0f} °C and the collectors cannot give their "
            "heat away. Use fewer collectors, a steeper tilt or a larger tank.",
            "Durante {hours:.0f} horas al año el tanque está en su límite de {limit:.0f} °C y los colectores no pueden ceder "
            "su calor. Use menos colectores, más inclinación o un tanque mayor.",
            hours=year.stagnation_hours,
            limit=design.tank.max_c,
        )
        yield Notice(code="stagnation", message=message)
    if year.frost_hours:
        message = say(
            "The loop could freeze in {hours:.0f} hours of the year. Use enough glycol, or a drainback system.",
            "El circuito podría congelarse en {hours:.0f} horas del año. Use suficiente glicol o un sistema de autovaciado.",
            hours=year.frost_hours,
        )
        yield Notice(code="frost", message=message)
    if year.unmet_kwh > 0.01 * year.demand_kwh:
        message = say(
            "The water is cooler than asked for in {hours:.0f} hours of the year. The {kwh:.0f} kWh that are missing are "
            "counted as backup.",
            "El agua sale más fría de lo pedido en {hours:.0f} horas del año. Los {kwh:.0f} kWh que faltan se cuentan como "
            "respaldo.",
            hours=year.unmet_hours,
            kwh=year.unmet_kwh,
        )
        yield Notice(code="unmet_demand", message=message)
    if year.reverse_flow_kwh > 0.03 * abs(year.collected_kwh):
        message = say(
            "The loop runs backwards at night and loses {kwh:.0f} kWh a year. Raise the tank, or fit a check valve.",
            "El circuito se invierte de noche y pierde {kwh:.0f} kWh al año. Suba el tanque o instale una válvula antirretorno.",
            kwh=year.reverse_flow_kwh,
        )
        yield Notice(code="reverse_flow", message=message)
    if year.solar_fraction < 0:
        message = say(
            "The tanks lose more heat than the sun brings, so the solar fraction is below zero.",
            "Los tanques pierden más calor del que aporta el sol, por eso la fracción solar es negativa.",
        )
        yield Notice(code="losses_exceed_gain", message=message)
    each_l_h_m2 = (design.loop.flow_l_h_m2 or 0) * design.array.in_series
    if design.loop.has_pump and not 0.2 <= each_l_h_m2 / design.collector.test_flow_l_h_m2 <= 4:
        message = say(
            "Each collector gets {flow:.0f} L/(h·m²) but was tested at {tested:.0f}, so its corrected rating is uncertain.",
            "Cada colector recibe {flow:.0f} L/(h·m²) pero se ensayó con {tested:.0f}; su curva corregida es incierta.",
            flow=each_l_h_m2,
            tested=design.collector.test_flow_l_h_m2,
        )
        yield Notice(code="flow_far_from_test", message=message)
