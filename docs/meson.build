# SPDX-License-Identifier: GPL-3.0-or-later

# What Help opens. It is not under share/doc, which some systems leave out.
pages = []
foreach name : ['guide', 'window', 'figures', 'input', 'several-files', 'samples', 'studies', 'trust', 'simulations',
  'methods', 'command-line', 'saved-analyses', 'windows', 'changes']
  pages += files(name + '.md')
endforeach

manual = custom_target(
  input: pages,
  output: 'manual.html',
  command: [import('python').find_installation(modules: ['markdown']), files('../scripts/manual-page'), '@OUTPUT@', '@INPUT@'],
  install: true,
  install_dir: manual_folder,
)
