# SPDX-License-Identifier: GPL-3.0-or-later

app_sources += files(
  'attribute-cells.c',
  'attribute-changes.c',
  'attribute-editor.c',
  'attribute-sheet.c',
  'sample-tools.c',
)
