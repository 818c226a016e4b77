# SPDX-License-Identifier: GPL-3.0-or-later
"""The studies that effects-table draws from real surveys. Their labels are random, so they have no true effect."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate
from pathlib import Path
from random import Random

from communities import Plot, SiteMaker, Survey, divided_plots, has_counts, has_room, neighbouring_plots, read_survey

BY_GROUP = "--by=habitat"
BY_NUMBER = "--by=x"
BY_SITE = "--replicate=site"
PRESENCES = "--data=incidence"

Labels = dict[str, str | float]  # a sample's attributes


@dataclass(frozen=True)
class Sample:
    plots: Sequence[Plot]
    labels: Labels


Study = list[Sample]


@dataclass(frozen=True)
class Case:
    """One survey, with the way to draw a study from it."""

    draw: Callable[[Random], Study]
    # The plots that each group is drawn from, where their means are wanted.
    populations: Sequence[Survey] = ()


@dataclass(frozen=True)
class Design:
    title: str
    cases: list[Case]
    flags: Sequence[str]
    term: int = 0  # the one that is scored; with two, the third is their interaction
    has_target: bool = True  # otherwise the row shows what the test does not claim


def name_group(index: int) -> str:
    return chr(ord("A") + index)


def groups_of(*sizes: int) -> list[Labels]:
    return [{"habitat": name_group(i)} for i, size in enumerate(sizes) for _ in range(size)]


def crossed(*sizes: int) -> list[Labels]:
    """Two categories of two levels, with these numbers of samples in their four combinations."""
    return [{"habitat": name_group(i % 2), "period": "before" if i < 2 else "after"}
            for i, size in enumerate(sizes) for _ in range(size)]


def nest(labels: list[Labels], *sizes: int) -> list[list[Labels]]:
    """A site for each of the `labels`. The sites take the `sizes` in turn."""
    return [[one] * sizes[i % len(sizes)] for i, one in enumerate(labels)]


def draw_plots(survey: Survey, labels: list[Labels], random: Random) -> Study:
    return [Sample([plot], one) for plot, one in zip(random.sample(survey, len(labels)), labels)]


def draw_numbered(survey: Survey, labels: list[Labels], law: Callable[[Random], float], random: Random) -> Study:
    return draw_plots(survey, [{**one, "x": round(law(random), 4)} for one in labels], random)


def draw_transect(survey: Survey, length: int, random: Random) -> Study:
    """Neighbouring plots along a number that wanders, as the elevation does along a path."""
    start = random.randrange(len(survey) - length + 1)
    walk = accumulate(random.gauss(0, 1) for _ in range(length))
    return [Sample([plot], {"x": round(x, 4)}) for plot, x in zip(survey[start:], walk)]


def draw_sites(survey: Survey, make: SiteMaker, sites: list[list[Labels]], random: Random) -> Study:
    made = make(survey, [len(site) for site in sites], random)
    return [Sample([plot], {**labels, "site": f"site{i}"})
            for i, site in enumerate(sites) for plot, labels in zip(made[i], site)]


def draw_pools(survey: Survey, labels: list[Labels], sizes: Sequence[int], random: Random) -> Study:
    """Each sample pools its number of plots."""
    plots = iter(random.sample(survey, sum(sizes)))
    return [Sample([next(plots) for _ in range(size)], one) for size, one in zip(sizes, labels)]


def draw_from_each(populations: Sequence[Survey], sizes: Sequence[int], width: int, random: Random) -> Study:
    """Sites of `width` neighbours, drawn with replacement so that a population's mean is the true one."""
    study = []
    for i, (population, size) in enumerate(zip(populations, sizes)):
        for j, start in enumerate(random.choices(range(0, len(population), width), k=size)):
            labels: Labels = {"habitat": name_group(i), "site": f"site{i}x{j}"}
            study += [Sample([plot], labels) for plot in population[start: start + width]]
    return study


def split_by_spread(survey: Survey) -> tuple[Survey, Survey]:
    """The poorest and richest quarters of the plots, and the half between them."""
    ranked = sorted(survey, key=len)
    quarter = len(ranked) // 4
    return ranked[:quarter] + ranked[-quarter:], ranked[quarter:-quarter]


def even_law(random: Random) -> float:
    return random.uniform(0, 100)


def skewed_law(random: Random) -> float:
    return random.lognormvariate(0, 1)


def without_target(designs: list[Design]) -> list[Design]:
    return [replace(design, has_target=False) for design in designs]


class Designs:
    """Each public method lists the rows of one table."""

    def __init__(self, folder: Path) -> None:
        self.surveys = [read_survey(path) for path in sorted(folder.glob("surveys/*.csv"))]
        self.counted = [survey for survey in self.surveys if has_counts(survey)]
        if not self.counted:
            raise ValueError(f"{folder} needs surveys/*.csv, of which one has counts")

    def _holding(self, n_plots: int) -> list[Survey]:
        return [survey for survey in self.counted if len(survey) >= n_plots]

    def _plots(self, labels: list[Labels]) -> list[Case]:
        return [Case(partial(draw_plots, survey, labels)) for survey in self._holding(len(labels))]

    def _numbered(self, labels: list[Labels], law: Callable[[Random], float]) -> list[Case]:
        return [Case(partial(draw_numbered, survey, labels, law)) for survey in self._holding(len(labels))]

    def _sites(self, make: SiteMaker, sites: list[list[Labels]]) -> list[Case]:
        sizes = [len(site) for site in sites]
        surveys = [survey for survey in self.counted if has_room(survey, make, sizes)]
        return [Case(partial(draw_sites, survey, make, sites)) for survey in surveys]

    def _pools(self, labels: list[Labels], sizes: Sequence[int]) -> list[Case]:
        surveys = [survey for survey in self.surveys if len(survey) >= sum(sizes)]
        return [Case(partial(draw_pools, survey, labels, sizes)) for survey in surveys]

    def _groups(self, first: int, second: int) -> Design:
        return Design(f"{first} plots and {second}", self._plots(groups_of(first, second)), [BY_GROUP])

    def _nested(self, title: str, make: SiteMaker, sites: list[list[Labels]]) -> Design:
        return Design(title, self._sites(make, sites), [BY_GROUP, BY_SITE])

    def sound(self) -> list[Design]:
        near, parts = neighbouring_plots, divided_plots
        pair = groups_of(1, 1)
        gradient: list[Labels] = [{"x": x} for x in range(10)]

        return [
            *(self._groups(*sizes) for sizes in [(3, 3), (5, 5), (15, 15), (3, 10), (3, 25), (5, 25), (10, 25)]),
            Design("Five groups of 6", self._plots(groups_of(6, 6, 6, 6, 6)), [BY_GROUP]),
            Design("Five groups of 3 to 12", self._plots(groups_of(3, 4, 6, 9, 12)), [BY_GROUP]),
            Design("An even slope, 12 plots", self._numbered(groups_of(12), even_law), [BY_NUMBER]),
            Design("A skewed slope, 25 plots", self._numbered(groups_of(25), skewed_law), [BY_NUMBER]),
            self._nested("4 pairs of neighbours", near, [pair] * 4),
            self._nested("12 pairs of neighbours", near, [pair] * 12),
            self._nested("5 pairs, with 6 and 1 unpaired", near, [pair] * 5 + nest(groups_of(6, 1), 1)),
            self._nested("6 blocks of three treatments", near, [groups_of(1, 1, 1)] * 6),
            self._nested("3 and 3 sites of 4 neighbours", near, nest(groups_of(3, 3), 4)),
            self._nested("5 and 5 sites of 4 neighbours", near, nest(groups_of(5, 5), 4)),
            self._nested("4 and 4 sites of 1 to 6 neighbours", near, nest(groups_of(4, 4), 1, 2, 3, 6)),
            self._nested("4 and 16 sites of 4 parts", parts, nest(groups_of(4, 16), 4)),
            Design("A slope over 10 sites of 4 neighbours", self._sites(near, nest(gradient, 4)), [BY_NUMBER, BY_SITE]),
            Design("As presences, 5 and 5 pools of 4 plots", self._pools(groups_of(5, 5), [4] * 10),
                   [BY_GROUP, PRESENCES]),
        ]

    def two_terms(self) -> list[Design]:
        both = ["--by=habitat,period"]
        visits: list[list[Labels]] = [[{**one, "period": period} for period in ("before", "after")]
                                      for one in groups_of(6, 6)]
        revisited = self._sites(neighbouring_plots, visits)
        unbalanced = self._plots(crossed(3, 10, 8, 4))

        return [
            Design("2 × 2 of 3 to 10 plots: the first term", unbalanced, both),
            Design("2 × 2 of 3 to 10 plots: the interaction", unbalanced, both, term=2),
            Design("2 × 2 of 5 plots: the interaction", self._plots(crossed(5, 5, 5, 5)), both, term=2),
            Design("A slope in two groups of 12: the interaction", self._numbered(groups_of(12, 12), even_law),
                   ["--by=x,habitat"], term=2),
            Design("6 and 6 sites, before and after: the period", revisited, [*both, BY_SITE], term=1),
            Design("6 and 6 sites, before and after: the interaction", revisited, [*both, BY_SITE], term=2),
        ]

    def unsound(self) -> list[Design]:
        near, parts = neighbouring_plots, divided_plots
        five_and_five = nest(groups_of(5, 5), 4)
        transects = [Case(partial(draw_transect, survey, 25)) for survey in self._holding(25)]

        return without_target([
            Design("5 and 5 sites of 4 neighbours, with no replicate named", self._sites(near, five_and_five),
                   [BY_GROUP]),
            Design("5 and 5 sites of 4 parts, with no replicate named", self._sites(parts, five_and_five), [BY_GROUP]),
            Design("25 neighbours along a wandering number", transects, [BY_NUMBER]),
            Design("As presences, 5 pools of 3 plots and 5 of 6", self._pools(groups_of(5, 5), [3] * 5 + [6] * 5),
                   [BY_GROUP, PRESENCES]),
            self._groups(2, 2),
            self._groups(2, 20),
            self._nested("2 pairs of neighbours", near, [groups_of(1, 1)] * 2),
            self._nested("2 and 8 sites of 4 neighbours", near, nest(groups_of(2, 8), 4)),
        ])

    def pairs_of_levels(self) -> list[Design]:
        return [
            Design("Five groups of 6", self._plots(groups_of(6, 6, 6, 6, 6)), [BY_GROUP]),
            Design("Five groups of 3 to 12", self._plots(groups_of(3, 4, 6, 9, 12)), [BY_GROUP]),
        ]

    def unequal_spread(self) -> list[Design]:
        def design(n_varied: int, n_alike: int) -> Design:
            halves = [split_by_spread(survey) for survey in self.counted]
            cases = [Case(partial(draw_from_each, two, (n_varied, n_alike), 1), two) for two in halves]
            return Design(f"{n_varied} varied plots and {n_alike} alike", cases, [BY_GROUP], has_target=False)

        return [design(*sizes) for sizes in [(3, 25), (5, 25), (5, 5), (10, 10), (25, 25), (25, 3)]]

    def levels(self) -> list[Design]:
        def design(title: str, size: int, width: int) -> Design:
            whole_sites = [survey[: len(survey) // width * width] for survey in self.counted]
            cases = [Case(partial(draw_from_each, (one, one), (size, size), width), (one, one)) for one in whole_sites]
            return Design(title, cases, [BY_GROUP, BY_SITE], has_target=False)

        return [
            *(design(f"{size} plots", size, 1) for size in (3, 5, 10, 25)),
            *(design(f"{size} sites of 4 neighbours", size, 4) for size in (3, 8)),
        ]
