# SPDX-License-Identifier: GPL-3.0-or-later

number_fixtures = files('fixtures.c', '../support/json-query.c')

core_tests += {
  'stats': [number_fixtures, files('main.c', 'classical.c', 'contrasts.c', 'diversity.c', 'overlap.c', 'fit.c', 'forecast.c', 'laws.c', 'projection.c', 'regression.c', 'shortcuts.c')],
}
