# SPDX-License-Identifier: GPL-3.0-or-later

core_tests += {'data': files('dataset.c'), 'attributes': files('attributes.c')}
