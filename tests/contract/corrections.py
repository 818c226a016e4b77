# SPDX-License-Identifier: GPL-3.0-or-later
"""The values that were corrected after a release, and so may differ from its recordings."""
import tomllib
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Correction:
    """One entry of a corrections.toml. docs/testing.md explains its keys."""
    reason: str
    calls: list[str]
    fields: list[str]
    where: dict[str, Any] = field(default_factory=dict)
    may_fill_or_empty: bool = False

    def concerns(self, call: str) -> bool:
        return any(fnmatchcase(call, pattern) for pattern in self.calls)

    def covers(self, names: tuple[str, ...], neighbours: dict[str, Any]) -> bool:
        """`names` lead to a value, and a pattern of `fields` need only match the last of them."""
        is_named = any(ends_with(names, pattern.split(".")) for pattern in self.fields)
        is_in_place = all(neighbours.get(name) == value for name, value in self.where.items())
        return is_named and is_in_place


def ends_with(names: tuple[str, ...], patterns: list[str]) -> bool:
    last_names = names[-len(patterns):]
    return len(last_names) == len(patterns) and all(map(fnmatchcase, last_names, patterns))


def read_corrections(path: Path) -> list[Correction]:
    if not path.exists():
        return []
    return [Correction(**entry) for entry in tomllib.loads(path.read_text(encoding="utf-8"))["correction"]]
