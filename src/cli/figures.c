/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/figures.h"

#include "analysis/studies/study.h"
#include "cli/terminal.h"

#include <glib/gi18n.h>

SourceKinds figures_sources(const FigureKind *kind) {
  g_return_val_if_fail(kind != NULL, SOURCE_NONE);

  const Study *study = part_info(kind->part)->study;

  if (kind->part == PART_EFFECTS)
    return SOURCE_FILE;
  if (!study)
    return SOURCE_FILE | SOURCE_MODEL;
  if (study->models)
    return SOURCE_FILE | SOURCE_MODEL | SOURCE_NONE;

  return SOURCE_FILE;
}

gboolean figures_check_path(const char *path, GError **error) {
  g_return_val_if_fail(path != NULL, FALSE);

  if (figure_format_of_path(path) == FORMAT_UNKNOWN)
    return wrong_call(error, "%s", _("The name of the file must end in .png, .pdf, .svg or .csv."));

  return TRUE;
}

void figures_warn_of_missing_font(const Arguments *arguments) {
  g_return_if_fail(arguments != NULL);

  const char *font = arguments->figure.texts[EDIT_FONT];
  if (!font || canvas_has_font(font))
    return;

  g_autofree char *message =
      g_strdup_printf(_("The font “%s” is not installed, so another stands in for it."), font);
  terminal_warn(message);
}

gboolean figures_save(const Call *call, const FigureKind *kind, const Findings *findings, GError **error) {
  g_return_val_if_fail(call != NULL, FALSE);
  g_return_val_if_fail(kind != NULL, FALSE);
  g_return_val_if_fail(findings != NULL, FALSE);

  const Arguments *arguments = call->arguments;
  figures_warn_of_missing_font(arguments);

  g_autoptr(Figure) figure = figure_kind_build(kind, findings, arguments->figure, error);
  if (!figure)
    return FALSE;

  return figure_save(figure, arguments->output, arguments->size, NULL, error);
}
