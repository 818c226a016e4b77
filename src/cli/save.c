/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"
#include "cli/commands.h"
#include "cli/saved-choices.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

static gboolean check_call(const Arguments *arguments, GError **error) {
  if (!arguments_need_output(arguments, error))
    return FALSE;
  if (!saved_analysis_is_name(arguments->output) && !platform_is_device_path(arguments->output))
    return wrong_call(error, "%s", _("The name of a saved analysis must end in .unseen."));
  return !arguments->edited_figure || figure_kind_find(arguments->edited_figure) ||
         wrong_call(error, _("There is no figure “%s”."), arguments->edited_figure);
}

gboolean command_save(Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  const Request *request = &call->request;
  if (!check_call(arguments, error) || !call_load(call, 1, SOURCE_FILE | SOURCE_TO_SAVE, error))
    return FALSE;
  g_autofree guint8 *compared = request->only ? samples_select(request->dataset, request->only, error) : NULL;
  if (request->only && !compared)
    return FALSE;

  /* It owns nothing. The page and the unknown fields are those of the file, if that is an analysis too. */
  SavedAnalysis saved = call->saved;
  g_autoptr(GPtrArray) sources = input_list_sources(request->inputs);
  saved.sources = sources;
  saved.sample = arguments->sample;
  saved.overlaid = arguments->overlaid;
  saved.state.reading = arguments->reading;
  saved.state.settings = arguments->settings;
  saved.state.only = request->only;
  saved.state.model = request->model ? request->model : saved.state.model;
  const FigureKind *edited = figure_kind_find(arguments->edited_figure);
  for (guint kind = 0; kind < N_FIGURE_KINDS; kind++)
    saved_choices_edit(&saved.state.figures[kind], arguments, edited && edited != &figure_kinds[kind]);
  return saved_analysis_write(&saved, arguments->output, call->job.progress, error);
}
