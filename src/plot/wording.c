/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/wording.h"

#include "base/noun.h"

#include <glib/gi18n.h>
#include <string.h>

const char *figure_options_noun(const FigureOptions *self, const Request *request) {
  if (self->texts[EDIT_NOUN] || request->model || !request->dataset)
    return self->texts[EDIT_NOUN];
  const char *noun = request->dataset->label.noun;
  return noun ? _(noun) : NULL;
}

static void spare_if_at_risk(GPtrArray *spared, const char *name, const char *text, const char *noun) {
  g_autofree char *changed = name && strstr(text, name) ? noun_apply(name, noun) : NULL;
  if (changed && !g_str_equal(changed, name))
    g_ptr_array_add(spared, (gpointer)name);
}

char *wording_text(const FigureOptions *options, const Request *request, const char *text) {
  const char *noun = figure_options_noun(options, request);
  const Dataset *dataset = request->model ? NULL : request->dataset;
  g_autofree char *everywhere = noun_apply(text, noun);
  if (!dataset || g_strcmp0(everywhere, text) == 0)
    return g_steal_pointer(&everywhere);
  g_autoptr(GPtrArray) spared = g_ptr_array_new();
  for (guint i = 1; i < dataset->samples->len; i++) {
    spare_if_at_risk(spared, dataset_sample(dataset, i)->name, text, noun);
    spare_if_at_risk(spared, figure_options_name(options, dataset_sample(dataset, i)->name), text, noun);
  }
  const CountMatrix *matrix = dataset_sample(dataset, 0)->units.matrix;
  for (guint i = 0; matrix && i < count_matrix_n_species(matrix); i++)
    spare_if_at_risk(spared, count_matrix_species_name(matrix, i), text, noun);
  g_ptr_array_add(spared, NULL);
  return noun_apply_sparing(text, noun, (const char *const *)spared->pdata);
}

char *wording_verdict(const FigureOptions *options, const Request *request, const Comparison *comparison,
                      char *(*describe)(const Comparison *)) {
  Comparison renamed = *comparison;
  g_autoptr(GArray) rows = renamed.rows = g_array_copy(comparison->rows);
  for (guint i = 0; i < rows->len; i++) {
    Entrant *entrant = &g_array_index(rows, ComparedSample, i).entrant;
    entrant->title = figure_options_name(options, entrant->title);
  }
  g_autofree char *text = describe(&renamed);
  return wording_text(options, request, text);
}

char *wording_label(const FigureOptions *options, const Request *request, const char *label) {
  const char *noun = figure_options_noun(options, request);
  if (!label)
    return NULL;
  g_autofree char *shown = noun_apply(label, noun);
  if (!g_str_equal(shown, label) && !request->model && request->dataset &&
      dataset_find_sample(request->dataset, label) != NO_INDEX)
    return g_strdup(figure_options_name(options, label));
  /* An entry can be renamed as it is shown, or as it would be without the noun. */
  const char *renamed = figure_options_name(options, label);
  return g_strdup(renamed != label ? renamed : figure_options_name(options, shown));
}

static gboolean names_samples(const ResultColumn *column) {
  static const char *const keys[] = {"sample", "first", "second", NULL};
  return column->kind == VALUE_TEXT &&
         (column->key ? g_strv_contains(keys, column->key) : g_str_equal(column->title, _("Sample")));
}

static const char *const worded_keys[] = {"quantity", "reason", NULL};

ResultTable *wording_table(const FigureOptions *options, const Request *request, ResultTable *table) {
  const char *noun = figure_options_noun(options, request);
  if (!noun && !options->texts[EDIT_RENAME])
    return result_table_ref(table);
  ResultTable *copy = result_table_copy(table, NULL);
  for (guint i = 0; i < copy->columns->len; i++) {
    ResultColumn *column = &g_array_index(copy->columns, ResultColumn, i);
    gboolean has_names = names_samples(column),
             has_labels =
                 column->kind == VALUE_TEXT && (!column->key || g_strv_contains(worded_keys, column->key));
    replace_text(&column->title, noun_apply(column->title, noun));
    for (guint at = i; (has_names || has_labels) && at < copy->cells->len; at += copy->columns->len) {
      char **text = &g_array_index(copy->cells, ResultCell, at).text;
      replace_text(text, has_names ? g_strdup(figure_options_name(options, *text))
                                   : wording_text(options, request, *text));
    }
  }
  return copy;
}
