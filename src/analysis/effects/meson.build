# SPDX-License-Identifier: GPL-3.0-or-later

analysis_sources += files(
  'design.c',
  'effect-tables.c',
  'effects.c',
  'observations.c',
  'quantity.c',
  'responses.c',
)
