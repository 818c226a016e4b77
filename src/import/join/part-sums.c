/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/part-sums.h"

#include "import/cells/sheet-stack.h"

/* Of the species. A summary may have missed a later correction. */
#define LEAST_SHARE_SUMMED 0.8

enum {
  MOST_SUMMARIES = 3,
  FEWEST_PARTS_SUMMED = 2,
  /* Fewer could agree by chance. */
  FEWEST_SPECIES_SUMMED = 3,
  FEWEST_SPECIES_COPIED = 5
};

/* The count of one species in a whole part. It is only compared, so it may wrap round. */
typedef struct {
  guint species;
  guint64 count;
} Total;

typedef struct {
  GPtrArray *parts;  /* those that are counted */
  GPtrArray *totals; /* for each of them, an array of Total with none that is 0 */
  guint64 *overall;  /* by species */
  guint n_seen;
} Sums;

static GArray *list_totals(const CountMatrix *matrix, const PartSpecies *species, guint index) {
  g_autofree guint64 *counts = g_new0(guint64, count_matrix_n_species(matrix) + 1);
  GArray *totals = g_array_new(FALSE, FALSE, sizeof(Total));

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    FOR_UNIT_CELLS (cell, matrix, unit) {
      counts[cell.species] += (guint64)cell.count;
    }
  }

  for (guint own = 0; own < count_matrix_n_species(matrix); own++) {
    Total total = {.species = part_species_place(species, index, own), .count = counts[own]};

    if (total.count > 0)
      g_array_append_val(totals, total);
  }

  return totals;
}

static void add_part(Sums *self, InputPart *part, GArray *totals) {
  g_ptr_array_add(self->parts, part);
  g_ptr_array_add(self->totals, totals);

  for (guint i = 0; i < totals->len; i++) {
    Total total = g_array_index(totals, Total, i);

    self->n_seen += self->overall[total.species] == 0;
    self->overall[total.species] += total.count;
  }
}

static gboolean has_count_above_one(const GArray *totals) {
  for (guint i = 0; i < totals->len; i++) {
    if (g_array_index(totals, Total, i).count > 1)
      return TRUE;
  }

  return FALSE;
}

/* With @n_summaries, each individual is in the overall sum once more than that. */
static gboolean is_sum_of_others(const Sums *self, const GArray *totals, guint n_summaries) {
  guint n_agreeing = 0;

  for (guint i = 0; i < totals->len; i++) {
    Total total = g_array_index(totals, Total, i);

    n_agreeing += total.count * (n_summaries + 1) == self->overall[total.species];
  }

  return n_agreeing >= FEWEST_SPECIES_SUMMED && n_agreeing >= LEAST_SHARE_SUMMED * self->n_seen &&
         has_count_above_one(totals);
}

static void leave_out(InputPart *part) {
  if (!part->is_kept)
    part->use = USE_SUMMARY;
}

/* Returns whether just so many parts are sums of the rest. */
static gboolean find_summaries(const Sums *self, guint n_summaries) {
  g_autoptr(GPtrArray) found = g_ptr_array_new();

  for (guint i = 0; i < self->parts->len; i++) {
    if (is_sum_of_others(self, self->totals->pdata[i], n_summaries))
      g_ptr_array_add(found, self->parts->pdata[i]);
  }

  if (found->len != n_summaries || self->parts->len < n_summaries + FEWEST_PARTS_SUMMED)
    return FALSE;

  for (guint i = 0; i < found->len; i++)
    leave_out(found->pdata[i]);

  return TRUE;
}

/* A sheet that is called "Total" may be out of date, or sum only some species. */
static void find_named_summaries(const Sums *self) {
  guint n_left = 0;
  for (guint i = 0; i < self->parts->len; i++)
    n_left += input_part_at(self->parts, i)->use == USE_COUNTED;

  for (guint i = 0; i < self->parts->len && n_left > FEWEST_PARTS_SUMMED; i++) {
    InputPart *part = input_part_at(self->parts, i);

    if (part->use == USE_COUNTED && part->sheet && sheet_name_is_of_summary(part->sheet)) {
      leave_out(part);
      n_left--;
    }
  }
}

static int compare_species(gconstpointer a, gconstpointer b) {
  const Total *left = a;
  const Total *right = b;

  return (left->species > right->species) - (left->species < right->species);
}

static char *spell_totals(GArray *totals) {
  GString *text = g_string_new(NULL);

  g_array_sort(totals, compare_species);
  for (guint i = 0; i < totals->len; i++) {
    Total total = g_array_index(totals, Total, i);

    g_string_append_printf(text, "%u:%" G_GUINT64_FORMAT " ", total.species, total.count);
  }

  return g_string_free(text, FALSE);
}

static void find_copies(const Sums *self) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < self->parts->len; i++) {
    InputPart *part = input_part_at(self->parts, i);
    GArray *totals = self->totals->pdata[i];
    if (part->use != USE_COUNTED || totals->len < FEWEST_SPECIES_COPIED || !has_count_above_one(totals))
      continue;

    gboolean is_first = g_hash_table_add(seen, spell_totals(totals));
    if (!is_first && !part->is_kept)
      part->doubt = PART_DOUBT_IS_COPY;
  }
}

void part_sums_find(GPtrArray *parts, const PartSpecies *species) {
  g_return_if_fail(parts != NULL);
  g_return_if_fail(species != NULL);

  g_autoptr(GPtrArray) counted = g_ptr_array_new();
  g_autoptr(GPtrArray) totals = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree guint64 *overall = g_new0(guint64, species->names.count + 1);
  Sums self = {.parts = counted, .totals = totals, .overall = overall};

  for (guint i = 0; i < parts->len; i++) {
    InputPart *part = input_part_at(parts, i);

    if (part->use == USE_COUNTED && species->places->pdata[i])
      add_part(&self, part, list_totals(part->input->dataset->matrix, species, i));
  }

  for (guint n_summaries = 1; n_summaries <= MOST_SUMMARIES; n_summaries++) {
    if (find_summaries(&self, n_summaries))
      break;
  }

  find_named_summaries(&self);
  find_copies(&self);
}
