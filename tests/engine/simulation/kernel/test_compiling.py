import ast
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest

from engine.simulation.kernel import compiling
from engine.simulation.kernel.year import run_hours
from engine.simulation.run import simulate
from tests.engine.simulation.layouts import LAYOUTS, design

PARTS = sorted(compiling.FOLDER.glob("*.py"))
PART = "from kernel.compiling import compiled\n{}\n@compiled\ndef {}():\n    return {}\n"


@pytest.fixture
def kernel(tmp_path):
    """A small kernel, in which `outer` calls `inner` in another file."""
    folder = tmp_path / "kernel"
    folder.mkdir()
    shutil.copy(compiling.__file__, folder)
    (folder / "inner.py").write_text(PART.format("", "inner", 1))
    (folder / "outer.py").write_text(PART.format("from kernel.inner import inner", "outer", "inner()"))
    return folder


def run(folder, cache):
    """What `outer` returns in a fresh process, and whether it came from the cache."""
    script = "from kernel.outer import outer; print(outer(), len(outer.stats.cache_hits))"
    names = dict.fromkeys(("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME"), str(cache))
    output = subprocess.check_output([sys.executable, "-B", "-c", script], cwd=folder.parent, env=os.environ | names)
    return tuple(int(word) for word in output.split())


def test_the_cache_follows_the_content_of_every_file_and_not_its_place(kernel, tmp_path):
    assert run(kernel, tmp_path / "cache") == (1, 0)
    copy = shutil.copytree(kernel, tmp_path / "elsewhere" / "kernel", copy_function=shutil.copy)
    assert run(copy, tmp_path / "cache") == (1, 1)
    (copy / "inner.py").write_text(PART.format("", "inner", 2))
    assert run(copy, tmp_path / "cache") == (2, 0)


def test_it_runs_with_nowhere_to_write(kernel):
    (kernel / "__pycache__").touch()  # a file, so that no folder can be made in it
    assert run(kernel, kernel / "__pycache__") == (1, 0)


def test_the_kernel_takes_no_value_from_a_file_that_the_cache_does_not_watch():
    watched = set(map(str, compiling.WATCHED))
    imports = [node for part in PARTS for node in ast.parse(part.read_text()).body if isinstance(node, ast.ImportFrom)]
    outside = [
        node for node in imports if node.module.startswith("engine") and find_spec(node.module).origin not in watched
    ]
    assert imports
    assert [name.name for node in outside for name in node.names] == []


def test_every_layout_runs_the_same_compiled_loop():
    for sections in LAYOUTS.values():
        simulate(design(**sections))
    assert sum("lanes" not in str(signature) for signature in run_hours.signatures) == 1
