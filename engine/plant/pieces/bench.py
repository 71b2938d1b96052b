"""Where a scheme is put together: it tags each component, and settles who supplies it."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from engine.plant.parts import SORTS, Component, Part, Pipework, Port, Run, Service, Setting, Supplier
from engine.words.text import Text


def part(code: str, description: Text, quantity: float = 1, unit: str = "") -> Part:
    return Part(code=code, description=description, quantity=float(quantity), unit=unit)


def setting(label: Text, value: float | None = None, unit: str = "", decimals: int = 0) -> Setting:
    return Setting(tag="", label=label, value=value, unit=unit, decimals=decimals)


class Bench:
    def __init__(self, in_kit: tuple[str, ...] = (), *, has_plant_room: bool = False) -> None:
        self._in_kit, self.has_plant_room = tuple(f"{code}/" for code in in_kit), has_plant_room
        self.dn: dict[Service, int] = {}  # of each service's pipe, for the runs that have none of their own
        self._components: list[Component] = []
        self._runs: list[Run] = []
        self._numbers = Counter[str]()

    def add(
        self,
        kind: str,
        code: str,
        name: Text,
        *,
        count: int = 1,
        amount: tuple[float, str] | None = None,
        extras: Iterable[Part] = (),
        on_site: bool = False,
        **facts: Any,
    ) -> Component:
        """`amount` is what is bought, where that is not the count. `extras` are bought with it and have no tag of their own."""
        sort = SORTS[kind]
        self._numbers[sort.letters] += 1
        own = part(code, name, *(amount or (count, "")))
        supplied: Supplier = "kit" if self._is_in_kit(code) else "quoted"
        lines = () if on_site else tuple(line for line in (own, *extras) if not self._is_in_kit(line.code))
        component = Component(
            tag=f"{sort.letters}{self._numbers[sort.letters]}",
            kind=kind,
            name=name,
            supplied="on_site" if on_site else supplied,
            lines=lines,
            count=count,
            passages=sort.passages,
            **facts,
        )
        self._components.append(component)
        return component

    def run(
        self,
        name: str,
        service: Service,
        start: Port,
        fitted: Iterable[Component | None],
        end: Port | None = None,
        pipes: Iterable[Component] = (),
        *,
        dn: int | None = None,
    ) -> Port:
        """Returns the port at which the run ends, for the next one to start from. Its valves take its pipe's size."""
        present, lengths = tuple(component for component in fitted if component), tuple(pipes)
        dn = dn or (lengths[0].dn if lengths else None) or self.dn.get(service)
        for component in present:
            if SORTS[component.kind].by_bore:
                component.dn = dn
        self._runs.append(Run(name=name, service=service, start=start, end=end, fitted=present, pipes=lengths))
        return end or next((component["out"] for component in reversed(present) if component.passages), start)

    def pipework(self) -> Pipework:
        return Pipework(tuple(self._components), tuple(self._runs))

    def _is_in_kit(self, code: str) -> bool:
        return f"{code}/".startswith(self._in_kit)
