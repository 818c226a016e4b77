# SPDX-License-Identifier: GPL-3.0-or-later
# Prints the seconds that quadprog takes to project one W.
# Arguments: the number of draws, a CSV of knots and weights, and the window's first and last class.
arguments <- commandArgs(TRUE)
draws <- as.numeric(arguments[1])
model <- read.csv(arguments[2])
knots <- model$knot - as.numeric(arguments[3])
size <- as.numeric(arguments[4]) - as.numeric(arguments[3]) + 1
p <- sapply(seq_len(size) - 1, function(k) sum(model$weight * 2 * pmax(knots - k, 0) / (knots * (knots + 1))))

constraints <- t(diff(diag(size), differences = 2))[, setdiff(seq_len(size - 2), knots)]
bounds <- numeric(ncol(constraints))
identity <- diag(size)
scaled <- sqrt(p) * matrix(rnorm(size * draws), size)
w <- scaled - outer(p, colSums(scaled) + sqrt(max(1 - sum(p), 0)) * rnorm(draws))

# Only the projections are timed, which favours quadprog: not R's start, nor W, nor any summary.
solve <- quadprog::solve.QP
elapsed <- system.time(for (i in seq_len(draws)) solve(identity, w[, i], constraints, bounds, factorized = TRUE))
cat(sprintf("%.12f\n", elapsed[["elapsed"]] / draws))
