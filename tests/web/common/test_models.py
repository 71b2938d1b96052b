from decimal import Decimal

import pytest
from django.db import IntegrityError

from projects.accounts.scope import ScopeError, scope
from projects.catalogue.models import Item
from projects.common.models import ConflictError
from projects.designs.models import Option, Project
from projects.quotes.models import Finance, Letterhead


def test_an_edit_is_stored_whole_with_its_next_version(project):
    option = project.options.get()
    version, updated_at = option.version, option.updated_at
    option.name, option.tank, option.settings = "100 % 'sol'", None, {"array": {"tilt_deg": 12.5}}
    option.save()
    stored = project.options.get()
    assert (stored.name, stored.tank, stored.settings) == ("100 % 'sol'", None, {"array": {"tilt_deg": 12.5}})
    assert stored.version == option.version == version + 1
    assert stored.updated_at > updated_at


def test_the_second_of_two_edits_changes_nothing(project):
    first, second = project.options.get(), project.options.get()
    first.name, second.name = "First", "Second"
    first.save()
    with pytest.raises(ConflictError):
        second.save()
    assert (project.options.get().name, second.version) == ("First", first.version - 1)


def test_another_company_cannot_save_it_even_by_claiming_it(project, other_company):
    option = project.options.get()
    with scope(other_company):
        with pytest.raises(ScopeError):
            option.save()
        option.company = other_company
        with pytest.raises(ConflictError):
            option.save()
    assert Option.objects.filter(pk=option.pk).exists()


def test_what_was_not_read_is_not_written(company):
    Letterhead.objects.create(logo=b"\x89PNG\x00", terms="Cash")
    part = Letterhead.for_pricing()
    part.tax_pct = Decimal("15.5")
    part.save()
    (whole := Letterhead.current()).save()
    whole.refresh_from_db()
    assert (bytes(whole.logo), whole.terms, whole.tax_pct) == (b"\x89PNG\x00", "Cash", Decimal("15.5"))


def test_a_link_to_an_unsaved_row_is_refused_and_not_dropped(project):
    option = project.options.get()
    option.pump = Item(kind="pump", name="New")
    with pytest.raises(ValueError, match="unsaved related object"):
        option.save()


def test_a_broken_constraint_leaves_the_transaction_usable(project):
    second = Finance.objects.create(project=Project.objects.create(client_name="Other"))
    second.project_id = project.pk
    with pytest.raises(IntegrityError):
        second.save()
    assert Finance.objects.count() == 2
