# SPDX-License-Identifier: GPL-3.0-or-later

test('same-results', find_program('same-results.py'), args: tested_cli, env: test_environment, depends: cli,
  protocol: 'tap', suite: 'windows', timeout: 900)

window_test = executable('test-window', 'test-window.c', 'clipboard.c', 'lettering.c', 'precision.c',
  '../analysis/requests.c', '../app/driver.c', '../app/steps.c', '../app/studies.c', cli_extras, dependencies: app,
  include_directories: test_includes)
keyboard = shared_library('keyboard', 'keyboard.c')
test('installer', find_program('installer'), args: [window_test, keyboard], protocol: 'tap', suite: 'windows',
  priority: 1, timeout: 1200)
