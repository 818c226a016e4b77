/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/design.h"

#include "analysis/reasons.h"
#include "base/name-list.h"
#include "base/number-text.h"
#include "base/sentences.h"
#include "data/sample-names.h"
#include "data/sample-table.h"

#include <glib/gi18n.h>
#include <math.h>

/* The attributes */

static Attribute *column_of(const Dataset *dataset, const Attribute *attribute, GError **error) {
  Attribute *column = sample_table_column(dataset, attribute);

  if (!column)
    g_set_error(error, SAMPLES_ERROR, SAMPLES_ERROR_NO_ATTRIBUTE,
                _("“%s” varies within the samples, so it does not describe them. Add it to the columns that "
                  "name a sample."),
                attribute->name);

  return column;
}

static gboolean find_terms(Design *self, const char *list, GError **error) {
  g_auto(GStrv) names = attribute_names_split(list);
  g_assert(g_strv_length(names) <= MOST_TERMS);

  const Attribute *previous = NULL;
  for (guint i = 0; names[i]; i++) {
    const Attribute *attribute = sample_table_find(self->dataset, names[i], error);
    if (!attribute)
      return FALSE;

    if (attribute == previous) {
      g_set_error(error, SAMPLES_ERROR, SAMPLES_ERROR_NO_ATTRIBUTE, _("“%s” is named twice."),
                  attribute->name);
      return FALSE;
    }
    previous = attribute;

    self->terms[i] = column_of(self->dataset, attribute, error);
    if (!self->terms[i])
      return FALSE;
    self->n_terms++;
  }

  if (self->n_terms == 0)
    reason_fail(REASON_NOTHING_TO_COMPARE_BY, error);

  return self->n_terms > 0;
}

static gboolean find_replicate(Design *self, const char *list, GError **error) {
  g_auto(GStrv) names = attribute_names_split(list);
  g_autoptr(GPtrArray) columns = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);

  for (guint i = 0; names[i]; i++) {
    Attribute *attribute = sample_table_find(self->dataset, names[i], error);
    if (!attribute)
      return FALSE;

    g_autoptr(Attribute) labels = attribute_as_category(attribute);
    Attribute *column = column_of(self->dataset, labels, error);
    if (!column)
      return FALSE;

    g_ptr_array_add(columns, column);
  }

  if (columns->len > 0)
    self->replicate = attribute_new_crossed((Attribute **)columns->pdata, columns->len);

  return TRUE;
}

/* The samples */

static gboolean choose_rows(Design *self, const char *only, GError **error) {
  g_autofree guint8 *is_chosen = only ? samples_select(self->dataset, only, error) : NULL;
  if (only && !is_chosen)
    return FALSE;

  for (guint row = 0; row + 1 < self->dataset->samples->len; row++) {
    if (!is_chosen || is_chosen[row + 1])
      g_array_append_val(self->rows, row);
  }

  return TRUE;
}

guint design_count_values(const Design *self, const Attribute *column) {
  g_autofree gboolean *is_met = g_new0(gboolean, column->levels->len);
  guint n_values = 0;

  for (guint i = 0; i < self->rows->len; i++) {
    guint level = column->level_of_unit[design_row(self, i)];
    if (level == NO_INDEX || is_met[level])
      continue;

    is_met[level] = TRUE;
    n_values++;
  }

  return n_values;
}

static gboolean is_constant(const Design *self, const Attribute *column) {
  return design_count_values(self, column) < 2;
}

static void drop_constant_term(Design *self) {
  if (self->n_terms < MOST_TERMS)
    return;

  guint index = is_constant(self, self->terms[1]) ? 1 : 0;
  if (!is_constant(self, self->terms[index]))
    return;

  g_autoptr(Attribute) dropped = self->terms[index];
  self->terms[0] = self->terms[1 - index];
  self->terms[1] = NULL;
  self->n_terms = 1;

  notices_warn(self->warnings, "constant", _("“%s” does not differ among the samples, so it was left out."),
               dropped->name);
}

/* A number that does not vary has no axis and no slope. */
static void label_constant_term(Design *self) {
  if (!is_constant(self, self->terms[0]))
    return;

  g_autoptr(Attribute) term = self->terms[0];
  self->terms[0] = attribute_as_category(term);
}

static void warn_of_stray_texts(Design *self, const Attribute *column, const NameList *samples) {
  Notice *notice = notices_warn(
      self->warnings, "text-among-numbers",
      ngettext("%1$u sample was left out, because its “%2$s” is not a number: %3$s.",
               "%1$u samples were left out, because their “%2$s” is not a number: %3$s.", samples->count),
      samples->count, column->name, name_list_text(samples));

  g_autoptr(GString) list = g_string_new(NULL);
  attribute_names_add(list, column->name);
  notice_offer(notice, "category", list->str);
}

/* Fails if none is left. */
static gboolean keep_rows_with_value(Design *self, const Attribute *column, GError **error) {
  g_auto(NameList) missing = {0};
  g_auto(NameList) strays = {0};
  guint n_kept = 0;

  for (guint i = 0; i < self->rows->len; i++) {
    guint row = design_row(self, i);
    const char *written = attribute_written_value(column, row).text;

    if (column->level_of_unit[row] != NO_INDEX)
      g_array_index(self->rows, guint, n_kept++) = row;
    else
      name_list_add(written ? &strays : &missing, design_sample(self, i)->name, written);
  }
  g_array_set_size(self->rows, n_kept);

  if (strays.count > 0)
    warn_of_stray_texts(self, column, &strays);
  if (missing.count > 0)
    notices_warn(self->warnings, "missing-value",
                 ngettext("%1$u sample was left out, because it has no “%2$s”: %3$s.",
                          "%1$u samples were left out, because they have no “%2$s”: %3$s.", missing.count),
                 missing.count, column->name, name_list_text(&missing));

  if (n_kept == 0)
    g_set_error(error, SAMPLES_ERROR, SAMPLES_ERROR_NO_ATTRIBUTE,
                _("No sample that could take part has a value of “%s”."), column->name);

  return n_kept > 0;
}

static gboolean keep_complete_rows(Design *self, GError **error) {
  for (guint i = 0; i < self->n_terms; i++) {
    if (!keep_rows_with_value(self, self->terms[i], error))
      return FALSE;
  }

  return !self->replicate || keep_rows_with_value(self, self->replicate, error);
}

static void count_replicates(Design *self) {
  g_autoptr(GArray) observations = design_observe(self, NULL);

  self->n_replicates = observations_count_replicates(observations);
  for (guint i = 0; i < self->n_terms; i++)
    self->is_within[i] = observations_vary_within(observations, self->terms[i]);
}

Design *design_new(const Request *request, GError **error) {
  g_return_val_if_fail(request != NULL, NULL);

  gboolean has_data = request->dataset && !request->model;
  if (!has_data || request->dataset->samples->len == 1) {
    reason_fail(has_data ? REASON_ONE_SAMPLE : REASON_MODEL_HAS_NO_SAMPLES, error);
    return NULL;
  }

  g_autoptr(Design) self = g_new0(Design, 1);
  self->dataset = dataset_ref(request->dataset);
  self->rows = g_array_new(FALSE, FALSE, sizeof(guint));
  self->warnings = notices_new();

  if (!find_terms(self, request->settings.by, error) ||
      !find_replicate(self, request->settings.replicate_by, error) ||
      !choose_rows(self, request->only, error))
    return NULL;

  drop_constant_term(self);
  if (!keep_complete_rows(self, error))
    return NULL;

  label_constant_term(self);
  count_replicates(self);

  return g_steal_pointer(&self);
}

void design_free(Design *self) {
  for (guint i = 0; i < self->n_terms; i++)
    attribute_unref(self->terms[i]);

  g_clear_pointer(&self->replicate, attribute_unref);
  g_array_unref(self->rows);
  g_ptr_array_unref(self->warnings);
  dataset_unref(self->dataset);
  g_free(self);
}

GArray *design_observe(const Design *self, const double *responses) {
  g_return_val_if_fail(self != NULL, NULL);

  GArray *observations = observations_new();

  for (guint i = 0; i < self->rows->len; i++) {
    Observation observation = {
        .row = design_row(self, i),
        .replicate = design_replicate_of(self, i),
        .response = responses ? responses[i] : 0,
    };

    if (!isnan(observation.response))
      g_array_append_val(observations, observation);
  }

  return observations;
}

char *design_describe(const Design *self) {
  g_return_val_if_fail(self != NULL, NULL);

  guint n_samples = self->rows->len;
  NumberText samples = number_count(n_samples);

  if (!self->replicate)
    return g_strdup_printf(ngettext("The %s sample is the only replicate.",
                                    "The replicates are the %s samples, taken as independent.", n_samples),
                           samples.text);

  GString *text = g_string_new(NULL);
  sentences_add(text,
                ngettext("The only replicate is the %1$s value of “%2$s”, which holds %3$s samples.",
                         "The replicates are the %1$s values of “%2$s”, which hold %3$s samples.",
                         self->n_replicates),
                number_count(self->n_replicates).text, self->replicate->name, samples.text);

  for (guint i = 0; i < self->n_terms; i++) {
    const char *format =
        self->is_within[i] ? _("“%s” is compared within them.") : _("“%s” is compared between them.");

    sentences_add(text, format, self->terms[i]->name);
  }

  return g_string_free(text, FALSE);
}
