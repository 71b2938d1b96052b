import json
import shutil
import sqlite3
from contextlib import closing
from types import SimpleNamespace
from zipfile import ZipFile

import pytest

from tests.deployment.support import run

UPLOAD = "uploads/logos/año 1.png"


def shell(folder, *calls, **variables):
    code = "; ".join(["from tests.deployment import rows", *calls])
    return run(folder, "manage", "shell", "-v0", "-c", code, **variables)


def contents(folder, **variables):
    return json.loads(shell(folder, "rows.show()", **variables)), files(folder)


def files(folder):
    kept = [folder / "secret_key", *filter(lambda path: path.is_file(), folder.glob("uploads/**/*"))]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in kept}


def sql(folder, statement=None):
    with closing(sqlite3.connect(folder / "heliodraft.sqlite3")) as database, database:
        return database.execute(statement).fetchall() if statement else list(database.iterdump())


def altered(backup, path, name, change):
    with ZipFile(backup) as old, ZipFile(path, "w") as new:
        for each in old.namelist():
            content = change(old.read(each)) if each == name else old.read(each)
            if content is not None:
                new.writestr(each, content)
    return path


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    tables = json.loads(shell(folder, "rows.fill()", "rows.show()"))
    backup = tmp_path_factory.mktemp("safe") / "backup.zip"
    run(folder, "backup", backup)
    return SimpleNamespace(folder=folder, backup=backup, contents=(tables, files(folder)))


@pytest.fixture
def used(source, tmp_path):
    """The same installation some time after its backup."""
    folder = shutil.copytree(source.folder, tmp_path / "used")
    sql(folder, "UPDATE accounts_company SET name = 'Later'")
    (folder / "uploads" / "later.txt").write_text("later")
    return folder


def test_every_row_and_upload_comes_back_on_a_new_machine(source, tmp_path):
    tables, saved = source.contents
    assert all(tables[name] for name in ["designs_option", "accounts_invitation", "jobs_job", "accounts_user_groups"])
    assert saved[UPLOAD] == bytes(range(256))
    assert "1 uploads" in run(tmp_path, "restore", source.backup)
    assert contents(tmp_path) == source.contents
    assert source.backup.stat().st_mode & 0o077 == (tmp_path / "secret_key").stat().st_mode & 0o077 == 0


@pytest.mark.services
def test_a_backup_moves_to_postgresql_and_back(source, tmp_path, postgres_url):
    there, back = tmp_path / "there", tmp_path / "back"
    run(there, "restore", source.backup, DATABASE_URL=postgres_url)
    orphaned = altered(source.backup, tmp_path / "bad.zip", "tables/accounts_company.jsonl", renumbered)
    assert "nothing was changed" in run(there, "restore", orphaned, "--replace", status=2, DATABASE_URL=postgres_url)
    assert contents(there, DATABASE_URL=postgres_url) == source.contents
    run(there, "restore", source.backup, "--replace", DATABASE_URL=postgres_url)
    run(there, "backup", tmp_path / "postgres.zip", DATABASE_URL=postgres_url)
    run(back, "restore", tmp_path / "postgres.zip")
    assert contents(back) == source.contents


def test_data_is_replaced_only_when_asked_and_is_kept(source, used):
    assert "--replace" in run(used, "restore", source.backup, status=2)
    printed = run(used, "restore", source.backup, "--replace")
    assert contents(used) == source.contents
    (kept,) = used.glob("before-restore-*.zip")
    assert str(kept) in printed
    with ZipFile(kept) as archive:
        assert archive.read("uploads/later.txt") == b"later"
        assert b"Later" in archive.read("tables/accounts_company.jsonl")


def renumbered(table):
    return table.replace(b"\n[1,", b"\n[99,")


@pytest.mark.parametrize(
    ("name", "change", "why"),
    [
        ("tables/designs_option.jsonl", lambda table: table.splitlines()[0], "is damaged"),
        ("tables/accounts_company.jsonl", renumbered, "nothing was changed"),
        (UPLOAD, lambda _: None, "is damaged"),
        ("manifest.json", lambda manifest: manifest.replace(b"0001_initial", b"9999_future"), "Upgrade first"),
    ],
    ids=["a row missing", "rows orphaned", "an upload missing", "from a later release"],
)
def test_a_bad_backup_changes_nothing(source, used, tmp_path, name, change, why):
    before = sql(used), files(used)
    bad = altered(source.backup, tmp_path / "bad.zip", name, change)
    assert why in run(used, "restore", bad, "--replace", status=2)
    assert (sql(used), files(used)) == before


def test_a_backup_of_an_older_schema_is_migrated(used, tmp_path):
    run(used, "manage", "migrate", "optimiser", "zero")
    run(used, "backup", tmp_path / "old.zip")
    run(tmp_path / "new", "restore", tmp_path / "old.zip")
    assert sql(tmp_path / "new", "SELECT count(*) FROM optimiser_search") == [(0,)]
    assert sql(tmp_path / "new", "SELECT DISTINCT name FROM accounts_company") == [("Later",)]


def test_a_backup_neither_overwrites_a_file_nor_passes_for_one_of_nothing(source, tmp_path):
    assert "already exists" in run(source.folder, "backup", source.backup, status=2)
    assert "nothing to back up" in run(tmp_path, "backup", tmp_path / "empty.zip", status=2)
