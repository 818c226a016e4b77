# SPDX-License-Identifier: GPL-3.0-or-later

data_sources = files(
  'attribute.c',
  'count-matrix.c',
  'dataset.c',
  'frequencies.c',
  'group-ideas.c',
  'groups.c',
  'sample-names.c',
  'unit-set.c',
)
