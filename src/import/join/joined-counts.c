/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/joined-counts.h"

#include "base/name-list.h"
#include "import/check/doubts.h"
#include "import/import-error.h"
#include "import/join/joined-samples.h"
#include "import/join/part-species.h"
#include "import/layouts/layout.h"
#include "import/tally/presences.h"

#include <glib/gi18n.h>

enum {
  MOST_STORED_UNITS = 100000
};

typedef struct {
  Input *whole;
  CountMatrixBuilder *builder;
  GArray *units; /* of JoinedUnit */
  GArray *sizes; /* of gint64: the sampling units behind each, for incidence frequencies; or NULL */
} Joining;

/* The matrix */

static void add_unit(Joining *self, const char *name, JoinedUnit unit, gint64 size) {
  count_matrix_builder_add_unit(self->builder, name);
  g_array_append_val(self->units, unit);

  if (self->sizes)
    g_array_append_val(self->sizes, size);
}

static gint64 size_of_unit(const Dataset *dataset, guint unit) {
  if (!dataset->unit_sizes)
    return dataset_sample(dataset, 0)->frequencies->units;

  return unit < dataset->unit_sizes->len ? g_array_index(dataset->unit_sizes, gint64, unit) : 0;
}

static void add_counted(Joining *self, const PartSpecies *species, guint index) {
  const InputPart *part = input_part_at(self->whole->parts, index);
  const Dataset *dataset = part->input->dataset;
  guint n_units = count_matrix_n_units(dataset->matrix);

  for (guint own = 0; own < n_units; own++) {
    guint unit = self->units->len;
    const char *own_name = count_matrix_unit_name(dataset->matrix, own);
    g_autofree char *name = g_strjoin(", ", part->name, n_units > 1 && *own_name ? own_name : NULL, NULL);

    add_unit(self, name, (JoinedUnit){part, own}, size_of_unit(dataset, own));
    FOR_UNIT_CELLS (cell, dataset->matrix, own) {
      count_matrix_builder_add(self->builder, part_species_place(species, index, cell.species), unit,
                               cell.count);
    }
  }
}

/* Each of its columns or rows was searched, and so is a sampling unit. */
static void add_empty(Joining *self, const InputPart *part) {
  const Reading *reading = &part->input->reading;
  guint n_units = 1;

  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS)) {
    n_units = reading_count_columns(reading, COLUMN_COUNTS);
  } else if (layout_has(reading->layout, LAYOUT_SPECIES_IN_COLUMNS)) {
    n_units = 0;
    FOR_DATA_ROWS (row, reading) {
      n_units++;
    }
  }

  for (guint own = 0; own < n_units; own++)
    add_unit(self, part->name, (JoinedUnit){part, own}, 1);
}

/* 0 when the user gave none. */
static gint64 chosen_units(const Input *whole) {
  const char *text = whole->options.values[OPTION_UNITS];

  return text ? g_ascii_strtoll(text, NULL, 10) : 0;
}

static void add_unlisted_units(Joining *self) {
  gint64 chosen = chosen_units(self->whole);

  while (!self->sizes && chosen <= MOST_STORED_UNITS && self->units->len < chosen)
    add_unit(self, "", (JoinedUnit){0}, 1);
}

/* NULL when the total is too large. */
static CountMatrix *make_matrix(Joining *self) {
  const GPtrArray *parts = self->whole->parts;
  g_auto(PartSpecies) species;
  part_species_init(&species, parts, &self->whole->options);

  for (guint i = 0; i < parts->len; i++) {
    if (input_part_at(parts, i)->use == USE_COUNTED)
      add_counted(self, &species, i);
    else if (input_part_at(parts, i)->use == USE_EMPTY)
      add_empty(self, input_part_at(parts, i));
  }
  add_unlisted_units(self);
  doubts_note_merged_names(self->whole->reading.notices, &species.names, species.names.n_variants);

  GPtrArray *names = species.names.names;
  if (names->len > 0)
    g_ptr_array_set_size(names, (int)species.names.count);

  return count_matrix_builder_finish(self->builder, DATA_ABUNDANCE,
                                     names->len > 0 ? (const char *const *)names->pdata : NULL,
                                     species.names.count, NULL);
}

/* Counts or presences */

static gboolean has_count_above_one(const CountMatrix *matrix) {
  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    if (count_matrix_unit_total(matrix, unit) > count_matrix_unit_richness(matrix, unit))
      return TRUE;
  }

  return FALSE;
}

/* A part with nothing but ones may be either, and follows the others. */
static gboolean holds_presences(Input *whole, const CountMatrix *matrix) {
  g_auto(NameList) of_presences = {0};
  const InputPart *of_counts = NULL;

  for (guint i = 0; i < whole->parts->len; i++) {
    const InputPart *part = input_part_at(whole->parts, i);
    const Dataset *dataset = part->use == USE_COUNTED ? part->input->dataset : NULL;

    if (dataset && dataset->kind == DATA_INCIDENCE)
      name_list_add(&of_presences, input_part_title(part), NULL);
    else if (dataset && !of_counts && has_count_above_one(dataset->matrix))
      of_counts = part;
  }

  if (!of_counts)
    return of_presences.count > 0 ||
           (!reading_wants_abundance(&whole->reading) && presences_are_likely(&whole->reading, matrix));

  if (of_presences.count > 0) {
    Notice *warning = notices_warn(
        whole->reading.notices, "ambiguous",
        _("%1$s has counts of individuals, but these have only presences, each of which was counted as one "
          "individual: %2$s."),
        input_part_title(of_counts), name_list_text(&of_presences));
    notice_offer_reading(warning, OPTION_DATA, "incidence");
  }

  return FALSE;
}

static void note_presences(Input *whole) {
  const char *message =
      reading_wants_incidence(&whole->reading)
          ? _("Each sample was taken as one sampling unit, and any value above 0 as a presence.")
          : _("The table holds only presences and absences, so each sample was taken as one sampling unit.");
  Notice *note = notices_note(whole->reading.notices, "incidence", "%s", message);

  if (!reading_wants_incidence(&whole->reading))
    notice_offer_reading(note, OPTION_DATA, "abundance");
}

/* T of the pooled sample. */
static gboolean count_searched(const Joining *self, gint64 *n_searched, GError **error) {
  gint64 listed = self->sizes ? 0 : self->units->len;
  for (guint unit = 0; self->sizes && unit < self->sizes->len; unit++)
    listed += g_array_index(self->sizes, gint64, unit);

  gint64 chosen = chosen_units(self->whole);
  *n_searched = MAX(listed, chosen);

  if (chosen != 0 && chosen < listed)
    return import_refuse(error, IMPORT_ERROR_OPTION,
                         _("The table has %1$lld sampling units, more than the %2$lld that --units gives."),
                         (long long)listed, (long long)chosen);

  return TRUE;
}

static Frequencies *pool(const Joining *self, CountMatrix *matrix, GError **error) {
  Input *whole = self->whole;
  gboolean are_presences = !self->sizes && holds_presences(whole, matrix);
  if (are_presences) {
    count_matrix_set_kind(matrix, DATA_INCIDENCE);
    note_presences(whole);
  }

  gint64 start = g_strcmp0(whole->options.values[OPTION_START], "0") == 0 ? 0 : 1;
  UnitSet all = unit_set_of_all(matrix);
  g_autoptr(Frequencies) pooled =
      are_presences ? unit_set_incidences(&all) : unit_set_abundances(&all, start);
  g_free((guint *)all.units);

  gint64 n_searched;
  if (!count_searched(self, &n_searched, error))
    return NULL;

  if (are_presences || self->sizes)
    frequencies_make_incidences(pooled, n_searched);
  if (whole->options.values[OPTION_OPEN_LAST])
    pooled->open_from = frequencies_largest(pooled);

  return g_steal_pointer(&pooled);
}

void joined_counts_add(Input *whole) {
  g_return_if_fail(whole != NULL && whole->parts != NULL);

  gboolean are_frequencies = input_part_has_frequencies(input_part_at(whole->parts, whole->lead_part));
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();
  g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(JoinedUnit));
  g_autoptr(GArray) sizes = are_frequencies ? g_array_new(FALSE, FALSE, sizeof(gint64)) : NULL;
  Joining self = {.whole = whole, .builder = builder, .units = units, .sizes = sizes};

  g_autoptr(CountMatrix) matrix = make_matrix(&self);
  if (!matrix) {
    import_error_total_too_large(&whole->refusal);
    return;
  }

  g_autoptr(Frequencies) pooled = pool(&self, matrix, &whole->refusal);
  if (!pooled)
    return;

  g_autoptr(Dataset) counts = dataset_new(pooled, matrix, sizes);
  whole->dataset = joined_samples_add(whole, counts, units);
}
