# SPDX-License-Identifier: GPL-3.0-or-later

# The icon, the version and the manifest that are linked into each program.

icon = custom_target(
  input: '../data/icons/hicolor/scalable/apps' / app_id + '.svg',
  output: 'unseen.ico',
  command: [find_program('make-icon'), '@INPUT@', '@OUTPUT@'],
)

program_resources = {}
foreach name, description : {'unseen': 'Unseen', 'unseen-cli': 'Unseen on the command line'}
  script = configure_file(
    input: 'program.rc.in',
    output: name + '.rc',
    configuration: {
      'NAME': name,
      'DESCRIPTION': description,
      'VERSION': meson.project_version(),
      'VERSION_NUMBERS': meson.project_version().replace('.', ','),
    },
  )
  program_resources += {
    name: import('windows').compile_resources(script, depends: icon, depend_files: 'program.manifest',
      include_directories: include_directories('.')),
  }
endforeach

cli_extras += program_resources['unseen-cli']
window_extras += program_resources['unseen']
