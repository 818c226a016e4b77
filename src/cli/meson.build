# SPDX-License-Identifier: GPL-3.0-or-later

cli_sources = files(
  'arguments.c',
  'call.c',
  'design-check.c',
  'compare.c',
  'draw.c',
  'effects.c',
  'figures.c',
  'fit.c',
  'main.c',
  'overruled-flags.c',
  'plot.c',
  'printing.c',
  'report.c',
  'save.c',
  'saved-choices.c',
  'simulate.c',
  'study.c',
  'terminal.c',
  'unused-flags.c',
)
