# SPDX-License-Identifier: GPL-3.0-or-later
"""The pairs of samples that comparison-table draws from real communities. They are always named A and B."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

from communities import (Census, SiteMaker, Survey, divided_plots, has_counts, has_room, neighbouring_plots,
                         read_census, read_survey)
from true_diversity import coverage_at, hill_at, size_for

AS_GROUPS = ("--layout=long", "--sample-column=site", "--group-by=group")
COUNTS = "--data=abundance"
PRESENCES = "--data=incidence"
AS_COLUMNS = ("--layout=species-rows", COUNTS)
BY_INDIVIDUALS = "--basis=individuals"
EQUAL_SIZE = "--equal-size=smallest"
NO_TESTS = "--draws=0"
BY_GROUP = ("--layout=long", "--species-column=species", "--sample-column=plot", "--by=group")
BY_SITE = "--replicate=site"

# In a patchy plot, each species' abundance is multiplied by a gamma variate of this shape.
PATCHY_SHAPE = 0.5
# A community of few species is this many of a census's commonest.
FEW_SPECIES = 12
# Made-up sites draw on at most this many of a census's commonest species, and a plot there holds so many individuals.
MOST_SITE_SPECIES = 200
PLOT_INDIVIDUALS = 50

# Each site is spelt as the groups of its plots.
UNEVEN_SITES = ["A", "AA", "AA", "AAAAAA", "B", "BB", "BB", "BBBBBB"]
INCOMPLETE_PAIRS = ["AB"] * 5 + ["A"] * 6 + ["B"]

Unit = Mapping[int, int] | Mapping[str, int]


@dataclass(frozen=True)
class Case:
    """One community, or two, with the way to draw a table from them."""

    draw: Callable[[Random], str]
    flags: tuple[str, ...]
    true_differences: Sequence[float] = (0, 0, 0)


@dataclass(frozen=True)
class Design:
    title: str
    cases: list[Case]
    has_target: bool = True  # otherwise the row shows what the test does not claim
    least_found: float = 0  # percent, in richness
    most_bias: float = math.inf  # percent, in richness


@dataclass(frozen=True)
class Plots:
    count: int
    individuals: int  # in each
    is_patchy: bool = False


def catch(weights: Sequence[float], size: int, random: Random) -> Counter[int]:
    return Counter(random.choices(range(len(weights)), weights, k=size))


def draw_pair(first: Census, second: Census, sizes: tuple[int, int], random: Random) -> str:
    a = catch(first, sizes[0], random)
    b = catch(second, sizes[1], random)
    return "species,A,B\n" + "".join(f"s{name},{a[name]},{b[name]}\n" for name in sorted(a | b))


def draw_halved(census: Census, size: int, random: Random) -> str:
    survivors = set(random.sample(range(len(census)), len(census) // 2))
    halved = [count if species in survivors else 0 for species, count in enumerate(census)]
    return draw_pair(census, halved, (size, size), random)


def spell_groups(first: Sequence[Unit], second: Sequence[Unit]) -> str:
    lines = ["group,site,species,count\n"]
    for group, units in (("A", first), ("B", second)):
        for i, unit in enumerate(units):
            lines += [f'{group},{group}{i},"s{name}",{count}\n' for name, count in unit.items()]
    return "".join(lines)


def draw_plot(census: Census, plots: Plots, random: Random) -> Counter[int]:
    if not plots.is_patchy:
        return catch(census, plots.individuals, random)
    return catch([count * random.gammavariate(PATCHY_SHAPE, 1) for count in census], plots.individuals, random)


def draw_plots(census: Census, first: Plots, second: Plots, random: Random) -> str:
    a = [draw_plot(census, first, random) for _ in range(first.count)]
    b = [draw_plot(census, second, random) for _ in range(second.count)]
    return spell_groups(a, b)


def draw_parts(survey: Survey, counts: tuple[int, int], random: Random) -> str:
    units = random.sample(survey, sum(counts))
    return spell_groups(units[: counts[0]], units[counts[0]:])


def draw_halved_parts(survey: Survey, counts: tuple[int, int], random: Random) -> str:
    names = sorted({name for unit in survey for name in unit})
    lost = set(random.sample(names, len(names) // 2))
    units = random.sample(survey, sum(counts))
    halved = [{name: 0 if name in lost else count for name, count in unit.items()} for unit in units[counts[0]:]]
    return spell_groups(units[: counts[0]], halved)


def draw_frequencies(survey: Survey, counts: tuple[int, int], random: Random) -> str:
    """As iNEXT's lists, from species that each occur on their own as often as in the survey."""
    found_in = Counter(name for unit in survey for name in unit)
    chances = [count / len(survey) for count in found_in.values()]

    lines = []
    for name, n_units in zip("AB", counts):
        frequencies = [sum(random.random() < chance for _ in range(n_units)) for chance in chances]
        lines.append(",".join([name, str(n_units), *(str(count) for count in frequencies if count > 0)]))
    return "\n".join(lines) + "\n"


def draw_sites(survey: Survey, make: SiteMaker, sites: Sequence[str], lost_share: float, random: Random) -> str:
    """Each of the `sites` is spelt as the groups of its plots, such as "AAB". B lacks a share of the species."""
    names = sorted({name for unit in survey for name in unit})
    lost = set(random.sample(names, int(lost_share * len(names))))

    lines = ["plot,species,count\n"]
    for i, (groups, plots) in enumerate(zip(sites, make(survey, [len(site) for site in sites], random))):
        for j, (group, plot) in enumerate(zip(groups, plots)):
            kept = {name: count for name, count in plot.items() if count > 0 and (group == "A" or name not in lost)}
            for name, count in (kept or {names[0]: 0}).items():
                lines.append(f'plot{i}x{j},"s{name}",{count}\n')
    return "".join(lines)


def draw_patchy_sites(census: Census, sites: Sequence[str], random: Random) -> str:
    """The plots of a site share its patchiness. B lacks every second species."""
    lines = ["plot,species,count\n"]
    for i, groups in enumerate(sites):
        weights = [count * random.gammavariate(PATCHY_SHAPE, 1) for count in census]
        for j, group in enumerate(groups):
            plot = catch(weights if group == "A" else weights[::2], PLOT_INDIVIDUALS, random)
            step = 1 if group == "A" else 2
            lines += [f"plot{i}x{j},s{step * name},{count}\n" for name, count in plot.items()]
    return "".join(lines)


def label_plots(sites: Sequence[str]) -> tuple[str, ...]:
    """The flags that read such sites, and compare their groups."""
    labels = [f"--attribute={attribute}:plot{i}x{j}={value}"
              for i, groups in enumerate(sites) for j, group in enumerate(groups)
              for attribute, value in (("group", group), ("site", f"site{i}"))]
    return (*BY_GROUP, *labels)


def nest(n_sites: tuple[int, int], n_plots: tuple[int, int]) -> list[str]:
    return ["A" * n_plots[0]] * n_sites[0] + ["B" * n_plots[1]] * n_sites[1]


def true_differences(first: Census, second: Census, sizes: tuple[float, float]) -> list[float]:
    return [a - b for a, b in zip(hill_at(first, sizes[0]), hill_at(second, sizes[1]))]


def unlike_at_size(first: Census, second: Census, sizes: tuple[int, int]) -> Case:
    truth = true_differences(first, second, (min(sizes), min(sizes)))
    return Case(partial(draw_pair, first, second, sizes), (*AS_COLUMNS, EQUAL_SIZE), truth)


def unlike_at_coverage(first: Census, second: Census, sizes: tuple[int, int]) -> Case:
    """At the coverage that the less complete of the two has on average."""
    coverage = min(coverage_at(first, sizes[0]), coverage_at(second, sizes[1]))
    truth = true_differences(first, second, (size_for(first, coverage), size_for(second, coverage)))
    return Case(partial(draw_pair, first, second, sizes), (*AS_COLUMNS, f"--coverage={coverage}"), truth)


class Designs:
    """Each public method lists the rows of one table."""

    def __init__(self, folder: Path) -> None:
        self.censuses = {path.stem: read_census(path) for path in sorted(folder.glob("censuses/*.csv"))}
        self.surveys = [read_survey(path) for path in sorted(folder.glob("surveys/*.csv"))]
        self.counted = [survey for survey in self.surveys if has_counts(survey)]
        if not self.censuses or not self.counted:
            raise ValueError(f"{folder} needs censuses/*.csv, and surveys/*.csv of which one has counts")

    def _pairs(self, sizes: tuple[int, int], *flags: str, most_species: int | None = None) -> list[Case]:
        communities = [sorted(census, reverse=True)[:most_species] for census in self.censuses.values()]
        return [Case(partial(draw_pair, one, one, sizes), (*AS_COLUMNS, *flags)) for one in communities]

    def _plots(self, first: Plots, second: Plots, *flags: str) -> list[Case]:
        all_flags = (*AS_GROUPS, COUNTS, *flags)
        return [Case(partial(draw_plots, census, first, second), all_flags) for census in self.censuses.values()]

    def _parts(self, counts: tuple[int, int], data: str, *flags: str) -> list[Case]:
        surveys = self.counted if data == COUNTS else self.surveys
        large_enough = [survey for survey in surveys if len(survey) >= sum(counts)]
        return [Case(partial(draw_parts, survey, counts), (*AS_GROUPS, data, *flags)) for survey in large_enough]

    def _frequencies(self, counts: tuple[int, int]) -> list[Case]:
        return [Case(partial(draw_frequencies, survey, counts), ()) for survey in self.surveys]

    def _sites(self, title: str, make: SiteMaker, sites: list[str], data: str = COUNTS,
               lost_share: float = 0) -> list[Design]:
        """The same design with its replicates named, and with its plots taken as independent."""
        sizes = [len(site) for site in sites]
        surveys = [one for one in (self.counted if data == COUNTS else self.surveys) if has_room(one, make, sizes)]
        draws = [partial(draw_sites, one, make, sites, lost_share) for one in surveys]
        flags = (*label_plots(sites), data)
        return [
            Design(f"{title}, by site", [Case(draw, (*flags, BY_SITE)) for draw in draws]),
            Design(f"{title}, by plot", [Case(draw, flags) for draw in draws], has_target=False),
        ]

    def alike(self) -> list[Design]:
        patchy_against_even = (Plots(6, 100, is_patchy=True), Plots(24, 100))
        return [
            Design("One census, 30 and 30 individuals", self._pairs((30, 30))),
            Design("One census, 30 and 1,000", self._pairs((30, 1000))),
            Design("One census, 200 and 200", self._pairs((200, 200))),
            Design("One census, 1,000 and 1,000", self._pairs((1000, 1000))),
            Design("One census, 500 and 3,000", self._pairs((500, 3000))),
            Design("500 and 3,000, at equal size", self._pairs((500, 3000), EQUAL_SIZE)),
            Design("500 and 3,000, at doubled coverage", self._pairs((500, 3000), "--coverage=double")),
            Design("Its 12 commonest species, 200 and 200", self._pairs((200, 200), most_species=FEW_SPECIES)),
            Design("6 plots of 40 individuals and 6 of 400", self._plots(Plots(6, 40), Plots(6, 400))),
            Design("4 patchy plots and 4", self._plots(Plots(4, 100, is_patchy=True), Plots(4, 100, is_patchy=True))),
            Design("6 patchy plots and 24 even ones, by individuals",
                   self._plots(*patchy_against_even, BY_INDIVIDUALS)),
            Design("6 patchy plots and 24 even ones, by units", self._plots(*patchy_against_even)),
            Design("One survey, 3 and 3 units", self._parts((3, 3), COUNTS)),
            Design("One survey, 4 and 4", self._parts((4, 4), COUNTS)),
            Design("One survey, 15 and 15", self._parts((15, 15), COUNTS)),
            Design("One survey, 5 and 25, by units", self._parts((5, 25), COUNTS)),
            Design("One survey, 5 and 25, by individuals", self._parts((5, 25), COUNTS, BY_INDIVIDUALS)),
            Design("One survey, 2 and 20", self._parts((2, 20), COUNTS)),
            Design("As presences, 3 and 3", self._parts((3, 3), PRESENCES)),
            Design("As presences, 15 and 15", self._parts((15, 15), PRESENCES)),
            Design("As presences, 3 and 25", self._parts((3, 25), PRESENCES)),
            Design("As presences, 2 and 20", self._parts((2, 20), PRESENCES)),
            Design("Incidence frequencies, 10 and 40 units", self._frequencies((10, 40))),
            Design("One survey, 2 and 2: no replicates", self._parts((2, 2), COUNTS), has_target=False),
            Design("500 and 3,000 individuals, extrapolated to 6,000", self._pairs((500, 3000), "--equal-size=6000"),
                   has_target=False),
        ]

    def replicated(self) -> list[Design]:
        near, parts = neighbouring_plots, divided_plots
        return [
            *self._sites("2 and 2 sites of 4 neighbours", near, nest((2, 2), (4, 4))),
            *self._sites("3 and 3 sites of 4 neighbours", near, nest((3, 3), (4, 4))),
            *self._sites("6 and 6 sites of 3 neighbours", near, nest((6, 6), (3, 3))),
            *self._sites("3 and 9 sites of 3 neighbours", near, nest((3, 9), (3, 3))),
            *self._sites("4 sites of 2 neighbours and 4 of 5", near, nest((4, 4), (2, 5))),
            *self._sites("4 and 4 sites of 1 to 6 neighbours", near, UNEVEN_SITES),
            *self._sites("As presences, 5 and 5 sites of 4 neighbours", near, nest((5, 5), (4, 4)), PRESENCES),
            *self._sites("3 and 3 sites of 4 parts", parts, nest((3, 3), (4, 4))),
            *self._sites("10 and 10 sites of 4 parts", parts, nest((10, 10), (4, 4))),
            *self._sites("4 and 16 sites of 4 parts", parts, nest((4, 16), (4, 4))),
            *self._sites("8 sites of 2 parts and 8 of 6", parts, nest((8, 8), (2, 6))),
            *self._sites("3 pairs of neighbours", near, ["AB"] * 3),
            *self._sites("12 pairs of neighbours", near, ["AB"] * 12),
            *self._sites("12 pairs of parts", parts, ["AB"] * 12),
            *self._sites("As presences, 12 pairs of neighbours", near, ["AB"] * 12, PRESENCES),
            *self._sites("5 pairs of neighbours, with 6 and 1 unpaired", near, INCOMPLETE_PAIRS),
            *self._sites("6 blocks of 1 and 3 neighbours", near, ["ABBB"] * 6),
        ]

    def paired(self) -> list[Design]:
        return [
            *self._sites("6 pairs of neighbours", neighbouring_plots, ["AB"] * 6, lost_share=0.5),
            *self._sites("12 pairs of neighbours", neighbouring_plots, ["AB"] * 12, lost_share=0.5),
            *self._sites("6 pairs of parts", divided_plots, ["AB"] * 6, lost_share=0.5),
        ]

    def patchy_sites(self) -> list[Design]:
        communities = [sorted(census, reverse=True)[:MOST_SITE_SPECIES] for census in self.censuses.values()][::4]

        def design(title: str, sites: list[str]) -> Design:
            """At a size that both groups reach."""
            fewest_plots = min("".join(sites).count(group) for group in "AB")
            flags = (*label_plots(sites), COUNTS, BY_SITE, f"--equal-size={fewest_plots * PLOT_INDIVIDUALS // 2}")
            return Design(title, [Case(partial(draw_patchy_sites, one, sites), flags) for one in communities])

        return [
            design("2 and 2 sites of 4 plots", nest((2, 2), (4, 4))),
            design("3 and 3 sites of 4 plots", nest((3, 3), (4, 4))),
            design("10 and 10 sites of 3 plots", nest((10, 10), (3, 3))),
            design("3 and 9 sites of 3 plots", nest((3, 9), (3, 3))),
            design("4 and 4 sites of 1 to 6 plots", UNEVEN_SITES),
            design("3 pairs", ["AB"] * 3),
            design("12 pairs", ["AB"] * 12),
            design("5 pairs, with 6 and 1 unpaired", INCOMPLETE_PAIRS),
        ]

    def unlike(self) -> list[Design]:
        sizes = (500, 3000)
        censuses = list(self.censuses.values())
        neighbours = list(zip(censuses, censuses[1:] + censuses[:1]))
        designs = [
            Design("Two censuses, 500 and 3,000, at equal size", [unlike_at_size(*two, sizes) for two in neighbours]),
            Design("The same, at equal coverage", [unlike_at_coverage(*two, sizes) for two in neighbours]),
        ]

        trees = self.censuses.get("bci-trees-10cm")
        meiobenthos = self.censuses.get("tasmania-meiobenthos")
        if trees and meiobenthos:
            title = "500 Barro Colorado trees and 3,000 Tasmanian meiobenthos, at equal size"
            designs.append(Design(title, [unlike_at_size(trees, meiobenthos, sizes)]))
        return designs

    def halved(self) -> list[Design]:
        def design(size: int, least_found: float) -> Design:
            cases = [Case(partial(draw_halved, census, size), AS_COLUMNS) for census in self.censuses.values()]
            return Design(f"{size:,} and {size:,} individuals", cases, least_found=least_found)

        def of_units(title: str, counts: tuple[int, int]) -> Design:
            surveys = [survey for survey in self.counted if len(survey) >= sum(counts)]
            cases = [Case(partial(draw_halved_parts, survey, counts), (*AS_GROUPS, COUNTS)) for survey in surveys]
            return Design(title, cases)

        return [
            design(300, least_found=50),
            design(1000, least_found=75),
            design(3000, least_found=90),
            of_units("One survey, 5 and 5 units", (5, 5)),
            of_units("One survey, 15 and 15", (15, 15)),
            of_units("One survey, 25 and 10, by units", (25, 10)),
        ]

    def unequal(self) -> list[Design]:
        def design(title: str, counts: tuple[int, int], *flags: str, most_bias: float = math.inf) -> Design:
            cases = self._parts(counts, COUNTS, NO_TESTS, *flags)
            return Design(f"{counts[0]} units against {counts[1]}, {title}", cases, most_bias=most_bias)

        return [
            design("by individuals", (5, 25), BY_INDIVIDUALS),
            design("by units", (5, 25), most_bias=5),
            design("by units at equal size", (5, 25), EQUAL_SIZE, most_bias=5),
            design("by individuals", (10, 25), BY_INDIVIDUALS),
            design("by units", (10, 25), most_bias=5),
        ]
