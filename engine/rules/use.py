"""Good practice in what reaches the tap, and in how a system is connected and laid out. None of it is error-level."""

from collections.abc import Iterator

from engine.design.water import Design
from engine.hydraulics.bill import bank_count
from engine.rules.findings import Finding, finding
from engine.simulation.result import Simulation

# Our rules.
HOTTEST_TAP_C, MOST_UNMET = 50, 0.01
NATURAL_TILT_DEG = {"thermosiphon": 10, "compact": 15}


def use_findings(design: Design, year: Simulation) -> Iterator[Finding]:
    if year.unmet_kwh > MOST_UNMET * year.demand_kwh:
        yield finding(
            "demand_unmet",
            "warning",
            (
                "The water is cooler than wanted for {hours:.0f} hours a year, and {value:.0f} % of the heat is missing.",
                "El agua sale más fría de lo deseado {hours:.0f} horas al año, y falta el {value:.0f} % del calor.",
            ),
            (
                "Add a backup or a stronger one, or make sure that the client expects this.",
                "Añada un respaldo o uno más potente, o asegúrese de que el cliente lo sabe.",
            ),
            value=100 * year.unmet_kwh / year.demand_kwh,
            limit=100 * MOST_UNMET,
            unit="%",
            hours=year.unmet_hours,
        )
    if design.demand.temperature_c > HOTTEST_TAP_C:
        yield finding(
            "tap_scalds",
            "info",
            (
                "Water is delivered at {value:.0f} °C, which can scald.",
                "El agua se entrega a {value:.0f} °C, y puede quemar.",
            ),
            (
                "Where it feeds showers or basins, set the mixing valve to {limit:.0f} °C at most, or fit one at each.",
                "Si alimenta duchas o lavabos, ajuste la mezcladora a {limit:.0f} °C como máximo, o ponga una en cada uno.",
            ),
            value=design.demand.temperature_c,
            limit=HOTTEST_TAP_C,
            unit="°C",
        )
    yield from _layout(design)


def _layout(design: Design) -> Iterator[Finding]:
    if design.tank.is_open:
        yield finding(
            "tank_unpressurised",
            "warning",
            (
                "This tank bears no pressure: connected to the mains, or with its vent shut, it bursts.",
                "Este tanque no soporta presión: conectado a la red, o con el jarro de aire cerrado, revienta.",
            ),
            (
                "Feed it from a float tank, and keep its vent open. Gravity alone may not fire a gas heater in line.",
                "Aliméntelo desde un tanque con flotador y deje abierto el jarro de aire. Por gravedad puede no encender un calefón.",
            ),
            limit=0,
            unit="bar",
        )
    if not design.array.monthly_tilt_deg and design.array.tilt_deg < (
        least := NATURAL_TILT_DEG.get(design.loop.kind, 0)
    ):
        yield finding(
            "too_flat_to_circulate",
            "warning",
            (
                "At {value:.0f}° natural flow stalls and air stays trapped, which the simulation does not see.",
                "A {value:.0f}° la circulación natural se frena y el aire queda atrapado, algo que la simulación no ve.",
            ),
            ("Tilt the collectors {limit:.0f}° or more.", "Incline los colectores {limit:.0f}° o más."),
            value=design.array.tilt_deg,
            limit=least,
            unit="°",
        )
    if design.loop.has_pump and (banks := bank_count(design)) > 1:
        yield finding(
            "array_in_banks",
            "info",
            (
                "The collectors make about {value:.0f} banks, whose valves are in the bill of materials.",
                "Los colectores forman unas {value:.0f} baterías, cuyas válvulas están en la lista de materiales.",
            ),
            (
                "Balance their flows, and count the pipe between them in the pipe run.",
                "Equilibre sus caudales y cuente la tubería entre ellas en el recorrido.",
            ),
            value=banks,
        )
