import pytest
from PIL import Image

from parallel_gear.errors import InputError
from parallel_gear.report.catalogue import case_figures, run_figures
from parallel_gear.store.stored import Stored
from tests.export.reading import export
from tests.helpers import load_case, run_job, small_job


@pytest.fixture(scope="module")
def two_cases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("two_cases")
    cases = [load_case("light", 30), load_case("heavy", 90)]
    run_job(small_job(load_cases=cases, analyses=["pitting"]), folder)
    return folder


@pytest.mark.parametrize(
    ("ending", "start", "named", "case"),
    [
        ("png", b"\x89PNG", None, "heavy"),
        ("svg", b"<?xml", "light", "light"),
        ("pdf", b"%PDF", None, "heavy"),
    ],
)
def test_figures_are_of_the_run_and_of_the_named_or_the_worst_case(
    two_cases, tmp_path, ending, start, named, case
):
    names = {n for n in export(two_cases, tmp_path, figures=ending, cases=named) if "figures/" in n}
    with Stored(two_cases) as stored:
        expected = {f"figures/{name}.{ending}" for name in run_figures(stored)}
        own = {f"cases/{case}/figures/{name}.{ending}" for name in case_figures(stored, case)}
    assert own and names == expected | own
    assert all((tmp_path / name).read_bytes().startswith(start) for name in names)


def test_the_animation_has_a_frame_for_each_stored_step(tmp_path):
    job = small_job(analyses=["ehl"], ehl={"nodes_per_half_width": 16}, output={"ehl_stride": 200})
    steps = run_job(job, tmp_path)["cases"]["test"]["ehl"]["steps"]
    assert "cases/test/cycle.gif" in export(tmp_path, animation=True)
    with Image.open(tmp_path / "export/cases/test/cycle.gif") as film:
        assert film.format == "GIF" and film.n_frames >= steps / 200


@pytest.mark.parametrize(
    ("options", "message"),
    [({"figures": "jpg"}, "Choose png, svg or pdf"), ({"animation": True}, "'heavy' to animate")],
)
def test_what_cannot_be_drawn_is_refused_first(two_cases, tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        export(two_cases, tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()
