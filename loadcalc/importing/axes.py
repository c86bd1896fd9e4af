"""Bring a booklet's origin and signs to ours: x from the aft perpendicular, y to starboard, trim by the stern."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median

import numpy as np

from loadcalc.importing.layouts import captions
from loadcalc.importing.layouts.questions import Answers, Question
from loadcalc.importing.layouts.records import TRIM, Record

ALONG = ("lcb", "lcf", "lcg")
X_ORIGIN = Question("x-origin", "It does not say where x is measured from.", ("ap", "midships", "fp"))
X_POSITIVE = Question("x-positive", "It does not say which way x is positive.", ("forward", "aft"))
Y_POSITIVE = Question("y-positive", "It does not say which side is positive.", ("starboard", "port"))
TRIM_POSITIVE = Question("trim-positive", "It does not say which trim is positive.", ("stern", "head"))
LBP = Question("lbp", "To move x to the aft perpendicular, her length between perpendiculars is needed.")


def to_our_axes(records: Sequence[Record], answers: Answers) -> list[Record]:
    grid = records[0].block.grid
    caption = "\n".join(dict.fromkeys(record.block.caption for record in records))
    if "trim" in answers.given:
        records = [each if each.trim else replace(each, trim=(float(answers.given["trim"]), True)) for each in records]
    trim_way = answers.given.get("trim-positive") or captions.trim_positive(caption)
    coupling, (origin_m, x_sign) = _coupling(records), (0.0, 1)
    signed = any(record.trim and not record.trim[1] for record in records)
    if any(name in record.values for record in records for name in ALONG):
        known_trim = 1 if not signed else trim_way and (1 if trim_way == "stern" else -1)
        origin_m, x_sign = _x_axis(records, caption, coupling * (known_trim or 0), answers)
    trim_sign = 1
    if signed:
        lettered = any("lcb" in record.lettered for record in records)
        by_lcb = {1: "stern", -1: "head"}.get(coupling * (1 if lettered else x_sign))
        trim_sign = (
            1 if answers.settle(grid, TRIM_POSITIVE, by_its_title=trim_way, by_how_LCB_moves=by_lcb) == "stern" else -1
        )
    y_sign = _y_sign(records, caption, answers)

    def moved(record: Record) -> Record:
        values = dict(record.values)
        for name in values.keys() & set(ALONG):
            if values.get("volume") != 0 or values[name] != 0:  # an empty tank's noughts are no place
                values[name] = origin_m + values[name] * (1 if name in record.lettered else x_sign)
        if "tcg" in values and "tcg" not in record.lettered:
            values["tcg"] *= y_sign
        trim = record.trim and (record.trim[0] * (1 if record.trim[1] else trim_sign) + 0.0, True)
        return replace(record, values=values, trim=trim)

    return [moved(record) for record in records]


def _coupling(records: Sequence[Record]) -> int:
    """+1 if LCB falls as trim rises, as it does on our axes; -1 if it rises; 0 if the tables cannot tell."""
    rows = [
        (r.values["draught"], r.trim[0], r.values["lcb"])
        for r in records
        if r.trim and {"lcb", "draught"} <= r.values.keys()
    ]
    by_draught: dict[float, list[tuple[float, float]]] = {}
    for draught_m, trim_m, lcb_m in rows:
        by_draught.setdefault(round(draught_m, 3), []).append((trim_m, lcb_m))
    steps = [np.diff(np.array(sorted(each)), axis=0) for each in by_draught.values() if len(each) > 1]
    signs = [-np.sign(trim_m * lcb_m) for each in steps for trim_m, lcb_m in each if trim_m and lcb_m]
    return int(np.sign(np.mean(signs))) if signs and abs(np.mean(signs)) > 0.3 else 0


def _x_axis(records: Sequence[Record], caption: str, sign_by_trim: int, answers: Answers) -> tuple[float, int]:
    grid = records[0].block.grid
    name = next(each for each in ALONG if any(each in record.values for record in records))
    found = [record for record in records if record.values.get(name)]
    xs_m = [record.values[name] for record in found] or [0.0]
    length_m = answers.lbp_m or max((record.values.get("lwl", 0.0) for record in records), default=0.0)
    origin = way = None
    if length_m:
        far = (median(xs_m) if name != "lcg" else max(xs_m, key=abs)) / length_m
        # B lies near amidships; and no tank lies more than half her length from there.
        if (0.35 < abs(far) < 0.65) if name != "lcg" else (0.56 < abs(far) < 1.1):
            origin, way = "ap", "forward" if far > 0 else "aft"
        elif (abs(far) < 0.15) if name != "lcg" else (min(xs_m) < -0.15 * length_m and max(xs_m) > 0.15 * length_m):
            origin = "midships"
    origin = answers.settle(grid, X_ORIGIN, by_its_title=captions.x_origin(caption), by_her_length=origin)
    if origin != "midships" and (min(xs_m) > 0 or max(xs_m) < 0 or way) and (way or name != "lcg"):
        way = "forward" if (median(xs_m) > 0) == (origin == "ap") else "aft"
    else:
        way = None
    sign = 1
    if any(
        each in record.values and each not in record.lettered and record.values[each]
        for record in found
        for each in ALONG
    ):
        evidence = {"by_its_title": captions.x_positive(caption), "by_her_length": way}
        by_lcb = {1: "forward", -1: "aft"}.get(sign_by_trim)
        sign = 1 if answers.settle(grid, X_POSITIVE, **evidence, by_how_LCB_moves=by_lcb) == "forward" else -1
    if origin == "ap":
        return 0.0, sign
    return float(answers.settle(grid, LBP, by_her_particulars=answers.lbp_m)) / (2 if origin == "midships" else 1), sign


def _y_sign(records: Sequence[Record], caption: str, answers: Answers) -> int:
    off_centre = [each for each in records if abs(each.values.get("tcg", 0.0)) > 0.005 and "tcg" not in each.lettered]
    if not off_centre:
        return 1
    tanks = {each.tank: each.values["tcg"] for each in sorted(off_centre, key=lambda each: abs(each.values["tcg"]))}
    sides = {captions.side_of(name) * np.sign(tcg_m) for name, tcg_m in tanks.items() if abs(tcg_m) > 0.3} - {0}
    by_names = ("starboard" if sides.pop() > 0 else "port") if len(sides) == 1 else None
    grid = off_centre[0].block.grid
    way = answers.settle(grid, Y_POSITIVE, by_its_title=captions.y_positive(caption), by_the_tanks_names=by_names)
    return 1 if way == "starboard" else -1


def trim_of(record: Record, others_have_one: bool) -> float | None:
    if record.trim is None and others_have_one:
        raise record.block.grid.error(record.row, f"{TRIM.text} Give --trim METRES, positive by the stern.")
    return record.trim and round(record.trim[0], 4)
