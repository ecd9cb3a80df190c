import numpy as np
import pytest

from tests.export.reading import read_columns, read_rows
from tests.helpers import read_datasets, read_summary


def test_the_lives_are_the_summary_s(helical):
    campaign = read_summary(helical)["campaign"]
    rows = {(row["mode"], row["gear"]): row for row in read_rows(helical / "export/lives.csv")}
    assert float(rows["pitting L10", "pair"]["life [s]"]) == campaign["system_l10_s"]
    wheel = rows["pitting L10", "wheel"]
    assert float(wheel["life [h]"]) == campaign["pitting"]["wheel"]["l10_s"] / 3600
    assert float(wheel["diameter [m]"]) == campaign["pitting"]["wheel"]["diameter_m"]
    (first,) = (row for row in rows.values() if row["note"] == "fails first")
    assert float(first["life [s]"]) == campaign["first_failure"]["life_s"]


def test_flank_cracks_are_marked_as_uncalibrated(smooth):
    rows = [row for row in read_rows(smooth / "export/lives.csv") if "flank crack" in row["mode"]]
    assert len(rows) == 6 and all(row["note"].startswith("uncalibrated") for row in rows)


def test_a_load_case_s_row_has_its_figures_with_their_units(helical):
    high, back = read_rows(helical / "export/load_cases.csv")
    case = read_summary(helical)["cases"]["back"]
    assert (back["case"], back["flank"], back["torque [N*m]"]) == ("back", "coast", "-300.0")
    assert float(back["speed [rad/s]"]) == pytest.approx(10_000 * np.pi / 30)
    assert float(back["mesh.max_line_load [N/m]"]) == case["mesh"]["max_line_load_N_per_m"]
    assert back["bending.pinion.life_cycles"] == "inf"
    shares = (float(row["damage_share.pitting.pinion"]) for row in (high, back))
    assert sum(shares) == pytest.approx(1)


def test_the_summary_and_the_warnings_are_whole(helical):
    summary = read_summary(helical)
    figures = {row.pop("name"): row for row in read_rows(helical / "export/summary.csv")}
    depth = summary["campaign"]["wear"]["max_depth_m"]
    assert figures["campaign.wear.max_depth"] == {"value": repr(depth), "unit": "m"}
    messages = [row["message"] for row in read_rows(helical / "export/warnings.csv")]
    assert messages and messages == summary["warnings"]


def test_reliability_is_weibull_s(helical):
    curve = read_columns(helical / "export/reliability.csv")
    l10 = read_summary(helical)["campaign"]["system_l10_s"]
    np.testing.assert_allclose(
        curve["failure_probability"], 1 - 0.9 ** (curve["time [s]"] / l10) ** 3
    )


def test_the_criteria_s_maxima_hold_the_worst_point(smooth):
    columns = read_columns(smooth / "export/cases/test/wheel_criteria.csv")
    for name, worst in read_summary(smooth)["cases"]["test"]["fatigue"]["wheel"].items():
        row = columns[name].argmax()
        found = (columns[key][row] for key in (name, "position [m]", f"{name}_depth [m]"))
        assert list(found) == [worst["max"], worst["position_m"], worst["depth_m"]]


def test_a_fillet_s_rows_hold_its_worst_point(helical):
    for name, case in read_summary(helical)["cases"].items():
        columns, worst = (
            read_columns(helical / f"export/cases/{name}/wheel_fillet.csv"),
            case["bending"]["wheel"],
        )
        row = columns["equivalent_stress [Pa]"].argmax()
        found = [columns[key][row] for key in ("flank", "position [m]", "face [m]")]
        assert found == [worst["flank"], worst["position_m"], worst["face_m"]]


@pytest.mark.parametrize(
    ("table", "heading", "dataset"),
    [
        ("cycle", "min_film [m]", "ehl/cycle/min_film"),
        ("contact", "wheel_area [m^2]", "pitting/wheel/area"),
        ("contact", "film_ratio", "pitting/film_ratio"),
        ("pinion_stress_history", "tau_xz [Pa]", "stress/worst/pinion/tau_xz"),
        ("stress_history_0", "sigma_z [Pa]", "stress/histories/0/sigma_z"),
    ],
)
def test_a_column_is_its_dataset_to_the_last_bit(smooth, table, heading, dataset):
    columns = read_columns(smooth / f"export/cases/test/{table}.csv")
    np.testing.assert_array_equal(columns[heading], read_datasets(smooth)[f"cases/test/{dataset}"])
