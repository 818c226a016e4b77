/* A test of the assumption that the frequencies are convex. */
#pragma once

#include "analysis/limit/simulation.h"

enum {
  CONVEXITY_MAX_CLASSES = 100,
  CONVEXITY_MAX_DRAWS = 4000
};
#define CONVEXITY_LEVEL 0.05

typedef struct {
  double statistic; /* D·‖y − Πy‖² */
  double p_value;   /* NAN with no draws */
} Convexity;

Convexity convexity_test(const Frequencies *frequencies, FitRange range, const Settings *settings, Job job);
/* One plain sentence. */
char *convexity_describe(Convexity self);
