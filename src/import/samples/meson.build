# SPDX-License-Identifier: GPL-3.0-or-later

import_sources += files(
  'attribute-edits.c',
  'event-filter.c',
  'join-report.c',
  'key-match.c',
  'key-search.c',
  'key-spelling.c',
  'key-text.c',
  'sample-columns.c',
  'sample-join.c',
  'sample-sheet.c',
  'sheet-match.c',
)
