# SPDX-License-Identifier: GPL-3.0-or-later

analysis_sources += files(
  'category-terms.c',
  'coding.c',
  'design.c',
  'effect-tables.c',
  'effect-warnings.c',
  'effect-words.c',
  'effects.c',
  'model.c',
  'number-terms.c',
  'observations.c',
  'quantity.c',
  'repeats.c',
  'response-table.c',
  'responses.c',
  'statements.c',
  'terms.c',
  'testability.c',
)
