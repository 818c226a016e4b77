/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Reading a source or a saved analysis in the background. */
#include "app/session-private.h"

#include "app/preferences.h"
#include "app/remembered-reading.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

typedef enum {
  LOAD_NEW,
  LOAD_RECOVERED,
  LOAD_AGAIN,
  LOAD_WITH_OPTIONS
} LoadReason;

typedef struct {
  LoadReason reason;
  Source *source;
  ReadingOptions options;
  char *shape; /* that the options were chosen for, or NULL */
  Input *earlier, *result;
  SavedAnalysis analysis; /* its sources are NULL unless one was read */
} Load;

static void load_free(gpointer data) {
  Load *load = data;
  source_unref(load->source);
  reading_options_clear(&load->options);
  g_free(load->shape);
  g_clear_pointer(&load->earlier, input_unref);
  g_clear_pointer(&load->result, input_unref);
  saved_analysis_clear(&load->analysis);
  g_free(load);
}

static void load_work(Task *task, gpointer data, Job job, GError **error) {
  Load *load = data;
  if (load->reason == LOAD_WITH_OPTIONS) {
    load->result = input_open(load->source, &load->options, load->earlier, job.progress, error);
    return;
  }
  g_autoptr(Source) held = source_hold(load->source, job.progress, error);
  if (!held)
    return;
  if (load->reason == LOAD_AGAIN || !saved_analysis_recognises(held))
    load->result = remembered_reading_open(held, &load->options, load->shape, load->reason == LOAD_NEW,
                                           job.progress, error);
  else if (saved_analysis_read(&load->analysis, held, job.progress, error))
    load->result = input_open(load->analysis.sources->pdata[0], &load->analysis.state.reading, NULL,
                              job.progress, error);
}

static guint find_sample(const Dataset *dataset, const char *name) {
  return name && dataset ? dataset_find_sample(dataset, name) : NO_INDEX;
}

static void adopt_input(UnseenSession *self, const Load *load) {
  GPtrArray *inputs = input_list_new(load->result);
  Dataset *dataset = input_list_dataset(inputs);
  Request request = self->results[SUBJECT_DATA].request;
  gboolean is_new = load->reason <= LOAD_RECOVERED;
  guint sample = find_sample(dataset, !is_new && request.dataset && request.sample > 0
                                          ? dataset_sample(request.dataset, request.sample)->name
                                          : load->analysis.sample);
  request.dataset = dataset;
  request.inputs = dataset ? inputs : NULL;
  request.sample = sample == NO_INDEX ? 0 : sample;
  request.n_overlaid = 0;
  for (char **name = load->analysis.overlaid; name && *name && request.n_overlaid < MAX_OVERLAID; name++)
    if (find_sample(dataset, *name) != NO_INDEX)
      request.overlaid[request.n_overlaid++] = find_sample(dataset, *name);
  g_autofree guint8 *compared = request.only && dataset ? samples_select(dataset, request.only, NULL) : NULL;
  request.only = compared ? request.only : NULL;
  session_change_request(self, SUBJECT_DATA, &request);
  if (is_new || !dataset)
    result_store_forget(&self->results[SUBJECT_DATA], ALL_PARTS);
  g_clear_pointer(&self->inputs, g_ptr_array_unref);
  self->inputs = inputs;
  reading_options_copy(&self->options, &load->result->options);
}

/* What a new source starts from: the usual settings, and none of the last one's own. */
static void make_fresh_state(UnseenSession *self, AnalysisState *state) {
  /* An analysis that was open had settings of its own. */
  *state = (AnalysisState){.settings = self->saved_fields ? preferences_get_analysis(self->preferences)
                                                          : *unseen_session_get_settings(self)};
  for (guint i = 0; i < n_settings && self->inputs; i++)
    if (setting_schema[i].suits_one_file)
      setting_reset(&setting_schema[i], &state->settings);
}

static void start_afresh(UnseenSession *self, const Load *load) {
  g_auto(AnalysisState) state = {0};
  if (load->analysis.sources)
    analysis_state_copy(&state, &load->analysis.state);
  else
    make_fresh_state(self, &state);
  if (!state.figures[figure_kind_find("marginals") - figure_kinds].texts[EDIT_SHOW])
    figures_edit(state.figures, figure_kind_find("marginals"), EDIT_SHOW, "counts", NULL);
  session_apply_state(self, &state);
  adopt_input(self, load);
  history_forget(&self->history);
  analysis_state_clear(&self->saved);
  unseen_session_get_state(self, &self->saved);
  self->is_recovered = load->reason == LOAD_RECOVERED;
  Source *saved_source = load->analysis.sources ? load->analysis.sources->pdata[0] : NULL;
  if (self->is_recovered && saved_source)
    g_clear_pointer(&saved_source->saved_in, g_free);
  g_free(self->saved_path);
  self->saved_path = saved_source ? g_strdup(saved_source->saved_in) : NULL;
  g_clear_pointer(&self->saved_fields, saved_fields_unref);
  self->saved_fields = load->analysis.original ? saved_fields_ref(load->analysis.original) : NULL;
  if (load->source->file && !self->is_recovered)
    preferences_add_recent(self->preferences, load->source->file);
}

/* A reload that drops the choices can be undone. */
static void carry_on(UnseenSession *self, const Load *load) {
  g_auto(AnalysisState) before = {0}, after = {0};
  unseen_session_get_state(self, &before);
  adopt_input(self, load);
  unseen_session_get_state(self, &after);
  if (load->reason == LOAD_AGAIN)
    history_record(&self->history, &before, &after);
}

static void remember_reading(UnseenSession *self, const Load *load) {
  const Input *input = load->result;
  GFile *file = input->source->file;
  if (!file || (load->reason != LOAD_WITH_OPTIONS && !notices_find(input->reading.notices, "forgotten")))
    return;
  /* Corrections and groups are work, which only Save keeps. */
  ReadingOptions choices = input->options;
  choices.values[OPTION_CORRECT] = choices.values[OPTION_GROUP] = NULL;
  g_autofree char *shape = remembered_shape_of(input, &choices);
  preferences_set_reading(self->preferences, file, &choices, shape);
}

static void load_done(gpointer owner, gpointer data, const GError *error) {
  UnseenSession *self = owner;
  Load *load = data;
  if (error) {
    /* A reading that fails by itself is not kept as a step, for it would bar the way to those beyond. */
    if (load->reason == LOAD_WITH_OPTIONS)
      reading_options_copy(&self->options, &unseen_session_get_input(self)->options);
    else
      session_abandon_rereading(self);
    g_autofree char *message =
        g_strdup_printf(_("Could not read “%s”. %s"), load->source->name, error->message);
    unseen_session_fail(self, message);
  } else {
    (load->reason <= LOAD_RECOVERED ? start_afresh : carry_on)(self, load);
    remember_reading(self, load);
    g_signal_emit_by_name(self, "opened", load->reason <= LOAD_RECOVERED,
                          load->analysis.sources ? &load->analysis : NULL);
  }
  unseen_session_notify(self);
}

static const TaskKind load_kind = {load_work, load_done, load_free};

/* Takes @shape. */
static void start_load(UnseenSession *self, LoadReason reason, Source *source, const ReadingOptions *options,
                       char *shape) {
  Load *load = g_new0(Load, 1);
  load->reason = reason;
  load->source = source_ref(source);
  load->shape = shape;
  load->earlier = reason == LOAD_WITH_OPTIONS ? input_ref(unseen_session_get_input(self)) : NULL;
  reading_options_copy(&load->options, options);
  tasks_cancel(&self->tasks, &load_kind, NULL, NULL);
  tasks_start(&self->tasks, &load_kind, _("Reading…"), load);
  unseen_session_notify(self);
}

void unseen_session_open(UnseenSession *self, Source *source) {
  g_auto(ReadingOptions) options = {0};
  char *shape = source->file ? preferences_get_reading(self->preferences, source->file, &options) : NULL;
  start_load(self, LOAD_NEW, source, &options, shape);
}

void unseen_session_recover(UnseenSession *self, Source *source) {
  start_load(self, LOAD_RECOVERED, source, &(ReadingOptions){{NULL}}, NULL);
}

void unseen_session_reload(UnseenSession *self) {
  GFile *file = self->inputs ? unseen_session_get_input(self)->source->file : NULL;
  g_autoptr(Source) source = file ? source_new_for_file(file) : NULL;
  if (source)
    start_load(self, LOAD_AGAIN, source, &self->options,
               reading_options_equal(&self->options, &unseen_session_get_input(self)->options)
                   ? remembered_shape_of(unseen_session_get_input(self), &self->options)
                   : NULL);
}

static gboolean brings_new_cells(gconstpointer data, gconstpointer unused) {
  return ((const Load *)data)->reason != LOAD_WITH_OPTIONS;
}

gboolean session_awaits_new_cells(UnseenSession *self) {
  return tasks_include(&self->tasks, &load_kind, brings_new_cells, NULL);
}

void session_start_rereading(UnseenSession *self, const ReadingOptions *options) {
  reading_options_copy(&self->options, options);
  start_load(self, LOAD_WITH_OPTIONS, unseen_session_get_input(self)->source, options, NULL);
}

void session_abandon_rereading(UnseenSession *self) {
  if (!self->inputs || reading_options_equal(&self->options, &unseen_session_get_input(self)->options))
    return;
  g_auto(AnalysisState) unreached = {0};
  unseen_session_get_state(self, &unreached);
  history_put_back(&self->history, &unreached);
  reading_options_copy(&self->options, &unseen_session_get_input(self)->options);
}

gboolean unseen_session_is_loading(UnseenSession *self) {
  return tasks_include(&self->tasks, &load_kind, NULL, NULL);
}

const GPtrArray *unseen_session_get_inputs(UnseenSession *self) {
  return self->inputs;
}

Input *unseen_session_get_input(UnseenSession *self) {
  return self->inputs ? input_list_first(self->inputs) : NULL;
}

const ReadingOptions *unseen_session_get_options(UnseenSession *self) {
  return &self->options;
}
