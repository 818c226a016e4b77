# SPDX-License-Identifier: GPL-3.0-or-later

system_support = files('system' / system + '.c')
test_support = files('gather.c', 'json-query.c', 'scratch.c', 'study.c')
