# SPDX-License-Identifier: GPL-3.0-or-later

import_sources += files(
  'attribute-edits.c',
)
