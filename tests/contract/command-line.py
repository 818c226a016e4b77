#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Holds unseen-cli to what each release gave for the lines of calls.txt.

Usage: command-line.py PROGRAM [--record COMMIT]
--record rewrites that release's recorded.jsonl, so PROGRAM must then be a build of it.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from functools import cache, partial
from pathlib import Path
from typing import Any, Callable

from promise import PROSE, Place, breaches, describe_file, parse_csv, pin, report
from releases import INPUTS, RELEASES, Release, find_release


def describe_output(arguments: list[str], text: str) -> Any:
    if not text:
        return ""
    if "--help" in arguments:
        return dict.fromkeys(re.findall(r"--[a-z-]+", text), True)
    if "--json" in arguments:
        return pin(json.loads(text))
    if "--csv" in arguments or arguments[0] == "draw":
        return parse_csv(text)
    return PROSE


def describe_written(path: Path, arguments: list[str]) -> dict[str, Any]:
    description = describe_file(path)
    # An automatic height depends on the fonts.
    if "--height" not in arguments:
        description.pop("height", None)
    return description


@cache
def observe(program: str, call: str) -> dict[str, Any]:
    arguments = call.split()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(INPUTS, name, dirs_exist_ok=True))
        given = set(folder.iterdir())
        done = subprocess.run([program, *arguments], cwd=folder, input=(INPUTS / "frequencies.csv").read_text(),
                              capture_output=True, encoding="utf-8",
                              env=os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": ""})
        written = sorted(path for path in folder.rglob("*") if path.is_file() and path not in given)
        seen = {"call": call, "status": done.returncode, "output": describe_output(arguments, done.stdout),
                "files": {str(path.relative_to(folder)): describe_written(path, arguments) for path in written}}
    if done.returncode != 0:
        seen["complaint"] = PROSE if done.stderr else ""
    # A sanitizer's status is 1, which some calls expect.
    if re.search("Sanitizer|runtime error", done.stderr):
        seen["status"] = done.stderr
    return seen


def record(program: str, release: Release) -> None:
    """Earlier calls are recorded too, if this release added to their output or corrected it."""
    earlier = [other for other in RELEASES if other.number < release.number]
    known = {call: promised for other in earlier for call, promised in other.read_recordings().items()}

    observed = [observe(program, call) for call in [*known, *release.read_calls()]]
    release.write_recordings([seen for seen in observed if seen != known.get(seen["call"])])


def check_call(program: str, release: Release, promised: dict[str, Any]) -> list[str]:
    call = promised["call"]
    return list(breaches(promised, observe(program, call), Place(release.corrections_of(call))))


def check_coverage(release: Release) -> list[str]:
    calls = [call for other in RELEASES if other.number <= release.number for call in other.read_calls()]
    recordings = release.read_recordings()
    used = {word.split("=")[0] for call in calls for word in call.split()}
    # A release that added no flag has no recording of its help.
    flags = recordings["--help"]["output"] if "--help" in recordings else []

    unused = [f"no call uses {flag}" for flag in flags if flag not in used]
    unrecorded = [f"not recorded: {call}" for call in release.read_calls() if call not in recordings]
    unlisted = [f"in no calls.txt: {call}" for call in recordings if call not in calls]
    return unused + unrecorded + unlisted


def list_cases(program: str) -> dict[str, Callable[[], list[str]]]:
    cases: dict[str, Callable[[], list[str]]] = {}

    for release in RELEASES:
        cases[f"{release.commit}: every flag and call is pinned"] = partial(check_coverage, release)
        for call, promised in release.read_recordings().items():
            cases[f"{release.commit}: unseen-cli {call}"] = partial(check_call, program, release, promised)

    return cases


def main() -> int:
    program = os.path.abspath(sys.argv[1])

    if sys.argv[2:3] == ["--record"]:
        record(program, find_release(sys.argv[3]))
        return 0

    return report(list_cases(program))


if __name__ == "__main__":
    sys.exit(main())
