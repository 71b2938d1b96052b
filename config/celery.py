from celery import Celery

from config.bootstrap import prepare

prepare()
app = Celery("heliodraft")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["projects.jobs"])
