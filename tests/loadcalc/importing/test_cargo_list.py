from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError
from loadcalc.importing.cargo_list import read_cargo_list
from loadcalc.model.condition import Weight

RICE = [Weight("Gạo", 1250.5, 30, 2.5, -1)]


def read(text):
    return read_cargo_list(Path("list.csv"), text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "Voyage 12\nname,mass_t,lcg_m,tcg_m,vcg_m\nGạo,1250.5,30,-1,2.5",
        "Voyage 12\n\nItem;Description;Weight;LCG;TCG;VCG\n;;t;m;m;m\n1;Gạo;1.250,5;30;1 P;2,5\n;Total;1.250,5;;;",
        "Tên hàng\tKhối lượng (kg)\tXg\tYg\tZg (cm)\r\nGạo\t1250500\t30\t-1\t250",
    ],
)
def test_a_list_in_several_forms(text):
    assert read(text) == RICE


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,mass,lcg\nA,1,2", "vcg_m is missing"),
        ("name,mass,lcg,vcg\nA,1,2,", 'line 2: vcg_m is ""'),
        ("name,mass,lcg,vcg\nA,-1,2,3", "line 2"),
        ("name\tmass\tlcg\tvcg\nA\t1.250\t2\t3", "decimal or thousands"),
        ("name,mass,lcg from midships,vcg\nA,1,2,3", "aft perpendicular"),
        ("name,qty,mass,lcg,vcg\nA,9,1,2,3", "whole mass"),
    ],
)
def test_what_is_missing_or_doubtful_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@given(st.text('A1.,;-"\n P', max_size=30))
def test_any_rows_are_read_or_refused(rows):
    try:
        assert all(weight.mass_t >= 0 for weight in read(f"name,mass,lcg,vcg\n{rows}"))
    except InputError as error:
        assert "list.csv" in str(error)
