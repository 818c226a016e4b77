/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/rules.h"

Verdict rules_apply(const Rule *rules, gsize count) {
  for (gsize i = 0; i < count; i++) {
    g_assert(rules[i].score >= SCORE_NONE && rules[i].score <= SCORE_CERTAIN);
    if (rules[i].applies)
      return (Verdict){.score = rules[i].score, .rule = rules[i]};
  }
  return (Verdict){.score = SCORE_NONE};
}

double clues_add_up(const Clue *clues, gsize count) {
  double sum = 0;
  for (gsize i = 0; i < count; i++)
    sum += clues[i].weight * clues[i].strength;
  return sum;
}

Clue clues_strongest(const Clue *clues, gsize count, double sign) {
  Clue best = {0};
  for (gsize i = 0; i < count; i++)
    if (sign * clues[i].weight * clues[i].strength > sign * best.weight * best.strength)
      best = clues[i];
  return best;
}
