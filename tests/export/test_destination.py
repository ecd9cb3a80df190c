import errno
import json
import shutil

import pytest

from parallel_gear.errors import InputError
from parallel_gear.store.exported import RECORD, Destination
from tests.export.reading import export
from tests.helpers import load_case, run_job, small_job


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folders = {name: tmp_path_factory.mktemp(name) for name in ("old", "new")}
    for name, folder in folders.items():
        run_job(small_job(load_cases=[load_case(name)], analyses=["pitting"]), folder)
    return folders


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_another_s_file_is_never_replaced(runs, tmp_path):
    (tmp_path / "lives.csv").write_text("mine")
    with pytest.raises(InputError, match=r"lives\.csv is not from an export"):
        export(runs["old"], tmp_path)
    assert files_in(tmp_path) == {"lives.csv"} and (tmp_path / "lives.csv").read_text() == "mine"


def test_an_edited_file_is_the_user_s(runs, tmp_path):
    export(runs["old"], tmp_path)
    (tmp_path / "lives.csv").write_text("with my notes")
    with pytest.raises(InputError, match="has been edited"):
        export(runs["old"], tmp_path)


def test_the_same_results_add_files_and_other_results_replace_them(runs, tmp_path):
    names = export(runs["old"], tmp_path)
    assert export(runs["old"], tmp_path, cases=[]) < names == files_in(tmp_path) - {RECORD}
    kept = {"notes.txt", "cases/old/contact.csv"}
    for name in kept:
        (tmp_path / name).write_text("mine")
    assert export(runs["new"], tmp_path) | kept | {RECORD} == files_in(tmp_path)


def test_a_record_that_was_cut_short_still_serves(runs, tmp_path):
    names = export(runs["old"], tmp_path)
    with (tmp_path / RECORD).open("a") as record:
        record.write('["lives.csv", "0')
    assert export(runs["old"], tmp_path) == export(runs["old"], tmp_path) == names


def test_a_folder_that_cannot_be_written_is_refused(runs, tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(InputError, match=r"Cannot write .*file.*Choose another folder"):
        export(runs["old"], tmp_path / "file/export")


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    def fill_the_disk(path):
        path.write_text("hal")
        raise OSError(errno.ENOSPC, "No space left on device")

    destination = Destination(tmp_path, "results")
    destination.write("a.csv", lambda path: path.write_text("whole"))
    with pytest.raises(InputError, match=r"a\.csv: No space left"):
        destination.write("a.csv", fill_the_disk)
    assert (tmp_path / "a.csv").read_text() == "whole" and files_in(tmp_path) == {"a.csv", RECORD}


def test_a_damaged_name_leads_nowhere(runs, tmp_path):
    shutil.copy(runs["old"] / "results.h5", tmp_path)
    summary = json.loads((runs["old"] / "summary.json").read_text())
    summary["cases"]["../../up"] = summary["cases"]["old"]
    (tmp_path / "summary.json").write_text(json.dumps(summary))
    with pytest.raises(InputError, match="cannot name a folder"):
        export(tmp_path)
    assert not (tmp_path / "export").exists()
