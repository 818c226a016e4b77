# SPDX-License-Identifier: GPL-3.0-or-later
# A table of SPECIES rows and SAMPLES columns, mostly zeros, as a sequencing run gives.
BEGIN {
  srand(1)
  printf "species"
  for (j = 1; j <= SAMPLES; j++) printf ",sample%d", j
  print ""
  for (j = 1; j <= SAMPLES; j++) zeros = zeros ",0"
  for (i = 1; i <= SPECIES; i++) {
    presence = 0.01 + 0.4 * rand() ^ 4
    printf "otu%d", i
    for (left = SAMPLES; (gap = int(log(1 - rand()) / log(1 - presence))) < left; left -= gap + 1)
      printf "%s,%d", substr(zeros, 1, 2 * gap), (1 - rand()) ^ -0.8
    print substr(zeros, 1, 2 * left)
  }
}
