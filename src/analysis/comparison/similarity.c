/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/similarity.h"

#include "analysis/reasons.h"
#include "stats/diversity/seriation.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  Similarity *similarity;
  GPtrArray *species; /* for each entrant, an array of SpeciesCount */
  double level;
} Filling;

static void similarity_clear(gpointer data) {
  Similarity *self = data;
  dataset_unref(self->dataset);
  g_array_unref(self->entrants);
  g_free(self->overlaps);
  g_free(self->order);
}

void similarity_unref(Similarity *self) {
  g_atomic_rc_box_release_full(self, similarity_clear);
}

static const Sample *sample_at(const Similarity *self, guint index) {
  return g_array_index(self->entrants, Entrant, index).sample;
}

static gsize place_of(guint first, guint second) {
  return (gsize)second * (second - 1) / 2 + first;
}

const Overlap *similarity_overlap(const Similarity *self, guint first, guint second) {
  g_assert(first < second && second < self->entrants->len);
  return &self->overlaps[place_of(first, second)];
}

double similarity_between(const Similarity *self, guint one, guint other, SimilarityIndex index) {
  return one == other ? 1 : similarity_overlap(self, MIN(one, other), MAX(one, other))->similarity[index];
}

static void fill_row(gpointer context, gint64 item, guint worker) {
  const Filling *filling = context;
  Similarity *self = filling->similarity;
  guint second = (guint)item;
  for (guint first = 0; first < second; first++) {
    g_autoptr(GArray) joint = entrants_join(filling->species->pdata[first], filling->species->pdata[second]);
    self->overlaps[place_of(first, second)] = overlap_of(
        joint, sample_at(self, first)->frequencies, sample_at(self, second)->frequencies, filling->level);
  }
}

static guint *find_order(const Similarity *self, SimilarityIndex index) {
  guint count = self->entrants->len;
  g_autofree double *likeness = g_new(double, (gsize)count *count);
  for (guint i = 0; i < count * count; i++)
    likeness[i] = fmax(similarity_between(self, i / count, i % count, index), 0);
  return seriation_order(likeness, count);
}

static Reason find_obstacle(const Request *request, guint count) {
  if (count < 2)
    return REASON_ONE_SAMPLE;
  if (count > MOST_SIMILAR_SAMPLES)
    return REASON_TOO_MANY_PAIRS;
  return entrants_share_names(request) ? REASON_NONE : REASON_SPECIES_UNMATCHED;
}

Similarity *similarity_new(const Request *request, Job job, GError **error) {
  g_autoptr(GArray) entrants = entrants_list(request, error);
  if (!entrants)
    return NULL;
  guint count = entrants->len;
  Reason obstacle = find_obstacle(request, count);
  if (obstacle) {
    reason_fail(obstacle, error);
    return NULL;
  }
  g_autoptr(Similarity) self = g_atomic_rc_box_new(Similarity);
  *self =
      (Similarity){dataset_ref(request->dataset), g_array_ref(entrants), g_new(Overlap, place_of(0, count))};
  g_autoptr(GPtrArray) species = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint i = 0; i < count; i++)
    g_ptr_array_add(species, unit_set_list_species(&sample_at(self, i)->units));
  if (!job_for_each(job, count, fill_row, &(Filling){self, species, request->settings.level}))
    return NULL;
  self->order = find_order(self, request->settings.index);
  return g_steal_pointer(&self);
}

char *similarity_index_key(SimilarityIndex index) {
  return g_strdelimit(g_strdup(index_names[index]), "-", '_');
}

const char *similarity_index_title(SimilarityIndex index) {
  return _(setting_find("index")->choice_titles[index]);
}

ResultTable *similarity_table(const Similarity *self, SimilarityIndex shown) {
  const ColumnSpec columns[] = {{"first", N_("First"), VALUE_TEXT},
                                {"second", N_("Second"), VALUE_TEXT},
                                {"only_first", N_("Only first"), VALUE_COUNT},
                                {"only_second", N_("Only second"), VALUE_COUNT},
                                {"shared", N_("Shared"), VALUE_COUNT},
                                {"shared_total", N_("With unseen"), VALUE_FIXED, 1},
                                {"shared_lower", N_("Lower"), VALUE_FIXED, 1},
                                {"shared_upper", N_("Upper"), VALUE_FIXED, 1},
                                {0}};
  ResultTable *table = result_table_new(columns);
  for (SimilarityIndex index = 0; index < N_INDICES; index++) {
    g_autofree char *key = similarity_index_key(index);
    result_table_add_column(table, key, index == shown ? similarity_index_title(index) : NULL, VALUE_FIXED,
                            3);
  }
  for (guint first = 0; first < self->entrants->len; first++)
    for (guint second = first + 1; second < self->entrants->len; second++) {
      const Overlap *overlap = similarity_overlap(self, first, second);
      result_table_put_text(table, sample_at(self, first)->name);
      result_table_put_text(table, sample_at(self, second)->name);
      result_table_put_count(table, overlap->n_only[0]);
      result_table_put_count(table, overlap->n_only[1]);
      result_table_put_count(table, overlap->n_shared);
      result_table_put(table, overlap->shared.total, overlap->shared.lower, overlap->shared.upper);
      result_table_put_numbers(table, overlap->similarity, N_INDICES);
    }
  return table;
}
