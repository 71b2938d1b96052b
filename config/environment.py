"""Reads the process's environment. Nothing here writes a file."""

import os
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

PACKAGE_DIR = Path(__file__).resolve().parent


def data_dir() -> Path:
    named = os.environ.get("HELIODRAFT_DATA_DIR")
    return Path(named).expanduser().resolve() if named else user_data_path("heliodraft", appauthor=False)


def resource_dir(name: str) -> Path:
    """`templates` or `static`: inside this package in a wheel, and beside it in a checkout."""
    packaged = PACKAGE_DIR / name
    return packaged if packaged.is_dir() else PACKAGE_DIR.parent / name


def flag(name: str, default: bool = False) -> bool:
    value = os.environ.get(name, "").strip().lower()
    if value not in {"", "0", "1", "true", "false"}:
        raise ImproperlyConfigured(f"{name} must be true or false, not {value!r}")
    return value in {"1", "true"} if value else default


def secret_key() -> str:
    stored = data_dir() / "secret_key"
    return os.environ.get("HELIODRAFT_SECRET_KEY") or (stored.read_text().strip() if stored.exists() else "")
