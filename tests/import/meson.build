# SPDX-License-Identifier: GPL-3.0-or-later

core_tests += {
  'import-cases': files('test-cases.c', 'offers.c', 'outcome.c', 'workbook.c'),
  'import-files': files(
    'test-files.c',
    'answers.c',
    'archives.c',
    'attributes.c',
    'parts.c',
    'container-limits.c',
    'container-round-trip.c',
    'containers.c',
   
    'cancelling.c',
    'formats.c',
    'large-tables.c',
    'grid-files.c',
    'inputs.c',
    'limits.c',
    'offers.c',
    'old-excel.c',
    'outcome.c',
    'plain-fields.c',
    'public-files.c',
    'round-trip.c',
    'sheets.c',
    'skim.c',
    'species.c',
    'stages.c',
    'unit-sets.c',
    'workbook.c',
    'zip-paths.c',
  ),
}

executable('test-import-properties', files(
    'properties/test-properties.c',
    'properties/made-lists.c',
    'properties/made-matrices.c',
    'properties/made-table.c',
    'properties/matrix-changes.c',
    'properties/side-columns.c',
    'properties/table-changes.c',
    'outcome.c',
  ), dependencies: core, include_directories: test_includes)
