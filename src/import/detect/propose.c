/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/propose.h"

#include "import/detect/count-columns.h"
#include "import/detect/totals.h"

#include <glib/gi18n.h>

void propose_list(Survey *survey) {
  survey->list = (ListColumns){.genus = NO_INDEX, .species_rival = NO_INDEX, .counts_rival = NO_INDEX};
  list_species_find(survey);
  list_samples_find(survey);
  list_counts_find(survey);
}

void propose_survey(Survey *survey, const Profile *profile, Reading *reading, DeclaredShape declared) {
  survey_init(survey, profile, reading, declared);
  count_columns_find(survey);
  totals_mark_columns(survey);
  propose_list(survey);
}

static void candidate_clear(gpointer data) {
  g_free(((Candidate *)data)->failure);
}

static int compare_scores(gconstpointer a, gconstpointer b) {
  double left = ((const Candidate *)a)->verdict.score, right = ((const Candidate *)b)->verdict.score;
  return (left < right) - (left > right);
}

GArray *propose_candidates(const Survey *survey) {
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  g_array_set_clear_func(candidates, candidate_clear);
  const Layout *chosen = layout_find(survey->reading->options->values[OPTION_LAYOUT]);
  if (chosen) {
    const Rule rules[] = {{"chosen", SCORE_CERTAIN, TRUE, N_("you chose it")}};
    return g_array_append_vals(candidates, &(Candidate){.layout = chosen, .verdict = RULES_APPLY(rules)}, 1);
  }
  for (guint i = 0; i < N_LAYOUTS; i++)
    g_array_append_vals(candidates, &(Candidate){.layout = layouts[i], .verdict = layouts[i]->judge(survey)},
                        1);
  /* The sort is stable, so the earlier layout wins a tie. */
  g_array_sort(candidates, compare_scores);
  return candidates;
}
