import pytest
from django.core.cache import cache

from tests.web.api.support import Api


@pytest.fixture(autouse=True)
def _fresh_throttles():
    cache.clear()


@pytest.fixture
def api(owner):
    return Api(owner)
