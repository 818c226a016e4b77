# SPDX-License-Identifier: GPL-3.0-or-later
"""What the scripts share that try Unseen on real communities."""

import csv
import os
import subprocess
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from random import Random

MOST_COIN_TOSSES = 16

Census = list[int]  # each species' individuals
Plot = dict[str, int]  # its species, with their counts
Survey = list[Plot]
# Makes up sites of these numbers of plots, from a survey.
SiteMaker = Callable[[Survey, Sequence[int], Random], list[Survey]]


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
    units: dict[str, Plot] = {}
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


def has_counts(survey: Survey) -> bool:
    return any(count > 1 for plot in survey for count in plot.values())


def neighbouring_plots(survey: Survey, sizes: Sequence[int], random: Random) -> list[Survey]:
    """A site is plots that follow each other in the survey, and are as alike as its layout makes them."""
    width = max(sizes)
    starts = random.sample(range(0, len(survey) - width + 1, width), len(sizes))
    return [random.sample(survey[start: start + width], size) for start, size in zip(starts, sizes)]


def divided_plots(survey: Survey, sizes: Sequence[int], random: Random) -> list[Survey]:
    """A site is one plot, whose individuals are dealt out among equal parts. These are as alike as can be."""
    sites = []
    for plot, size in zip(random.sample(survey, len(sizes)), sizes):
        parts: Survey = [{} for _ in range(size)]
        for name, count in plot.items():
            for i, part in enumerate(parts):
                part[name] = binomial(count, 1 / (max(sizes) - i), random)
                count -= part[name]
        sites.append(parts)
    return sites


def has_room(survey: Survey, make: SiteMaker, sizes: Sequence[int]) -> bool:
    """Whether the survey has the plots for such sites."""
    plots_a_site = max(sizes) if make is neighbouring_plots else 1
    return len(survey) >= len(sizes) * plots_a_site


def run(*command: str, text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise ValueError(f"{' '.join(command)} failed: {done.stderr.strip()}")
    return done.stdout


def find_program() -> str:
    build = 'source "$0" && build_release unseen-cli && echo "$BUILD_DIR/unseen-cli"'
    return os.environ.get("UNSEEN_CLI") or run("bash", "-c", build, str(Path(__file__).with_name("lib.sh"))).strip()
