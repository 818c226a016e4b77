/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/call.h"

#include "base/flag-text.h"
#include "base/output-file.h"
#include "base/platform.h"
#include "cli/saved-choices.h"
#include "cli/terminal.h"
#include "data/sample-names.h"
#include "export/explanation.h"
#include "export/table-text.h"
#include "import/examples.h"
#include "stats/convex/model.h"

#include <glib/gi18n.h>

static Source *open_example(const char *name, GError **error) {
  const char *names[N_EXAMPLES + 1] = {NULL};
  for (guint i = 0; i < N_EXAMPLES; i++)
    names[i] = examples[i].name;
  int index;
  return flag_parse_choice("example", name, names, &index, error) ? example_open(name) : NULL;
}

static Source *open_source(const Call *self, const char *path, GError **error) {
  if (!path)
    return open_example(self->arguments->example, error);
  if (g_str_equal(path, "-")) {
    g_autoptr(GInputStream) stream = platform_open_standard_input();
    return source_new_for_stream(stream, _("standard input"), self->job.progress, error);
  }
  g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);
  return source_new_for_file(file);
}

static gboolean find_sample(const Dataset *dataset, const char *name, guint *index, GError **error) {
  *index = dataset_find_sample(dataset, name);
  return *index != NO_INDEX || samples_refuse_name(dataset, name, error);
}

/* With the ways out, which the window shows as buttons. */
static void explain_refusal(const Input *input, GError **error) {
  static const char *const codes[] = {"bad-cell", "presences", "sheets"};
  g_autoptr(GString) message = g_string_new(input->refusal->message);
  for (guint i = 0, offers = 0; i < G_N_ELEMENTS(codes); i++) {
    const Notice *offer = notices_find(input->reading.notices, codes[i]);
    g_autofree char *advice = offer ? notice_for_command_line(offer) : NULL;
    if (advice)
      g_string_append_printf(message, "%s %s", offers++ ? " ·" : "", advice);
  }
  g_set_error_literal(error, input->refusal->domain, input->refusal->code, message->str);
}

/* It heads the text of "fit". Any other output is for programs, and must stay as they expect it. */
static void explain_reading(Call *self, const Input *input) {
  const Arguments *arguments = self->arguments;
  self->request.explains_reading = TRUE;
  if (arguments->wants_json && input->dataset)
    return;
  gboolean is_for_people = g_str_equal(arguments->words[0], "fit") && !arguments->wants_csv && input->dataset;
  g_autofree char *text = explanation_text(input);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  terminal_stop_progress();
  for (char **line = lines; *line; line++) {
    g_autofree char *plain = text_for_terminal(*line);
    fprintf(is_for_people ? self->out : stderr, "%s\n%s", plain, line[1] ? "" : "\n");
  }
}

static gboolean blame_file(const char *name, GError **error) {
  g_prefix_error(error, "%s: ", name);
  return FALSE;
}

static gboolean add_input(Call *self, Source *source, GError **error) {
  Input *input = input_skim(source, &self->arguments->reading, self->job, error);
  if (!input)
    return FALSE;

  g_ptr_array_add(self->request.inputs, input);

  if (self->arguments->explains_reading)
    explain_reading(self, input);

  if (input->refusal) {
    explain_refusal(input, error);
    return FALSE;
  }

  return TRUE;
}

static gboolean load_dataset(Call *self, const GPtrArray *sources, const char *name, GError **error) {
  const Arguments *arguments = self->arguments;
  Request *request = &self->request;

  request->inputs = input_list_new(NULL);
  for (guint i = 0; i < sources->len; i++) {
    if (!add_input(self, sources->pdata[i], error))
      return blame_file(name, error);
  }

  request->dataset = dataset_ref(input_list_dataset(request->inputs));
  terminal_show_warnings(request->dataset->label.notices);
  request->only = arguments->only ? g_utf8_make_valid(arguments->only, -1) : NULL;
  for (char **sample = arguments->overlaid; sample && *sample; sample++) {
    if (request->n_overlaid == MAX_OVERLAID)
      return wrong_call(error, _("At most %d curves can be overlaid."), MAX_OVERLAID);
    if (!find_sample(request->dataset, *sample, &request->overlaid[request->n_overlaid++], error))
      return FALSE;
  }
  return !arguments->sample || find_sample(request->dataset, arguments->sample, &request->sample, error);
}

static gboolean load_model(Call *self, const char *text, GError **error) {
  g_autoptr(GError) cause = NULL;
  self->request.model = g_utf8_make_valid(text, -1);
  self->request.hides_zeros = g_strcmp0(self->arguments->reading.values[OPTION_START], "1") == 0;
  g_autoptr(ConvexPmf) model = model_parse(self->request.model, &cause);
  return model || wrong_call(error, "%s", cause->message);
}

static gboolean refuse_source(SourceKinds allowed, GError **error) {
  return wrong_call(error, "%s",
                    (allowed & ~SOURCE_TO_SAVE) == SOURCE_FILE ? _("This command needs a file of counts.")
                    : allowed == SOURCE_MODEL                  ? _("This command needs --model.")
                    : allowed == SOURCE_NONE                   ? _("This command takes no file and no model.")
                                             : _("This command needs a file of counts, or --model."));
}

static gboolean load_saved(Call *self, const Source *file, const char *name, SourceKinds allowed,
                           GError **error) {
  SavedAnalysis *saved = &self->saved;
  if (!saved_analysis_read(saved, file, self->job.progress, error))
    return blame_file(name, error);
  g_autoptr(GPtrArray) sources = g_ptr_array_ref(saved->sources);
  if (self->arguments->takes_data_only) {
    saved_analysis_clear(saved);
  } else {
    saved_choices_fill_settings(saved, self->arguments);
    self->request.settings = self->arguments->settings;
  }
  const char *model = saved_choices_model(saved, self->arguments);
  if (model)
    return load_model(self, model, error);
  if (!(allowed & SOURCE_FILE))
    return refuse_source(allowed, error);
  return saved_choices_fill_reading(saved, self->arguments, error) &&
         load_dataset(self, sources, name, error);
}

static gboolean refuse_overwriting(GError **error) {
  return wrong_call(
      error, "%s",
      _("That is the data file itself, which would be lost. Choose another name for the output."));
}

/* @path is NULL for an example. */
static gboolean load_file(Call *self, const char *path, SourceKinds allowed, GError **error) {
  const Arguments *arguments = self->arguments;
  const char *input = g_strcmp0(path, "-") == 0 ? platform_path_of_standard_input() : path;
  gboolean collides =
      output_paths_collide(input, arguments->output) || output_paths_collide(input, arguments->save_draws);
  if (collides && (!(allowed & SOURCE_TO_SAVE) || arguments->takes_data_only))
    return refuse_overwriting(error);
  g_autoptr(Source) named = open_source(self, path, error);
  if (!named)
    return FALSE;
  g_autofree char *name = path && named->file ? g_filename_display_name(path) : g_strdup(named->name);
  g_autoptr(Source) source = source_make_rereadable(named, self->job.progress, error);
  if (!source)
    return blame_file(name, error);
  if (saved_analysis_recognises(source))
    return load_saved(self, source, name, allowed, error);
  g_autoptr(GPtrArray) sources = source_list_new(source);
  return collides ? refuse_overwriting(error) : load_dataset(self, sources, name, error);
}

gboolean call_load(Call *self, guint n_words, SourceKinds allowed, GError **error) {
  const Arguments *arguments = self->arguments;
  char **paths = arguments->words + n_words;
  const char *path = paths[0];
  gboolean has_file = path || arguments->example;
  if (g_strv_length(paths) > MOST_SOURCES)
    return wrong_call(error, _("“%s” is one word too many: a command reads one file."), paths[MOST_SOURCES]);
  if ((path && arguments->example) || (has_file && arguments->model && !(allowed & SOURCE_TO_SAVE)))
    return wrong_call(error, "%s", _("Give only one of a file, --example and --model."));
  SourceKinds given = has_file ? SOURCE_FILE : arguments->model ? SOURCE_MODEL : SOURCE_NONE;
  /* A saved analysis may hold a model. */
  if (path && saved_analysis_is_name(path))
    given |= SOURCE_MODEL;
  if (!(allowed & given))
    return refuse_source(allowed, error);
  if (!has_file && (arguments->sample || arguments->per_sample || arguments->overlaid))
    return wrong_call(error, "%s", reason_text(REASON_MODEL_HAS_NO_SAMPLES));
  return (!arguments->model || load_model(self, arguments->model, error)) &&
         (!has_file || load_file(self, path, allowed, error));
}

Findings *call_gather(Call *self, Parts parts, GError **error) {
  /* A comparison resamples unasked, unless it is told not to. */
  if ((parts & (NEEDS(COMPARISON) | NEEDS(CURVES))) && self->arguments->has_bootstrap &&
      self->request.settings.bootstrap == 0)
    self->request.settings.draws = 0;
  g_autoptr(Findings) findings = findings_new(&self->request);
  if (!findings_gather(findings, parts, self->job, NULL, NULL, error))
    return NULL;
  const Marginals *marginals = findings_marginals(findings);
  g_autofree char *caveat = marginals ? marginals_caveat(marginals, &self->request.settings) : NULL;
  if (caveat)
    terminal_warn(caveat);
  if (findings_richness(findings))
    terminal_show_warnings(findings_richness(findings)->warnings);
  if (findings_comparison(findings))
    terminal_show_warnings(findings_comparison(findings)->warnings);
  return g_steal_pointer(&findings);
}
