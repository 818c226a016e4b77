/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/load.h"

#include "app/remembered-reading.h"

Load *load_new(LoadReason reason, GPtrArray *sources) {
  g_return_val_if_fail(sources != NULL, NULL);
  g_return_val_if_fail(sources->len > 0 && sources->len <= MOST_SOURCES, NULL);

  Load *self = g_new0(Load, 1);
  self->reason = reason;
  self->sources = g_ptr_array_ref(sources);
  self->inputs = input_list_new(NULL);

  return self;
}

void load_free(Load *self) {
  g_return_if_fail(self != NULL);

  g_ptr_array_unref(self->sources);
  reading_options_clear(&self->options);
  g_free(self->shape);
  g_clear_pointer(&self->earlier, g_ptr_array_unref);

  g_ptr_array_unref(self->inputs);
  saved_analysis_clear(&self->analysis);
  g_free(self);
}

/* Takes @input, which is NULL if the reading failed. */
static gboolean add_input(Load *self, Input *input) {
  if (!input)
    return FALSE;

  g_ptr_array_add(self->inputs, input);

  return TRUE;
}

static gboolean read_saved_analysis(Load *self, const Source *file, Progress *progress, GError **error) {
  SavedAnalysis *analysis = &self->analysis;

  if (!saved_analysis_read(analysis, file, progress, error))
    return FALSE;

  /* The copy that a crash left is no file of the user's. */
  if (self->reason == LOAD_RECOVERED)
    saved_analysis_set_file(analysis, NULL);

  for (guint i = 0; i < analysis->sources->len; i++) {
    Input *input = input_open(analysis->sources->pdata[i], &analysis->state.reading, NULL, progress, error);
    if (!add_input(self, input))
      return FALSE;
  }

  return TRUE;
}

static gboolean read_new_cells(Load *self, Source *source, Progress *progress, GError **error) {
  g_autoptr(Source) held = source_hold(source, progress, error);
  if (!held)
    return FALSE;

  if (load_opens_new_file(self) && saved_analysis_recognises(held))
    return read_saved_analysis(self, held, progress, error);

  gboolean announces = self->reason == LOAD_NEW;
  Input *input = remembered_reading_open(held, &self->options, self->shape, announces, progress, error);

  return add_input(self, input);
}

static gboolean read_source(Load *self, guint index, Progress *progress, GError **error) {
  Source *source = self->sources->pdata[index];

  if (self->reason != LOAD_WITH_OPTIONS)
    return read_new_cells(self, source, progress, error);

  Input *input = input_open(source, &self->options, self->earlier->pdata[index], progress, error);

  return add_input(self, input);
}

/* As the file of counts is held, so that it can be saved once it has changed or gone. */
static gboolean hold_sample_table(Load *self, Progress *progress, GError **error) {
  Source *table = self->options.sample_table;
  if (!table || source_is_held(table))
    return TRUE;

  g_autoptr(Source) held = source_hold(table, progress, error);
  if (!held) {
    self->unread = table;
    return FALSE;
  }

  reading_options_set_sample_table(&self->options, held);
  return TRUE;
}

gboolean load_run(Load *self, Progress *progress, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  /* One that was only remembered may have gone, and must not keep the counts from opening. */
  gboolean needs_table = !load_opens_new_file(self);
  if (!hold_sample_table(self, progress, needs_table ? error : NULL) && needs_table)
    return FALSE;

  for (guint i = 0; i < self->sources->len; i++) {
    if (!read_source(self, i, progress, error)) {
      self->unread = self->sources->pdata[i];
      return FALSE;
    }
  }

  return TRUE;
}

gboolean load_opens_new_file(const Load *self) {
  g_return_val_if_fail(self != NULL, FALSE);

  return self->reason == LOAD_NEW || self->reason == LOAD_RECOVERED;
}

const SavedAnalysis *load_get_analysis(const Load *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return self->analysis.sources ? &self->analysis : NULL;
}
