"""What `heliodraft serve` does: migrate, then run the web server and keep a worker beside it."""

import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import django
import waitress
from django.core.management import call_command
from django.utils import translation

from config import assets, environment
from config.bootstrap import prepare
from engine.errors import InputError
from engine.text import say


def serve(*, port: int, demo: bool, language: str) -> None:
    listener = _listen(port)
    prepare()
    django.setup()
    call_command("migrate", interactive=False, verbosity=0)
    assets.collect()
    if demo:
        from projects.designs.demo import demo_login

        with translation.override(language):
            email, password = demo_login()
        login = say(
            "Demo login: {email} / {password}",
            "Acceso de ejemplo: {email} / {password}",
            email=email,
            password=password,
        )
        print(login.in_language(language))
    from config.wsgi import application

    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with _worker():
        server = waitress.create_server(application, sockets=[listener], threads=8)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        print(say("Heliodraft is at {url}", "Heliodraft está en {url}", url=url).in_language(language), flush=True)
        server.run()


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", port))
    except (OSError, OverflowError) as error:
        message = say(
            "cannot listen on {port}: {cause}", "no se puede escuchar en {port}: {cause}", port=port, cause=str(error)
        )
        raise InputError(message, "--port") from None


@contextmanager
def _worker() -> Iterator[None]:
    """A worker process that is started again whenever it dies."""
    stopping = threading.Event()

    def supervise() -> None:
        while not stopping.is_set():
            command = [sys.executable, "-m", "config", "worker"]
            with subprocess.Popen(command, cwd=environment.PACKAGE_DIR.parent, stdin=subprocess.DEVNULL) as process:
                while not stopping.wait(0.5) and process.poll() is None:
                    pass
                process.terminate()
                try:
                    process.wait(5)
                except subprocess.TimeoutExpired:
                    process.kill()  # its jobs are taken up again at the next start

    supervisor = threading.Thread(target=supervise)
    supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        supervisor.join()
