/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/join-report.h"

#include "base/name-list.h"
#include "base/number-text.h"
#include "base/sentences.h"
#include "data/empty-samples.h"

#include <glib/gi18n.h>

static char *list_names(const GPtrArray *names) {
  g_auto(NameList) list = {0};

  for (guint i = 0; i < names->len; i++)
    name_list_add(&list, names->pdata[i], NULL);

  return g_strdup(name_list_text(&list));
}

/* Borrowed: those of the samples that have a unit for which @is_marked is set. Where there are no samples,
 * those of the units. */
static GPtrArray *name_marked(const Dataset *dataset, const guint8 *is_marked) {
  GPtrArray *names = g_ptr_array_new();

  if (!dataset->split_by) {
    for (guint unit = 0; unit < count_matrix_n_units(dataset->matrix); unit++) {
      if (is_marked[unit])
        g_ptr_array_add(names, (gpointer)count_matrix_unit_name(dataset->matrix, unit));
    }
  }

  for (guint index = 1; index < dataset->samples->len; index++) {
    const Sample *sample = dataset_sample(dataset, index);
    gboolean has_mark = FALSE;

    for (guint i = 0; i < sample->units.n_units; i++)
      has_mark |= is_marked[sample->units.units[i]];

    if (has_mark)
      g_ptr_array_add(names, (gpointer)sample->name);
  }

  return names;
}

static GPtrArray *name_samples_without_row(const Dataset *dataset, const KeyMatch *match) {
  guint n_units = count_matrix_n_units(dataset->matrix);
  g_autofree guint8 *lacks_row = g_new(guint8, n_units + 1);

  for (guint unit = 0; unit < n_units; unit++)
    lacks_row[unit] = match->row_of_unit[unit] == NO_INDEX;

  return name_marked(dataset, lacks_row);
}

/* Borrowed, and each once. */
static GPtrArray *name_rows(const KeyMatch *match, RowFate fate) {
  GPtrArray *names = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint row = 0; row < match->row_keys->len; row++) {
    if (match->fates[row] == fate && g_hash_table_add(seen, match->row_keys->pdata[row]))
      g_ptr_array_add(names, match->row_keys->pdata[row]);
  }

  return names;
}

static char *spell_key(const SheetMatch *match, const KeyMatch *key_match) {
  return sample_sheet_spell_columns(match->sheet, key_match->key.columns, key_match->key.n_columns);
}

/* NULL when the key is compared with the names of the samples or their units. */
static char *spell_targets(const Dataset *dataset, const Key *key) {
  const Attribute *first = attributes_find(dataset->attributes, key->targets[0]->name);
  if (key->n_targets == 1 && (!first || first == dataset->split_by))
    return NULL;

  GString *list = g_string_new(NULL);
  for (guint i = 0; i < key->n_targets; i++)
    attribute_names_add(list, key->targets[i]->name);

  return g_string_free(list, FALSE);
}

static void note_match(GPtrArray *notices, const Dataset *dataset, const SheetMatch *match,
                       guint n_unmatched) {
  guint n_samples = dataset->split_by ? dataset_n_samples(dataset) : count_matrix_n_units(dataset->matrix);
  g_autofree char *key = spell_key(match, match->key.match);
  g_autofree char *targets = spell_targets(dataset, &match->key.match->key);
  g_autoptr(GString) text = g_string_new(NULL);

  sentences_add(text,
                ngettext("“%1$s” describes %2$s of %3$s sample, matched by “%4$s”.",
                         "“%1$s” describes %2$s of %3$s samples, matched by “%4$s”.", n_samples),
                match->sheet->title, number_count(n_samples - n_unmatched).text, number_count(n_samples).text,
                key);

  if (targets && g_ascii_strcasecmp(targets, key) != 0)
    sentences_add(text, _("In the file of counts, that is “%s”."), targets);

  notices_note(notices, "sample-table", "%s", text->str);
}

static void warn_of_samples_without_row(GPtrArray *notices, const GPtrArray *names) {
  if (names->len == 0)
    return;

  g_autofree char *list = list_names(names);
  notices_warn(notices, "no-row",
               ngettext("%1$s sample has no row in the sample table: %2$s",
                        "%1$s samples have no row in the sample table: %2$s", names->len),
               number_count(names->len).text, list);
}

static void note_empty_samples(GPtrArray *notices, const KeyMatch *match, const GArray *rows) {
  if (rows->len == 0)
    return;

  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < rows->len; i++)
    g_ptr_array_add(names, match->row_keys->pdata[g_array_index(rows, guint, i)]);

  g_autofree char *list = list_names(names);
  notices_note(notices, "empty-samples",
               ngettext("%1$s row of the sample table counts as a sample in which nothing was found: %2$s",
                        "%1$s rows of the sample table count as samples in which nothing was found: %2$s",
                        names->len),
               number_count(names->len).text, list);
}

static void warn_of_rows_without_sample(GPtrArray *notices, const Dataset *dataset, const KeyMatch *match) {
  g_autoptr(GPtrArray) names = name_rows(match, ROW_HAS_NO_SAMPLE);
  if (names->len == 0)
    return;

  g_autofree char *list = list_names(names);
  g_autoptr(GString) text = g_string_new(NULL);
  sentences_add(text,
                ngettext("%1$s row of the sample table has no sample (%2$s).",
                         "%1$s rows of the sample table have no sample (%2$s).", names->len),
                number_count(names->len).text, list);

  if (!empty_samples_can_be_added(dataset)) {
    sentences_add(text, "%s", _("No empty sample can be added, for its sampling units are not known."));
    notices_warn(notices, JOIN_NO_SAMPLE_CODE, "%s", text->str);
    return;
  }

  sentences_add(text, "%s", _("A place that was searched in vain should count as an empty sample."));
  notice_offer_reading(notices_warn(notices, JOIN_NO_SAMPLE_CODE, "%s", text->str), OPTION_EMPTY_SAMPLES, "");
}

static void warn_of_repeated_keys(GPtrArray *notices, const KeyMatch *match) {
  g_autoptr(GPtrArray) names = name_rows(match, ROW_REPEATS_KEY);
  if (names->len == 0)
    return;

  g_autofree char *list = list_names(names);
  notices_warn(
      notices, "repeated-key",
      ngettext("%1$s key has more than one row in the sample table, and the first is used: %2$s",
               "%1$s keys have more than one row in the sample table, and the first of each is used: "
               "%2$s",
               names->len),
      number_count(names->len).text, list);
}

static void warn_of_rows_without_key(GPtrArray *notices, const SheetMatch *match) {
  const SampleSheet *sheet = match->sheet;
  guint first = NO_INDEX;
  guint count = 0;

  for (guint row = 0; row < sheet->rows->len; row++) {
    if (match->key.match->fates[row] == ROW_HAS_NO_KEY) {
      first = MIN(first, row);
      count++;
    }
  }

  if (count == 0)
    return;

  g_autofree char *key = spell_key(match, match->key.match);
  guint line = cell_table_line(sheet->document->table, g_array_index(sheet->rows, guint, first));
  notices_warn(
      notices, "blank-key",
      ngettext("%1$s row of the sample table has no “%2$s”, and is not used: line %3$u.",
               "%1$s rows of the sample table have no “%2$s”, and are not used. The first is line %3$u.",
               count),
      number_count(count).text, key, line);
}

static void warn_of_rival(GPtrArray *notices, const SheetMatch *match) {
  if (!match->key.rival)
    return;

  g_autofree char *key = spell_key(match, match->key.match);
  g_autofree char *rival = spell_key(match, match->key.rival);
  if (g_str_equal(key, rival))
    return;

  Notice *warning = notices_warn(
      notices, "ambiguous",
      _("The sample table was matched by “%1$s”, but “%2$s” fits as well, and gives the samples other rows."),
      key, rival);
  notice_offer_reading(warning, OPTION_SAMPLE_KEY, rival);
}

void join_report_match(GPtrArray *notices, const Dataset *dataset, const SheetMatch *match,
                       const GArray *empty_rows) {
  g_return_if_fail(notices != NULL);
  g_return_if_fail(dataset != NULL);
  g_return_if_fail(match != NULL && match->key.match != NULL);

  g_autoptr(GPtrArray) unmatched = name_samples_without_row(dataset, match->key.match);
  note_match(notices, dataset, match, unmatched->len);
  warn_of_samples_without_row(notices, unmatched);

  if (empty_rows)
    note_empty_samples(notices, match->key.match, empty_rows);
  else
    warn_of_rows_without_sample(notices, dataset, match->key.match);

  warn_of_repeated_keys(notices, match->key.match);
  warn_of_rows_without_key(notices, match);
  warn_of_rival(notices, match);
}

void join_report_filter(GPtrArray *notices) {
  g_return_if_fail(notices != NULL);

  notices_warn(notices, "empty-by-filter", "%s",
               _("A sample whose rows were all left out counts as empty too. That is wrong if the filter was "
                 "meant to leave out the sample."));
}

void join_report_no_key(GPtrArray *notices, const Dataset *dataset, const SheetMatch *match,
                        const ReadingOptions *options) {
  g_return_if_fail(notices != NULL);
  g_return_if_fail(dataset != NULL);
  g_return_if_fail(match != NULL);

  const char *title = match->sheet->title;
  const char *key = options->values[OPTION_SAMPLE_KEY];

  if (!dataset->split_by) {
    notices_warn(notices, "no-key", _("The sample table “%s” is not used, for the counts are of one sample."),
                 title);
    return;
  }

  const char *example = dataset_sample(dataset, 1)->name;
  if (key)
    notices_warn(
        notices, "no-key",
        _("The sample table “%1$s” is not used: its “%2$s” does not name the samples, such as “%3$s”."),
        title, key, example);
  else
    notices_warn(
        notices, "no-key",
        _("The sample table “%1$s” is not used: none of its columns names the samples, such as “%2$s”."),
        title, example);
}

void join_report_conflict(GPtrArray *notices, const Dataset *dataset, const char *attribute,
                          const guint8 *differs) {
  g_return_if_fail(notices != NULL);
  g_return_if_fail(dataset != NULL);

  g_autoptr(GPtrArray) names = name_marked(dataset, differs);
  g_autofree char *list = list_names(names);

  notices_warn(
      notices, "conflict",
      ngettext("The two tables differ in the “%1$s” of %2$s sample, and the sample table is believed: %3$s",
               "The two tables differ in the “%1$s” of %2$s samples, and the sample table is believed: %3$s",
               names->len),
      attribute, number_count(names->len).text, list);
}
