# SPDX-License-Identifier: GPL-3.0-or-later

datadir = get_option('datadir')

core_resources = gnome.compile_resources('example-resources', 'core.gresource.xml', c_name: 'examples')
install_subdir('examples', install_dir: datadir / meson.project_name())

if system == 'linux'
  install_man('man/unseen-cli.1')
  install_data('unseen-cli.bash', rename: 'unseen-cli', install_dir: datadir / 'bash-completion' / 'completions')
endif

if get_option('window')
  install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
  # For running from the build folder.
  compiled_schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
endif

if get_option('window') and system == 'linux'
  foreach file : [
    ['.desktop', 'applications', 'desktop'],
    ['.metainfo.xml', 'metainfo', 'xml'],
    ['.mime.xml', 'mime' / 'packages', 'xml'],
  ]
    i18n.merge_file(
      input: app_id + file[0] + '.in',
      output: app_id + file[0],
      type: file[2],
      po_dir: '../po',
      install: true,
      install_dir: datadir / file[1],
    )
  endforeach
  install_subdir('icons/hicolor', install_dir: datadir / 'icons')
  install_man('man/unseen.1')
  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: true,
    update_desktop_database: true,
    update_mime_database: true,
  )
endif
