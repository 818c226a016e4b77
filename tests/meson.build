# SPDX-License-Identifier: GPL-3.0-or-later

# The tests for Windows start through Wine, and so does the command line that they call.
tested_cli = cli.full_path()
if system == 'windows'
  launcher = find_program('windows/wine')
  configure_file(input: 'windows/unseen-cli.in', output: 'unseen-cli',
    configuration: {'WINE': launcher.full_path(), 'PROGRAM': cli.full_path()})
  tested_cli = meson.current_build_dir() / 'unseen-cli'
endif

test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'GIO_USE_VFS': 'local',
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@/support/leaks.supp"'.format(meson.current_source_dir()),
  'PYTHONDONTWRITEBYTECODE': '1',
  'UNSEEN_CLI': tested_cli,
})
test_includes = include_directories('.')
subdir('support')

# Each folder adds to this: the name of a test, and its sources.
core_tests = {}
foreach folder : ['base', 'data', 'stats', 'import', 'analysis', 'plot', 'export', 'cli']
  subdir(folder)
endforeach

foreach name, sources : core_tests
  tester = executable('test-' + name, sources, system_support, cli_extras, dependencies: core, include_directories: test_includes)
  test(name, system == 'windows' ? launcher : tester,
    args: system == 'windows' ? [tester] : [],
    env: test_environment,
    depends: cli,
    protocol: 'tap',
    suite: 'core',
    timeout: 600,
  )
endforeach

test('documents', import('python').find_installation(), args: [files('export/documents.py'), tested_cli],
  env: test_environment, depends: cli, protocol: 'tap', suite: 'core', timeout: 600)
test('contract', find_program('contract/command-line.py'), args: tested_cli, env: test_environment, depends: cli,
  protocol: 'tap', suite: 'core', timeout: 600)
test('contract-can-fail', find_program('contract/can-fail.py'), env: test_environment, protocol: 'tap', suite: 'core')

subdir('fuzz')
if get_option('window')
  subdir(system == 'windows' ? 'windows' : 'app')
endif
