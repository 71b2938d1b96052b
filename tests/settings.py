"""The product's settings, with a data folder of the test run's own. DATABASE_URL still picks PostgreSQL."""

import atexit
import os
import shutil
import tempfile

from config.bootstrap import prepare

os.environ["HELIODRAFT_DATA_DIR"] = tempfile.mkdtemp(prefix="heliodraft-test-")
atexit.register(shutil.rmtree, os.environ["HELIODRAFT_DATA_DIR"], ignore_errors=True)
# No test may reach the real services. One that needs them starts a mock; for the rest, this port refuses.
os.environ["HELIODRAFT_PVGIS_URL"] = os.environ["HELIODRAFT_NASA_POWER_URL"] = "http://127.0.0.1:1/"
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in the test's thread
prepare()

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES, STORAGES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:  # a file, so that threads behave as they do in production
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0
STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
WHITENOISE_USE_FINDERS = WHITENOISE_AUTOREFRESH = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CELERY_TASK_ALWAYS_EAGER = True
