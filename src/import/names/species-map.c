/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/species-map.h"

#include "import/import-error.h"

#include <glib/gi18n.h>

/* Few of perhaps millions of species are changed, so only the changes are stored. */
struct SpeciesMap {
  CountMatrix *as_read;
  GHashTable *targets; /* by species */
  GHashTable *names;   /* likewise */
};

SpeciesMap *species_map_new(CountMatrix *as_read) {
  g_return_val_if_fail(as_read != NULL, NULL);

  SpeciesMap *self = g_new(SpeciesMap, 1);
  self->as_read = count_matrix_ref(as_read);
  self->targets = g_hash_table_new(NULL, NULL);
  self->names = g_hash_table_new_full(NULL, NULL, NULL, g_free);

  return self;
}

void species_map_free(SpeciesMap *self) {
  g_return_if_fail(self != NULL);

  g_hash_table_unref(self->names);
  g_hash_table_unref(self->targets);
  count_matrix_unref(self->as_read);
  g_free(self);
}

const CountMatrix *species_map_as_read(const SpeciesMap *self) {
  return self->as_read;
}

guint species_map_target(const SpeciesMap *self, guint species) {
  gpointer next;

  while (g_hash_table_lookup_extended(self->targets, GUINT_TO_POINTER(species), NULL, &next))
    species = GPOINTER_TO_UINT(next);

  return species;
}

const char *species_map_name(const SpeciesMap *self, guint species) {
  const char *mended = g_hash_table_lookup(self->names, GUINT_TO_POINTER(species));

  return mended ? mended : count_matrix_species_name(self->as_read, species);
}

void species_map_rename(SpeciesMap *self, guint species, const char *name) {
  g_return_if_fail(name != NULL);

  g_hash_table_insert(self->names, GUINT_TO_POINTER(species), g_strdup(name));
}

void species_map_merge(SpeciesMap *self, guint species, guint into) {
  g_return_if_fail(species != into);
  g_return_if_fail(species_map_target(self, into) == into);

  g_hash_table_insert(self->targets, GUINT_TO_POINTER(species), GUINT_TO_POINTER(into));
}

void species_map_leave_out(SpeciesMap *self, guint species) {
  g_hash_table_insert(self->targets, GUINT_TO_POINTER(species), GUINT_TO_POINTER(NO_INDEX));
}

/* The index of each species in the new matrix, or NO_INDEX. Adds the names of that matrix to @names. */
static guint *place_species(const SpeciesMap *self, GPtrArray *names) {
  guint n_species = count_matrix_n_species(self->as_read);
  guint *places = g_new0(guint, n_species);

  for (guint species = 0; species < n_species; species++) {
    if (species_map_target(self, species) != species)
      continue;

    places[species] = names->len;
    g_ptr_array_add(names, (gpointer)species_map_name(self, species));
  }

  for (guint species = 0; species < n_species; species++) {
    guint target = species_map_target(self, species);

    places[species] = target == NO_INDEX ? NO_INDEX : places[target];
  }

  return places;
}

static CountMatrix *build_matrix(const SpeciesMap *self) {
  const CountMatrix *as_read = self->as_read;
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autofree guint *places = place_species(self, names);

  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();
  for (guint unit = 0; unit < count_matrix_n_units(as_read); unit++) {
    count_matrix_builder_add_unit(builder, count_matrix_unit_name(as_read, unit));

    FOR_UNIT_CELLS (cell, as_read, unit) {
      if (places[cell.species] != NO_INDEX)
        count_matrix_builder_add(builder, places[cell.species], unit, cell.count);
    }
  }

  return count_matrix_builder_finish(builder, count_matrix_kind(as_read), (const char *const *)names->pdata,
                                     names->len, NULL);
}

/* Incidence frequencies do not say which units two names share, so their sum can be too large. */
static gboolean check_frequencies(const CountMatrix *matrix, const Dataset *dataset, GError **error) {
  gint64 all_units = dataset_sample(dataset, 0)->frequencies->units;

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    gint64 size = dataset->unit_sizes ? g_array_index(dataset->unit_sizes, gint64, unit) : all_units;

    FOR_UNIT_CELLS (cell, matrix, unit) {
      if (cell.count > size)
        return import_refuse(
            error, IMPORT_ERROR_OPTION,
            _("After the merging of names, “%s” would be in more sampling units than there are."),
            count_matrix_species_name(matrix, cell.species));
    }
  }

  return TRUE;
}

static gboolean has_any_count(const CountMatrix *matrix) {
  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    if (count_matrix_unit_richness(matrix, unit) > 0)
      return TRUE;
  }

  return FALSE;
}

Dataset *species_map_apply(const SpeciesMap *self, Dataset *dataset, GError **error) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(dataset != NULL && dataset->matrix == self->as_read, NULL);

  if (g_hash_table_size(self->targets) == 0 && g_hash_table_size(self->names) == 0)
    return dataset_ref(dataset);

  g_autoptr(CountMatrix) matrix = build_matrix(self);
  if (!has_any_count(matrix)) {
    import_refuse(error, IMPORT_ERROR_OPTION, "%s", _("Every species that was seen has been left out."));
    return NULL;
  }

  gboolean counts_units = dataset->kind == DATA_INCIDENCE && count_matrix_kind(matrix) != DATA_INCIDENCE;
  if (counts_units && !check_frequencies(matrix, dataset, error))
    return NULL;

  return dataset_recount(dataset, matrix);
}
