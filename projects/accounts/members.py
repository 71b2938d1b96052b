"""Changes to who belongs to a company. Each takes the company's lock, so that it always keeps an owner."""

from datetime import timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.accounts import throttle
from projects.accounts.models import Invitation, Membership, User, lock_company

INVITATIONS_A_DAY = 100
DOUBLE_CLICK = timedelta(seconds=30)
NEEDS_AN_OWNER = gettext_lazy("A company needs an owner. Make someone else an owner first.")


def owners() -> QuerySet[Membership]:
    return Membership.objects.filter(role=Membership.Role.OWNER, user__is_active=True)


def is_a_last_owner(user: User) -> bool:
    return owners().filter(user=user).exclude(company__in=owners().exclude(user=user).values("company")).exists()


@transaction.atomic
def set_role(actor: Membership, member: Membership, role: str | None) -> None:
    """A role of None removes the member. Their account stays, and so does their work."""
    _lock_as_owner(actor)
    if role != Membership.Role.OWNER:
        if not owners().filter(company=member.company_id).exclude(pk=member.pk).exists():
            raise ValidationError(NEEDS_AN_OWNER)
        Invitation.objects.filter(sender=member).delete()
    row = Membership.objects.filter(pk=member.pk)
    if role:
        row.update(role=role)
    else:
        row.delete()


@transaction.atomic
def invite(sender: Membership, email: str, role: str) -> Invitation | None:
    """A new invitation, which replaces any earlier one to that address. None when this very one has just been made."""
    _lock_as_owner(sender)
    if sender.company.memberships.filter(user__email=email).exists():
        raise ValidationError(_("This person is already a member."))
    earlier = Invitation.objects.filter(email=email)
    if earlier.filter(sender=sender, role=role, created_at__gt=timezone.now() - DOUBLE_CLICK).exists():
        return None
    if not throttle.take(throttle.Ration(("invite", sender.company_id), INVITATIONS_A_DAY, timedelta(days=1))):
        raise ValidationError(_("A company can send %(most)s invitations a day.") % {"most": INVITATIONS_A_DAY})
    earlier.delete()
    return Invitation.objects.create(sender=sender, email=email, role=role)


@transaction.atomic
def accept(invitation: Invitation, user: User) -> bool:
    """Use the invitation up, saving the user if they are new. False when it has gone in the meantime."""
    lock_company(invitation.company_id)
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        return False
    if user.pk is None:
        user.save()
    Membership.objects.get_or_create(user=user, company=invitation.company, defaults={"role": invitation.role})
    return True


def _lock_as_owner(actor: Membership) -> None:
    lock_company(actor.company_id)
    if not owners().filter(pk=actor.pk).exists():  # demoted while this request waited
        raise PermissionDenied(_("Only an owner of the company can do this."))
