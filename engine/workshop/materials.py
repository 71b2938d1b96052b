"""What a workshop builds with. docs/methods/workshop.md gives the source of each figure."""

from dataclasses import dataclass
from typing import Literal

from engine.text import Text, say

PLASTIC_LIMIT_C = 95.0

CoverName = Literal["window_glass", "low_iron_glass", "polycarbonate"]
CoatingName = Literal["matt_black", "lamp_black", "oxidised_copper", "black_nickel", "selective"]
SolidName = Literal["copper", "aluminium", "steel", "stainless", "polypropylene", "polyethylene", "epdm"]
InsulantName = Literal["glass_wool", "cork", "polyurethane", "polystyrene"]
BondName = Literal["welded", "grooved", "tied"]


@dataclass(frozen=True, slots=True)
class Cover:
    name: Text
    refractive_index: float
    extinction_per_m: float
    emittance: float
    walls: int = 1  # that light crosses in one sheet


@dataclass(frozen=True, slots=True)
class Coating:
    name: Text
    absorptance: float
    emittance: float


@dataclass(frozen=True, slots=True)
class Solid:
    name: Text
    conductivity_w_mk: float
    heat_j_m3k: float = 0
    limit_c: float | None = None  # only polymers have one


@dataclass(frozen=True, slots=True)
class Bond:
    name: Text
    conductance_w_mk: float


COVERS: dict[CoverName, Cover] = {
    "window_glass": Cover(say("Window glass", "Vidrio de ventana"), 1.526, 30, 0.88),
    "low_iron_glass": Cover(say("Low-iron glass", "Vidrio bajo en hierro"), 1.526, 4, 0.88),
    "polycarbonate": Cover(say("Twin-wall polycarbonate", "Policarbonato alveolar"), 1.59, 4, 0.75, walls=2),
}
COATINGS: dict[CoatingName, Coating] = {
    "matt_black": Coating(say("Matt black paint or plastic", "Pintura o plástico negro mate"), 0.95, 0.95),
    "lamp_black": Coating(say("Lamp black", "Negro de humo"), 0.95, 0.89),
    "oxidised_copper": Coating(say("Oxidised copper", "Cobre oxidado"), 0.90, 0.14),
    "black_nickel": Coating(say("Black nickel", "Níquel negro"), 0.92, 0.115),
    "selective": Coating(say("Factory selective coating", "Selectivo de fábrica"), 0.96, 0.07),
}
SOLIDS: dict[SolidName, Solid] = {
    "copper": Solid(say("Copper", "Cobre"), 385, 8900 * 380),
    "aluminium": Solid(say("Aluminium", "Aluminio"), 205, 2700 * 880),
    "steel": Solid(say("Steel", "Acero"), 50, 7800 * 450),
    "stainless": Solid(say("Stainless steel", "Acero inoxidable"), 16, 7900 * 460),
    "polypropylene": Solid(say("Polypropylene", "Polipropileno"), 0.22, 910 * 1800, 90),
    "polyethylene": Solid(say("Polyethylene (HD)", "Polietileno (AD)"), 0.5, 980 * 1800, PLASTIC_LIMIT_C),
    "epdm": Solid(say("EPDM rubber", "Caucho EPDM"), 0.25, 1150 * 1000, PLASTIC_LIMIT_C),
}
INSULANTS: dict[InsulantName, Solid] = {
    "glass_wool": Solid(say("Glass wool", "Lana de vidrio"), 0.04),
    "cork": Solid(say("Cork", "Corcho"), 0.04),
    "polyurethane": Solid(say("Polyurethane foam", "Espuma de poliuretano"), 0.026, limit_c=PLASTIC_LIMIT_C),
    "polystyrene": Solid(say("Expanded polystyrene", "Poliestireno expandido"), 0.0355, limit_c=PLASTIC_LIMIT_C),
}
BONDS: dict[BondName, Bond] = {
    "welded": Bond(say("Welded, soldered or one piece", "Soldada o de una pieza"), float("inf")),
    "grooved": Bond(say("Seated in a groove", "Encajada en una ranura"), 102),
    "tied": Bond(say("Tied with wire", "Amarrada con alambre"), 5),
}
