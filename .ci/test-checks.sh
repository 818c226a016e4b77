# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# The steps of .ci/run that build and run the tests.

# The public files and studies are not the project's to give out, and sanitizers allow no cap on memory. Any other skip
# but one of skip_on_windows() means that CI lacks a package.
MAY_BE_SKIPPED='/(import/(public-files|studies|limits/memory)|cli/studies)'

has_no_needless_skip() {
  ! skipped_tests "$1" | grep -Ev "^${MAY_BE_SKIPPED}[ /]| - Not on Windows: "
}

# check_tests NAME FOLDER COMMAND...: also counts the test cases that meson logged in that build folder.
check_tests() {
  local name=$1 folder=$2 log=$2/meson-logs/testlog.json good bad skips
  shift 2
  rm -f "$folder"/meson-logs/testlog.*
  check "$name" "$@"
  [[ -f $log ]] || return
  read -r good bad < <(jq -rs '
    def cases(pattern): [.stdout // "" | split("\n")[] | select(test(pattern))] | length;
    [(map(cases("^ok (?!.*# SKIP)")) | add // 0), (map(cases("^not ok ")) | add // 0)] | @tsv' "$log")
  skips=$(skipped_tests "$folder" | wc -l)
  jq -r '"  \(.name): \(.result), \(.duration | round) s"' "$log"
  skipped_tests "$folder" | sed 's/^/  skipped: /'
  echo "  $good test cases passed, $bad failed, $skips skipped"
  passed=$((passed + good)) failed=$((failed + bad)) skipped=$((skipped + skips))
  check "no test is skipped that could run" has_no_needless_skip "$folder"
}

step_warnings() {
  check "no compiler warning" build_strictly
}

has_no_cycle() {
  build_strictly
  .ci/find-cycles.py "$work-release"
}

step_cycles() {
  check "no files call each other in a circle" has_no_cycle
}

test_release() {
  build_strictly
  BUILD_DIR=$work-release scripts/test
}

list_tests() {
  meson introspect --tests "$1" | jq -r '.[].name' | sort
}

# As after scripts/run on a fresh machine.
tests_exist_without_their_tools() {
  local bare=$work-bare tools=$work/bare-path
  rm -rf "$bare" "$tools"
  mkdir "$tools"
  ln -s /usr/bin/* "$tools"
  dpkg -L "${TEST_PACKAGES[@]}" | sed -n 's|^/usr/bin/||p' | (cd "$tools" && xargs rm -f)
  PATH=$tools meson setup "$bare"
  diff <(list_tests "$work-release") <(list_tests "$bare")
  PATH=$tools meson test -C "$work-release" --no-rebuild --suite window --logbase bare
  jq -es 'length > 0 and all(.result == "SKIP")' "$work-release/meson-logs/bare.json"
}

# A file that no meson.build lists, or a suite that no main() adds, would never fail.
every_test_is_run() {
  local objects
  silent comm -23 <(find tests -name '*.c' -not -path 'tests/fuzz/*' | grep -Ev "$WINDOWS_SOURCES" | sort) \
    <(jq -r '.[].file' "$work-release/compile_commands.json" | (cd "$work-release" && xargs -d '\n' realpath -m \
      --relative-to="$SOURCE_DIR") | sort -u)
  mapfile -t objects < <(find "$work-release/tests" -name '*.o')
  nm "${objects[@]}" | awk '$NF ~ /^add_.*_tests$/ { if ($(NF - 1) == "U") added[$NF]; else suites[$NF] }
    END { for (name in suites) if (!(name in added)) { print name " is never called"; status = 1 }; exit status }'
}

step_tests() {
  check_tests scripts/test "$work-release" test_release
  check "tests show as skipped where their tools are missing" tests_exist_without_their_tools
  check "every test is built and added" every_test_is_run
}

# The sanitizers of Debian 12 crash at start on kernels that randomise addresses widely.
with_fixed_addresses() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# configure_sanitized NAME SANITIZERS OPTION...: -g1 is enough for stack traces with lines, and compiles sooner.
configure_sanitized() {
  configure "$1" -Db_sanitize="$2" -Ddebug=false -Doptimization=1 -Dc_args='-g1 -fno-sanitize-recover=all' "${@:3}"
}

# test_sanitized NAME [TEST...]
test_sanitized() {
  UBSAN_OPTIONS=print_stacktrace=1 with_fixed_addresses meson test -C "$work-$1" --print-errorlogs -t 3 \
    --num-processes "$(tests_at_once)" "${@:2}"
}

prepare_address() {
  configure_sanitized address address,undefined
  ninja -C "$work-address"
}

step_address() {
  check_prepared "build with ASan and UBSan" address
  check_tests "tests under ASan and UBSan" "$work-address" test_sanitized address
}

prepare_threads() {
  configure_sanitized threads thread -Dwindow=false
  ninja -C "$work-threads" tests/test-threads unseen-cli
}

step_threads() {
  check_prepared "build with ThreadSanitizer" threads
  check_tests "threads under ThreadSanitizer" "$work-threads" test_sanitized threads threads
}

prepare_fuzz() {
  FUZZ_BUILD_DIR=$work-fuzz scripts/fuzz --build
}

step_fuzz() {
  check_prepared "build the fuzzers" fuzz
  check scripts/fuzz with_fixed_addresses env FUZZ_BUILD_DIR="$work-fuzz" scripts/fuzz
}
