# SPDX-License-Identifier: GPL-3.0-or-later
# How far the convex total falls short, by what a sample shows of itself. Usage: thin-samples.R UNSEEN_CLI
set.seed(1)
cli <- commandArgs(TRUE)[1]
lognormal <- function(sigma) function(species) exp(sigma * qnorm(ppoints(species)))
shapes <- c(lapply(c(0.5, 1, 1.5, 2), lognormal),
            function(species) 1 / seq_len(species),  # Zipf
            function(species) qexp(ppoints(species)))  # broken stick

fit_samples <- function(shares, individuals) {
  counts <- rmultinom(100, individuals, shares)
  file <- tempfile()
  write.csv(counts, file)
  flags <- "--layout=species-rows --keep-totals --individuals --per-sample --draws=1000 --csv"
  fits <- read.csv(text = system2(cli, c("fit", file, flags), stdout = TRUE, stderr = FALSE))[-1, ]
  stopifnot(fits$observed == colSums(counts > 0))
  pairs <- colSums(counts * (counts - 1)) / (individuals * (individuals - 1))
  data.frame(coverage = fits$coverage, uneven = fits$observed * pairs > 2 * fits$coverage,
             error = 100 * (fits$convex / length(shares) - 1), short = fits$convex_upper < length(shares))
}

samples <- NULL
for (shape in shapes)
  for (species in c(100, 300, 1000))
    for (effort in 2^seq(-2, 4, by = 0.5))
      samples <- rbind(samples, fit_samples(shape(species), round(effort * species)))

describe <- function(part) {
  if (nrow(part) == 0) return("0 | – | –")
  sprintf("%d | %+.0f | %.0f", nrow(part), median(part$error), 100 * mean(part$short))
}
cat("| Coverage (%) | CV ≤ 1: samples | error | short | CV > 1: samples | error | short |\n")
cat("| --- | --: | --: | --: | --: | --: | --: |\n")
edges <- c(0, 50, 60, 67, 75, 85, 90, 95, 100)
bins <- split(samples, findInterval(100 * samples$coverage, edges, rightmost.closed = TRUE))
for (bin in seq_along(bins))
  cat(sprintf("| %d–%d | %s | %s |\n", edges[bin], edges[bin + 1],
              describe(subset(bins[[bin]], !uneven)), describe(subset(bins[[bin]], uneven))))
