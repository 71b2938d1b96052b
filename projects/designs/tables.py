"""A pool's or an air heater's months, as the page and the report both list them."""

from collections.abc import Callable
from typing import Any

from django.utils.dates import MONTHS
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from engine.air_heater.year import AirHeaterYear
from engine.pool.year import PoolYear
from projects.common.numbers import for_reading as num
from projects.common.tags import percent


def month_table(year: PoolYear | AirHeaterYear) -> tuple[list[str], list[list[str]]]:
    """The headings, and a row for each month and for the year."""
    columns: dict[str, Callable[[Any], str]] = {
        f"{_('Demand')}\nkWh": lambda period: num(period.demand_kwh),
        f"{_('Solar heat')}\nkWh": lambda period: num(period.solar_kwh),
        _("Solar fraction"): lambda period: percent(period.solar_fraction if period.demand_kwh else None),
    }
    if isinstance(year, PoolYear):
        columns |= {
            f"{_('With collectors')}\n°C": lambda period: num(period.water_c, 1),
            f"{_('Without')}\n°C": lambda period: num(period.water_without_solar_c, 1),
            _("Swimming days"): lambda period: f"{period.swimming_days} ({period.swimming_days_without_solar})",
        }
    else:
        columns |= {
            f"{_('Collected')}\nkWh": lambda period: num(period.collected_kwh),
            f"{_('Hottest outlet')}\n°C": lambda period: num(period.peak_outlet_c),
        }
    periods = zip([*MONTHS.values(), _("Year")], [*year.months, year], strict=True)
    rows = [[str(capfirst(name)), *(cell(period) for cell in columns.values())] for name, period in periods]
    return [_("Month"), *columns], rows
