#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes many lists of species, as the sheets of an .xlsx workbook or the members of a .zip archive.

Usage: sheets.py COUNT FILE
"""
import random
import sys
import zipfile

SPECIES = 400
SPECIES_IN_A_LIST = 40

Rows = list[tuple[str, int | str]]


def make_list() -> Rows:
    rows: Rows = [("species", "count")]
    for species in random.sample(range(SPECIES), SPECIES_IN_A_LIST):
        rows.append((f"OTU{species}", 1 + int(random.expovariate(0.4))))
    return rows


def spell_cell(value: int | str) -> str:
    if isinstance(value, int):
        return f"<c><v>{value}</v></c>"
    return f'<c t="inlineStr"><is><t>{value}</t></is></c>'


def write_workbook(archive: zipfile.ZipFile, count: int) -> None:
    sheets = "".join(f'<sheet name="site{i}" id="r{i}"/>' for i in range(count))
    links = "".join(f'<Relationship Id="r{i}" Type="x/worksheet" Target="{i}.xml"/>' for i in range(count))
    archive.writestr("xl/workbook.xml", f"<workbook><sheets>{sheets}</sheets></workbook>")
    archive.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")

    for i in range(count):
        rows = "".join(f"<row>{spell_cell(name)}{spell_cell(number)}</row>" for name, number in make_list())
        archive.writestr(f"xl/{i}.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")


def write_tables(archive: zipfile.ZipFile, count: int) -> None:
    for i in range(count):
        archive.writestr(f"site{i}.csv", "".join(f"{name},{number}\n" for name, number in make_list()))


def main() -> None:
    count, path = int(sys.argv[1]), sys.argv[2]
    write = write_workbook if path.endswith(".xlsx") else write_tables

    random.seed(1)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        write(archive, count)


if __name__ == "__main__":
    main()
