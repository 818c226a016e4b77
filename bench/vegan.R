# SPDX-License-Identifier: GPL-3.0-or-later
# Reads a table with species in rows, and estimates the total of every sample.
table <- data.table::fread(commandArgs(TRUE)[1])
estimates <- vapply(table[, -1], vegan::estimateR, numeric(5))
write.csv(t(estimates), stdout())
