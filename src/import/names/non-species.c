/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/non-species.h"

#include "base/name-list.h"
#include "base/name-pattern.h"
#include "base/notice.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  /* After "no". Fewer could be the end of a species code. */
  FEWEST_LETTERS = 4,
  /* The units in which a total must be the sum of several species. Fewer add up by chance. */
  FEWEST_SUMS = 2
};

gboolean non_species_says_none(const char *name) {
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

static gboolean is_counted(const SpeciesMap *map, guint species) {
  return species_map_name(map, species) && species_map_target(map, species) == species;
}

/* @names is a list as in name-pattern.h. */
static void offer_to_leave_out(Notice *warning, const ReadingOptions *options, const char *names) {
  const char *ignored = options->values[OPTION_IGNORE_SPECIES];
  g_autofree char *list = ignored ? g_strjoin(",", ignored, names, NULL) : g_strdup(names);

  notice_offer_reading(warning, OPTION_IGNORE_SPECIES, list);
}

static void warn_of_none(const SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices) {
  const CountMatrix *matrix = species_map_as_read(map);
  g_autofree guint8 *is_seen = NULL;
  g_autoptr(GString) patterns = g_string_new(NULL);
  g_auto(NameList) found = {0};

  for (guint species = 0; species < count_matrix_n_species(matrix); species++) {
    const char *name = species_map_name(map, species);
    if (!is_counted(map, species) || !non_species_says_none(name))
      continue;

    if (!is_seen)
      is_seen = flag_seen(matrix);

    if (is_seen[species]) {
      name_list_add(&found, name, NULL);
      name_pattern_list_add(patterns, name);
    }
  }

  if (found.count == 0)
    return;

  Notice *warning = notices_warn(notices, "odd-name",
                                 _("These were counted as species, but seem to say that none was found: %s."),
                                 name_list_text(&found));
  offer_to_leave_out(warning, options, patterns->str);
}

/* The species that is the sum of the others in every unit, or NO_INDEX. */
static guint find_total(const CountMatrix *matrix) {
  guint total = NO_INDEX;
  guint n_sums = 0;

  for (guint unit = 0; unit < count_matrix_n_units(matrix); unit++) {
    gint64 sum = 0;
    gint64 largest = 0;
    guint commonest = NO_INDEX;
    guint n_species = 0;

    FOR_UNIT_CELLS (cell, matrix, unit) {
      sum += cell.count;
      n_species++;

      if (cell.count > largest) {
        largest = cell.count;
        commonest = cell.species;
      }
    }

    if (sum - largest != largest)
      return NO_INDEX;
    if (n_species <= 2)
      continue;
    if (n_sums > 0 && commonest != total)
      return NO_INDEX;

    total = commonest;
    n_sums++;
  }

  return n_sums >= FEWEST_SUMS ? total : NO_INDEX;
}

static void warn_of_total(const SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices) {
  guint total = find_total(species_map_as_read(map));
  if (total == NO_INDEX || !is_counted(map, total))
    return;

  g_autoptr(GString) pattern = g_string_new(NULL);
  name_pattern_list_add(pattern, species_map_name(map, total));

  Notice *warning = notices_warn(
      notices, "odd-name", _("“%s” was counted as a species, but is the sum of the others in every sample."),
      species_map_name(map, total));
  offer_to_leave_out(warning, options, pattern->str);
}

void non_species_warn(const SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices) {
  g_return_if_fail(map != NULL);
  g_return_if_fail(options != NULL);

  warn_of_none(map, options, notices);

  gboolean totals_may_be_wanted = options->values[OPTION_KEEP_TOTALS] || options->values[OPTION_KEEP_ROWS] ||
                                  options->values[OPTION_KEEP_COLUMNS];
  if (!totals_may_be_wanted)
    warn_of_total(map, options, notices);
}
