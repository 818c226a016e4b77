# SPDX-License-Identifier: GPL-3.0-or-later
# Darwin Core occurrences in 8 columns. Each record has its own identifier and place, as in a real download.
# Usage: awk -v RECORDS=1000000 -v SPECIES=2000 -f records.awk
function word(number,    text) {
  for (text = ""; number > 0 || length(text) < 4; number = int(number / 26))
    text = text substr("aeioubcdfghlmnprstvxzjkqwy", number % 26 + 1, 1)
  return text
}

BEGIN {
  srand(1)
  EVENTS = 200
  for (i = 1; i <= SPECIES; i++)
    name[i] = "G" word(int(rand() * 1e7)) "us " word(int(rand() * 1e9))
  print "occurrenceID,eventID,eventDate,decimalLatitude,decimalLongitude,scientificName,individualCount,basisOfRecord"
  for (record = 1; record <= RECORDS; record++) {
    event = int(rand() * EVENTS)
    printf "urn:survey:%d,E%03d,2020-%02d-%02d,%.5f,%.5f,%s,%d,HumanObservation\n", record, event, event % 12 + 1,
      event % 28 + 1, 9 + rand(), -80 + rand(), name[int(SPECIES ^ (rand() ^ 4))], 1 + int(-2 * log(1 - rand()))
  }
}
