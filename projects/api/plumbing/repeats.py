"""Lets a client repeat a POST whose reply it never got, without making a second project or quote."""

import hashlib
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from projects.api.models import Reply
from projects.api.plumbing.errors import StateError
from projects.common.paths import digest

HEADER = "Idempotency-Key"
MOST_KEY_CHARACTERS = 200
KEPT_FOR = timedelta(days=1)


def once(handler: Callable[..., Response]) -> Callable[..., Response]:
    """The key is claimed before the work and outside its transaction, which may be long."""

    def guarded(request: Request, **kwargs: Any) -> Response:
        if not 0 < len(key := request.headers[HEADER]) <= MOST_KEY_CHARACTERS:
            message = _("Use from 1 to %(most)s characters.") % {"most": MOST_KEY_CHARACTERS}
            raise ValidationError({HEADER: message})
        sent = digest([request.path, _contents(request)])
        Reply.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        reply, first = Reply.objects.get_or_create(
            key=digest([request.user.pk, key]), defaults={"request_digest": sent}
        )
        if reply.request_digest != sent:
            raise ValidationError({HEADER: _("This key was used for a different request.")})
        if not first:
            if reply.status is None:
                raise StateError(_("The first request with this key has not finished."), "in_progress")
            return Response(reply.body, status=reply.status)
        try:
            response = handler(request, **kwargs)
        except Exception:
            reply.delete()
            raise
        reply.status, reply.body = response.status_code, response.data
        reply.save()
        return response

    return guarded


def _contents(request: Request) -> object:
    if not isinstance(request.data, QueryDict):
        return request.data
    files = {}
    for name, upload in request.FILES.items():
        files[name] = hashlib.sha256(upload.read()).hexdigest()
        upload.seek(0)
    return [dict(request.POST.lists()), files]
