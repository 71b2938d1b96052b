from operator import attrgetter

import pytest
from django.db.models import F

from projects.accounts.prepared import Prepared
from projects.accounts.scope import ScopeError, scope
from projects.designs.models import Option, Project


@Prepared
def by_key(pk):
    return Project.objects.filter(pk=pk).select_related("site")


@Prepared
def named(name):
    return Project.objects.filter(client_name=name).values_list("pk")


def test_it_reads_afresh_what_the_queryset_would(project, django_assert_num_queries):
    first = by_key.first(project.pk)
    Project.objects.update(client_name="O'Neil %s")
    with django_assert_num_queries(1):
        (again,) = by_key(project.pk)
        assert (again.client_name, again.site.values) == ("O'Neil %s", project.site.values)
    assert first.client_name == project.client_name
    assert again.created_at == project.created_at
    assert (named("O'Neil %s"), named("' OR ''='")) == ([(project.pk,)], [])


def test_sql_built_for_one_company_never_serves_another(project, other_company):
    assert by_key(project.pk) == [project]
    with scope(other_company):
        assert by_key(project.pk) == []
    with scope("all"):
        assert by_key(project.pk) == [project]
    with scope(None), pytest.raises(ScopeError):
        by_key(project.pk)


@pytest.mark.parametrize("pk", [None, 0, 2**63, 10**30])
def test_a_key_that_no_row_can_have_finds_none(project, pk):
    assert by_key.first(pk) is None


def test_a_percent_sign_in_its_sql_stays_one(project):
    odd = Prepared(lambda pk: Project.objects.filter(pk=pk).values_list(F("version") % 2 + 2))
    assert odd(project.pk) == [(project.version % 2 + 2,)]


def test_its_instances_are_the_orms(project, django_assert_num_queries):
    def rows(pk):
        return Option.objects.filter(pk=pk).select_related("project__site", "project__roof", "kit").defer("name")

    def state(row):
        return vars(row) | {"_state": (row._state.db, row._state.adding, sorted(row._state.fields_cache))}

    pk = project.options.get().pk
    ours, theirs = Prepared(rows).first(pk), rows(pk).get()
    with django_assert_num_queries(0):
        for path in ("project", "project.site"):
            assert state(attrgetter(path)(ours)) == state(attrgetter(path)(theirs))
        assert (state(ours), ours.kit, ours.project.roof_values) == (state(theirs), None, {})
    assert ours.name == theirs.name != ""
