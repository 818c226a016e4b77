# shellcheck shell=bash disable=SC2154,SC2016
# SPDX-License-Identifier: GPL-3.0-or-later
# The rows of scripts/bench on large files.

# against_fread SPECIES SPECIES_AS_SHOWN. The commonest few have most of the records.
against_fread() {
  local run gain
  awk -v RECORDS=1000000 -v SPECIES="$1" -f "$bench/records.awk" >"$work/million.csv"
  sync "$work/million.csv"
  rm -f "$work"/{million,fread}.{seconds,megabytes}
  for ((run = 0; run < 3 * RUNS; run++)); do
    measure million "$cli" fit "$work/million.csv"
    Rscript "$bench/fread.R" "$work/million.csv" >>"$work/fread.seconds"
  done
  gain=$(ratio seconds fread million)
  row "A million Darwin Core records in 8 columns, from $2 species, with the whole answer" \
    'At least the speed of `fread` and a sum, in under 200 MB' \
    "$gain times its speed: $(milliseconds million) ms against $(milliseconds fread); $(shown_megabytes million) MB" \
    "$gain >= 1 && $(megabytes million) < 200"
}

records() {
  local run gain
  against_fread 50000 50,000
  against_fread 2000 2,000
  awk -v RECORDS=10000000 -v SPECIES=2000 -f "$bench/records.awk" >"$work/many.csv"
  sync "$work/many.csv"
  for ((run = 0; run < RUNS; run++)); do
    measure many "$cli" fit "$work/many.csv"
  done
  rm "$work/many.csv"
  gain=$(ratio seconds many million)
  row 'Ten million such records against one million' 'At most 11 times the time' \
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
