"""Static files: some come from installed packages, and all are hashed and compressed once."""

import hashlib
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.core.files.storage import FileSystemStorage
from django.core.management import call_command

# Files that are served from installed packages, and so are not copied into the repository.
PACKAGED = {
    "plotly.min.js": ("plotly", "package_data"),
    "SourceSansPro-Regular.otf": ("font_source_sans_pro", "files"),
    "SourceSansPro-Semibold.otf": ("font_source_sans_pro", "files"),
}

UNUSED = ["redoc", "rest_framework"]  # folders of pages that we do not serve


class PackageFinder(finders.BaseFinder):
    def __init__(self) -> None:
        self.storages = {
            name: FileSystemStorage(_folder_of(package) / folder) for name, (package, folder) in PACKAGED.items()
        }

    def check(self, **kwargs: Any) -> list[Any]:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        if path not in self.storages:
            return []
        return [self.storages[path].path(path)] if find_all else self.storages[path].path(path)

    def list(self, ignore_patterns: Iterable[str] | None) -> Iterator[tuple[str, FileSystemStorage]]:
        yield from self.storages.items()


def _folder_of(package: str) -> Path:
    spec = find_spec(package)
    assert spec is not None
    return Path(str(spec.origin)).parent


def collect() -> None:
    """Run `collectstatic` unless the sources are those that it last saw."""
    sources = sorted(storage.path(name) for finder in finders.get_finders() for name, storage in finder.list([]))
    digest = hashlib.sha256(repr([(path, Path(path).stat().st_mtime_ns) for path in sources]).encode()).hexdigest()
    stamp = Path(settings.STATIC_ROOT) / "digest"
    if not stamp.exists() or stamp.read_text() != digest:
        call_command("collectstatic", interactive=False, clear=True, ignore_patterns=UNUSED, verbosity=0)
        stamp.write_text(digest)
