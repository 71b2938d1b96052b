"""A client that speaks JSON with a token."""

import io
import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image

from projects.accounts.scope import scope
from projects.api.models import Token

MONTHS = ("Month;GHI;Temp\n" + "\n".join(f"{month};5,1;20" for month in range(1, 13))).encode()
METER = (
    "time,litres\n" + "\n".join(f"2024-03-{4 + h // 24:02} {h % 24:02}:00,{10 + h % 24}" for h in range(336))
).encode()
ITEMS = b"kind,maker,name,price,tank.volume_l\ntank,Andes,T-200,310.50,200\ntank,Andes,Bad,1,-4\n"
# A collector of 2 m² with an intercept of 0.7 and a slope of 5 W/(m²·K), under 1000 W/m² and in air at 20 °C.
LOG = (
    "irradiance W/m2,ambient C,inlet C,outlet C,flow kg/s\n"
    + "\n".join(f"1000,20,{c},{c + 2 * (700 - 5 * (c - 20)) / (0.04 * 4180):.3f},0.04" for c in range(20, 80, 3))
).encode()
HORIZON = b"90;10\n180;5\n270;12\n"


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


def png():
    Image.new("RGB", (40, 20), "orange").save(content := io.BytesIO(), "PNG")
    return content.getvalue()


def issued(api, project_id, status=201, **body):
    fingerprint = api.get(f"projects/{project_id}/offer/")["fingerprint"]
    return api.post("quotes/", {"project": project_id, "fingerprint": fingerprint} | body, status)
