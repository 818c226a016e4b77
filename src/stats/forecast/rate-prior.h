/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the forecast believes of a community before it sees the counts: how many species have each rate of
 * detection. The log rates lie on a grid u_i of step h, and h·exp(θ_i) species have the i-th. */
#pragma once

#include "stats/forecast/cholesky.h"

enum {
  N_RATES = CHOLESKY_MAX_ORDER,
  N_RATE_PRIORS = 18
};
#define RATE_GRID_STEP 0.5

/* A floor, below which there is no species, and a Gaussian law of θ that says nothing of its level. Here and
 * in a curve under this prior, θ is kept from the floor up. */
typedef struct {
  CholeskyRow precision[N_RATES]; /* Λ */
  double weight;
  int floor;            /* the index of the lowest rate that any species has */
  int n_rates;          /* from there on */
  double mean[N_RATES]; /* m */
  double log_volume;    /* what a vaguer prior loses of its log evidence */
} RatePrior;

/* λ_i = exp(u_i). */
double rate_at(int index);

/* One of the N_RATE_PRIORS. Static. */
const RatePrior *rate_prior_at(int index);
/* Returns (θ − m)ᵀΛ(θ − m), and writes Λ(θ − m) to @pull. */
double rate_prior_penalty(const RatePrior *self, const double *log_density, double *pull);
