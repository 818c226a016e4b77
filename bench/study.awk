# SPDX-License-Identifier: GPL-3.0-or-later
# Records of PLOTS plots, each with about 25 of 300 species. A site is two plots, before and after. The sites lie in
# ten regions, and a region is of one habitat.
BEGIN {
  srand(1)
  print "plot,site,region,habitat,period,elevation,species,count"
  for (plot = 0; plot < PLOTS; plot++) {
    site = int(plot / 2)
    region = site % 10
    labels = sprintf("plot%d,site%d,region%d,%s,%s,%.1f", plot, site, region, region % 2 ? "forest" : "pasture",
                     plot % 2 ? "after" : "before", 2000 * rand())
    for (species = 1; species <= 300; species += 1 + int(rand() * species / 2.5))
      printf "%s,otu%d,%d\n", labels, species, (1 - rand()) ^ -0.8 + 20 * rand() / species
  }
}
