# SPDX-License-Identifier: GPL-3.0-or-later
"""What the scripts share that try Unseen on real communities."""

import csv
import os
import subprocess
from collections.abc import Iterable
from pathlib import Path
from random import Random

MOST_COIN_TOSSES = 16

Census = list[int]  # each species' individuals
Survey = list[dict[str, int]]  # each unit's species, with their counts


def read_rows(path: Path, columns: list[str]) -> list[list[str]]:
    with path.open(newline="", encoding="utf-8") as file:
        rows = [row for row in csv.reader(file) if row]
    if len(rows) < 2 or rows[0] != columns:
        raise ValueError(f"{path} needs the header {','.join(columns)} and at least one row")
    return rows[1:]


def expand(frequencies: Iterable[list[str]]) -> Census:
    return [int(abundance) for abundance, species in frequencies for _ in range(int(species)) if int(abundance) > 0]


def read_census(path: Path) -> Census:
    return expand(read_rows(path, ["abundance", "species"]))


def read_survey(path: Path) -> Survey:
    units: dict[str, dict[str, int]] = {}
    for site, species, count in read_rows(path, ["site", "species", "count"]):
        unit = units.setdefault(site, {})
        if int(count) > 0:
            unit[species] = unit.get(species, 0) + int(count)
    return list(units.values())


def binomial(trials: int, chance: float, random: Random) -> int:
    """Counts the uniforms below `chance`. Their median is a beta variate, and settles half of them at once."""
    successes = 0
    while trials > MOST_COIN_TOSSES:
        rank = (trials + 1) // 2
        median = random.betavariate(rank, trials + 1 - rank)
        if median >= chance:
            trials, chance = rank - 1, chance / median
        else:
            successes += rank
            trials, chance = trials - rank, (chance - median) / (1 - median)
    return successes + sum(random.random() < chance for _ in range(trials))


def thin(census: Census, share: float, random: Random) -> Census:
    """Keeps each individual with the chance `share`."""
    return [kept for count in census if (kept := binomial(count, share, random))]


def run(*command: str, text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise ValueError(f"{' '.join(command)} failed: {done.stderr.strip()}")
    return done.stdout


def find_program() -> str:
    build = 'source "$0" && build_release unseen-cli && echo "$BUILD_DIR/unseen-cli"'
    return os.environ.get("UNSEEN_CLI") or run("bash", "-c", build, str(Path(__file__).with_name("lib.sh"))).strip()
