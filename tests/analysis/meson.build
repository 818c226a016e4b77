# SPDX-License-Identifier: GPL-3.0-or-later

analysis_fixtures = [number_fixtures, files('requests.c')]

core_tests += {
  'analysis': [analysis_fixtures, files('main.c', 'replicates.c', 'effects.c', 'plots.c', 'classes.c', 'comparison.c', 'findings.c', 'paper.c', 'richness.c',
    'schema.c', 'store.c')],
  'threads': [analysis_fixtures, files('threads.c')],
}
