import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError, evaluate, load_condition, load_vessel
from loadcalc.files.csv_table import CsvColumns, read_csv_table
from tests.support.box import edit, write_box

TWO_COLUMNS = CsvColumns(("a_m", "b_m"))


def result_of(box):
    return evaluate(load_vessel(box), load_condition(box / "conditions/departure.toml"))


RESAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "empty rows": lambda text: text.replace("\n", "\n\n").encode(),
}
RESAVED_TABLES = {
    "tabs": lambda text: text.replace(",", "\t").encode(),
    "semicolons": lambda text: text.replace(",", ";").encode(),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ",").encode(),
    "capitals": lambda text: text.upper().encode(),
    "quotes": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text).encode(),
    "a spare column": lambda text: text.replace("\n", ",\n").encode(),
    "a title in Windows-1258": lambda text: f"Ba\u0309ng tra, 2024\n\n{text}".encode("cp1258"),
}


@pytest.mark.parametrize("form", RESAVED | RESAVED_TABLES)
def test_a_resaved_folder_gives_the_same_result(box, form):
    before = result_of(box)
    for path in box.rglob("*.*" if form in RESAVED else "*.csv"):
        path.write_bytes((RESAVED | RESAVED_TABLES)[form](path.read_text()))
    assert result_of(box) == before


def test_a_vietnamese_name_survives_windows_1258(box):
    file = box / "vessel.toml"
    file.write_bytes(file.read_text().replace('"Box"', '"Sông Hô\u0300ng"').encode("cp1258"))
    assert load_vessel(box).ship.name == "Sông Hồng"


@pytest.mark.parametrize(
    ("rows", "values"),
    [
        ("a_m;b_m\n1,025;1\n2,500;2", [1.025, 2.5]),
        ("a_m;b_m\n1.025,5;1\n2.500;2", [1025.5, 2500]),
        ('a_m,b_m\n"1,025.5",1\n"2,500",2', [1025.5, 2500]),
        ("a_m;b_m\n1 025,5;1\n−2;2", [1025.5, -2]),
    ],
)
def test_the_file_settles_its_decimal_mark(tmp_path, rows, values):
    (tmp_path / "t.csv").write_text(rows)
    assert read_csv_table(tmp_path / "t.csv", TWO_COLUMNS).numbers["a_m"] == values


@pytest.mark.parametrize("rows", ["a_m;b_m\n1.025;1", 'a_m,b_m\n"1,025",0.5', "a_m,b_m\n1,025,3", "a_m;b_m\n0.5;1,5"])
def test_a_number_that_reads_two_ways_is_refused(tmp_path, rows):
    (tmp_path / "t.csv").write_text(rows)
    with pytest.raises(InputError, match=r"t\.csv: line 2"):
        read_csv_table(tmp_path / "t.csv", TWO_COLUMNS)


@given(
    st.lists(st.tuples(st.integers(-(10**8), 10**8), st.integers(0, 10**5)), min_size=1, max_size=8),
    st.sampled_from([(",", "."), (";", ","), ("\t", ".")]),
)
def test_any_table_reads_back(tmp_path, rows, style):
    delimiter, mark = style
    lines = [delimiter.join(f"{value / 1000:.3f}".replace(".", mark) for value in row) for row in rows]
    (tmp_path / "t.csv").write_text("\n".join([f"a_m{delimiter}b_m", *lines]))
    assert read_csv_table(tmp_path / "t.csv", TWO_COLUMNS).numbers["a_m"] == [a / 1000 for a, _ in rows]


@pytest.mark.parametrize("name", ["vessel.toml", "conditions/departure.toml", "hydrostatics.csv", "tanks/db.csv"])
def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path, name):
    box = write_box(tmp_path, angle_step=35)
    whole = (box / name).read_bytes()
    scraps = st.sampled_from([b"", b"0", b"-", b",", b'"', b"\n", b"nan", b"1e99", b"[", b"="]) | st.binary(max_size=4)

    @given(st.integers(0, len(whole)), st.integers(0, 12), scraps)
    def damage(start, length, scrap):
        (box / name).write_bytes(whole[:start] + scrap + whole[start + length :])
        with suppress(InputError):
            assert result_of(box).displacement_t > 0

    damage()


def test_hydrostatics_may_start_with_a_row_of_noughts(box):
    before = result_of(box)
    edit(box / "hydrostatics.csv", "mct_tm_cm\n", "mct_tm_cm\n0,0,0,0,0,0,0\n")
    assert result_of(box) == before


def test_a_spreadsheet_error_in_the_first_column_is_not_taken_for_a_comment(box):
    edit(box / "hydrostatics.csv", "\n1,512.5,", "\n# a remark\n#DIV/0!,512.5,")
    with pytest.raises(InputError, match="line 8"):
        load_vessel(box)
