# SPDX-License-Identifier: GPL-3.0-or-later

analysis_sources += files(
  'effect-tables.c',
  'effects.c',
)
