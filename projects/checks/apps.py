from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class ChecksConfig(AppConfig):
    name = "projects.checks"
    verbose_name = _("Checks")

    def ready(self) -> None:
        from projects.checks.models import install

        post_migrate.connect(install, sender=self)
