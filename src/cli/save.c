/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/commands.h"

#include "base/platform.h"
#include "cli/saved-choices.h"
#include "data/sample-names.h"

#include <glib/gi18n.h>

static gboolean check_call(const Arguments *arguments, GError **error) {
  if (!arguments_need_output(arguments, error))
    return FALSE;

  if (!saved_analysis_is_name(arguments->output) && !platform_is_device_path(arguments->output))
    return wrong_call(error, "%s", _("The name of a saved analysis must end in .unseen."));

  if (arguments->edited_figure && !figure_kind_find(arguments->edited_figure))
    return wrong_call(error, _("There is no figure “%s”."), arguments->edited_figure);

  return TRUE;
}

static gboolean check_compared_samples(const Request *request, GError **error) {
  if (!request->only)
    return TRUE;

  g_autofree guint8 *compared = samples_select(request->dataset, request->only, error);

  return compared != NULL;
}

/* With --figure, the other figures get only the edits that all share. */
static void edit_figures(FigureOptions *figures, const Arguments *arguments) {
  const FigureKind *edited = figure_kind_find(arguments->edited_figure);

  for (guint i = 0; i < N_FIGURE_KINDS; i++) {
    gboolean only_shared = edited && edited != &figure_kinds[i];

    saved_choices_edit(&figures[i], arguments, only_shared);
  }
}

static gboolean write_analysis(const Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  const Request *request = &call->request;

  /* It owns nothing. The page and the unknown fields are those of the file, if that is an analysis too. */
  SavedAnalysis saved = call->saved;
  saved.source = request->input->source;
  saved.sample = arguments->sample;
  saved.overlaid = arguments->overlaid;

  saved.state.reading = arguments->reading;
  saved.state.settings = arguments->settings;
  saved.state.only = request->only;
  if (request->model)
    saved.state.model = request->model;
  edit_figures(saved.state.figures, arguments);

  return saved_analysis_write(&saved, arguments->output, call->job.progress, error);
}

gboolean command_save(Call *call, GError **error) {
  g_return_val_if_fail(call != NULL, FALSE);

  if (!check_call(call->arguments, error))
    return FALSE;
  if (!call_load(call, 1, SOURCE_FILE | SOURCE_TO_SAVE, error))
    return FALSE;
  if (!check_compared_samples(&call->request, error))
    return FALSE;

  return write_analysis(call, error);
}
