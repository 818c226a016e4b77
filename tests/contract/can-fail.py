#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Tampers with real recordings, to show what the contract catches and what its corrections let pass."""
import copy
import sys
from functools import partial
from typing import Any, Callable, Iterator

from corrections import Correction
from promise import Place, breaches, is_table, report
from releases import RELEASES, find_release

RELEASE = find_release("f9b932d")
RECORDINGS = RELEASE.read_recordings()
GONE = object()

FIT = "fit --example butterflies --json"
BARE = "fit no-singletons.csv --draws 0 --json"
STUDY = "study forecast survey.csv --replications 3 --json"
COUNTS = "plot marginals frequencies.csv --show counts --classes 3 --draws 100 -o out.csv"
ERRORS = "plot marginals frequencies.csv --show errors --classes 2 --draws 100 -o out.csv"
COMPARE = "compare survey.csv --only a_wet,b_wet,f_dry --bootstrap 20 --json"

# A call, the path to a value of its recording, and what takes its place.
Change = tuple[str, str, Any]

CAUGHT: dict[str, Change] = {
    "another exit status": (FIT, "status", 1),
    "a missing field": (FIT, "output/results/0/observed", GONE),
    "a missing file": (COUNTS, "files/out.csv", GONE),
    "a missing row": (COUNTS, "files/out.csv/rows/1", GONE),
    "a renamed column": (COUNTS, "files/out.csv/columns/4", "top"),
    "a change in the ninth digit": (FIT, "output/results/0/estimates/convex/total", 782.000003),
    "a changed limit that only shares a corrected name": (COMPARE, "output/pairs/0/shared/lower", 1.5),
    "a changed cell beside a corrected one": (COUNTS, "files/out.csv/rows/1/2", 1.5),
    "a changed cell in a call that is not corrected": (ERRORS, "files/out.csv/rows/1/4", 1.5),
    "a changed row that is not corrected": (STUDY, "output/rows/1/species", 1.5),
    "a corrected field that is gone": (FIT, "output/results/0/forecast/points/0/lower", GONE),
    "a corrected field that is null": (FIT, "output/results/0/forecast/points/0/lower", None),
    "a corrected field of another type": (FIT, "output/results/0/forecast/still_rising", 1),
    "a corrected cell that is empty": (COUNTS, "files/out.csv/rows/1/4", ""),
    "a missing point of the forecast": (FIT, "output/results/0/forecast/points/2", GONE),
    "a field that may be empty, but is gone": (BARE, "output/results/0/forecast/reason", GONE),
    "a list that may be empty, but is null": (BARE, "output/results/0/forecast/points", None),
}

ALLOWED: dict[str, Change] = {
    "a new field": (FIT, "output/results/0/later", 1),
    "a change in the twelfth digit": (FIT, "output/results/0/estimates/convex/total", 782.000000003),
    "a corrected field": (FIT, "output/results/0/forecast/points/0/lower", 1.5),
    "a corrected cell": (COUNTS, "files/out.csv/rows/1/4", 1.5),
    "a corrected row": (STUDY, "output/rows/0/species", 1.5),
    "a reason that has become null": (BARE, "output/results/0/forecast/reason", None),
    "points where there were none": (BARE, "output/results/0/forecast/points", [{"effort": 2}]),
}


def tamper(recording: dict[str, Any], path: str, value: Any) -> dict[str, Any]:
    *steps, last = [int(step) if step.isdigit() else step for step in path.split("/")]
    changed = copy.deepcopy(recording)

    parent: Any = changed
    for step in steps:
        parent = parent[step]

    if value is GONE:
        del parent[last]
    else:
        parent[last] = value
    return changed


def find_breaches(call: str, path: str, value: Any) -> list[str]:
    promised = RECORDINGS[call]
    return list(breaches(promised, tamper(promised, path, value), Place(RELEASE.corrections_of(call))))


def check_caught(change: Change) -> list[str]:
    return [] if find_breaches(*change) else ["this passed"]


def list_places(value: Any, place: Place) -> Iterator[Place]:
    yield place

    if is_table(value):
        value = [dict(zip(value["columns"], row)) for row in value["rows"]]

    if isinstance(value, dict):
        for name, item in value.items():
            yield from list_places(item, place.enter_field(name, value))
    elif isinstance(value, list):
        for item in value:
            yield from list_places(item, place)


def check_in_use(correction: Correction) -> list[str]:
    """A correction that covers nothing is a slip of the pen."""
    places = (place for release in RELEASES for call, recording in release.read_recordings().items()
              if correction.concerns(call) for place in list_places(recording, Place((correction,))))
    return [] if any(place.find_corrections() for place in places) else ["it covers no recorded value"]


def main() -> int:
    cases: dict[str, Callable[[], list[str]]] = {}

    for name, change in CAUGHT.items():
        cases[f"catches {name}"] = partial(check_caught, change)

    for name, change in ALLOWED.items():
        cases[f"allows {name}"] = partial(find_breaches, *change)

    for release in RELEASES:
        for number, correction in enumerate(release.corrections, 1):
            cases[f"{release.commit}, correction {number}: {correction.reason}"] = partial(check_in_use, correction)

    return report(cases)


if __name__ == "__main__":
    sys.exit(main())
