import math

import pytest

from parallel_gear.errors import InputError
from parallel_gear.readers.duty import read_blocks, read_history

HEADER = "name,torque [Nm],speed [rpm],duration [h]\n"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / "duty.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return save


@pytest.mark.parametrize(
    "heading", ["hours/day", "h/year", "hours per year", "hours_per_day", "cycles/h", "revs / min"]
)
def test_the_time_under_a_rate_is_not_the_columns_unit(saved, heading):
    with pytest.raises(InputError, match="needs one column like 'duration"):
        read_blocks(saved(f"torque [Nm],speed [rpm],{heading}\n100,900,3\n"), {})


@pytest.mark.parametrize("heading", ["t/h", "time / h", "hours", "time in h", "hours per day [h]"])
def test_headings_that_do_give_hours(saved, heading):
    (block,), _ = read_blocks(saved(f"torque [Nm],speed [rpm],{heading}\n100,900,3\n"), {})
    assert block.duration == 3 * 3600


@pytest.mark.parametrize(("unit", "scale"), [("rad/s", 1), ("1/min", math.tau / 60)])
def test_a_speed_without_brackets_is_not_taken_for_a_time(saved, unit, scale):
    history, _ = read_history(saved(f"time s,torque Nm,speed {unit}\n0,1,2\n1,2,3\n"), {})
    assert history.speed == pytest.approx([2 * scale, 3 * scale])


@pytest.mark.parametrize(
    "heading",
    ["time 1000 h", "time x1000 [h]", "time (× 10³) [h]", "time_10^3_h", "time in thousand hours"],
)
def test_a_multiplier_in_a_heading_is_refused(saved, heading):
    with pytest.raises(InputError, match=r"column 3: .* holds a multiplier"):
        read_blocks(saved(f"torque [Nm],speed [rpm],{heading}\n100,900,3\n"), {})


def test_cycles_in_millions_are_refused(saved):
    path = saved("torque [Nm],speed [rpm],million cycles\n100,900,3\n")
    with pytest.raises(InputError, match="holds a multiplier"):
        read_blocks(path, {"cycles": "million cycles"})


@pytest.mark.parametrize("name", ["torque (pinion)", "torque at 1000 rpm"])
def test_the_unit_is_in_the_last_brackets(saved, name):
    path = saved(f"{name} [kN m],speed [rpm],cycles\n2,900,3\n")
    assert read_blocks(path, {"torque": name})[0][0].torque == 2000


@pytest.mark.parametrize(("unit", "scale"), [("mN m", 1e-3), ("mNm", 1e-3), ("MN-m", 1e6)])
def test_milli_is_not_mega(saved, unit, scale):
    (block,), _ = read_blocks(saved(f"torque [{unit}],speed [rpm],cycles\n2,900,3\n"), {})
    assert block.torque == pytest.approx(2 * scale)


def test_a_number_in_millions_does_not_show_that_commas_are_decimal(saved):
    path = saved(f'{HEADER[:-1]},cycles\na,"1,500",9000,5,"2,700,000"\n')
    with pytest.raises(InputError, match="line 2: '1,500' is ambiguous"):
        read_blocks(path, {"duration": "duration"})


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ("1,100,900,5\n2,200,900,5\npeak,900,900,1\n", "peak"),
        ("a,100,900,5\nb,200,900,5\nc,tbd,900,1\n", "tbd"),
        ("a,100,900,5\nb,200,900,5\nc,900 Nm,900 rpm,1\n", "900 Nm"),
    ],
)
def test_a_last_load_case_is_not_dropped_as_a_footer(saved, rows, cell):
    with pytest.raises(InputError, match=f"line 4: .*'{cell}'"):
        read_blocks(saved(HEADER + rows), {})


def test_a_row_of_totals_is_no_load_case(saved):
    rows = HEADER + "a,100,900,5\nb,200,900,5\n"
    with pytest.raises(InputError, match=r"line 4: .*totals"):
        read_blocks(saved(rows + "Total,300,1800,10\n"), {})
    blocks, table = read_blocks(saved(rows + "Total,,,10\n"), {})
    assert [block.name for block in blocks] == ["a", "b"]
    assert table.warnings == ("duty.csv: the text from line 4 on is ignored",)


def test_openfast_output_that_a_spreadsheet_gave_thousands_separators_is_refused(tmp_path):
    path = tmp_path / "run.out"
    path.write_text("Time\tV\tTq\n(s)\t(rpm)\t(kN-m)\n0\t1,819\t0.2\n0.5\t1,820\t0.3\n")
    with pytest.raises(InputError, match="line 3: '1,819' is ambiguous"):
        read_history(path, {})
