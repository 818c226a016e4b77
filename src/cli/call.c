/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/call.h"

#include "base/flag-text.h"
#include "base/output-file.h"
#include "base/platform.h"
#include "cli/design-check.h"
#include "cli/printing.h"
#include "cli/saved-choices.h"
#include "cli/terminal.h"
#include "data/sample-names.h"
#include "export/corrected-methods.h"
#include "import/examples.h"
#include "import/join/join.h"
#include "stats/convex/model.h"

#include <glib/gi18n.h>

void call_clear(Call *self) {
  g_return_if_fail(self != NULL);

  request_clear(&self->request);
  saved_analysis_clear(&self->saved);
}

void call_show_warnings(const Call *self, const GPtrArray *notices) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(notices != NULL);

  terminal_show_warnings(notices);

  for (guint i = 0; self->document && i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice->is_warning)
      manuscript_add_text(self->document, PROSE_WARNING, notice->message);
  }
}

/* Refusing. Each of these sets or extends the error, and returns FALSE. */

static gboolean blame_file(const char *name, GError **error) {
  if (name)
    g_prefix_error(error, "%s: ", name);

  return FALSE;
}

static const char *say_what_is_needed(SourceKinds allowed) {
  if ((allowed & ~SOURCE_TO_SAVE) == SOURCE_FILE)
    return _("This command needs a file of counts.");
  if (allowed == SOURCE_MODEL)
    return _("This command needs --model.");
  if (allowed == SOURCE_NONE)
    return _("This command takes no file and no model.");

  return _("This command needs a file of counts, or --model.");
}

static gboolean refuse_source(SourceKinds allowed, GError **error) {
  return wrong_call(error, "%s", say_what_is_needed(allowed));
}

static gboolean refuse_overwriting(GError **error) {
  return wrong_call(
      error, "%s",
      _("That is the data file itself, which would be lost. Choose another name for the output."));
}

/* With the ways out, which the window shows as buttons. */
static gboolean refuse_input(const Input *input, const char *name, GError **error) {
  static const char *const codes[] = {"bad-cell", "presences", "sheets"};
  g_autoptr(GString) message = g_string_new(input->refusal->message);
  const char *separator = " ";

  for (guint i = 0; i < G_N_ELEMENTS(codes); i++) {
    const Notice *offer = notices_find(input->reading.notices, codes[i]);
    if (!offer)
      continue;

    g_autofree char *advice = notice_for_command_line(offer);
    g_string_append(message, separator);
    g_string_append(message, advice);
    separator = " · ";
  }

  g_set_error_literal(error, input->refusal->domain, input->refusal->code, message->str);

  return blame_file(name, error);
}

/* Loading. A @name is what an error calls the file, or NULL for several, whose errors name their own. */

static gboolean load_model(Call *self, const char *text, GError **error) {
  const char *start = self->arguments->reading.values[OPTION_START];

  self->request.model = g_utf8_make_valid(text, -1);
  self->request.hides_zeros = g_strcmp0(start, "1") == 0;

  g_autoptr(GError) cause = NULL;
  g_autoptr(ConvexPmf) model = model_parse(self->request.model, &cause);
  if (!model)
    return wrong_call(error, "%s", cause->message);

  return TRUE;
}

/* Skimming passes over the unused columns of a long export, and so over the attributes in them. */
static Input *read_input(const Call *self, Source *source, GError **error) {
  const Arguments *arguments = self->arguments;
  gboolean needs_attributes = arguments->settings.by || arguments->settings.replicate_by ||
                              arguments_command_is(arguments, "effects");

  if (needs_attributes)
    return input_open(source, &arguments->reading, NULL, self->job.progress, error);

  return input_skim(source, &arguments->reading, self->job, error);
}

static gboolean compares_within_parts(const Input *input, const char *list) {
  g_auto(GStrv) names = attribute_names_split(list);

  for (char **name = names; *name; name++) {
    if (join_hides_attribute(input, *name))
      return TRUE;
  }

  return FALSE;
}

static gboolean lacks_named_samples(const Dataset *dataset, const Arguments *arguments) {
  if (arguments->sample && dataset_find_sample(dataset, arguments->sample) == NO_INDEX)
    return TRUE;

  for (char **name = arguments->overlaid; name && *name; name++) {
    if (dataset_find_sample(dataset, *name) == NO_INDEX)
      return TRUE;
  }

  g_autofree guint8 *compared = arguments->only ? samples_select(dataset, arguments->only, NULL) : NULL;
  return arguments->only && !compared;
}

/* Whether each sheet was taken for one sample, though the other flags speak of the samples within it. */
static gboolean needs_samples_apart(const Input *input, const Arguments *arguments) {
  if (!input->pools_parts || arguments->reading.values[OPTION_JOIN])
    return FALSE;

  gboolean edits_other_samples =
      arguments->reading.values[OPTION_ATTRIBUTE] && notices_find(input->reading.notices, "unused-edit");

  return input->refusal || edits_other_samples || lacks_named_samples(input->dataset, arguments) ||
         compares_within_parts(input, arguments->settings.by);
}

static gboolean add_input(Call *self, Source *source, const char *name, GError **error) {
  Arguments *arguments = self->arguments;
  Request *request = &self->request;

  Input *input = read_input(self, source, error);
  if (input && needs_samples_apart(input, arguments)) {
    g_autoptr(Input) pooled = input;

    reading_options_set(&arguments->reading, OPTION_JOIN, JOIN_APART);
    input = input_open(pooled->source, &arguments->reading, pooled, self->job.progress, error);
  }

  if (!input)
    return blame_file(name, error);

  request->input = input;
  request->unref_input = input_unref;

  if (self->arguments->explains_reading) {
    request->explains_reading = TRUE;
    print_explanation(self, input);
  }

  if (input->refusal)
    return refuse_input(input, name, error);

  return TRUE;
}

static gboolean load_saved(Call *self, const Source *file, const char *name, SourceKinds allowed,
                           GError **error) {
  Arguments *arguments = self->arguments;
  SavedAnalysis *saved = &self->saved;

  if (!saved_analysis_read(saved, file, self->job.progress, error))
    return blame_file(name, error);

  /* The source outlasts the choices that --data-only drops. */
  g_autoptr(Source) source = source_ref(saved->source);
  if (arguments->takes_data_only) {
    saved_analysis_clear(saved);
  } else {
    g_autofree char *corrected = corrected_methods_since(saved->saved_by);
    if (corrected)
      terminal_warn(corrected);

    saved_choices_fill_settings(saved, arguments);
    self->request.settings = arguments->settings;
  }

  const char *model = saved_choices_model(saved, arguments);
  if (model)
    return load_model(self, model, error);

  if (!(allowed & SOURCE_FILE))
    return refuse_source(allowed, error);
  if (!saved_choices_fill_reading(saved, arguments, error))
    return FALSE;

  return add_input(self, source, name, error);
}

static gboolean load_example(Call *self, const char *name, GError **error) {
  const char *names[N_EXAMPLES + 1] = {NULL};
  int index;

  for (guint i = 0; i < N_EXAMPLES; i++)
    names[i] = examples[i].name;
  if (!flag_parse_choice("example", name, names, &index, error))
    return FALSE;

  g_autoptr(Source) source = example_open(name);

  return add_input(self, source, source->name, error);
}

static gboolean is_standard_input(const char *path) {
  return g_str_equal(path, "-");
}

static Source *open_path(const Call *self, const char *path, GError **error) {
  if (is_standard_input(path)) {
    g_autoptr(GInputStream) stream = platform_open_standard_input();

    return source_new_for_stream(stream, _("standard input"), self->job.progress, error);
  }

  g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);

  return source_new_for_file(file);
}

static gboolean would_be_overwritten(const Arguments *arguments, const char *path) {
  const char *input = is_standard_input(path) ? STANDARD_INPUT_PATH : path;

  return output_paths_collide(input, arguments->output) || output_paths_collide(input, arguments->save_draws);
}

static gboolean load_file(Call *self, const char *path, SourceKinds allowed, GError **error) {
  gboolean is_overwritten = would_be_overwritten(self->arguments, path);

  /* Only a saved analysis may be overwritten, and only by one that keeps all that it holds. */
  gboolean keeps_all = (allowed & SOURCE_TO_SAVE) && !self->arguments->takes_data_only;
  if (is_overwritten && !keeps_all)
    return refuse_overwriting(error);

  g_autoptr(Source) named = open_path(self, path, error);
  if (!named)
    return FALSE;

  g_autofree char *name = named->file ? g_filename_display_name(path) : g_strdup(named->name);
  g_autoptr(Source) source = source_make_rereadable(named, self->job.progress, error);
  if (!source)
    return blame_file(name, error);

  if (saved_analysis_recognises(source))
    return load_saved(self, source, name, allowed, error);
  if (is_overwritten)
    return refuse_overwriting(error);

  return add_input(self, source, name, error);
}

static gboolean load_files(Call *self, char *const *paths, SourceKinds allowed, GError **error) {
  g_autoptr(GPtrArray) members = g_ptr_array_new_with_free_func((GDestroyNotify)source_unref);
  g_autoptr(GHashTable) files = g_hash_table_new(g_file_hash, (GEqualFunc)g_file_equal);

  for (guint i = 0; paths[i]; i++) {
    if (would_be_overwritten(self->arguments, paths[i]))
      return refuse_overwriting(error);

    Source *member = open_path(self, paths[i], error);
    if (!member)
      return FALSE;

    g_ptr_array_add(members, member);
    if (member->file && !g_hash_table_add(files, member->file))
      return wrong_call(error, _("“%s” is given twice, and would be counted twice."), member->name);
  }

  g_autoptr(Source) named = source_new_bundle(members, NULL);
  g_autoptr(Source) bundle = source_make_rereadable(named, self->job.progress, error);
  if (!bundle)
    return FALSE;

  if (saved_analysis_recognises(bundle))
    return load_saved(self, bundle, NULL, allowed, error);

  return add_input(self, bundle, NULL, error);
}

static gboolean take_saved_sample_table(Call *self, const Source *file, GError **error) {
  g_auto(SavedAnalysis) saved = {0};
  if (!saved_analysis_read(&saved, file, self->job.progress, error))
    return blame_file(file->name, error);

  if (!saved.state.reading.sample_table)
    return wrong_call(error, _("The saved analysis “%s” holds no sample table."), file->name);

  reading_options_set_sample_table(&self->arguments->reading, saved.state.reading.sample_table);
  return TRUE;
}

/* It becomes a reading option, and so overrides the one in a saved analysis. */
static gboolean load_sample_table(Call *self, const char *path, GError **error) {
  if (would_be_overwritten(self->arguments, path))
    return refuse_overwriting(error);

  g_autoptr(Source) named = open_path(self, path, error);
  if (!named)
    return FALSE;

  g_autoptr(Source) source = source_make_rereadable(named, self->job.progress, error);
  if (!source) {
    g_autofree char *name = g_filename_display_name(path);

    return blame_file(name, error);
  }

  if (saved_analysis_recognises(source))
    return take_saved_sample_table(self, source, error);

  reading_options_set_sample_table(&self->arguments->reading, source);
  return TRUE;
}

static gboolean find_sample(const Dataset *dataset, const char *name, guint *index, GError **error) {
  *index = dataset_find_sample(dataset, name);
  if (*index == NO_INDEX)
    return samples_refuse_name(dataset, name, error);

  return TRUE;
}

static gboolean choose_overlaid(Request *request, char *const *names, GError **error) {
  for (guint i = 0; names[i]; i++) {
    if (i == MAX_OVERLAID)
      return wrong_call(error, _("At most %d curves can be overlaid."), MAX_OVERLAID);
    if (!find_sample(request->dataset, names[i], &request->overlaid[i], error))
      return FALSE;

    request->n_overlaid++;
  }

  return TRUE;
}

static gboolean choose_samples(Call *self, GError **error) {
  const Arguments *arguments = self->arguments;
  Request *request = &self->request;

  if (arguments->only)
    request->only = g_utf8_make_valid(arguments->only, -1);

  if (arguments->overlaid && !choose_overlaid(request, arguments->overlaid, error))
    return FALSE;

  if (!arguments->sample)
    return TRUE;

  return find_sample(request->dataset, arguments->sample, &request->sample, error);
}

static SourceKinds kinds_given(const Arguments *arguments, char *const *paths) {
  /* A saved analysis may hold a model. */
  for (guint i = 0; paths[i]; i++) {
    if (saved_analysis_is_name(paths[i]))
      return SOURCE_FILE | SOURCE_MODEL;
  }

  if (*paths || arguments->example)
    return SOURCE_FILE;
  if (arguments->model)
    return SOURCE_MODEL;

  return SOURCE_NONE;
}

static gboolean check_sources(const Arguments *arguments, char **paths, SourceKinds allowed, GError **error) {
  guint n_paths = g_strv_length(paths);
  SourceKinds given = kinds_given(arguments, paths);
  gboolean has_data = (given & SOURCE_FILE) != 0;
  gboolean has_extra_example = arguments->example && n_paths > 0;
  gboolean has_extra_model = arguments->model && has_data && !(allowed & SOURCE_TO_SAVE);
  if (has_extra_example || has_extra_model)
    return wrong_call(error, "%s", _("Give only one of a file, --example and --model."));

  if (!(allowed & given))
    return refuse_source(allowed, error);

  guint n_from_input = g_strcmp0(arguments->sample_table, "-") == 0 ? 1 : 0;
  for (guint i = 0; i < n_paths; i++)
    n_from_input += is_standard_input(paths[i]);

  if (n_from_input > 1)
    return wrong_call(error, "%s", _("Only one of the two tables can come from the standard input."));

  gboolean names_samples =
      arguments->sample || arguments->per_sample || arguments->overlaid || arguments->sample_table;
  if (names_samples && !has_data)
    return wrong_call(error, "%s", reason_text(REASON_MODEL_HAS_NO_SAMPLES));

  return TRUE;
}

gboolean call_load(Call *self, guint n_words, SourceKinds allowed, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(n_words <= g_strv_length(self->arguments->words), FALSE);

  const Arguments *arguments = self->arguments;
  Request *request = &self->request;
  char **paths = arguments->words + n_words;

  if (!check_sources(arguments, paths, allowed, error))
    return FALSE;

  if (arguments->sample_table && !load_sample_table(self, arguments->sample_table, error))
    return FALSE;
  if (arguments->model && !load_model(self, arguments->model, error))
    return FALSE;
  if (arguments->example && !load_example(self, arguments->example, error))
    return FALSE;

  guint n_paths = g_strv_length(paths);
  if (n_paths == 1 && !load_file(self, paths[0], allowed, error))
    return FALSE;
  if (n_paths > 1 && !load_files(self, paths, allowed, error))
    return FALSE;

  /* The command is about a model, or about nothing. */
  if (!request->input)
    return TRUE;

  request->dataset = dataset_ref(request->input->dataset);
  call_show_warnings(self, request->dataset->label.notices);

  return choose_samples(self, error);
}

/* Analysing */

static void show_warnings(const Call *self, const Findings *findings) {
  const Marginals *marginals = findings_marginals(findings);
  if (marginals) {
    g_autofree char *caveat = marginals_caveat(marginals, &self->request.settings);

    if (caveat)
      terminal_warn(caveat);
  }

  const Richness *richness = findings_richness(findings);
  if (richness)
    call_show_warnings(self, richness->warnings);

  const Comparison *comparison = findings_comparison(findings);
  if (comparison)
    call_show_warnings(self, comparison->warnings);

  const Effects *effects = findings_effects(findings);
  if (effects)
    call_show_warnings(self, effects->warnings);
}

Findings *call_gather(Call *self, Parts parts, GError **error) {
  g_return_val_if_fail(self != NULL, NULL);

  Settings *settings = &self->request.settings;
  gboolean compares = (parts & (NEEDS(COMPARISON) | NEEDS(CURVES))) != 0;
  gboolean declines_resampling =
      arguments_have_flag(self->arguments, "bootstrap") && settings->bootstrap == 0;

  if (!design_check(&self->request, parts, error))
    return NULL;

  /* A comparison resamples unasked, unless it is told not to. */
  if (compares && declines_resampling)
    settings->draws = 0;

  g_autoptr(Findings) findings = findings_new(&self->request);
  if (!findings_gather(findings, parts, self->job, NULL, NULL, error))
    return NULL;

  show_warnings(self, findings);

  return g_steal_pointer(&findings);
}
