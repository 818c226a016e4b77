/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/command-line.h"

#include "analysis/setting-text.h"
#include "base/flag-text.h"
#include "import/input-list.h"

#include <glib/gi18n.h>

static void add_flag(GString *line, const char *name, const char *value) {
  g_autofree char *word = shell_word(value);
  g_string_append_printf(line, " --%s %s", name, word);
}

/* NULL when the data are in no local file. */
static char *path_of(const Source *source) {
  return source->saved_in ? g_strdup(source->saved_in) : source->file ? g_file_get_path(source->file) : NULL;
}

/* A typed table is a header and its corrections, so the command can hold all of it. */
static void pipe_header(GString *line, const Source *source) {
  gsize size;
  const char *bytes = g_bytes_get_data(source->bytes, &size);
  g_autofree char *header = g_strndup(size > 0 ? bytes : "", size), *word = shell_word(header);
  g_autofree char *pipe = g_strdup_printf("printf %%s %s | ", word);
  g_string_prepend(line, pipe);
}

static void add_input(GString *line, const Input *input) {
  const Source *source = input->source;
  g_autofree char *path = path_of(source);
  g_autofree char *word = shell_word(path ? path : "-");
  if (source->example && !path)
    add_flag(line, "example", source->example);
  else
    g_string_append_printf(line, " %s", word);
  /* The flags then say everything, whichever saved choices have since been changed or taken back. */
  if (source->saved_in)
    g_string_append(line, " --data-only");
  if (!path && source->is_typed && source->bytes)
    pipe_header(line, source);
  for (int option = 0; option < N_READING_OPTIONS; option++) {
    g_autofree char *flag = input->options.values[option]
                                ? flag_text(reading_option_info[option].name, input->options.values[option])
                                : NULL;
    if (flag)
      g_string_append_printf(line, " %s", flag);
  }
}

static void add_data(GString *line, const Request *request, Parts parts) {
  const Dataset *dataset = request->dataset;
  for (guint i = 0; i < request->inputs->len; i++)
    add_input(line, request->inputs->pdata[i]);
  if (request->sample > 0 && (parts_affected(ASPECT_SAMPLE) & parts))
    add_flag(line, "sample", dataset_sample(dataset, request->sample)->name);
  if (request->only && (parts_affected(ASPECT_ONLY) & parts))
    add_flag(line, "only", request->only);
  for (guint i = 0; i < request->n_overlaid && (parts & NEEDS(ACCUMULATION)); i++)
    add_flag(line, "overlay", dataset_sample(dataset, request->overlaid[i])->name);
}

GString *command_line_for(const char *verb, const Findings *findings, Parts parts) {
  const Request *request = &findings->request;
  Settings settings = request->settings, defaults = settings_default();
  if (!(parts & (NEEDS(COVERAGE) | NEEDS(COMPARISON) | NEEDS(CURVES))))
    settings = findings_settings(findings);
  if ((parts & NEEDS(MARGINALS)) && findings_marginals(findings))
    settings.draws = marginals_draws(findings_marginals(findings));
  GString *line = g_string_append(g_string_new("unseen-cli "), verb);
  if (request->model)
    add_flag(line, "model", request->model);
  else if (request->dataset)
    add_data(line, request, parts);
  if (request->model && request->hides_zeros && (parts_affected(ASPECT_DRAWN_SAMPLE) & parts))
    add_flag(line, "start", "1");
  for (const Setting *setting = setting_schema; setting < setting_schema + n_settings; setting++) {
    g_autofree char *value = setting_spell(setting, &settings);
    gboolean applies = (parts_affected(setting->aspect) & parts) &&
                       (!setting->matters || setting->matters(&settings)) &&
                       (request->model || setting->aspect != ASPECT_DRAWN_SAMPLE);
    if (applies && setting_differs(setting, &settings, &defaults))
      add_flag(line, setting->name, value);
  }
  return line;
}

static gboolean can_be_named(const Source *source) {
  g_autofree char *path = path_of(source);

  return path || source->example || source->is_typed;
}

const char *command_line_advice(const Findings *findings) {
  const Request *request = &findings->request;
  if (!request->dataset || request->model)
    return NULL;

  for (guint i = 0; i < request->inputs->len; i++) {
    const Input *input = request->inputs->pdata[i];

    if (!can_be_named(input->source))
      return _("The table is in no file, so the command reads it from “-”. Save the analysis and copy again, "
               "to get a command that names it.");
  }

  return NULL;
}

char *command_line_for_figure(const FigureKind *kind, const Findings *findings, FigureOptions options) {
  const char *command = part_info(kind->part)->command;
  Parts parts = figure_kind_parts(kind);
  g_autofree char *verb = g_strconcat("plot ", kind->name, NULL);
  GString *line = command_line_for(verb, findings, parts);
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    if (options.texts[edit])
      add_flag(line, figure_edit_info[edit].name, options.texts[edit]);
  g_string_append_printf(line, " -o %s.pdf", kind->name);
  if (command) {
    g_autoptr(GString) first = command_line_for(command, findings, parts);
    g_string_prepend(line, g_string_append(first, " && ")->str);
  }
  return g_string_free(line, FALSE);
}
