# SPDX-License-Identifier: GPL-3.0-or-later

data_sources = files(
  'count-matrix.c',
  'frequencies.c',
  'unit-set.c',
)
