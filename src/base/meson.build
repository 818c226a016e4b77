# SPDX-License-Identifier: GPL-3.0-or-later

subdir('platform')

base_sources = platform_sources + files(
  'flag-text.c',
  'job.c',
  'name-list.c',
  'name-pattern.c',
  'notice.c',
  'noun.c',
  'number-text.c',
  'output-file.c',
  'progress.c',
  'sentences.c',
)
