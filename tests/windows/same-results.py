#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Holds the command line for Windows to that for Linux, $UNSEEN_LINUX_CLI, on all the inputs of the tests.

Usage: same-results.py WINDOWS-CLI
"""
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
sys.path.append(str(TESTS / "contract"))
from promise import report  # noqa: E402

WINDOWS, LINUX = sys.argv[1], os.environ["UNSEEN_LINUX_CLI"]
TOLERANCE = 1e-9
FOLDERS = ["import/inputs", "import/fixtures", "contract/inputs", "export/fixtures", "../data/examples"]
QUICK = ["--draws", "300", "--bootstrap", "20"]
TREES = ["--example", "barro-colorado"]
CALLS = [
    ["fit", "--example", "butterflies"],
    ["fit", *TREES, "--per-sample", *QUICK],
    ["simulate", "--example", "butterflies"],
    ["simulate", "--model", "p3", "--solver", "dykstra", "--draws", "300"],
    ["compare", *TREES, "--by", "habitat", *QUICK],
    ["effects", *TREES, "--by", "habitat", *QUICK],
]


def differences(linux, windows, place=""):
    if isinstance(linux, dict) and isinstance(windows, dict) and linux.keys() == windows.keys():
        for key in linux:
            yield from differences(linux[key], windows[key], f"{place}/{key}")
    elif isinstance(linux, list) and isinstance(windows, list) and len(linux) == len(windows):
        for index, pair in enumerate(zip(linux, windows)):
            yield from differences(*pair, f"{place}/{index}")
    elif not are_equal(linux, windows):
        yield f"{place}: {linux!r:.200} on Linux, but {windows!r:.200}"


def are_equal(linux, windows):
    are_numbers = {type(linux), type(windows)} <= {int, float}
    if are_numbers and float in (type(linux), type(windows)):
        return math.isclose(linux, windows, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return linux == windows


def ask(program, arguments, folder, **options):
    done = subprocess.run([program, *arguments, "--json"], cwd=folder, capture_output=True, encoding="utf-8", **options)
    return {"status": done.returncode, "messages": done.stderr, "output": json.loads(done.stdout or "null")}


def compare(arguments, folder, must_succeed=False):
    linux, windows = (ask(program, arguments, folder, stdin=subprocess.DEVNULL) for program in (LINUX, WINDOWS))
    if must_succeed and linux["status"] != 0:
        return [linux["messages"]]
    return list(differences(linux, windows))


def compare_standard_input():
    path = TESTS / "import/fixtures/libreoffice.xlsx"
    answers = []
    for program in (LINUX, WINDOWS):
        with path.open("rb") as redirected, subprocess.Popen(["cat", path], stdout=subprocess.PIPE) as piped:
            answers.append([ask(program, ["fit", "-", *QUICK], TESTS, stdin=stdin)
                            for stdin in (redirected, piped.stdout)])
    return list(differences(*answers)) + [answer["messages"] for answer in answers[0] if answer["status"] != 0]


def move_analysis(saver, opener):
    """The data's own file stays behind, and the analysis gives on one system what it gave on the other."""
    with tempfile.TemporaryDirectory(prefix="mon été ") as folder:
        shutil.copy(TESTS / "../data/examples/barro-colorado.csv", f"{folder}/森.csv")
        subprocess.run([saver, "save", "森.csv", "--seed", "7", "--level", "0.9", *QUICK, "-o", "forêt.unseen"],
                       cwd=folder, check=True, stdin=subprocess.DEVNULL, capture_output=True)
        os.remove(f"{folder}/森.csv")

        at_home, abroad = (ask(program, ["fit", "forêt.unseen"], folder) for program in (saver, opener))
        is_whole = at_home["status"] == 0 and at_home["output"]["settings"]["seed"] == 7
        return list(differences(at_home, abroad)) + ([] if is_whole else [f"not as saved: {at_home}"])


def notices_differences():
    changed = [(1.0, 1.0 + 3e-9), (1, 2), ("a", "b"), ([1], [1, 1]), ({"a": 1}, {"b": 1}), (None, 0.0)]
    return [f"passed over {pair}" for pair in changed if not list(differences(*pair))]


def list_cases():
    cases = {"/windows/same/can-fail": notices_differences}
    for folder in FOLDERS:
        for path in sorted((TESTS / folder).iterdir()):
            cases[f"/windows/same/{folder.removeprefix('../')}/{path.name}"] = partial(
                compare, ["fit", path.name, *QUICK], path.parent)
    for call in CALLS:
        cases[f"/windows/same/{' '.join(call)}"] = partial(compare, call, TESTS, must_succeed=True)

    return cases | {
        "/windows/same/standard-input": compare_standard_input,
        "/windows/saved/from-linux": partial(move_analysis, LINUX, WINDOWS),
        "/windows/saved/to-linux": partial(move_analysis, WINDOWS, LINUX),
    }


if __name__ == "__main__":
    sys.exit(report(list_cases()))
