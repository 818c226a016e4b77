# SPDX-License-Identifier: GPL-3.0-or-later

export_sources = files(
  'analysis-state.c',
  'command-line.c',
  'description.c',
  'draws-csv.c',
  'explanation.c',
  'figure-file.c',
  'json-comparison.c',
  'json-document.c',
  'json-strict.c',
  'json-text.c',
  'json.c',
  'page-flow.c',
  'paper.c',
  'report.c',
  'saved-analysis.c',
  'saved-reader.c',
  'saved-writer.c',
  'table-text.c',
  'taken.c',
)
