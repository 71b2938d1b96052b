from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from projects.accounts.models import User
from projects.api.models import Token

NOTED_EVERY = timedelta(minutes=5)  # so that reading does not write


class TokenAuthentication(BaseAuthentication):
    """`Authorization: Bearer SECRET`. A password or a browser's session is never accepted."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() not in {"bearer", "token"}:
            return None
        valid = Token.objects.filter(digest=Token.digest_of(secret.strip()), membership__user__is_active=True)
        if (token := valid.select_related("membership__user", "membership__company").first()) is None:
            raise AuthenticationFailed(_("This token does not exist, or it was revoked."))
        now = timezone.now()
        if token.used_at is None or now - token.used_at > NOTED_EVERY:
            Token.objects.filter(pk=token.pk).update(used_at=now)
        return token.membership.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"
