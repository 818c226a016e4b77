# shellcheck shell=bash disable=SC2154,SC2016
# SPDX-License-Identifier: GPL-3.0-or-later
# The rows of scripts/bench on the command "effects". They count processor time, over all threads.

# effects_row TITLE TERMS [REPLICATE [within]]
effects_row() {
  local run growth gain options=(--sample-column plot --by "$2" ${3:+--replicate "$3"})
  rm -f "$work"/{study,tenfold,estimatr}.{seconds,megabytes,processor}
  for ((run = 0; run < RUNS; run++)); do
    measure study "$cli" effects "$work/study.csv" "${options[@]}"
    measure tenfold "$cli" effects "$work/tenfold.csv" "${options[@]}"
  done
  for ((run = 0; run < LONG_RUNS; run++)); do
    Rscript "$bench/estimatr.R" "$work/study.csv" "${@:2}" >>"$work/estimatr.processor"
  done
  growth=$(ratio processor_seconds tenfold study)
  gain=$(ratio processor_seconds estimatr study)
  row "\`effects\` on 10,000 samples, $1" 'Under 10 s; ten times the samples in at most 15 times the time' \
    "$(processor_seconds study) s; $growth times; $gain times the speed of estimatr" \
    "$(processor_seconds study) < 10 && $growth <= 15"
}

effects() {
  awk -v PLOTS=10000 -f "$bench/study.awk" >"$work/study.csv"
  awk -v PLOTS=100000 -f "$bench/study.awk" >"$work/tenfold.csv"
  effects_row 'in two habitats' habitat
  effects_row 'in 5,000 pairs' period site within
  effects_row 'nested in 10 replicates' habitat region
  effects_row 'by a category and a number' habitat,elevation
}
