# SPDX-License-Identifier: GPL-3.0-or-later
# Usage: estimatr.R FILE TERMS [REPLICATE [within]]
# Prints the processor seconds that it takes to read records, count each plot's species, and test them with the CR2
# variance.
suppressMessages({
  library(data.table)
  library(estimatr)
})
arguments <- commandArgs(TRUE)
terms <- strsplit(arguments[2], ",")[[1]]
replicate <- arguments[3]

took <- system.time({
  plots <- fread(arguments[1])[, .(observed = as.numeric(.N)), by = .(plot, site, region, habitat, period, elevation)]
  model <- reformulate(terms, "observed")

  # Centred by hand, which is far quicker than a term for each replicate.
  if (!is.na(arguments[4])) {
    plots[, x := as.numeric(factor(get(terms)))]
    plots[, `:=`(observed = observed - mean(observed), x = x - mean(x)), by = replicate]
    model <- observed ~ 0 + x
  }

  if (is.na(replicate)) {
    fit <- lm_robust(model, plots, se_type = "HC2")
  } else {
    plots[, cluster := get(replicate)]
    fit <- lm_robust(model, plots, clusters = cluster, se_type = "CR2")
  }
})
cat(took[["user.self"]] + took[["sys.self"]], "\n", sep = "")
