# SPDX-License-Identifier: GPL-3.0-or-later

core_tests += {'cli': [test_support, files('main.c', 'sample-table.c', 'account.c', 'attribute-edits.c', 'described-samples.c', 'attributes.c', 'compare.c', 'contract.c', 'effects.c', 'failures.c', 'forecast.c', 'join.c', 'manuals.c', 'repeatable.c', 'saved.c')]}
