"""Compiles the kernel's functions, and keeps the result under a digest of all its files.

numba's own cache watches only a function's file, so it would keep running a stale copy of what that function calls.
"""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, config
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

IS_COMPILED = not vars(config)["DISABLE_JIT"]  # NUMBA_DISABLE_JIT=1 runs it as plain Python, one system at a time
FOLDER = Path(__file__).parent
BASE = FOLDER.parent.parent / "base"  # whose constants are compiled in
WATCHED = (*sorted(FOLDER.glob("*.py")), *BASE.glob("constants.py"), *BASE.glob("year.py"))
DIGEST = hashlib.sha256(b"".join(path.read_bytes() for path in WATCHED)).hexdigest()[:16]
# Nothing here allocates, so array reference counting is off: it cost more than the arithmetic.
OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "forceinline": True, "_nrt": False}


class _Locator(caching.InTreeCacheLocator):
    @classmethod
    def from_function(cls, py_func: Callable[..., Any], py_file: str) -> "_Locator | None":
        """In the first that can be written of `NUMBA_CACHE_DIR`, the user's cache and the package's own."""
        locator = cls(py_func, py_file)
        for root in filter(None, (vars(config)["CACHE_DIR"], user_cache_path("heliodraft"), FOLDER / "__pycache__")):
            locator._cache_path = str(Path(root) / f"kernel-{DIGEST}")
            with suppress(OSError):
                locator.ensure_cache_path()  # type: ignore[no-untyped-call]
                return locator
        return None

    def get_source_stamp(self) -> str:
        return DIGEST


class _Storage(caching.CompileResultCacheImpl):
    _locator_classes = [_Locator]


class _Cache(caching.FunctionCache):
    _impl_class = _Storage


def compiled_apart(function: Function) -> Function:
    """For what few designs run: it is not folded into the hourly loop, which it would slow for the rest."""
    return compiled(function, forceinline=False)


def compiled(function: Function, **changes: bool) -> Function:
    dispatcher: Any = numba.njit(fastmath={"contract", "arcp", "reassoc", "nsz"}, **OPTIONS | changes)(function)
    with suppress(RuntimeError):  # with nowhere to write, each process compiles for itself
        dispatcher._cache = _Cache(function)  # type: ignore[no-untyped-call]
    return cast(Function, dispatcher)
