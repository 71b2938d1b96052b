"""What things cost the company in scope, and what it sells them at."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, cast

from django.db.models import BigIntegerField, ExpressionWrapper, F, FilteredRelation, OuterRef, Q, QuerySet, Subquery

from projects.accounts.prepared import Prepared
from projects.accounts.scope import current_company
from projects.catalogue.models import Item, Price, designable

EXAMPLE_CURRENCIES = {"USD", "EUR"}  # in any other, a dollar figure would mislead


@dataclass(frozen=True)
class Cost:
    amount: Decimal
    is_example: bool
    selling: Decimal | None = None


def cost(own: Decimal | None, example: Decimal | None, selling: Decimal | None = None) -> Cost | None:
    if own is not None or selling is not None:
        return Cost(own or Decimal(0), False, selling)
    if example is not None and current_company().currency in EXAMPLE_CURRENCIES:
        return Cost(example, True)
    return None


def cost_of(item: Any) -> Cost | None:
    """Of an item from `with_own_price`."""
    return cost(item.own_price, item.example_price, item.selling_price)


def with_own_price(items: QuerySet[Item]) -> QuerySet[Item]:
    price = Price.objects.filter(item=OuterRef("pk"))
    return items.annotate(own_price=Subquery(price.values("amount")), selling_price=Subquery(price.values("selling")))


def sold(kind: str) -> QuerySet[Item]:
    """The equipment that the company has put a price on and can design with, the newest first."""
    priced = Price.objects.filter(Q(amount__gt=0) | Q(selling__gt=0)).values("item")
    return with_own_price(designable(kind).filter(retired=False, pk__in=priced)).order_by("-pk")


@Prepared
def _stocked(*codes: str) -> QuerySet[Item, Any]:
    own = FilteredRelation("prices", condition=Q(prices__company=current_company().pk))
    items = Item.objects.filter(Q(part__in=codes) if codes else ~Q(part=""), retired=False)
    priced: Any = items.alias(own=own).order_by("pk")
    columns = "pk", "part", "company", "maker", "name", "own__amount", "example_price", "own__selling"
    return cast("QuerySet[Item, Any]", priced.values_list(*columns))


@Prepared
def _own_prices(*items: int) -> QuerySet[Price, tuple[int, Decimal | None, Decimal | None]]:
    key = ExpressionWrapper(F("item"), BigIntegerField())  # a relation's own `in` takes no placeholders
    return Price.objects.alias(key=key).filter(key__in=items).values_list("item", "amount", "selling")


class PriceBook:
    def __init__(self, codes: Iterable[str] = ()) -> None:
        """It knows every part, or only those whose `codes` are given."""
        self.items: dict[int, Cost | None] = {}
        self.parts: dict[str, Cost] = {}
        self.names: dict[str, str] = {}  # of the company's own items that stand in for a part
        self.examples: dict[str, Decimal] = {}  # in dollars, whatever the company's currency
        self.sources: dict[str, int] = {}  # the item whose price each part has, or would have
        for pk, part, owner, maker, name, own, example, selling in _stocked(*set(codes)):
            self.sources.setdefault(part, pk)
            if example is not None:
                self.examples.setdefault(part, example)
            # The company's own price wins over an example, and its newest item over an older one.
            if (found := cost(own, example, selling)) and not (found.is_example and part in self.parts):
                self.parts[part], self.names[part] = found, f"{maker} {name}".strip() if owner else ""
                self.sources[part] = pk

    def of_item(self, item: Item) -> Cost | None:
        self.load([item])
        return self.items[item.pk]

    def load(self, items: Iterable[Item | None]) -> None:
        """The prices of those that it does not know yet, in one query."""
        if unknown := {item.pk: item for item in items if item and item.pk not in self.items}:
            own = {pk: (amount, selling) for pk, amount, selling in _own_prices(*unknown)}
            for pk, item in unknown.items():
                amount, selling = own.get(pk, (None, None))
                self.items[pk] = cost(amount, item.example_price, selling)

    def of_part(self, code: str) -> Cost | None:
        return self.parts.get(code)


def set_price(item: Item, amount: Decimal | None) -> None:
    set_prices(item, amount=amount)


def set_prices(item: Item, **amounts: Decimal | None) -> None:
    """Sets `amount`, `selling` or both. With neither left, the item has no price."""
    price, _ = Price.objects.update_or_create(item=item, defaults=amounts)
    if price.amount is None and price.selling is None:
        price.delete()


def stand_in(item: Item, code: str) -> None:
    """From here on the company's item prices this part of every bill, in place of any other of its own."""
    Item.objects.filter(company=item.company_id, part=code).update(part="")
    Item.objects.filter(pk=item.pk).update(part=code)
