# shellcheck shell=bash disable=SC2154,SC2016
# The rows of scripts/bench on large files.

records() {
  local run gain
  awk -v RECORDS=10000000 -f "$bench/records.awk" >"$work/many.csv"
  head -n 1000001 "$work/many.csv" >"$work/million.csv"
  sync "$work"/{many,million}.csv
  for ((run = 0; run < 3 * RUNS; run++)); do
    measure million "$cli" fit "$work/million.csv"
    Rscript "$bench/fread.R" "$work/million.csv" >>"$work/fread.seconds"
  done
  for ((run = 0; run < RUNS; run++)); do
    measure many "$cli" fit "$work/many.csv"
  done
  rm "$work"/{many,million}.csv
  gain=$(ratio seconds fread million)
  row 'A million Darwin Core records, 8 columns, with the whole answer' \
    'At least the speed of `fread` and a sum, in under 200 MB' \
    "$gain of its speed: $(milliseconds million) ms against $(milliseconds fread); $(shown_megabytes million) MB" \
    "$gain >= 1 && $(megabytes million) < 200"
  gain=$(ratio seconds many million)
  row 'Ten million records against one million' 'At most 11 times the time' \
    "$gain times; $(shown_megabytes many) MB" "$gain <= 11"
}

column() {
  awk 'BEGIN { srand(1); for (i = 0; i < 1e7; i++) print int(1000 ^ (rand() ^ 2)) }' >"$work/column.txt"
  row_against_release 'A bare column of ten million counts' 5 "$((2 * RUNS))" fit "$work/column.txt"
  measure column "$cli" fit "$work/column.txt"
  row 'The memory for that column' 'Under 200 MB' "$(shown_megabytes column) MB" "$(megabytes column) < 200"
}

tables() {
  local run gain memory
  awk -v SPECIES=50000 -v SAMPLES=1000 -f "$bench/table.awk" >"$work/large.csv"
  head -n 5001 "$work/large.csv" >"$work/small.csv"
  for ((run = 0; run < RUNS; run++)); do
    measure large "$cli" fit "$work/large.csv" --per-sample --draws 0 --csv
    measure small "$cli" fit "$work/small.csv" --per-sample --draws 0 --csv
    measure vegan Rscript "$bench/vegan.R" "$work/large.csv"
  done
  gain=$(ratio seconds vegan large) memory=$(ratio megabytes large vegan)
  row 'A table of 50,000 species × 1,000 samples, each fitted and forecast' \
    'At least 10 times as fast as `fread` and `estimateR`, in under half the memory and under 100 MB' \
    "$gain times as fast ($(shown_seconds large) s); $memory of the memory \
($(shown_megabytes large) MB)" "$gain >= 10 && $memory < 0.5 && $(megabytes large) < 100"
  gain=$(ratio seconds large small) memory=$(ratio megabytes large small)
  row 'That table against a tenth of its rows' 'At most 12 times the time and the memory' \
    "$gain times the time; $memory times the memory" "$gain <= 12 && $memory <= 12"
}
