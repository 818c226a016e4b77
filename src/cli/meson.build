# SPDX-License-Identifier: GPL-3.0-or-later

cli_sources = files(
  'arguments.c',
  'call.c',
  'commands.c',
  'compare.c',
  'fit.c',
  'main.c',
  'printing.c',
  'save.c',
  'saved-choices.c',
  'terminal.c',
)
