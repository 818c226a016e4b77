/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/empty-names.h"

#include "base/name-list.h"
#include "base/name-pattern.h"
#include "base/notice.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  /* After "no". Fewer could be the end of a species code. */
  FEWEST_LETTERS = 4
};

gboolean empty_names_include(const char *name) {
  static const char *const words[] = {"none", "nothing", "empty", "nil",   "absent", "aucun", "rien",
                                      "vide", "ninguno", "nada",  "vacío", "nenhum", "keine", "geen"};
  g_return_val_if_fail(name != NULL, FALSE);

  gboolean starts_with_no = g_ascii_strncasecmp(name, "no", 2) == 0 && name[2] && strchr(" _.", name[2]);
  if (starts_with_no) {
    const char *rest = name + 3;
    gboolean is_unnamed_species = strpbrk(rest, G_CSET_DIGITS) || g_ascii_strncasecmp(rest, "name", 4) == 0;

    return !is_unnamed_species && strspn(rest, G_CSET_a_2_z G_CSET_A_2_Z) >= FEWEST_LETTERS;
  }

  for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
    if (g_ascii_tolower(*name) == *words[i] && g_ascii_strcasecmp(name, words[i]) == 0)
      return TRUE;
  }

  return FALSE;
}

/* A flag for each species. */
static guint8 *flag_seen(const CountMatrix *matrix) {
  guint8 *is_seen = g_new0(guint8, count_matrix_n_species(matrix));

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    FOR_UNIT_CELLS (cell, matrix, unit) {
      is_seen[cell.species] = TRUE;
    }
  }

  return is_seen;
}

void empty_names_warn(const SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices) {
  g_return_if_fail(map != NULL);

  const CountMatrix *matrix = species_map_as_read(map);
  g_autoptr(GString) ignored = g_string_new(options->values[OPTION_IGNORE_SPECIES]);
  g_autofree guint8 *is_seen = NULL;
  g_auto(NameList) found = {0};

  for (guint species = 0; species < count_matrix_n_species(matrix); species++) {
    const char *name = species_map_name(map, species);
    if (!name || species_map_target(map, species) != species || !empty_names_include(name))
      continue;

    if (!is_seen)
      is_seen = flag_seen(matrix);

    if (is_seen[species]) {
      name_list_add(&found, name, NULL);
      name_pattern_list_add(ignored, name);
    }
  }

  if (found.count == 0)
    return;

  Notice *warning = notices_warn(notices, "odd-name",
                                 _("These were counted as species, but seem to say that none was found: %s."),
                                 name_list_text(&found));
  notice_offer_reading(warning, OPTION_IGNORE_SPECIES, ignored->str);
}
