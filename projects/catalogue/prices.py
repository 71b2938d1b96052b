"""What things cost the company in scope."""

from dataclasses import dataclass
from decimal import Decimal

from django.db.models import OuterRef, QuerySet, Subquery

from projects.accounts.scope import current_company
from projects.catalogue.models import Item, Price

EXAMPLE_CURRENCIES = {"USD", "EUR"}  # in any other, a dollar figure would mislead


@dataclass(frozen=True)
class Cost:
    amount: Decimal
    is_example: bool


def cost(own: Decimal | None, example: Decimal | None) -> Cost | None:
    if own is not None:
        return Cost(own, False)
    return Cost(example, True) if example is not None and current_company().currency in EXAMPLE_CURRENCIES else None


def with_own_price(items: QuerySet[Item]) -> QuerySet[Item]:
    return items.annotate(own_price=Subquery(Price.objects.filter(item=OuterRef("pk")).values("amount")))


class PriceBook:
    def __init__(self) -> None:
        self.items: dict[int, Cost | None] = {}
        self.parts: dict[str, Cost] = {}
        stocked = with_own_price(Item.objects.filter(retired=False).exclude(part="")).order_by("pk")
        for part, own, example in stocked.values_list("part", "own_price", "example_price"):  # type: ignore[misc]
            # The company's own price wins over an example, and its newest item over an older one.
            if (found := cost(own, example)) and not (found.is_example and part in self.parts):
                self.parts[part] = found

    def of_item(self, item: Item) -> Cost | None:
        if item.pk not in self.items:
            self.items[item.pk] = cost(
                Price.objects.filter(item=item).values_list("amount", flat=True).first(), item.example_price
            )
        return self.items[item.pk]

    def of_part(self, code: str) -> Cost | None:
        return self.parts.get(code)


def set_price(item: Item, amount: Decimal | None) -> None:
    if amount is None:
        Price.objects.filter(item=item).delete()
    else:
        Price.objects.update_or_create(item=item, defaults={"amount": amount})
