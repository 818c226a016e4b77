/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/species-list.h"

static int compare_rarest_first(gconstpointer a, gconstpointer b) {
  const ListedSpecies *left = a;
  const ListedSpecies *right = b;

  if (left->total != right->total)
    return left->total < right->total ? -1 : 1;

  return g_strcmp0(left->name, right->name);
}

static void add_counts(ListedSpecies *all, const CountMatrix *matrix) {
  gboolean holds_presences = count_matrix_kind(matrix) == DATA_INCIDENCE;

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    FOR_UNIT_CELLS (cell, matrix, unit) {
      all[cell.species].total += holds_presences ? 1 : cell.count;
      all[cell.species].n_units++;
    }
  }
}

static void add_fate(ListedSpecies *listed, const SpeciesMap *map, guint species) {
  guint target = species_map_target(map, species);

  listed->index = species;
  listed->name = count_matrix_species_name(species_map_as_read(map), species);
  listed->is_left_out = target == NO_INDEX;
  listed->counted_as = species_map_name(map, listed->is_left_out ? species : target);
}

static GArray *list_as_read(const SpeciesMap *map) {
  const CountMatrix *matrix = species_map_as_read(map);
  guint n_species = count_matrix_n_species(matrix);
  g_autofree ListedSpecies *all = g_new0(ListedSpecies, n_species);
  add_counts(all, matrix);

  GArray *list = g_array_new(FALSE, FALSE, sizeof(ListedSpecies));
  for (guint species = 0; species < n_species; species++) {
    if (all[species].total == 0)
      continue;

    add_fate(&all[species], map, species);
    g_array_append_val(list, all[species]);
  }

  return list;
}

GArray *species_list_new(const SpeciesMap *map) {
  g_return_val_if_fail(map != NULL, NULL);

  GArray *list = list_as_read(map);
  g_array_sort(list, compare_rarest_first);

  return list;
}

GArray *species_list_rarest(const SpeciesMap *map, guint count) {
  g_return_val_if_fail(map != NULL, NULL);

  g_autoptr(GArray) all = list_as_read(map);
  GArray *rarest = g_array_new(FALSE, FALSE, sizeof(ListedSpecies));

  for (guint i = 0; i < all->len; i++) {
    const ListedSpecies *species = &g_array_index(all, ListedSpecies, i);
    if (!species->name || species_map_target(map, species->index) != species->index)
      continue;

    guint place = rarest->len;
    while (place > 0 && compare_rarest_first(species, &g_array_index(rarest, ListedSpecies, place - 1)) < 0)
      place--;

    g_array_insert_vals(rarest, place, species, 1);
    g_array_set_size(rarest, MIN(rarest->len, count));
  }

  return rarest;
}
