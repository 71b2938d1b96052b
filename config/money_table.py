"""The savings, as the commands print them."""

from config.console import print_table
from engine.savings import Savings
from engine.text import say


def print_savings(savings: Savings | None, language: str) -> None:
    if savings is None:
        return
    print_table(
        [
            [say("Saving a year", "Ahorro al año"), (savings.saving_per_year, ".2f"), savings.currency],
            [
                say("Payback", "Recuperación"),
                (savings.payback_years, ".2f"),
                say("never", "nunca") if savings.payback_years is None else say("years", "años"),
            ],
            [say("CO₂ avoided a year", "CO₂ evitado al año"), (savings.co2_kg_per_year, ".0f"), "kg"],
        ],
        language,
    )
