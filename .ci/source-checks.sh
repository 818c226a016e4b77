# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# The steps of .ci/run that read the source.

APP_ID=app.unseen.Unseen

# Fails, and shows the output, if the command fails or says anything.
silent() {
  local output status=0
  output=$("$@" 2>&1) || status=$?
  echo "$output"
  [[ $status == 0 && -z $output ]]
}

is_formatted() {
  find bench src tests -name '*.[ch]' -print0 | xargs -0 clang-format --dry-run --Werror
}

files_without_licence() {
  find .ci bench scripts src tests ui windows -type f \( -name '*.[ch]' -o -name '*.py' -o -name '*.sh' -o -name '*.ui' \
    -o -name meson.build -o -perm -u+x \) -print0 |
    xargs -0 awk 'FNR <= 2 && /SPDX-License-Identifier: / { stated[FILENAME] }
      END { for (i = 1; i < ARGC; i++) if (!(ARGV[i] in stated)) print ARGV[i] }'
}

step_format() {
  check clang-format is_formatted
  check "every source file states its licence" silent files_without_licence
}

prepare_tidy() {
  configure tidy -Dfuzzers=true
  # The headers that are generated, if any.
  ninja -C "$work-tidy" -t targets all | sed -n 's/\.h: CUSTOM_COMMAND.*/.h/p' | xargs -r ninja -C "$work-tidy"
  # A file that is in several programs needs only one reading.
  mkdir -p "$work-tidy/once"
  jq 'unique_by(.file)' "$work-tidy/compile_commands.json" >"$work-tidy/once/compile_commands.json"
  find bench src tests -name '*.c' | grep -Ev "$WINDOWS_SOURCES" |
    xargs -n 4 -P "$(nproc)" clang-tidy --quiet -p "$work-tidy/once" 2>&1 |
    sed -nE '/(error|warning): /p' | sort -u
}

step_tidy() {
  check_prepared clang-tidy tidy
}

scripts_are_clean() {
  grep -rlIE '^#(!.*[/ ](ba)?sh$| shellcheck shell=)' .ci bench data scripts tests windows | xargs shellcheck -x
}

step_shell() {
  check shellcheck scripts_are_clean
}

PYTHON_SCRIPTS=(scripts/class-table scripts/forecast-table scripts/comparison-table scripts/effects-table
  scripts/manual-page)

step_python() {
  check flake8 /usr/bin/flake8 --max-line-length 120 .ci bench scripts "${PYTHON_SCRIPTS[@]}" tests
  check mypy /usr/bin/mypy --strict --cache-dir "$work/mypy" --scripts-are-modules .ci scripts/*.py "${PYTHON_SCRIPTS[@]}"
}

# A layer uses only those before it. The files at the top of src, and the two programs, come after them all.
LIBRARY_LAYERS=(base data stats import analysis plot export)

# includes_only ALLOWED PATH...: prints and fails on an #include of a part of src that is not in the pattern
# ALLOWED, or of GTK outside app.
includes_only() {
  local includes parts
  includes=$(grep -rnHE '^\s*#\s*include' "${@:2}")
  parts=$(find src -mindepth 1 -maxdepth 1 \( -type d -printf '%f/|' -o -name '*.h' -printf '%f|' \))
  if grep -P "include\s*[\"<](\.\./|(?!$1)(${parts%|}))" <<<"$includes"; then
    return 1
  fi
  [[ $2 == src/app ]] || ! grep -E '<(gtk|gdk|adwaita)' <<<"$includes"
}

every_folder_is_a_layer() {
  diff <(printf '%s\n' "${LIBRARY_LAYERS[@]}" app cli | sort) <(find src -mindepth 1 -maxdepth 1 -type d -printf '%f\n' | sort)
}

layouts_compared_by_identity() {
  grep -rnE '[=!]= *&[a-z_]+_layout\b' src || true
}

# The headers of POSIX and Linux, then the calls and names that compile without them. Every compiler that could build
# Unseen has <pthread.h>.
UNIX_HEADERS=('sys/[^>]+' 'linux/[^>]+' 'gio/gunix[^>]+' 'gio/gdesktopappinfo' gio/gfiledescriptorbased glib-unix
  unistd fcntl fnmatch glob dirent dlfcn grp pwd langinfo malloc poll sched signal spawn strings termios)
UNIX_CALLS=(fopencookie fmemopen open_memstream getline getdelim fnmatch memrchr memmem mempcpy rawmemchr strchrnul
  strcasestr strndup strsep qsort_r 'lgamma[fl]?_r' newlocale uselocale freelocale nl_langinfo isatty fork _exit
  getpid gettid '[gs]etrlimit' '[gs]etpriority' sysconf mmap memfd_create sigaction realpath readlink mkstemp fsync
  setenv unsetenv 'g_unix_\w+')
UNIX_NAMES=('SIG(PIPE|XFSZ|KILL|ALRM|HUP|BUS|CHLD)' 'STD(IN|OUT|ERR)_FILENO' LC_MESSAGES locale_t st_ino st_dev)

any_of() {
  local IFS='|'
  echo "($*)"
}

# Prints the lines of src that belong in src/base/platform. A comment may name anything.
unportable_lines() {
  local header call name path='"/(proc|dev|sys|run)/' not_comment='^(?!\s*(/\*|\*\s))((?!\s/\*).)*'
  header="include\s*<$(any_of "${UNIX_HEADERS[@]}")\.h>"
  call="\b$(any_of "${UNIX_CALLS[@]}")\s*\("
  name="\b$(any_of "${UNIX_NAMES[@]}")\b"
  find src -name '*.[ch]' -not -path 'src/base/platform*' -exec \
    grep -nHP "$not_comment$(any_of "$header" "$call" "$name" "$path")" {} + || true
  # Nothing else asks which system it is on, and printf() groups digits on only one.
  grep -rnHE '\b(_WIN(32|64)|G_OS_[A-Z0-9]+|__linux__|__MINGW[0-9_]+)\b|<windows\.h>' src --exclude-dir=platform || true
  grep -rnHP "\"[^\"]*%(\d\\$)?'[-.*\d]*l*[dufg]" src || true
  # The paths in an archive have slashes on every system.
  grep -rnH 'g_canonicalize_filename *(' src/import || true
}

step_layers() {
  local layer allowed=
  check "every folder of src is a layer" every_folder_is_a_layer
  for layer in "${LIBRARY_LAYERS[@]}"; do
    allowed+="$layer/|"
    check "$layer includes only what is below it" includes_only "${allowed%|}" "src/$layer"
  done
  for layer in analysis plot; do
    check "$layer includes nothing of import" includes_only "base/|data/|stats/|analysis/|plot/" "src/$layer"
  done
  check "layouts are told apart by their traits" silent layouts_compared_by_identity
  allowed+='[^/]*\.h'
  check "the top of src includes neither program" includes_only "$allowed" src/*.[ch]
  for layer in app cli; do
    check "$layer includes only what is below it" includes_only "$allowed|$layer/" "src/$layer"
  done
  check "only base/platform uses what only one system has" silent unportable_lines
}

step_translations() {
  check "translations are complete and current" scripts/update-po --check
}

# Validates a file as it is installed, with its translations merged in.
validate_built() {
  build_strictly "data/$1"
  "${@:2}" "$work-release/data/$1"
}

# With no other types installed: by name, by content alone, and not for other JSON.
mime_type_is_recognised() {
  local share=$work/mime-check type=application/x-unseen-analysis
  rm -rf "$share"
  install -D -t "$share/mime/packages" "$1"
  export XDG_DATA_HOME=$share XDG_DATA_DIRS=$share
  silent update-mime-database "$share/mime"
  echo '{}' | tee "$share/named.unseen" >"$share/other"
  cp tests/export/fixtures/format-1.unseen "$share/unnamed"
  diff <(printf '%s\n' "$share"/{named.unseen,unnamed}) <(for file in "$share"/{named.unseen,unnamed,other}; do
    if [[ $(gio info -a standard::content-type "$file") == *"$type"* ]]; then echo "$file"; fi
  done)
  grep "^MimeType=.*$type;" "data/$APP_ID.desktop.in"
  grep "<mediatype>$type<" "data/$APP_ID.metainfo.xml.in"
}

step_metadata() {
  check "desktop file" validate_built "$APP_ID.desktop" silent desktop-file-validate
  # Unseen has no web site. AppStream 0.16 accepts that; 1.0 will need --override=url-homepage-missing=info.
  check "AppStream metainfo" validate_built "$APP_ID.metainfo.xml" appstreamcli validate --no-net --strict
  check "MIME type" validate_built "$APP_ID.mime.xml" mime_type_is_recognised
  check "settings schema" silent glib-compile-schemas --strict --dry-run data
  check "man pages" silent groff -k -man -Tutf8 -ww -z data/man/*.1
  check "icons" xmllint --noout data/icons/hicolor/*/apps/*.svg
}

# flatpak-builder only warns of an unknown key.
manifest_parses() {
  flatpak-builder --show-manifest "flatpak/$APP_ID.json" >/dev/null
}

manifest_covers_dependencies() {
  local runtime=(threads gio-2.0 gio-unix-2.0 libarchive libxml-2.0 zlib cairo pangocairo libtiff-4 gtk4 libadwaita-1)
  local needed
  needed=$(grep -rohP --include=meson.build "\bdependency\('\K[^']+" meson.build src ui data | sort -u)
  silent comm -23 <(echo "$needed") <({
    printf '%s\n' "${runtime[@]}"
    jq -r '.modules[].name' "flatpak/$APP_ID.json"
  } | sort)
}

step_flatpak() {
  check "Flatpak manifest has no warning" silent manifest_parses
  check "Flatpak covers every dependency" manifest_covers_dependencies
}
