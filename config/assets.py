"""Static files: Plotly's script comes from its installed package, and all are hashed and compressed once."""

import hashlib
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.core.files.storage import FileSystemStorage
from django.core.management import call_command

PLOTLY_SCRIPT = "plotly.min.js"


class PlotlyFinder(finders.BaseFinder):
    def __init__(self) -> None:
        spec = find_spec("plotly")
        assert spec is not None
        self.storage = FileSystemStorage(Path(str(spec.origin)).parent / "package_data")

    def check(self, **kwargs: Any) -> list[Any]:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        if path != PLOTLY_SCRIPT:
            return []
        return [self.storage.path(path)] if find_all else self.storage.path(path)

    def list(self, ignore_patterns: Iterable[str] | None) -> Iterator[tuple[str, FileSystemStorage]]:
        yield PLOTLY_SCRIPT, self.storage


def collect() -> None:
    """Run `collectstatic` unless the sources are those that it last saw."""
    sources = sorted(storage.path(name) for finder in finders.get_finders() for name, storage in finder.list([]))
    digest = hashlib.sha256(repr([(path, Path(path).stat().st_mtime_ns) for path in sources]).encode()).hexdigest()
    stamp = Path(settings.STATIC_ROOT) / "digest"
    if not stamp.exists() or stamp.read_text() != digest:
        call_command("collectstatic", interactive=False, clear=True, verbosity=0)
        stamp.write_text(digest)
