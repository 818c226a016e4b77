# SPDX-License-Identifier: GPL-3.0-or-later

project('unseen', 'c',
  version: '1.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release'],
)

app_id = 'app.unseen.Unseen'
manual_folder = get_option('datadir') / meson.project_name()
system = host_machine.system() == 'windows' ? 'windows' : 'linux'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  # No fused multiply-add, so that a seed gives the same bits with every instruction set.
  '-ffp-contract=off',
  # These two let the compiler vectorise comparisons and square roots, and change no result.
  '-fno-trapping-math',
  '-fno-math-errno',
  cc.get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wshadow',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wno-format-nonliteral',
  ),
  language: 'c',
)

if system == 'windows'
  # Stacks as large as those of Linux.
  add_project_link_arguments('-Wl,--stack,8388608', language: 'c')
endif

config = configuration_data()
config.set_quoted('APP_ID', app_id)
config.set_quoted('DOCDIR', get_option('prefix') / manual_folder)
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('PREFIX', get_option('prefix'))
config.set_quoted('SCHEMADIR', get_option('prefix') / get_option('datadir') / 'glib-2.0' / 'schemas')
config.set_quoted('UNSEEN_VERSION', meson.project_version())
configure_file(output: 'config.h', configuration: config)
includes = include_directories('.', 'src')

core_libraries = [
  cc.find_library('m'),
  dependency('threads'),
  system == 'linux' ? dependency('gio-unix-2.0', version: '>= 2.74') : dependency('gio-2.0', version: '>= 2.74'),
  dependency('gsl', version: '>= 2.7'),
  dependency('libarchive'),
  dependency('libxml-2.0'),
  dependency('uchardet'),
  dependency('zlib'),
  dependency('cairo'),
  dependency('pangocairo'),
  dependency('jansson', version: '>= 2.14'),
  dependency('libtiff-4'),
  dependency('xlsxwriter'),
]

subdir('po')
subdir('data')
subdir('src')

# What each program carries besides its code.
cli_extras = []
window_extras = []
if system == 'windows'
  subdir('windows')
endif

# The programs are declared here so that they land at the top of the build folder.
cli = executable('unseen-cli', cli_sources, cli_extras, dependencies: core, install: true)
executable('correct-cell', 'bench/correct-cell.c', dependencies: core, build_by_default: false)

if get_option('window')
  subdir('docs')
  subdir('ui')
  window_libraries = declare_dependency(
    dependencies: [core, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2')],
    compile_args: [
      '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
      '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
      '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
      '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
    ],
  )
  app_library = static_library('unseen-app', app_sources, dependencies: window_libraries.partial_dependency(compile_args: true, includes: true))
  app = declare_dependency(sources: ui_resources, link_with: app_library, dependencies: window_libraries)
  program = executable('unseen', 'src/app/main.c', window_extras, dependencies: app, install: true,
    win_subsystem: 'windows')
endif

if get_option('tests')
  subdir('tests')
endif
