/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/ranks.h"

#include "analysis/comparison/entrants.h"
#include "analysis/reasons.h"

#include <glib/gi18n.h>

enum {
  MOST_ROWS = 1000000
};

/* A frequency table has no names. */
static GArray *list_species(const Sample *sample) {
  if (sample->units.matrix)
    return unit_set_list_species(&sample->units);
  GArray *species = g_array_new(FALSE, FALSE, sizeof(SpeciesCount));
  for (gsize i = 0; i < sample->frequencies->n_classes; i++)
    for (gint64 k = 0; k < sample->frequencies->classes[i].species; k++)
      g_array_append_vals(species, &(SpeciesCount){species->len, sample->frequencies->classes[i].abundance},
                          1);
  return species;
}

static void put_sample(ResultTable *table, const Entrant *entrant, const GArray *species,
                       const guint *n_holders) {
  const Sample *sample = entrant->sample;
  for (guint rank = 0; rank < species->len; rank++) {
    SpeciesCount one = g_array_index(species, SpeciesCount, rank);
    const char *name =
        sample->units.matrix ? count_matrix_species_name(sample->units.matrix, one.species) : NULL;
    result_table_put_text(table, sample->name);
    result_table_put_text(table, entrant->title);
    result_table_put_count(table, rank + 1);
    result_table_put_text(table, name ? name : "");
    result_table_put_count(table, one.count);
    result_table_put(table, (double)one.count / (double)frequencies_size(sample->frequencies));
    result_table_put_count(table, n_holders[one.species]);
  }
}

ResultTable *ranks_table(const Request *request, GError **error) {
  g_autoptr(GArray) entrants = entrants_list(request, error);
  if (!entrants)
    return NULL;
  gint64 n_rows = 0;
  for (guint i = 0; i < entrants->len; i++)
    n_rows += g_array_index(entrants, Entrant, i).sample->frequencies->observed;
  if (n_rows > MOST_ROWS) {
    reason_fail(REASON_TOO_MANY_TO_RANK, error);
    return NULL;
  }
  const CountMatrix *matrix = request->dataset->matrix;
  g_autofree guint *n_holders = g_new0(guint, matrix ? count_matrix_n_species(matrix) : n_rows);
  g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint i = 0; i < entrants->len; i++) {
    GArray *species = list_species(g_array_index(entrants, Entrant, i).sample);
    g_array_sort(species, species_count_commonest_first);
    for (guint k = 0; k < species->len; k++)
      n_holders[g_array_index(species, SpeciesCount, k).species]++;
    g_ptr_array_add(lists, species);
  }
  const ColumnSpec columns[] = {
      {"sample", NULL, VALUE_TEXT},
      {NULL, N_("Sample"), VALUE_TEXT},
      {"rank", N_("Rank"), VALUE_COUNT},
      {"species", N_("Name"), VALUE_TEXT},
      {"count", request_is_incidence(request) ? N_("Units") : N_("Individuals"), VALUE_COUNT},
      {"share", N_("Share"), VALUE_BRIEF, 3},
      {"samples", entrants->len > 1 ? N_("Samples that have it") : NULL, VALUE_COUNT},
      {0}};
  ResultTable *table = result_table_new(columns);
  for (guint i = 0; i < entrants->len; i++)
    put_sample(table, &g_array_index(entrants, Entrant, i), lists->pdata[i], n_holders);
  return table;
}
