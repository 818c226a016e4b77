#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Fails if files of src use each other's symbols in a circle, of any length.

Usage: .ci/find-cycles.py BUILD_FOLDER
The folder must be built. NAME.c and NAME-*.c count as one file if they include NAME-private.h from beside them,
because they are the halves of one class.
"""
import json
import re
import subprocess
import sys
from collections import defaultdict, deque
from pathlib import Path

# For each file, the files that it uses, and the symbols that it takes from each.
Uses = dict[str, dict[str, set[str]]]


def unit_of(source: Path, src: Path) -> str:
    for name in re.findall(r'#include "(?:.*/)?(.+)-private\.h"', source.read_text()):
        is_half = source.stem == name or source.stem.startswith(name + "-")
        if is_half and source.with_name(name + "-private.h").exists():
            return str(source.relative_to(src).with_name(name + "*.c"))
    return str(source.relative_to(src))


def units_by_object(build: Path) -> dict[str, str]:
    info = json.loads((build / "meson-info/meson-info.json").read_text())
    src = Path(info["directories"]["source"]).resolve() / "src"
    commands = json.loads((build / "compile_commands.json").read_text())
    objects = {(build / command["file"]).resolve(): build / command["output"] for command in commands}
    return {str(path): unit_of(source, src) for source, path in objects.items() if source.is_relative_to(src)}


def list_symbols(units: dict[str, str], kind: str) -> list[tuple[str, str]]:
    """Pairs of a unit and a symbol. One call serves all, because nm is slow to start."""
    command = ["nm", "--extern-only", "--portability", "--print-file-name", kind, *units]
    lines = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    return [(units[path], entry.split()[0]) for path, entry in (line.rsplit(": ", 1) for line in lines)]


def find_uses(units: dict[str, str]) -> Uses:
    definers = defaultdict(set)
    for unit, symbol in list_symbols(units, "--defined-only"):
        definers[symbol].add(unit)
    uses: Uses = {unit: defaultdict(set) for unit in units.values()}
    for unit, symbol in list_symbols(units, "--undefined-only"):
        for definer in definers[symbol] - {unit}:
            uses[unit][definer].add(symbol)
    return uses


def shortest_cycle(uses: Uses, start: str) -> list[str]:
    paths = deque([[start]])
    seen = {start}
    while paths:
        path = paths.popleft()
        if start in uses[path[-1]]:
            return path
        unseen = sorted(uses[path[-1]].keys() - seen)
        seen.update(unseen)
        paths.extend(path + [unit] for unit in unseen)
    return []


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    units = units_by_object(Path(sys.argv[1]).resolve())
    if not units or not all(Path(path).exists() for path in units):
        sys.exit(f"Build {sys.argv[1]} first.")
    uses = find_uses(units)
    cycles = {frozenset(cycle): cycle for unit in sorted(uses) if (cycle := shortest_cycle(uses, unit))}
    for cycle in sorted(cycles.values(), key=len):
        print("A circle:")
        for user, used in zip(cycle, cycle[1:] + cycle[:1]):
            print(f"  {user} -> {used}: {', '.join(sorted(uses[user][used]))}")
    print(f"{len(cycles)} circles among {len(uses)} files")
    return 1 if cycles else 0


if __name__ == "__main__":
    sys.exit(main())
