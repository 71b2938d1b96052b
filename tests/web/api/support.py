"""A client that speaks JSON with a token."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from projects.accounts.scope import scope
from projects.api.models import Token


class Api:
    """Each call takes a path under /api/v1/, checks the status, and returns the reply's JSON."""

    def __init__(self, member, **options):
        self.token = Token(membership=member.user.memberships.get(), name="Tests", **options)
        self.secret = self.token.issue()
        self.client = Client(headers={"Authorization": f"Bearer {self.secret}"}, enforce_csrf_checks=True)

    def raw(self, method, path, body=None, **options):
        content = body if isinstance(body, bytes | str) else b"" if body is None else json.dumps(body)
        with scope(None):  # the test's own scope must not stand in for the token's
            return self.client.generic(method, f"/api/v1/{path}", content, "application/json", **options)

    def call(self, method, path, body=None, status=200, **options):
        return _checked(self.raw(method, path, body, **options), status)

    def get(self, path, status=200, **options):
        return self.call("GET", path, None, status, **options)

    def post(self, path, body=None, status=201, **options):
        return self.call("POST", path, body, status, **options)

    def delete(self, path, status=204):
        return self.call("DELETE", path, None, status)

    def edit(self, path, status=200, **changes):
        return self.call("PATCH", path, {"version": self.get(path)["version"]} | changes, status)

    def upload(self, path, content, status=201, name="file.csv", **fields):
        with scope(None):
            reply = self.client.post(f"/api/v1/{path}", {"file": SimpleUploadedFile(name, content)} | fields)
        return _checked(reply, status)


def _checked(reply, status):
    assert reply.status_code == status, reply.content[:2000]
    return reply.json() if reply.content else None


def faults(refusal):
    return [error["field"] for error in refusal["errors"]]
