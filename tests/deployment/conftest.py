"""Tests marked `services` need servers: a PostgreSQL role that may create databases, and a Redis database to spare."""

import os
import secrets
from urllib.parse import urlsplit

import psycopg
import pytest


def pytest_configure(config):
    config.addinivalue_line("markers", "services: needs HELIODRAFT_TEST_POSTGRES_URL or HELIODRAFT_TEST_REDIS_URL")


def _service(name):
    return os.environ.get(name) or pytest.skip(f"{name} is not set")


@pytest.fixture
def postgres_url():
    """A new, empty database on the test server."""
    server, name = _service("HELIODRAFT_TEST_POSTGRES_URL"), f"heliodraft_test_{secrets.token_hex(4)}"
    with psycopg.connect(server, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'")
        yield urlsplit(server)._replace(path=f"/{name}").geturl()
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def redis_url():
    return _service("HELIODRAFT_TEST_REDIS_URL")
