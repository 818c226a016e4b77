# SPDX-License-Identifier: GPL-3.0-or-later
# A list of SPECIES counts spread evenly on a log scale up to LARGEST; all different if DISTINCT is set.
BEGIN {
  print "species,count"
  for (i = 1; i <= SPECIES; i++) {
    count = int(LARGEST ^ (i / SPECIES))
    previous = DISTINCT && count <= previous ? previous + 1 : count
    printf "s%d,%.0f\n", i, previous
  }
}
