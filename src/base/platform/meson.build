# SPDX-License-Identifier: GPL-3.0-or-later

# What platform.h declares, for the system that the programs will run on.
platform_sources = []
foreach section : ['console', 'files', 'program', 'shell', 'text']
  platform_sources += files(system / section + '.c')
endforeach
