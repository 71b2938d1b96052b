"""Rations logins and outgoing mail. The counts are rows, so every process shares them and a restart keeps them."""

from dataclasses import dataclass
from datetime import timedelta
from ipaddress import IPv6Address, IPv6Network, ip_address

from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from projects.accounts.models import Attempt

LOGIN_WINDOW = timedelta(minutes=15)


@dataclass(frozen=True, slots=True)
class Ration:
    subject: tuple[object, ...]
    most: int
    window: timedelta

    @property
    def key(self) -> str:
        """Keyed, because people type passwords into the email field."""
        return salted_hmac("throttle", repr(self.subject), algorithm="sha256").hexdigest()


def take(*rations: Ration) -> list[Attempt]:
    """Use one of each ration and return the uses, or use none and return none when any has run out.

    The use is written before it is counted, so requests that arrive together cannot all slip under the limit.
    """
    now = timezone.now()
    Attempt.objects.filter(expires_at__lte=now).delete()
    uses = Attempt.objects.bulk_create(Attempt(key=each.key, expires_at=now + each.window) for each in rations)
    if any(Attempt.objects.filter(key=each.key).count() > each.most for each in rations):
        give_back(uses)
        return []
    return uses


def give_back(uses: list[Attempt]) -> None:
    Attempt.objects.filter(pk__in=[use.pk for use in uses]).delete()


def login_rations(request: HttpRequest, email: str) -> tuple[Ration, ...]:
    """The first is tight, and ties the account to one network so that a stranger elsewhere cannot use it up."""
    return (
        Ration(("login", email.lower(), network(request)), 5, LOGIN_WINDOW),
        Ration(("login to", email.lower()), 50, LOGIN_WINDOW),
        Ration(("login from", network(request)), 50, LOGIN_WINDOW),
    )


def forget_logins(request: HttpRequest, email: str) -> None:
    """For someone who has just shown that the account is theirs."""
    Attempt.objects.filter(key__in=[each.key for each in login_rations(request, email)[:2]]).delete()


def network(request: HttpRequest) -> str:
    """The client's address; for IPv6 its /64, all of which one subscriber holds."""
    try:
        address = ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return ""
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return str(address)
