# shellcheck shell=bash disable=SC2154,SC2016
# SPDX-License-Identifier: GPL-3.0-or-later
# The rows of scripts/bench on fits and comparisons.

fits() {
  local run fit growth
  awk -v SPECIES=5000 -v LARGEST=1e9 -v DISTINCT=1 -f "$bench/counts.awk" >"$work/distinct.csv"
  sed '$s/$/000/' "$work/distinct.csv" >"$work/larger.csv"
  awk -v SPECIES=2000 -v LARGEST=3000 -f "$bench/counts.awk" >"$work/survey.csv"
  for ((run = 0; run < 5 * RUNS; run++)); do
    measure distinct "$cli" fit "$work/distinct.csv" --draws 0
    measure larger "$cli" fit "$work/larger.csv" --draws 0
    measure survey "$cli" fit "$work/survey.csv"
    measure start Rscript -e 'invisible(0)'
    measure idle "$cli" --version
  done
  fit=$(calculate %.1f "$(milliseconds distinct) - $(milliseconds idle)")
  growth=$(calculate %.2f "($(milliseconds larger) - $(milliseconds idle)) / $fit")
  row "The fit alone, 5,000 distinct counts up to 10⁹, net of the program's start" \
    'Under 20 ms; at most twice that with the largest count × 1,000' \
    "$fit ms, after $(milliseconds idle) to start; $growth times" "$fit < 20 && $growth <= 2"
  row 'Fit with interval, test and all estimators, 2,000 species' 'Faster than R takes to start' \
    "$(milliseconds survey) ms against $(milliseconds start)" "$(seconds survey) < $(seconds start)"
}

samples() {
  local title='`fit --per-sample` on `jambi_long_latin1.csv`, with the forecasts'
  if [[ -f $JAMBI ]]; then
    row_against_release "$title" 5 "$RUNS" fit "$JAMBI" --per-sample
  else
    row_not_measured "$title" '5 times the release' 'JAMBI names no file'
  fi
}

# A sample of one unit gets no forecast from units, so the difference is all that the forecasts cost.
forecasts() {
  local run cost options=(--per-sample --draws 0 --threads 1 --csv)
  awk -v SPECIES=2000 -v SAMPLES=1000 -f "$bench/table.awk" >"$work/forecasts.csv"
  for ((run = 0; run < RUNS; run++)); do
    measure with "$cli" fit "$work/forecasts.csv" "${options[@]}"
    measure without "$cli" fit "$work/forecasts.csv" "${options[@]}" --basis units
  done
  cost=$(calculate %.2f "($(milliseconds with) - $(milliseconds without)) / 1000")
  row 'The forecast at three efforts, with its trend, for 1,000 samples on one thread' 'Under 1 ms a sample' \
    "$cost ms; the run takes $(ratio seconds with without) times as long as with no forecast" "$cost < 1"
}

comparisons() {
  local run both gain
  awk -v INDIVIDUALS=2000 -f "$bench/two-samples.awk" >"$work/two.csv"
  awk -v SPECIES=2000 -v SAMPLES=1000 -f "$bench/table.awk" >"$work/thousand.csv"
  cut -d , -f 1-101 "$work/thousand.csv" >"$work/hundred.csv"
  for ((run = 0; run < RUNS; run++)); do
    measure pair "$cli" compare "$work/two.csv"
    measure curves "$cli" plot curves "$work/two.csv" -o "$work/curves.pdf"
    measure r Rscript -e 'invisible(0)'
    measure thousand "$cli" compare "$work/thousand.csv" --pairs none
    measure hundred "$cli" compare "$work/hundred.csv" --pairs none
  done
  both=$(calculate %.1f "$(milliseconds pair) + $(milliseconds curves)")
  row '`compare` on two samples of 2,000 individuals, and then its curves with bands as a PDF' \
    'Faster than R takes to start' \
    "$(milliseconds pair) + $(milliseconds curves) ms against $(milliseconds r)" "$both < $(milliseconds r)"
  gain=$(ratio seconds thousand hundred)
  row '`compare` on 1,000 samples, without pairs, against 100' 'At most 11 times the time' \
    "$gain times: $(shown_seconds thousand) s against $(shown_seconds hundred)" "$gain <= 11"
}
