# SPDX-License-Identifier: GPL-3.0-or-later

core_tests += {'plot': [test_support, files('plot.c', 'effects.c')]}
