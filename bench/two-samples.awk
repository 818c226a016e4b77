# SPDX-License-Identifier: GPL-3.0-or-later
# Two samples of INDIVIDUALS each, one record a row, from a community with a long tail of rare species.
BEGIN {
  srand(1)
  print "site,species"
  for (site = 1; site <= 2; site++)
    for (i = 0; i < INDIVIDUALS; i++)
      printf "site%d,sp%d\n", site, 400 ^ rand()
}
