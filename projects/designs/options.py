"""Adds and copies options and projects."""

from copy import copy as shallow_copy
from string import ascii_uppercase
from typing import TypeVar

from django.db import transaction
from django.utils.translation import gettext as _

from engine.errors import InputError
from engine.text import say
from projects.common.models import EditedRow
from projects.designs.models import Option, Project
from projects.designs.signals import option_copied, project_copied

Row = TypeVar("Row", bound=EditedRow)

MOST_OPTIONS = len(ascii_uppercase)


def add_option(option: Option) -> Option:
    """Save a new option, under the first free letter unless it has a name."""
    taken = list(option.project.options.values_list("name", flat=True))
    if len(taken) >= MOST_OPTIONS:
        raise InputError(
            say("A project holds at most {n} options.", "Un proyecto admite como máximo {n} opciones.", n=MOST_OPTIONS)
        )
    names = (_("Option %(letter)s") % {"letter": letter} for letter in ascii_uppercase)
    option.name = option.name or next(name for name in names if name not in taken)
    option.save()
    return option


@transaction.atomic
def copy_option(source: Option, into: Project | None = None) -> Option:
    option = _unsaved(source)
    option.project, option.name = (into, source.name) if into else (source.project, "")
    add_option(option)
    option_copied.send(Option, source=source, copy=option)
    return option


@transaction.atomic
def copy_project(source: Project) -> Project:
    project = _unsaved(source)
    project.name, project.state = _("%(name)s (copy)") % {"name": str(source)[:180]}, Project.State.DRAFT
    project.save()
    for option in source.options.all():
        copy_option(option, into=project)
    project_copied.send(Project, source=source, copy=project)
    return project


def _unsaved(row: Row) -> Row:
    twin = shallow_copy(row)
    twin.pk, twin.version, twin._state.adding = None, 1, True
    return twin
