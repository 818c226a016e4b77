/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/compare/design-choices.h"

#include "data/sample-table.h"
#include "import/attributes/splitters.h"
#include "import/join/join.h"
#include "import/reading/role-edit.h"

#include <glib/gi18n.h>

gboolean design_choice_is_shared(const Attribute *column) {
  g_return_val_if_fail(column != NULL, FALSE);

  guint n_values = 0;
  for (guint row = 0; row < column->n_units; row++) {
    if (column->level_of_unit[row] != NO_INDEX)
      n_values++;
  }

  return n_values > column->levels->len;
}

/* A category that gives every sample its own level is only another name for the samples. */
static gboolean can_serve(const Attribute *column) {
  if (column->levels->len < 2)
    return FALSE;

  return attribute_is_numeric(column) || design_choice_is_shared(column);
}

static void add_naming_number(GPtrArray *columns, const Dataset *dataset) {
  const Attribute *names = dataset->split_by;
  if (!names || !attribute_is_numeric(names) || attributes_find(columns, names->name))
    return;

  Attribute *column = sample_table_column(dataset, names);
  if (column)
    g_ptr_array_insert(columns, 0, column);
}

static gboolean splits_samples(const Attribute *choice) {
  return choice->levels->len == 0;
}

gboolean design_samples_are_pools(const Input *input) {
  return input->dataset->split_by != input->described->split_by;
}

static void add_splitters(GPtrArray *choices, const Input *input) {
  if (design_samples_are_pools(input) || !input->dataset->split_by)
    return;

  g_autoptr(GArray) fields = splitters_list(&input->reading, input->dataset);

  for (guint i = 0; i < fields->len; i++) {
    g_autofree char *name = field_name(&input->reading, g_array_index(fields, Field, i));

    g_ptr_array_add(choices, attribute_new(name, 0));
  }
}

/* Where each sheet is one sample, these need the samples within it. */
static void add_hidden_by_join(GPtrArray *choices, const Input *input) {
  const GPtrArray *attributes = input->dataset->attributes;

  for (guint i = 0; i < attributes->len && !design_samples_are_pools(input); i++) {
    const Attribute *attribute = attributes->pdata[i];
    gboolean is_new = attribute != input->dataset->split_by && !attributes_find(choices, attribute->name);

    if (is_new && attribute->levels->len > 1 && join_hides_attribute(input, attribute->name))
      g_ptr_array_add(choices, attribute_new(attribute->name, 0));
  }
}

GPtrArray *design_choices_list(const Input *input) {
  GPtrArray *choices = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);
  if (!input || !input->dataset)
    return choices;

  const Dataset *dataset = input->dataset;
  g_autoptr(GPtrArray) columns = sample_table_columns(dataset);
  add_naming_number(columns, dataset);

  for (guint i = 0; i < columns->len; i++) {
    if (can_serve(columns->pdata[i]))
      g_ptr_array_add(choices, attribute_ref(columns->pdata[i]));
  }

  add_hidden_by_join(choices, input);
  add_splitters(choices, input);

  return choices;
}

char *design_choice_describe(const Attribute *column) {
  g_return_val_if_fail(column != NULL, NULL);

  guint n_levels = column->levels->len;
  if (splits_samples(column))
    return g_strdup(_("splits the samples"));

  switch (column->kind) {
  case ATTRIBUTE_NUMBER:
    return g_strdup(C_("a kind of attribute", "number"));
  case ATTRIBUTE_DATE:
    return g_strdup(C_("a kind of attribute", "date"));
  default:
    return g_strdup_printf(ngettext("%u level", "%u levels", n_levels), n_levels);
  }
}

char *design_term_name(const Settings *settings, guint index) {
  g_return_val_if_fail(settings != NULL, NULL);

  g_auto(GStrv) names = attribute_names_split(settings->by);

  return index < g_strv_length(names) ? g_strdup(names[index]) : NULL;
}

gboolean design_has_number(const Settings *settings, const GPtrArray *choices) {
  g_return_val_if_fail(settings != NULL, FALSE);
  g_return_val_if_fail(choices != NULL, FALSE);

  g_auto(GStrv) names = attribute_names_split(settings->by);

  for (guint i = 0; names[i]; i++) {
    const Attribute *column = attributes_find(choices, names[i]);

    if (column && attribute_is_numeric(column))
      return TRUE;
  }

  return FALSE;
}

/* Interned. NULL without a first. */
static const char *list_terms(const char *first, const char *second) {
  if (!first)
    return NULL;

  g_autoptr(GString) list = g_string_new(NULL);
  attribute_names_add(list, first);
  if (second && !g_str_equal(first, second))
    attribute_names_add(list, second);

  return g_intern_string(list->str);
}

static void set_term(Settings *settings, const GPtrArray *choices, guint index, const char *name) {
  g_autofree char *first = design_term_name(settings, 0);
  g_autofree char *second = design_term_name(settings, 1);
  settings->by = index == 0 ? list_terms(name, second) : list_terms(first, name);

  gboolean replicate_became_category = FALSE;
  if (name && g_strcmp0(list_terms(name, NULL), settings->replicate_by) == 0) {
    const Attribute *column = attributes_find(choices, name);
    replicate_became_category = column && !attribute_is_numeric(column);
  }

  if (!settings->by || replicate_became_category)
    settings->replicate_by = NULL;
  if (!design_has_number(settings, choices))
    settings->fits_curve = FALSE;
}

static void split_samples(ReadingOptions *options, const Input *input, const char *name) {
  if (join_hides_attribute(input, name)) {
    reading_options_set(options, OPTION_JOIN, JOIN_APART);
    return;
  }

  g_autoptr(GArray) fields = splitters_list(&input->reading, input->dataset);

  for (guint i = 0; i < fields->len; i++) {
    Field field = g_array_index(fields, Field, i);
    g_autofree char *own_name = field_name(&input->reading, field);

    if (g_str_equal(own_name, name))
      role_edit_add_sample_field(options, &input->reading, field);
  }
}

void design_choose_term(UnseenSession *session, const GPtrArray *choices, guint index, const char *name) {
  g_return_if_fail(UNSEEN_IS_SESSION(session));
  g_return_if_fail(choices != NULL);
  g_return_if_fail(index < MOST_TERMS);

  g_auto(AnalysisState) state = {0};
  unseen_session_get_state(session, &state);
  set_term(&state.settings, choices, index, name);

  const Attribute *choice = name ? attributes_find(choices, name) : NULL;
  const Input *input = unseen_session_get_input(session);
  if (choice && splits_samples(choice) && input->dataset)
    split_samples(&state.reading, input, name);

  unseen_session_change(session, &state);
}

gboolean design_has_replicates(const Design *design) {
  g_return_val_if_fail(design != NULL, FALSE);

  const Attribute *term = design->terms[0];

  return attribute_is_numeric(term) || design_choice_is_shared(term);
}
