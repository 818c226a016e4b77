# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# How .ci/run runs, counts and times its steps, and how they share builds.

passed=0 failed=0 skipped=0 failures=()

# check NAME COMMAND...: counts one result. The first command to fail within a function fails it, which
# bash would not do if this ran as a condition: never put `if`, && or || around a call.
check() {
  local name=$1 status
  shift
  (
    set -e
    "$@"
  ) >"$work/check.log" 2>&1 </dev/null
  status=$?
  if ((status == 0)); then
    passed=$((passed + 1))
    echo "ok: $name"
  else
    tail -n 200 "$work/check.log"
    failed=$((failed + 1)) failures+=("$name")
    echo "FAILED: $name"
  fi
}

run_step() {
  local start=$SECONDS
  echo "== $1"
  "step_$1"
  echo "== $1 took $((SECONDS - start)) s"
}

summarise() {
  echo "All steps took $SECONDS s"
  ((failed == 0)) || printf 'Failed: %s\n' "${failures[@]}"
  ((skipped == 0)) || echo "$skipped skipped"
  echo "$passed passed, $failed failed"
  ((failed == 0))
}

# Runs the function prepare_STEP of each step that has one, in the background and at the lowest priority, so
# that it fills the time in which tests wait. It may be starved, so it must hold nothing that has a deadline.
start_preparing() {
  local step start
  rm -f "$work"/*.prepared
  # A process group of its own, to be stopped as a whole.
  set -m
  (
    set +m
    renice --priority 19 -p "$BASHPID" >/dev/null
    for step in "$@"; do
      declare -F "prepare_$step" >/dev/null || continue
      start=$SECONDS
      (
        set -e
        "prepare_$step"
      ) >"$work/$step.log" 2>&1
      echo "$? $((SECONDS - start))" >"$work/$step.prepared"
    done
  ) </dev/null &
  preparer=$!
  set +m
  disown
  trap 'kill -- -"$preparer" 2>/dev/null' EXIT
}

replay_preparation() {
  cat "$work/$1.log"
  [[ $2 == 0 ]]
}

# await_preparation STEP: prints the status of prepare_STEP, and its seconds.
await_preparation() {
  while [[ ! -s $work/$1.prepared ]] && kill -0 "$preparer" 2>/dev/null; do
    sleep 0.5
  done
  cat "$work/$1.prepared" || echo lost 0
}

# check_prepared NAME STEP: waits for prepare_STEP, and counts its result.
check_prepared() {
  local status seconds
  read -r status seconds < <(await_preparation "$2")
  check "$1 ($seconds s in the background)" replay_preparation "$2" "$status"
}

# The release build fills the cache, and the server's and the clone's read it. That needs equal relative paths,
# which is why build folders lie directly in the checkout, as a user's does. Only a build with -Werror may
# write, or a file that has a warning could be taken from the cache as a success.
set_up_compiler_cache() {
  export CCACHE_DIR=$work/ccache CCACHE_DEPEND=1 CCACHE_IGNOREOPTIONS=-Werror CCACHE_DISABLE=1
}

writing_cache() {
  unset CCACHE_DISABLE
}

reading_cache() {
  unset CCACHE_DISABLE
  export CCACHE_READONLY=1
}

# configure NAME OPTION...: sets up a build folder, unless an earlier run has.
configure() {
  [[ -f $work-$1/build.ninja ]] || meson setup "$work-$1" "${@:2}"
}

# build_strictly [TARGET...]: the release build that most steps share, in which a warning is an error.
build_strictly() {
  writing_cache
  configure release -Dwerror=true
  ninja -C "$work-release" "$@"
}
