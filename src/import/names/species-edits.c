/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/species-edits.h"

#include "base/name-list.h"
#include "base/name-pattern.h"
#include "import/detect/words.h"

#include <glib/gi18n.h>
#include <string.h>

/* The rules of --species-name */

typedef struct {
  char *from;
  char *to;
} Renaming;

static void renaming_clear(gpointer data) {
  Renaming *self = data;

  g_free(self->from);
  g_free(self->to);
}

/* An array of Renaming, or NULL when @text is malformed. @text may be NULL. */
static GArray *parse_renamings(const char *text) {
  g_autoptr(GArray) renamings = g_array_new(FALSE, FALSE, sizeof(Renaming));
  g_array_set_clear_func(renamings, renaming_clear);
  if (!text)
    return g_steal_pointer(&renamings);

  g_auto(GStrv) rules = name_pattern_split(text, ';');
  for (char **rule = rules; *rule; rule++) {
    g_auto(GStrv) sides = name_pattern_split(*rule, '=');
    if (g_strv_length(sides) != 2 || *sides[0] == '\0' || *sides[1] == '\0')
      return NULL;

    Renaming renaming = {.from = name_pattern_unescape(sides[0]), .to = name_pattern_unescape(sides[1])};
    g_array_append_val(renamings, renaming);
  }

  return g_steal_pointer(&renamings);
}

static void append_name(GString *text, const char *name) {
  for (const char *c = name; *c; c++) {
    if (strchr("\\;=", *c))
      g_string_append_c(text, '\\');
    g_string_append_c(text, *c);
  }
}

static void append_renaming(GString *text, const char *from, const char *to) {
  if (text->len > 0)
    g_string_append_c(text, ';');

  append_name(text, from);
  g_string_append_c(text, '=');
  append_name(text, to);
}

gboolean species_edits_accept_names(const char *rules) {
  g_autoptr(GArray) renamings = parse_renamings(rules);

  return renamings != NULL;
}

/* Following the options */

typedef struct {
  SpeciesMap *map;
  GPtrArray *notices;
  gboolean folds;      /* names that differ only in case or spacing are one */
  GHashTable *by_name; /* the species that count as themselves */
} Editing;

static char *key_of(const Editing *self, const char *name) {
  return self->folds ? words_fold_name(name) : g_strdup(name);
}

static void index_name(Editing *self, guint species) {
  const char *name = species_map_name(self->map, species);

  if (name)
    g_hash_table_insert(self->by_name, key_of(self, name), GUINT_TO_POINTER(species));
}

/* NO_INDEX when there is none. */
static guint find_species(const Editing *self, const char *name) {
  g_autofree char *key = key_of(self, name);
  gpointer species;

  if (!g_hash_table_lookup_extended(self->by_name, key, NULL, &species))
    return NO_INDEX;

  return GPOINTER_TO_UINT(species);
}

static void warn_of_unknown_name(GPtrArray *notices, ReadingOption option, const char *name) {
  notices_warn(notices, "unused-edit", _("--%1$s lists “%2$s”, but no species was read under that name."),
               reading_option_info[option].name, name);
}

static gboolean follow_renaming(Editing *self, const Renaming *renaming) {
  guint species = find_species(self, renaming->from);
  if (species == NO_INDEX) {
    warn_of_unknown_name(self->notices, OPTION_SPECIES_NAME, renaming->from);
    return FALSE;
  }

  g_autofree char *old_key = key_of(self, renaming->from);
  g_hash_table_remove(self->by_name, old_key);

  guint namesake = find_species(self, renaming->to);
  if (namesake != NO_INDEX) {
    species_map_merge(self->map, species, namesake);
    return TRUE;
  }

  species_map_rename(self->map, species, renaming->to);
  index_name(self, species);
  return TRUE;
}

static void rename_species(Editing *self, const char *rules) {
  g_autoptr(GArray) renamings = parse_renamings(rules);
  g_return_if_fail(renamings != NULL);

  g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  self->by_name = by_name;
  for (guint species = 0; species < count_matrix_n_species(species_map_as_read(self->map)); species++)
    index_name(self, species);

  g_auto(NameList) done = {0};
  for (guint i = 0; i < renamings->len; i++) {
    const Renaming *renaming = &g_array_index(renamings, Renaming, i);
    g_autofree char *change = g_strdup_printf("%s → %s", renaming->from, renaming->to);

    if (follow_renaming(self, renaming))
      name_list_add(&done, change, NULL);
  }
  self->by_name = NULL;

  if (done.count > 0)
    notices_note(self->notices, "species-names",
                 ngettext("%1$u name was mended or merged: %2$s.", "%1$u names were mended or merged: %2$s.",
                          done.count),
                 done.count, name_list_text(&done));
}

static gboolean pattern_fits(const char *pattern, const SpeciesMap *map, guint species) {
  const char *as_read = count_matrix_species_name(species_map_as_read(map), species);
  const char *mended = species_map_name(map, species);

  if (!as_read)
    return FALSE;

  return name_pattern_matches(pattern, as_read) ||
         (mended != as_read && name_pattern_matches(pattern, mended));
}

/* Returns whether any species fits. */
static gboolean leave_out_fitting(SpeciesMap *map, const char *pattern, NameList *done) {
  gboolean any_fits = FALSE;

  for (guint species = 0; species < count_matrix_n_species(species_map_as_read(map)); species++) {
    if (!pattern_fits(pattern, map, species))
      continue;

    if (species_map_target(map, species) != NO_INDEX)
      name_list_add(done, species_map_name(map, species), NULL);

    species_map_leave_out(map, species);
    any_fits = TRUE;
  }

  return any_fits;
}

static void leave_out_species(Editing *self, const char *list) {
  g_auto(GStrv) patterns = name_pattern_split(list, ',');
  g_auto(NameList) done = {0};

  for (char **pattern = patterns; *pattern; pattern++) {
    if (!leave_out_fitting(self->map, *pattern, &done))
      warn_of_unknown_name(self->notices, OPTION_IGNORE_SPECIES, *pattern);
  }

  if (done.count > 0)
    notices_note(self->notices, "ignored-species",
                 ngettext("%1$u name was left out by choice: %2$s.",
                          "%1$u names were left out by choice: %2$s.", done.count),
                 done.count, name_list_text(&done));
}

void species_edits_apply(SpeciesMap *map, const ReadingOptions *options, GPtrArray *notices) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(notices != NULL);

  const char *rules = options->values[OPTION_SPECIES_NAME];
  const char *ignored = options->values[OPTION_IGNORE_SPECIES];
  if (!rules && !ignored)
    return;

  if (!map) {
    notices_warn(notices, "unused-edit", "%s", _("The edits of species are not used: the table names none."));
    return;
  }

  Editing self = {.map = map, .notices = notices, .folds = !options->values[OPTION_NO_MERGE_NAMES]};
  if (rules)
    rename_species(&self, rules);
  if (ignored)
    leave_out_species(&self, ignored);
}

/* Changing the options */

static void set_unless_empty(ReadingOptions *options, ReadingOption option, const GString *text) {
  reading_options_set(options, option, text->len > 0 ? text->str : NULL);
}

void species_edits_leave_out(ReadingOptions *options, const char *name) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(name != NULL);

  g_autoptr(GString) list = g_string_new(options->values[OPTION_IGNORE_SPECIES]);
  name_pattern_list_add(list, name);

  set_unless_empty(options, OPTION_IGNORE_SPECIES, list);
}

static void list_others_that_fit(GString *list, const char *pattern, const SpeciesMap *map, guint spared) {
  const CountMatrix *as_read = species_map_as_read(map);

  for (guint species = 0; species < count_matrix_n_species(as_read); species++) {
    if (species != spared && pattern_fits(pattern, map, species))
      name_pattern_list_add(list, count_matrix_species_name(as_read, species));
  }
}

void species_edits_put_back(ReadingOptions *options, const SpeciesMap *map, guint species) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(map != NULL);

  const char *ignored = options->values[OPTION_IGNORE_SPECIES];
  if (!ignored)
    return;

  g_auto(GStrv) patterns = name_pattern_split(ignored, ',');
  g_autoptr(GString) list = g_string_new(NULL);

  for (char **pattern = patterns; *pattern; pattern++) {
    if (pattern_fits(*pattern, map, species))
      list_others_that_fit(list, *pattern, map, species);
    else
      g_string_append_printf(list, "%s%s", list->len > 0 ? "," : "", *pattern);
  }

  set_unless_empty(options, OPTION_IGNORE_SPECIES, list);
}

void species_edits_rename(ReadingOptions *options, const char *name, const char *new_name) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(name != NULL);

  g_autoptr(GArray) renamings = parse_renamings(options->values[OPTION_SPECIES_NAME]);
  g_return_if_fail(renamings != NULL);

  g_autoptr(GString) rules = g_string_new(NULL);
  for (guint i = 0; i < renamings->len; i++) {
    const Renaming *renaming = &g_array_index(renamings, Renaming, i);

    if (!g_str_equal(renaming->from, name))
      append_renaming(rules, renaming->from, renaming->to);
  }

  g_autofree char *trimmed = g_strstrip(g_strdup(new_name ? new_name : ""));
  if (*trimmed != '\0' && !g_str_equal(trimmed, name))
    append_renaming(rules, name, trimmed);

  set_unless_empty(options, OPTION_SPECIES_NAME, rules);
}
