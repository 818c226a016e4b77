# shellcheck shell=bash disable=SC2154,SC2016
# SPDX-License-Identifier: GPL-3.0-or-later
# The rows of scripts/bench on files that are costly to open. They compare processor time, over all threads.

shown_processor() { calculate %.2f "$(processor_seconds "$1")"; }

# wide_table SPECIES: 20 sites in rows.
wide_table() {
  awk -v SPECIES="$1" 'BEGIN { srand(1); printf "site"; for (j = 1; j <= SPECIES; j++) printf ",OTU%d", j; print ""
    for (i = 1; i <= 20; i++) { printf "site%d", i
      for (j = 1; j <= SPECIES; j++) printf ",%d", rand() < 0.3 ? 1 - 3 * log(1 - rand()) : 0; print "" } }'
}

transpose() {
  awk -F, '{ for (j = 1; j <= NF; j++) line[j] = (NR > 1 ? line[j] "," $j : (j > 1 ? $j : "species")) }
    END { for (j = 1; j <= NF; j++) print line[j] }'
}

# measure_ten NAME COMMAND...: the processor time is told in hundredths of a second, which is too coarse for one run.
measure_ten() {
  measure "$1" bash -c 'for _ in {1..10}; do "$@" || exit; done' ten "${@:2}"
}

species_in_columns() {
  local run gain growth
  wide_table 20000 >"$work/wide.csv"
  wide_table 200000 >"$work/wider.csv"
  transpose <"$work/wide.csv" >"$work/tall.csv"
  for ((run = 0; run < RUNS; run++)); do
    measure_ten wide "$cli" fit "$work/wide.csv" --draws 0 --csv
    measure_ten tall "$cli" fit "$work/tall.csv" --draws 0 --csv
    measure_ten wider "$cli" fit "$work/wider.csv" --draws 0 --csv
  done
  gain=$(ratio processor_seconds wide tall) growth=$(ratio processor_seconds wider wide)
  row '20 sites × 20,000 species, in columns' \
    'Within twice the transposed time; ten times the species in at most 15 times the time' \
    "$gain times the transposed time; $growth times" "$gain <= 2 && $growth <= 15"
}

# many_sheets KIND KIND_AS_SHOWN
many_sheets() {
  local run growth
  "$bench/sheets.py" 1000 "$work/thousand.$1"
  "$bench/sheets.py" 100 "$work/hundred.$1"
  for ((run = 0; run < RUNS; run++)); do
    measure_ten "thousand-$1" "$cli" fit "$work/thousand.$1" --sheet all --draws 0 --csv
    measure_ten "hundred-$1" "$cli" fit "$work/hundred.$1" --sheet all --draws 0 --csv
  done
  growth=$(ratio processor_seconds "thousand-$1" "hundred-$1")
  row "\`--sheet all\` on 1,000 $2, against 100" 'At most 12 times the time' \
    "$growth times: $(calculate %.2f "$(processor_seconds "thousand-$1") / 10") s" "$growth <= 12"
}

# plain_records RECORDS: under headings that are no known export's.
plain_records() {
  echo id,plot,date,lat,lon,species,count,method
  awk -v RECORDS="$1" -v SPECIES=2000 -f "$bench/records.awk" | tail -n +2
}

unknown_records() {
  local run gain opening correcting
  plain_records 1000000 >"$work/plain.csv"
  build_release correct-cell
  for ((run = 0; run < RUNS; run++)); do
    measure plain "$cli" fit "$work/plain.csv" --threads 1
    Rscript "$bench/fread.R" "$work/plain.csv" processor >>"$work/summed.processor"
    read -r opening correcting < <("$BUILD_DIR/correct-cell" "$work/plain.csv" 500000:7=3)
    echo "$opening" >>"$work/opening.processor"
    echo "$correcting" >>"$work/correcting.processor"
  done
  gain=$(ratio processor_seconds plain summed)
  row 'A million records that are no known export, with the whole answer, on one thread' \
    'Under 4 times `fread` and a sum' \
    "$gain times: $(shown_processor plain) s against $(shown_processor summed); $(shown_megabytes plain) MB" "$gain < 4"
  gain=$(ratio processor_seconds correcting opening)
  row 'Correcting one cell of them' 'Under half of the time to open them' \
    "$gain of it: $(shown_processor correcting) s against $(shown_processor opening)" "$gain < 0.5"
}

saved_analysis() {
  local run gain size
  awk -v RECORDS=2250000 -v SPECIES=2000 -f "$bench/records.awk" >"$work/source.csv"
  "$cli" save "$work/source.csv" --output "$work/large.unseen" >/dev/null 2>&1
  for ((run = 0; run < LONG_RUNS; run++)); do
    measure source "$cli" fit "$work/source.csv"
    measure saved "$cli" fit "$work/large.unseen"
  done
  size=$(calculate %.0f "$(wc -c <"$work/large.unseen") / 1e6") gain=$(ratio megabytes saved source)
  rm "$work/source.csv" "$work/large.unseen"
  row "Opening a saved analysis of $size MB" 'Under twice the memory that its source needs' \
    "$gain times: $(shown_megabytes saved) MB against $(shown_megabytes source)" "$gain < 2"
}

inputs() {
  species_in_columns
  many_sheets xlsx 'sheets of a workbook'
  many_sheets zip 'members of an archive'
  unknown_records
  saved_analysis
}
