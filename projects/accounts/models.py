import secrets
from datetime import date, datetime, timedelta
from typing import Any, ClassVar, Self
from zoneinfo import ZoneInfo

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import PermissionsMixin
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from engine.words.catalogues import locale_of
from projects.accounts.scope import ScopedManager, ScopeError, current_company, is_lifted


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, is_staff=True, is_superuser=True, **fields)


class User(AbstractBaseUser, PermissionsMixin):
    email = models.EmailField(_("Email"), unique=True)
    name = models.CharField(_("Name"), max_length=200, blank=True)
    is_active = models.BooleanField(_("Active"), default=True)
    is_staff = models.BooleanField(_("Can use the admin"), default=False)

    USERNAME_FIELD = EMAIL_FIELD = "email"
    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        verbose_name = _("user")
        verbose_name_plural = _("users")

    def __str__(self) -> str:
        return self.name or self.email

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = self.email.lower()
        super().save(*args, **kwargs)


class Company(models.Model):
    name = models.CharField(_("Company name"), max_length=200)
    currency = models.CharField(_("Currency"), max_length=3, default="USD")
    country = models.CharField(max_length=2, blank=True)  # ISO 3166
    country_asked = models.BooleanField(default=False)
    region = models.CharField(max_length=3, blank=True)  # whose numbers and local words it uses: a country, or 419
    date_format = models.CharField(max_length=10, blank=True)  # as Django's `date` filter takes it; empty for words
    time_zone = models.CharField(max_length=50, default="UTC")
    tax_name = models.CharField(max_length=20, blank=True)
    tax_number_label = models.CharField(max_length=30, blank=True)
    tax_number = models.CharField(max_length=30, blank=True)
    phone_prefix = models.CharField(max_length=6, blank=True)
    cylinders = models.JSONField(default=list, blank=True)  # of LPG: each in kg, or as "40lb"

    class Meta:
        verbose_name = _("company")
        verbose_name_plural = _("companies")

    def __str__(self) -> str:
        return self.name

    def locale(self, language: str) -> str:
        """The language as this company writes it, such as `es-MX`: for `translation.override` and `Text.in_language`."""
        return locale_of(language, self.region)

    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))


def lock_company(pk: int) -> Company:
    """Holds off whoever else asks for this lock, until the transaction ends."""
    return Company.objects.select_for_update(no_key=True).get(pk=pk)


class Membership(models.Model):
    class Role(models.TextChoices):
        OWNER = "owner", _("Owner")
        DESIGNER = "designer", _("Designer")
        READ_ONLY = "read_only", _("Read-only")

    user = models.ForeignKey(User, models.CASCADE, related_name="memberships", verbose_name=_("user"))
    company = models.ForeignKey(Company, models.CASCADE, related_name="memberships", verbose_name=_("company"))
    role = models.CharField(_("Role"), max_length=20, choices=Role)

    class Meta:
        verbose_name = _("member")
        verbose_name_plural = _("members")
        constraints = [models.UniqueConstraint(fields=["user", "company"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} · {self.company}"

    @property
    def can_edit(self) -> bool:
        return self.role in {self.Role.OWNER, self.Role.DESIGNER}

    @property
    def is_owner(self) -> bool:
        return self.role == self.Role.OWNER


class CompanyRow(models.Model):
    """A row that belongs to one company: it is read, created and saved only in that company's scope."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="+", editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[ScopedManager[Self]] = ScopedManager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.check_company()
        super().save(*args, **kwargs)

    def check_company(self) -> None:
        """A row with none takes the one in scope."""
        if self.company_id is None:
            self.company = current_company()
        elif not is_lifted() and self.company_id != current_company().pk:
            raise ScopeError("The row belongs to another company")


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Invitation(CompanyRow):
    """A link that lets one address join, once. It ends with its sender's ownership, since they have seen it."""

    LIFETIME = timedelta(days=7)

    email = models.EmailField(_("Email"))
    role = models.CharField(_("Role"), max_length=20, choices=Membership.Role)
    sender = models.ForeignKey(Membership, models.CASCADE, related_name="+")
    token = models.CharField(max_length=64, unique=True, default=new_token, editable=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "email"], name="one_invitation")]

    def __str__(self) -> str:
        return self.email

    def get_absolute_url(self) -> str:
        return reverse("accounts:join", args=[self.token])

    @property
    def expires_at(self) -> datetime:
        return self.created_at + self.LIFETIME

    @property
    def is_open(self) -> bool:
        return timezone.now() < self.expires_at and self.sender.is_owner and self.sender.user.is_active


class Attempt(models.Model):
    """One use of something that is rationed, such as a try at a password. See `throttle`."""

    key = models.CharField(max_length=64, db_index=True)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
