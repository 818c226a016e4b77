# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# Timing and table rows for scripts/bench, which sets $work.

# measure NAME COMMAND...: notes the seconds, the processor time and the peak megabytes of a whole process. Its
# warnings are not shown.
measure() {
  local kilobytes user system start=$EPOCHREALTIME
  if ! command time -f '%M %U %S' -o "$work/usage" "${@:2}" >/dev/null 2>"$work/errors"; then
    cat "$work/errors" >&2
    return 1
  fi
  local end=$EPOCHREALTIME
  calculate %.6f "$end - $start" >>"$work/$1.seconds"
  read -r kilobytes user system <"$work/usage"
  calculate %.2f "$user + $system" >>"$work/$1.processor"
  calculate %.3f "$kilobytes / 1000" >>"$work/$1.megabytes"
}

calculate() { awk "BEGIN { printf \"$1\n\", ($2) }"; }
median() { sort -g "$1" | awk '{ v[NR] = $1 } END { print (v[int((NR + 1) / 2)] + v[int(NR / 2) + 1]) / 2 }'; }
seconds() { median "$work/$1.seconds"; }
processor_seconds() { median "$work/$1.processor"; }
megabytes() { median "$work/$1.megabytes"; }
ratio() { calculate %.2f "$("$1" "$2") / $("$1" "$3")"; }
shown_seconds() { calculate %.2f "$(seconds "$1")"; }
shown_megabytes() { calculate %.0f "$(megabytes "$1")"; }
milliseconds() { calculate '%.1f' "1000 * $(seconds "$1")"; }

# row WORK TARGET MEASURED CONDITION
row() {
  echo "| $1 | $2 | $3 | $(calculate %s "$4 ? \"met\" : \"missed\"") |"
}

# row_not_measured WORK TARGET REASON
row_not_measured() {
  echo "| $1 | $2 | $3 | not measured |"
}

# row_against_release WORK TIMES RUNS ARGUMENT...: the same command in both programs.
row_against_release() {
  local run gain target="$2 times the release"
  if [[ ! -x $released_cli ]]; then
    row_not_measured "$1" "$target" 'The release is not in this clone'
    return
  fi
  rm -f "$work"/{own,released}.{seconds,megabytes}
  for ((run = 0; run < $3; run++)); do
    measure own "$cli" "${@:4}"
    measure released "$released_cli" "${@:4}"
  done
  gain=$(ratio seconds released own)
  row "$1" "$target" "$gain times: $(shown_seconds own) s against $(shown_seconds released)" "$gain >= $2"
}
