from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import InputError, load_vessel
from tests.support.box import check, km, loaded
from tests.support.hulls import ascii_stl, binary_stl, box_mesh, compartment, write_hull

BOX = box_mesh()
ON_DECK = (BOX[:, :, 2] == 6).all(axis=1)
HALF = box_mesh(0, 5)


def some_turned(mesh):
    mesh = mesh.copy()
    mesh[[0, 3, 7]] = mesh[[0, 3, 7], ::-1]
    return mesh


@pytest.mark.parametrize(
    ("mesh", "note"),
    [
        (BOX * 1000, "in mm"),
        (BOX[:, ::-1], "inside out"),
        (some_turned(BOX), "inside out"),
        (BOX[~ON_DECK], "open at the deck"),
        (BOX[~ON_DECK][:, ::-1], "open at the deck"),
        (HALF[HALF[:, :, 1].any(axis=1)], "mirrored"),
        (HALF, "mirrored"),
        (np.concatenate([BOX, BOX]), "computed"),
    ],
)
def test_a_faulty_mesh_is_mended_with_a_note(tmp_path, mesh, note):
    result = check(write_hull(tmp_path, mesh), loaded(3.0, 3.5))
    assert (result.draught_mid_m, result.kmt_m) == approx((3.0, km(3.0)))
    assert any(note in each for each in result.notes)


@pytest.mark.parametrize(
    ("mesh", "reason"),
    [
        (BOX[1:], "is open: a hole of 250.00 m²"),
        (BOX - (25, 0, 0), "aft perpendicular"),
        (BOX + np.array([0, 5, 0]), "centreline"),
        (BOX - (0, 0, 3), "baseline"),
        (BOX * 7, "in metres"),
        (np.concatenate([BOX, BOX / 2 + (5, 0, 1)]), "inside another"),
        (np.where(BOX == 50, np.nan, BOX), "not a number"),
    ],
)
def test_a_mesh_that_cannot_be_mended_is_refused_with_the_reason(tmp_path, mesh, reason):
    with pytest.raises(InputError, match=rf"hull\.stl.*{reason}"):
        load_vessel(write_hull(tmp_path, mesh))


@pytest.mark.parametrize(
    "save", [lambda data: data, lambda data: data.decode().upper().replace("\n", "\r\n").encode("utf-16")]
)
def test_ascii_stl(tmp_path, save):
    (write_hull(tmp_path) / "hull.stl").write_bytes(save(ascii_stl(BOX)))
    assert load_vessel(tmp_path).hull.solid.volume_m3 == approx(3000)


@given(
    st.sampled_from([ascii_stl(BOX), binary_stl(BOX)]), st.integers(0, 1500), st.integers(0, 8), st.binary(max_size=8)
)
def test_a_damaged_stl_is_read_or_refused_but_never_crashes(tmp_path, data, start, length, scrap):
    (write_hull(tmp_path) / "hull.stl").write_bytes(data[:start] + scrap + data[start + length :])
    with suppress(InputError):
        assert load_vessel(tmp_path).hull.solid.volume_m3 > 0


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        (compartment("a", 60, 70), "outside the hull"),
        ('[[damage_cases]]\nid = "x"\ncompartments = ["b"]', 'no compartment "b"'),
        (compartment("a", 0, 9) + compartment("b", 8, 20).replace('["b"]', '["a", "b"]'), "overlap"),
    ],
)
def test_wrong_compartments_are_refused(tmp_path, more, reason):
    with pytest.raises(InputError, match=reason):
        load_vessel(write_hull(tmp_path, more=more))
