/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/samples.h"

#include "import/import-error.h"

#include <glib/gi18n.h>

static void sample_clear(gpointer data) {
  Sample *sample = data;
  g_free(sample->name);
  g_clear_pointer(&sample->frequencies, frequencies_unref);
  g_free((guint *)sample->units.units);
}

static GArray *new_array(void) {
  GArray *samples = g_array_new(FALSE, TRUE, sizeof(Sample));
  g_array_set_clear_func(samples, sample_clear);
  return samples;
}

static UnitSet all_units(const CountMatrix *matrix) {
  guint n_units = count_matrix_n_units(matrix), *units = g_new(guint, n_units);
  for (guint unit = 0; unit < n_units; unit++)
    units[unit] = unit;
  return (UnitSet){matrix, units, n_units};
}

static Frequencies *frequencies_of(const UnitSet *set, const Incidence *incidence, gint64 start) {
  if (incidence->form == INCIDENCE_PRESENCES)
    return unit_set_incidences(set);
  Frequencies *frequencies = unit_set_abundances(set, start);
  gint64 units = 0;
  for (guint i = 0; incidence->sizes && i < set->n_units; i++)
    units += g_array_index(incidence->sizes, gint64, set->units[i]);
  if (incidence->sizes)
    frequencies_make_incidences(frequencies, units);
  return frequencies;
}

static gboolean fill_pooled(Sample *pooled, const Tally *tally, const CountMatrix *matrix,
                            const Incidence *incidence, gint64 start, GError **error) {
  pooled->name = g_strdup("pooled");
  if (matrix) {
    pooled->units = all_units(matrix);
    pooled->frequencies = frequencies_of(&pooled->units, incidence, start);
  } else {
    pooled->frequencies =
        frequencies_new((FrequencyClass *)tally->classes->data, tally->classes->len, start, tally->open_from);
  }
  Frequencies *frequencies = pooled->frequencies;
  if (!frequencies)
    return import_error_total_too_large(error);
  if (incidence->form != INCIDENCE_NONE)
    frequencies_make_incidences(frequencies, incidence->units);
  if (frequencies->observed == 0)
    return import_refuse(error, IMPORT_ERROR_NO_COUNTS, "%s",
                         _("No species was seen: every count is zero or blank."));
  if (reading_has_option(tally->reading, OPTION_OPEN_LAST) && frequencies->open_from == 0)
    frequencies->open_from = frequencies_largest(frequencies);
  return TRUE;
}

static void deal_units(Sample *samples, guint n_samples, const GArray *sample_of_unit) {
  const guint *owners = (const guint *)sample_of_unit->data;
  g_autofree guint *sizes = g_new0(guint, n_samples);
  for (guint unit = 0; unit < sample_of_unit->len; unit++)
    if (owners[unit] != NO_INDEX)
      sizes[owners[unit]]++;
  for (guint i = 0; i < n_samples; i++)
    samples[i].units.units = g_new(guint, sizes[i]);
  for (guint unit = 0; unit < sample_of_unit->len; unit++) {
    if (owners[unit] == NO_INDEX)
      continue;
    UnitSet *set = &samples[owners[unit]].units;
    ((guint *)set->units)[set->n_units++] = unit;
  }
}

GArray *samples_new(const Tally *tally, const CountMatrix *matrix, const Incidence *incidence,
                    GError **error) {
  const GPtrArray *names = tally->samples.names;
  g_assert(matrix || names->len == 0);
  gint64 start = g_strcmp0(tally->reading->options->values[OPTION_START], "0") != 0;
  gboolean has_several = names->len > 1;
  g_autoptr(GArray) samples = new_array();
  g_array_set_size(samples, has_several ? 1 + names->len : 1);
  Sample *pooled = &g_array_index(samples, Sample, 0), *each = pooled + 1;
  if (!fill_pooled(pooled, tally, matrix, incidence, start, error))
    return NULL;
  if (!has_several)
    return g_steal_pointer(&samples);
  deal_units(each, names->len, tally->sample_of_unit);
  for (guint i = 0; i < names->len; i++) {
    each[i].name = g_strdup(names->pdata[i]);
    each[i].units.matrix = matrix;
    each[i].frequencies = frequencies_of(&each[i].units, incidence, start);
  }
  return g_steal_pointer(&samples);
}

GArray *samples_new_with_pooled(const Sample *pooled) {
  Sample copy = {g_strdup(pooled->name), frequencies_ref(pooled->frequencies),
                 all_units(pooled->units.matrix)};
  return g_array_append_vals(new_array(), &copy, 1);
}

static int compare_units(gconstpointer a, gconstpointer b) {
  guint left = *(const guint *)a, right = *(const guint *)b;
  return (left > right) - (left < right);
}

void samples_add_union(GArray *samples, const char *name, const GPtrArray *members) {
  const Sample *pooled = &g_array_index(samples, Sample, 0);
  GArray *units = g_array_new(FALSE, FALSE, sizeof(guint));
  gint64 n_searched = 0;
  for (guint i = 0; i < members->len; i++) {
    const Sample *member = members->pdata[i];
    g_array_append_vals(units, member->units.units, member->units.n_units);
    n_searched += member->frequencies->units;
  }
  g_array_sort(units, compare_units);
  guint n_units = units->len;
  UnitSet set = {pooled->units.matrix, (const guint *)g_array_free(units, FALSE), n_units};
  Frequencies *frequencies =
      pooled->frequencies->start == 0 ? unit_set_abundances(&set, 0) : unit_set_frequencies(&set);
  if (pooled->frequencies->kind == DATA_INCIDENCE)
    frequencies_make_incidences(frequencies, n_searched);
  g_array_append_vals(samples, &(Sample){g_strdup(name), frequencies, set}, 1);
}
