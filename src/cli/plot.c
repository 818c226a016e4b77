/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/commands.h"

#include "cli/figures.h"
#include "cli/unused-flags.h"

#include <glib/gi18n.h>

static gboolean ask_for_figure(GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < N_FIGURE_KINDS; i++) {
    if (i > 0)
      g_string_append(names, ", ");
    g_string_append(names, figure_kinds[i].name);
  }

  return wrong_call(error, _("Name a figure after “plot”: %s."), names->str);
}

gboolean command_plot(Call *call, GError **error) {
  g_return_val_if_fail(call != NULL, FALSE);

  const Arguments *arguments = call->arguments;
  const FigureKind *kind = figure_kind_find(arguments->words[1]);

  if (!kind)
    return ask_for_figure(error);
  if (!unused_flags_refuse(arguments, figure_kind_parts(kind), error))
    return FALSE;
  if (!arguments_need_output(arguments, error))
    return FALSE;
  if (!figures_check_path(arguments->output, error))
    return FALSE;

  if (!call_load(call, 2, figures_sources(kind), error))
    return FALSE;
  if (kind->needs_total)
    call->request.hides_zeros = TRUE;

  g_autoptr(Findings) findings = call_gather(call, figure_kind_parts(kind), error);
  if (!findings)
    return FALSE;

  return figures_save(call, kind, findings, error);
}
