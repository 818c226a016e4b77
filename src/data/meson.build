# SPDX-License-Identifier: GPL-3.0-or-later

data_sources = files(
  'attribute-levels.c',
  'attribute.c',
  'count-matrix.c',
  'dataset.c',
  'frequencies.c',
  'group-ideas.c',
  'groups.c',
  'sample-names.c',
  'sample-table.c',
  'unit-set.c',
)
