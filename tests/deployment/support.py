"""Real processes of the `heliodraft` command, and a plain HTTP visitor."""

import re
import subprocess
import sys
import time
from contextlib import contextmanager

import requests

from tests.support import ROOT
from tests.web.support import PASSWORD, form_values, server_environment

HELIODRAFT = [sys.executable, "-m", "config"]


def run(data_dir, *words, status=0, **variables):
    """What the command printed: its standard output when it should succeed, and otherwise its standard error."""
    environment = server_environment(data_dir, **variables)
    done = subprocess.run([*HELIODRAFT, *map(str, words)], cwd=ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done.stderr if status else done.stdout


@contextmanager
def running(command, environment, cwd=ROOT):
    with subprocess.Popen(command, cwd=cwd, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def greeting(process):
    """A starting server's address, and all that it printed."""
    printed = ""
    while not (url := re.search(r"is at (http://\S+)/", printed)):
        line = process.stdout.readline()
        assert line, f"The server stopped after printing: {printed}"
        printed += line
    return url[1], printed


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)


class Visitor(requests.Session):
    def __init__(self, url, **headers):
        super().__init__()
        self.url, self.trust_env = url, False
        self.headers.update(headers)

    def open(self, path, **options):
        return self.get(self.url + path, timeout=120, **options)

    def send_form(self, path, **typed):
        return self.post(self.url + path, form_values(self.open(path)) | typed, timeout=120)

    def claim(self, printed):
        token = re.search(r"Setup token.*: (\w+)", printed)[1]
        typed = {"company": "Sol Andino", "name": "Ana", "email": "ana@example.com", "password": PASSWORD}
        return self.send_form("/setup/", token=token, example="on", **typed)
