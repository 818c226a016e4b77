# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# The step of .ci/run that builds Unseen for Windows, and tests it under Wine.

# The sources that only the compiler for Windows can read.
WINDOWS_SOURCES='^(src/base/platform/windows/|tests/windows/|tests/support/system/windows\.c)'
NO_SOURCE_PACKAGE=77

for_windows() {
  WINDOWS_DIR=$work-windows BUILD_DIR=$work-release scripts/windows "$@"
}

prepare_windows() {
  for_windows build
}

test_windows() {
  build_strictly unseen-cli
  for_windows test
}

windows_sources_are_tidy() {
  find src tests -name '*.c' | grep -E "$WINDOWS_SOURCES" |
    xargs -n 2 -P "$(nproc)" clang-tidy --quiet -p "$work-windows/objects" --extra-arg=--target=x86_64-w64-mingw32
}

step_windows() {
  local status seconds
  read -r status seconds < <(await_preparation windows)

  if [[ $status == "$NO_SOURCE_PACKAGE" ]]; then
    skipped=$((skipped + 1))
    echo "skipped: Windows. $(grep 'cannot be had:' "$work/windows.log")"
    return
  fi

  check "build for Windows, with no warning ($seconds s in the background)" replay_preparation windows "$status"
  [[ $status == 0 ]] || return
  grep '^Note:' "$work/windows.log" | sed 's/^/  /'

  check_tests "scripts/windows test" "$work-windows/objects" test_windows
  check "clang-tidy on the sources for Windows" windows_sources_are_tidy
}
