"""What it means to keep the release's promise: its output is a subset of today's."""
import csv
import io
import math
import struct
from pathlib import Path
from typing import Any, Callable, Iterator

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
    return parse_csv(content.decode())


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def is_same_value(promised: Any, found: Any) -> bool:
    if is_number(promised) and is_number(found):
        return math.isclose(promised, found, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
    return type(promised) is type(found) and promised == found


def without_later_columns(table: dict[str, Any], count: int) -> dict[str, Any]:
    return {"columns": table["columns"][:count], "rows": [row[:count] for row in table["rows"]]}


def breaches(promised: Any, found: Any, where: str = "") -> Iterator[str]:
    if isinstance(promised, dict) and isinstance(found, dict):
        if promised.keys() == found.keys() == {"columns", "rows"}:
            found = without_later_columns(found, len(promised["columns"]))
        for key, item in promised.items():
            if key in found:
                yield from breaches(item, found[key], f"{where}.{key}")
            else:
                yield f"{where}.{key} is gone"
    elif isinstance(promised, list) and isinstance(found, list):
        if len(promised) != len(found):
            yield f"{where} has {len(found)} items, not {len(promised)}"
        for index, pair in enumerate(zip(promised, found)):
            yield from breaches(*pair, f"{where}[{index}]")
    elif not is_same_value(promised, found):
        yield f"{where} is {found!r}, not {promised!r}"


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
