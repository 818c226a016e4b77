# SPDX-License-Identifier: GPL-3.0-or-later

# What platform.h declares, for each system. There is only Linux so far.
platform_sources = files(
  'linux-output.c',
  'linux.c',
)
