# SPDX-License-Identifier: GPL-3.0-or-later
"""What it means to keep a release's promise: its output is a subset of today's, but for the corrected values."""
import csv
import io
import json
import math
import struct
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Callable, Iterator, Self

from corrections import Correction

RELATIVE_TOLERANCE = 1e-9
# For values that are zero but for rounding, such as the violation of the optimality conditions.
ABSOLUTE_TOLERANCE = 1e-12
# Fields and columns that are worded for people.
PROSE_NAMES = {"headline", "message", "reason", "version"}
PROSE = "<prose>"


def pin(value: Any, name: str = "") -> Any:
    """Drops what is not promised: the wording of prose, and digits far below the tolerance."""
    if isinstance(value, dict):
        return {key: pin(item, key) for key, item in value.items()}
    if isinstance(value, list):
        return [pin(item, name) for item in value]
    if isinstance(value, float):
        return float(f"{value:.12g}")
    return PROSE if name in PROSE_NAMES and isinstance(value, str) and value else value


def parse_cell(text: str) -> Any:
    try:
        number = float(text)
    except ValueError:
        return text
    if not math.isfinite(number):
        return text
    return int(number) if number.is_integer() else number


def parse_csv(text: str) -> dict[str, Any]:
    header, *rows = csv.reader(io.StringIO(text))
    return {"columns": header,
            "rows": [[pin(parse_cell(cell), name) for name, cell in zip(header, row, strict=True)] for row in rows]}


def describe_file(path: Path) -> dict[str, Any]:
    content = path.read_bytes()
    if content.startswith(b"\x89PNG"):
        width, height = struct.unpack(">II", content[16:24])
        return {"format": "png", "width": width, "height": height}
    if content.startswith(b"%PDF"):
        return {"format": "pdf"}
    if b"<svg" in content:
        return {"format": "svg"}
    if path.suffix == ".unseen":
        return {"format": "unseen", "content": pin(json.loads(content))}
    return parse_csv(content.decode())


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def is_undefined(value: Any) -> bool:
    """As JSON and CSV write it."""
    return value is None or value == ""


def is_table(value: Any) -> bool:
    return isinstance(value, dict) and value.keys() == {"columns", "rows"}


def is_same_type(promised: Any, found: Any) -> bool:
    if is_number(promised):
        return is_number(found)
    return type(promised) is type(found) and is_undefined(promised) == is_undefined(found)


def is_same_value(promised: Any, found: Any) -> bool:
    if is_number(promised) and is_number(found):
        return math.isclose(promised, found, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
    return type(promised) is type(found) and promised == found


def is_filled_or_emptied(promised: Any, found: Any) -> bool:
    return (is_undefined(promised) or is_undefined(found)) and not isinstance(found, (dict, list))


@dataclass(frozen=True)
class Place:
    """Where a value stands in an output, and the corrections that may apply there."""
    corrections: tuple[Correction, ...] = ()
    label: str = ""
    # The fields and columns that lead here.
    names: tuple[str, ...] = ()
    # What the release gave in the same row, or in the objects around.
    neighbours: dict[str, Any] = field(default_factory=dict)

    def enter_field(self, name: str, siblings: dict[str, Any]) -> Self:
        return replace(self, label=f"{self.label}.{name}", names=(*self.names, name),
                       neighbours=self.neighbours | siblings)

    def enter_item(self, index: int) -> Self:
        return replace(self, label=f"{self.label}[{index}]")

    def find_corrections(self) -> list[Correction]:
        return [correction for correction in self.corrections if correction.covers(self.names, self.neighbours)]

    def may_fill_or_empty(self) -> bool:
        return any(correction.may_fill_or_empty for correction in self.find_corrections())


def table_breaches(promised: dict[str, Any], found: dict[str, Any], place: Place) -> Iterator[str]:
    """Columns keep their places, because scripts count them. Later ones may follow."""
    columns = promised["columns"]
    if found["columns"][:len(columns)] != columns:
        yield f"{place.label} has the columns {found['columns']}, not {columns}"
        return

    if len(found["rows"]) != len(promised["rows"]):
        yield f"{place.label} has {len(found['rows'])} rows, not {len(promised['rows'])}"

    for index, (promised_row, found_row) in enumerate(zip(promised["rows"], found["rows"])):
        siblings = dict(zip(columns, promised_row))
        for name, promised_cell, found_cell in zip(columns, promised_row, found_row):
            yield from breaches(promised_cell, found_cell, place.enter_item(index).enter_field(name, siblings))


def object_breaches(promised: dict[str, Any], found: dict[str, Any], place: Place) -> Iterator[str]:
    for name, item in promised.items():
        inner = place.enter_field(name, promised)
        if name in found:
            yield from breaches(item, found[name], inner)
        else:
            yield f"{inner.label} is gone"


def list_breaches(promised: list[Any], found: list[Any], place: Place) -> Iterator[str]:
    if len(found) != len(promised) and not place.may_fill_or_empty():
        yield f"{place.label} has {len(found)} items, not {len(promised)}"

    for index, (promised_item, found_item) in enumerate(zip(promised, found)):
        yield from breaches(promised_item, found_item, place.enter_item(index))


def value_breaches(promised: Any, found: Any, place: Place) -> Iterator[str]:
    if is_same_value(promised, found):
        return
    if place.may_fill_or_empty() and is_filled_or_emptied(promised, found):
        return

    if not place.find_corrections():
        yield f"{place.label} is {found!r}, not {promised!r}"
    elif not is_same_type(promised, found):
        yield f"{place.label} is {found!r}, which is not of the type of {promised!r}"


def breaches(promised: Any, found: Any, place: Place = Place()) -> Iterator[str]:
    if is_table(promised) and is_table(found):
        yield from table_breaches(promised, found, place)
    elif isinstance(promised, dict) and isinstance(found, dict):
        yield from object_breaches(promised, found, place)
    elif isinstance(promised, list) and isinstance(found, list):
        yield from list_breaches(promised, found, place)
    elif isinstance(promised, (dict, list)):
        yield f"{place.label} is {found!r}, which has lost its fields or items"
    else:
        yield from value_breaches(promised, found, place)


def report(cases: dict[str, Callable[[], list[str]]]) -> int:
    """Runs the cases, each of which returns its breaches, and prints TAP. Returns the exit status."""
    status = 0
    print(f"1..{len(cases)}")
    for number, (name, case) in enumerate(cases.items(), 1):
        found = case()
        print("not ok" if found else "ok", number, name, flush=True)
        for breach in found[:10]:
            print("#", breach, flush=True)
            status = 1
    return status
