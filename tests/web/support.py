"""Helpers for tests of pages and of real server processes."""

import io
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from html.parser import HTMLParser
from types import SimpleNamespace

from django.urls import URLResolver, get_resolver
from pypdf import PdfReader

from tests.support import ROOT

PASSWORD = "sunny-roof-42"


class _Controls(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select, self.textarea = {}, None, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name = attrs.get("name")
        if tag == "input" and name and attrs.get("type") != "file":
            ticked = attrs.get("type") in {"checkbox", "radio"}
            if ticked and "checked" in attrs and name in self.values:
                earlier = self.values[name]
                self.values[name] = [*(earlier if isinstance(earlier, list) else [earlier]), attrs["value"]]
            elif not ticked or "checked" in attrs:
                self.values[name] = attrs.get("value", "on" if ticked else "")
        elif tag == "select":
            self.select = name
        elif tag == "option" and self.select and ("selected" in attrs or self.select not in self.values):
            self.values[self.select] = attrs.get("value", "")
        elif tag == "textarea":
            self.textarea = name

    def handle_data(self, data):
        if self.textarea:
            self.values[self.textarea] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self.textarea = None


def form_values(response):
    """What the page's controls would post if nobody touched them."""
    controls = _Controls()
    controls.feed(response.content.decode())
    return controls.values


def send(client, url, **typed):
    """Opens the page, types over some of its controls, and posts it."""
    return client.post(url, form_values(client.get(url)) | typed)


def held_back(page, pattern, open_page):
    """The request for a script, which waits for its `continue_` once `open_page` has led to it."""
    held = []
    page.route(pattern, lambda route: held.append(route), times=1)
    open_page()
    for _ in range(1000):
        if held:
            break
        page.wait_for_timeout(20)
    return held.pop()


def routes(resolver=None, prefix="", namespace=""):
    for entry in (resolver or get_resolver()).url_patterns:
        if not isinstance(entry, URLResolver):
            yield namespace + entry.name, prefix + str(entry.pattern)
        elif entry.namespace not in {"admin", "api"}:  # the API has its own table
            yield from routes(entry, prefix + str(entry.pattern), f"{entry.namespace}:")


def pdf_text(content):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


def server_environment(data_dir, **variables):
    """A user's environment: none of the test run's settings, but the climate services still point at loopback."""
    ours = {"DJANGO_SETTINGS_MODULE", "DJANGO_ALLOW_ASYNC_UNSAFE", "DATABASE_URL", "REDIS_URL"}
    inherited = {name: value for name, value in os.environ.items() if name not in ours}
    return inherited | {"HELIODRAFT_DATA_DIR": str(data_dir), "LC_ALL": "C.UTF-8"} | variables


@contextmanager
def served(data_dir, *flags, **variables):
    """A real `heliodraft serve` with its worker, on a free port. Yields its `url`, `process` and what it `printed`."""
    command = [sys.executable, "-m", "config", "serve", "--port", "0", *flags]
    environment = server_environment(data_dir, **variables)
    with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            printed = ""
            while not (url := re.search(r"is at (http://[\d.:]+)", printed)):
                line = process.stdout.readline()
                assert line, f"The server stopped after printing: {printed}"
                printed += line
            yield SimpleNamespace(url=url[1], process=process, printed=printed)
        finally:
            process.terminate()
