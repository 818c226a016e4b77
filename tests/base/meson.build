# SPDX-License-Identifier: GPL-3.0-or-later

core_tests += {'platform': [test_support, files('platform.c')]}
