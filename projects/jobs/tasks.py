"""The Celery task, and the round that every worker makes beside it."""

import logging
import os
import socket
import threading
import time
from datetime import timedelta

from celery import shared_task
from celery.signals import worker_init
from django.conf import settings
from django.db import close_old_connections
from django.utils import timezone

from config.warming import warm_up_in_background
from projects.jobs import runner
from projects.jobs.models import Worker
from projects.jobs.queue import wake

logger = logging.getLogger(__name__)

ROUND_EVERY_S = 2


@shared_task
def work() -> None:
    runner.run_queued()


@worker_init.connect
def start_rounds(**kwargs: object) -> None:
    warm_up_in_background()
    threading.Thread(target=_make_rounds, daemon=True).start()


def _make_rounds() -> None:
    name = f"{socket.gethostname()}:{os.getpid()}"
    while True:
        try:
            close_old_connections()
            Worker.objects.update_or_create(name=name, defaults={"seen_at": timezone.now()})
            Worker.objects.filter(seen_at__lt=timezone.now() - timedelta(days=1)).delete()
            runner.beat()
            wake(runner.recover(timedelta(seconds=settings.WORKER_SILENCE_S)))
        except Exception:
            logger.exception("The worker's round failed")
        time.sleep(ROUND_EVERY_S)
