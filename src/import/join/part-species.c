/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/part-species.h"

static guint *place_species(NameIndex *names, const InputPart *part) {
  const CountMatrix *matrix = part->input->dataset->matrix;
  gboolean has_names = input_part_names_species(part);
  guint *places = g_new(guint, count_matrix_n_species(matrix) + 1);

  for (guint species = 0; species < count_matrix_n_species(matrix); species++) {
    const char *name = has_names ? count_matrix_species_name(matrix, species) : NULL;

    places[species] = name ? name_index_find_or_add(names, name) : name_index_add_unnamed(names);
  }

  return places;
}

void part_species_init(PartSpecies *self, const GPtrArray *parts, const ReadingOptions *options) {
  g_return_if_fail(parts != NULL);
  g_return_if_fail(options != NULL);

  name_index_init(&self->names, !options->values[OPTION_NO_MERGE_NAMES]);
  self->places = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < parts->len; i++) {
    const InputPart *part = input_part_at(parts, i);
    gboolean is_counted = part->use == USE_COUNTED && part->input->dataset && part->input->dataset->matrix;

    g_ptr_array_add(self->places, is_counted ? place_species(&self->names, part) : NULL);
  }
}

void part_species_clear(PartSpecies *self) {
  name_index_clear(&self->names);
  g_clear_pointer(&self->places, g_ptr_array_unref);
}
