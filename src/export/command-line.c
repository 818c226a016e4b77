/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/command-line.h"

#include "analysis/setting-text.h"
#include "base/flag-text.h"
#include "base/platform.h"
#include "import/input.h"

#include <glib/gi18n.h>

/* These resample by themselves, so --bootstrap bears on them even without PART_BOOTSTRAP. */
#define RESAMPLING_PARTS (NEEDS(COVERAGE) | NEEDS(COMPARISON) | NEEDS(CURVES))

void command_line_add_flag(GString *line, const char *name, const char *value) {
  g_return_if_fail(line != NULL);
  g_return_if_fail(name != NULL);

  g_autofree char *word = platform_shell_word(value);

  g_string_append_printf(line, " --%s %s", name, word);
}

/* NULL when the data are in no local file. */
static char *path_of(const Source *source) {
  if (source->saved_in)
    return g_strdup(source->saved_in);

  return source->file ? g_file_get_path(source->file) : NULL;
}

/* A typed table is a header and its corrections, so the command can hold all of it. */
static void pipe_header(GString *line, const Source *source) {
  gsize size;
  const char *bytes = g_bytes_get_data(source->bytes, &size);
  g_autofree char *header = g_strndup(size > 0 ? bytes : "", size);
  g_autofree char *pipe = platform_shell_pipe(header);

  g_string_prepend(line, pipe);
}

static void add_path(GString *line, const Source *source) {
  g_autofree char *path = path_of(source);
  g_autofree char *word = platform_shell_word(path ? path : "-");

  g_string_append_printf(line, " %s", word);
}

static void add_source(GString *line, const Source *source) {
  g_autofree char *path = path_of(source);

  if (source->example && !path) {
    command_line_add_flag(line, "example", source->example);
  } else if (source->members && !path) {
    for (guint i = 0; i < source_n_files(source); i++)
      add_path(line, source_nth(source, i));
  } else {
    add_path(line, source);
  }

  /* The flags then say everything, whichever saved choices have since been changed or taken back. */
  if (source->saved_in)
    g_string_append(line, " --data-only");

  if (!path && source->is_typed && source->bytes)
    pipe_header(line, source);
}

/* A saved analysis stands for the sample table that it holds. */
static void add_sample_table(GString *line, const Source *source) {
  g_autofree char *path = path_of(source);

  command_line_add_flag(line, "sample-table", path ? path : source->name);
}

static void add_reading(GString *line, const ReadingOptions *options) {
  if (options->sample_table)
    add_sample_table(line, options->sample_table);

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    if (!options->values[option])
      continue;

    g_autofree char *flag = flag_text(reading_option_info[option].name, options->values[option]);
    g_string_append_printf(line, " %s", flag);
  }
}

static void add_data(GString *line, const Request *request, Parts parts) {
  const Dataset *dataset = request->dataset;

  const Input *input = request->input;
  add_source(line, input->source);
  add_reading(line, &input->options);

  if (request->sample > 0 && (parts_affected(ASPECT_SAMPLE) & parts))
    command_line_add_flag(line, "sample", dataset_sample(dataset, request->sample)->name);

  if (request->only && (parts_affected(ASPECT_ONLY) & parts))
    command_line_add_flag(line, "only", request->only);

  if (parts & NEEDS(ACCUMULATION))
    for (guint i = 0; i < request->n_overlaid; i++)
      command_line_add_flag(line, "overlay", dataset_sample(dataset, request->overlaid[i])->name);
}

static void add_model(GString *line, const Request *request, Parts parts) {
  command_line_add_flag(line, "model", request->model);

  if (request->hides_zeros && (parts_affected(ASPECT_DRAWN_SAMPLE) & parts))
    command_line_add_flag(line, "start", "1");
}

/* Those that gave @parts, which may not be those that were asked for. */
static Settings settings_used(const Findings *findings, Parts parts) {
  Settings settings = findings->request.settings;

  if (!(parts & RESAMPLING_PARTS))
    settings = findings_settings(findings);

  if ((parts & NEEDS(MARGINALS)) && findings_marginals(findings))
    settings.draws = marginals_draws(findings_marginals(findings));

  return settings;
}

static gboolean bears_on(const Setting *setting, const Settings *settings, const Request *request,
                         Parts parts) {
  if (!(parts_affected(setting->aspect) & parts))
    return FALSE;
  if (setting->aspect == ASPECT_DRAWN_SAMPLE && !request->model)
    return FALSE;

  return !setting->matters || setting->matters(settings);
}

static void add_settings(GString *line, const Findings *findings, Parts parts) {
  Settings settings = settings_used(findings, parts);
  Settings defaults = settings_default();

  for (const Setting *setting = setting_schema; setting < setting_schema + n_settings; setting++) {
    if (!bears_on(setting, &settings, &findings->request, parts))
      continue;
    if (!setting_differs(setting, &settings, &defaults))
      continue;

    if (setting->type == SETTING_SWITCH) {
      g_string_append_printf(line, " --%s", setting_flag(setting));
      continue;
    }

    g_autofree char *value = setting_spell(setting, &settings);
    command_line_add_flag(line, setting_flag(setting), value);
  }
}

GString *command_line_for(const char *verb, const Findings *findings, Parts parts) {
  g_return_val_if_fail(verb != NULL, NULL);
  g_return_val_if_fail(findings != NULL, NULL);

  const Request *request = &findings->request;
  g_autofree char *program = platform_shell_program("unseen-cli");
  GString *line = g_string_new(NULL);
  g_string_printf(line, "%s %s", program, verb);

  if (request->model)
    add_model(line, request, parts);
  else if (request->dataset)
    add_data(line, request, parts);

  add_settings(line, findings, parts);

  return line;
}

char *command_line_for_figure(const FigureKind *kind, const Findings *findings, FigureOptions options) {
  g_return_val_if_fail(kind != NULL, NULL);
  g_return_val_if_fail(findings != NULL, NULL);

  Parts parts = figure_kind_parts(kind);
  g_autofree char *verb = g_strconcat("plot ", kind->name, NULL);
  g_autoptr(GString) drawing = command_line_for(verb, findings, parts);

  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    if (options.texts[edit])
      command_line_add_flag(drawing, figure_edit_info[edit].name, options.texts[edit]);
  g_string_append_printf(drawing, " -o %s.pdf", kind->name);

  const char *printing_verb = part_info(kind->part)->command;
  if (!printing_verb)
    return g_strdup(drawing->str);

  g_autoptr(GString) printing = command_line_for(printing_verb, findings, parts);

  return platform_shell_join(printing->str, drawing->str);
}

static gboolean can_be_named(const Source *source) {
  if (source->saved_in || source->example || source->is_typed)
    return TRUE;

  for (guint i = 0; i < source_n_files(source); i++) {
    g_autofree char *path = path_of(source_nth(source, i));
    if (!path)
      return FALSE;
  }

  return TRUE;
}

const char *command_line_advice(const Findings *findings) {
  g_return_val_if_fail(findings != NULL, NULL);

  const Request *request = &findings->request;
  if (!request->dataset || request->model)
    return NULL;

  const Input *input = request->input;
  if (!can_be_named(input->source))
    return _("The table is in no file, so the command reads it from “-”. Save the analysis and copy again, "
             "to get a command that names it.");

  if (input->options.sample_table && !can_be_named(input->options.sample_table))
    return _("The sample table is in no local file, so the command gives only its name.");

  return NULL;
}
