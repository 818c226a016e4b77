# SPDX-License-Identifier: GPL-3.0-or-later

# scripts/fuzz sets up the build, with the coverage and sanitizer flags that the whole library needs.
if get_option('fuzzers')
  foreach target : ['biom', 'ods', 'saved', 'text', 'xls', 'xlsx', 'zip']
    executable('fuzz-' + target, target + '.c', 'exercise.c', 'memory.c', '../import/workbook.c',
      dependencies: core,
      link_args: ['-fsanitize=fuzzer', '-Wl,--wrap=memory_has_room'],
    )
  endforeach
endif
