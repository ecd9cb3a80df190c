"""What was written against a release still works, and what a release stored still opens."""

import json
import zipfile
from pathlib import Path

import numpy as np
import pytest

import parallel_gear
from parallel_gear.store.stored import FORMAT_VERSION
from tests.helpers import read_datasets, read_summary
from tests.releases.keep import public_names


@pytest.fixture(scope="module", params=range(1, FORMAT_VERSION + 1))
def release(request):
    return Path(__file__).with_name(f"format_{request.param}")


@pytest.fixture(scope="module")
def kept(release, tmp_path_factory):
    folder = tmp_path_factory.mktemp("kept")
    with zipfile.ZipFile(release / "results.zip") as archive:
        archive.extractall(folder)
    return parallel_gear.open_results(folder)


def keys_of(value, above=()):
    if isinstance(value, dict):
        for key, entry in value.items():
            yield (*above, key)
            yield from keys_of(entry, (*above, key))


def test_no_public_name_is_withdrawn(release):
    assert set(json.loads((release / "names.json").read_text())) <= set(public_names())


def test_its_results_open_whole(kept):
    study = kept.studies["only"]
    assert kept.summary == read_summary(kept.folder) and study.summary == read_summary(study.folder)
    stored = read_datasets(study.folder)
    assert len(stored) > 250
    for name, values in stored.items():
        np.testing.assert_array_equal(study[name], values, err_msg=name)


def test_its_results_can_be_reported_and_exported(kept):
    assert "fails first, by root crack" in kept.report(cases=["astern"]).read_text("utf-8")
    written = {path.name for path in kept.export()}
    assert {"comparison.csv", "lives.csv", "cycle.csv", "pinion_criteria.vtu"} <= written


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_its_job_still_gives_every_key_and_dataset(release, kept, tmp_path):
    """Not the same values: a corrected result is no break."""
    fresh = parallel_gear.run(release / "job.yaml", tmp_path, progress=False)
    for old, new in ((kept, fresh), (kept.studies["only"], fresh.studies["only"])):
        assert set(keys_of(old.summary)) <= set(keys_of(new.summary))
        for name in old:
            assert (new[name].units, len(new[name].shape)) == (
                old[name].units,
                len(old[name].shape),
            )
