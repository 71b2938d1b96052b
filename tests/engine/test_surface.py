import engine
from tests.support import CASES, ROOT


def test_every_public_name_loads_and_is_in_the_docs():
    page = (ROOT / "docs" / "engine.md").read_text()
    assert [name for name in engine.__all__ if not getattr(engine, name) or f"`{name}" not in page] == []
    assert engine.size(engine.read_design(CASES / "catamayo.json")).months[0].demand_kwh > 0
