#!/usr/bin/env python3
"""Holds unseen-cli to what release 1.0.0 gave for each line of calls.txt.

Usage: command-line.py PROGRAM [--record]
--record rewrites release.jsonl, so PROGRAM must then be a build of the release.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

from promise import PROSE, breaches, describe_file, parse_csv, pin, report

HERE = Path(__file__).resolve().parent
INPUTS = HERE / "inputs"
RELEASE = HERE / "release.jsonl"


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


def check(program: str, promised: dict[str, Any]) -> list[str]:
    return list(breaches(promised, observe(program, promised["call"])))


def check_coverage(calls: list[str], release: dict[str, Any]) -> list[str]:
    used = {word.split("=")[0] for call in calls for word in call.split()}
    return ([f"no call uses {flag}" for flag in release["--help"]["output"] if flag not in used]
            + [f"only one of calls.txt and {RELEASE.name} has: {call}" for call in release.keys() ^ calls])


def main() -> int:
    program = os.path.abspath(sys.argv[1])
    calls = [line for line in (HERE / "calls.txt").read_text().splitlines() if line and not line.startswith("#")]
    if sys.argv[2:] == ["--record"]:
        lines = [json.dumps(observe(program, call), separators=(",", ":")) + "\n" for call in calls]
        RELEASE.write_text("".join(lines))
        return 0
    release = {promised["call"]: promised for promised in map(json.loads, RELEASE.read_text().splitlines())}
    return report({"every flag and call is pinned": partial(check_coverage, calls, release)}
                  | {f"unseen-cli {call}": partial(check, program, promised) for call, promised in release.items()})


if __name__ == "__main__":
    sys.exit(main())
