# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# The rows of scripts/bench on the limit law and the studies.

# against_quadprog WORK DRAWS PEER_DRAWS SOURCE...
against_quadprog() {
  local first last rate run
  read -r first last < <("$cli" simulate "${@:4}" --draws 1 --json 2>/dev/null | jq -r '"\(.window.first) \(.window.last)"')
  "$cli" plot model "${@:4}" -o "$work/model.csv" &>/dev/null
  rm -f "$work"/{draws,quadprog}.seconds
  for ((run = 0; run < RUNS; run++)); do
    measure draws "$cli" simulate "${@:4}" --draws "$2"
    Rscript "$bench/quadprog.R" "$3" "$work/model.csv" "$first" "$last" >>"$work/quadprog.seconds"
  done
  rate=$(calculate %.0f "$(seconds quadprog) * $2 / $(seconds draws)")
  row "$1" "At least 150 times quadprog's rate" "$rate times: $(calculate %.3f "1e6 * $(seconds draws) / $2") µs a draw \
against $(calculate %.1f "1e6 * $(seconds quadprog)")" "$rate >= 150"
}

draws() {
  against_quadprog '5 million draws of p1, with summaries' 5000000 50000 --model p1
  against_quadprog '1 million draws from the fit to the pooled trees, 30 classes shown' 1000000 5000 \
    --example barro-colorado
}

scaling() {
  local run gain memory
  for ((run = 0; run < RUNS; run++)); do
    measure one "$cli" simulate --model p1 --draws 20000000 --threads 1
    measure two "$cli" simulate --model p1 --draws 20000000 --threads 2
    measure few "$cli" simulate --model p1 --draws 2000000 --threads 2
    measure narrow "$cli" simulate --model 29:1 --classes 30 --draws 200000
    measure wide "$cli" simulate --model 299:1 --classes 300 --draws 200000
    measure narrow-knots "$cli" simulate --model "$(seq -s , -f %g:1 5 5 30)" --classes 31 --draws 500000
    measure wide-knots "$cli" simulate --model "$(seq -s , -f %g:1 5 5 300)" --classes 301 --draws 500000
  done
  gain=$(ratio seconds one two)
  row 'Two threads against one, 20 million draws' 'At least 1.8 times' "$gain times" "$gain >= 1.8"
  gain=$(ratio seconds two few) memory=$(ratio megabytes two few)
  row 'Ten times the draws, 2 to 20 million' 'At most 11 times the time; the same memory, under 100 MB' \
    "$gain times the time; $(calculate '%.1f to ' "$(megabytes few)")$(calculate %.1f "$(megabytes two)") MB" \
    "$gain <= 11 && $memory <= 1.1 && $(megabytes two) < 100"
  gain=$(ratio seconds wide-knots narrow-knots)
  row 'Ten times the classes, 30 to 300 with a knot at every fifth' 'At most 15 times the time' "$gain times" \
    "$gain <= 15"
  gain=$(ratio seconds wide narrow)
  row 'Ten times the classes, 30 to 300 with no knot between' 'At most 15 times the time' "$gain times" "$gain <= 15"
}

studies() {
  local study
  for study in convergence coverage; do
    row_against_release "\`plot $study\` on the pooled trees" 4 "$LONG_RUNS" plot "$study" --example barro-colorado \
      -o "$work/$study.png"
  done
}

paper() {
  local run
  for ((run = 0; run < RUNS; run++)); do
    measure paper "$cli" study paper -o "$work/paper"
  done
  row 'Every table and figure of the paper, with 4.2 million fits' 'Under 10 s' \
    "$(calculate %.1f "$(seconds paper)") s" "$(seconds paper) < 10"
}
