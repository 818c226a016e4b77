/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/commands.h"

#include "analysis/richness/richness-tables.h"
#include "analysis/studies/study.h"
#include "base/platform.h"
#include "cli/printing.h"
#include "cli/terminal.h"
#include "export/draws-csv.h"
#include "export/json.h"
#include "export/paper.h"
#include "export/report.h"
#include "export/table-text.h"

#include <glib/gi18n.h>

gboolean command_simulate(Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  g_autoptr(Findings) findings =
      call_load(call, 1, SOURCE_FILE | SOURCE_MODEL, error) ? call_gather(call, NEEDS(FINITE), error) : NULL;
  if (!findings)
    return FALSE;
  const Marginals *marginals = findings_marginals(findings);
  if (arguments->save_draws &&
      !draws_save_csv(marginals, &arguments->settings, arguments->save_draws, call->job, error))
    return FALSE;
  terminal_stop_progress();
  if (arguments->wants_json) {
    results_json_write_marginals(call->out, findings);
    return TRUE;
  }
  g_autofree char *description = marginals_describe(marginals, &arguments->settings);
  if (!arguments->wants_csv)
    fprintf(call->out, "%s\n\n", description);
  g_autoptr(ResultTable) table =
      marginals_table(marginals, &arguments->settings, findings_finite_laws(findings));
  print_table(call, table);
  return TRUE;
}

static gboolean check_figure_name(const char *path, GError **error) {
  return figure_format_of_path(path) != FORMAT_UNKNOWN ||
         wrong_call(error, "%s", _("The name of the file must end in .png, .pdf, .svg or .csv."));
}

/* Not an error, so that a command or a saved analysis still works on another machine. */
static void warn_of_missing_font(const Arguments *arguments) {
  const char *font = arguments->figure.texts[EDIT_FONT];
  if (!font || canvas_has_font(font))
    return;
  g_autofree char *message =
      g_strdup_printf(_("The font “%s” is not installed, so another stands in for it."), font);
  terminal_warn(message);
}

static gboolean save_figure(const Call *call, const FigureKind *kind, const Findings *findings,
                            GError **error) {
  warn_of_missing_font(call->arguments);
  g_autoptr(Figure) figure = figure_kind_build(kind, findings, call->arguments->figure, error);
  return figure && figure_save(figure, call->arguments->output, call->arguments->size, NULL, error);
}

static SourceKinds sources_of(const FigureKind *kind) {
  const Study *study = part_info(kind->part)->study;
  if (!study)
    return SOURCE_FILE | SOURCE_MODEL;
  return study->models ? SOURCE_FILE | SOURCE_MODEL | SOURCE_NONE : SOURCE_FILE;
}

gboolean command_plot(Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  const FigureKind *kind = figure_kind_find(arguments->words[1]);
  if (!kind) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < N_FIGURE_KINDS; i++)
      g_string_append_printf(names, "%s%s", i ? ", " : "", figure_kinds[i].name);
    return wrong_call(error, _("Name a figure after “plot”: %s."), names->str);
  }
  if (!arguments_need_output(arguments, error))
    return FALSE;
  if (!check_figure_name(arguments->output, error) || !call_load(call, 2, sources_of(kind), error))
    return FALSE;
  call->request.hides_zeros |= kind->needs_total;
  g_autoptr(Findings) findings = call_gather(call, figure_kind_parts(kind), error);
  return findings && save_figure(call, kind, findings, error);
}

gboolean command_report(Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  if (!arguments_need_output(arguments, error))
    return FALSE;
  if (figure_format_of_path(arguments->output) != FORMAT_PDF && !platform_is_device_path(arguments->output))
    return wrong_call(error, "%s", _("A report is a PDF, so the name of its file must end in .pdf."));
  warn_of_missing_font(arguments);
  if (!arguments->has_bootstrap)
    call->request.settings.bootstrap = DEFAULT_BOOTSTRAP;
  g_autoptr(Findings) findings =
      call_load(call, 1, SOURCE_FILE, error) ? call_gather(call, NEEDS(RICHNESS), error) : NULL;
  return findings && report_save(findings, arguments->figure, arguments->output, call->job, error);
}

static gboolean write_paper(Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  if (!arguments_need_output(arguments, error))
    return FALSE;
  return call_load(call, 2, SOURCE_NONE, error) &&
         paper_save(arguments->output, &arguments->settings, arguments->size, call->job, error);
}

/* The table alone does not say what was tried, nor what follows from it. */
static void print_study_in_words(const Call *call, const FigureKind *kind, const Findings *findings) {
  FigureOptions options = {.texts[EDIT_NOUN] = call->arguments->figure.texts[EDIT_NOUN]};
  g_autoptr(Figure) figure = figure_kind_build(kind, findings, options, NULL);
  if (!figure)
    return;
  print_owned_line(call, figure_caption(figure));
  print_owned_line(call, g_strdup(figure->key ? figure->key : ""));
  print_owned_line(call, g_strdup(figure->caveat ? figure->caveat : ""));
  fputc('\n', call->out);
}

gboolean command_study(Call *call, GError **error) {
  const Arguments *arguments = call->arguments;
  const FigureKind *kind = figure_kind_of_study(arguments->words[1]);
  if (g_strcmp0(arguments->words[1], "paper") == 0)
    return write_paper(call, error);
  if (!kind)
    return wrong_call(error, "%s",
                      _("Name a study after “study”: forecast, knots, convergence, coverage or paper."));
  if (arguments->output && !check_figure_name(arguments->output, error))
    return FALSE;
  if (!call_load(call, 2, sources_of(kind), error))
    return FALSE;
  call->request.settings = study_settings(part_info(kind->part)->study, &arguments->settings,
                                          request_is_incidence(&call->request));
  g_autoptr(Findings) findings = call_gather(call, figure_kind_parts(kind), error);
  if (!findings || (arguments->output && !save_figure(call, kind, findings, error)))
    return FALSE;
  terminal_stop_progress();
  if (!arguments->wants_json && !arguments->wants_csv)
    print_study_in_words(call, kind, findings);
  if (arguments->wants_json)
    results_json_write_study(call->out, &call->request, findings_table(findings, kind->part));
  else
    print_table(call, findings_table(findings, kind->part));
  return TRUE;
}

gboolean command_draw(Call *call, GError **error) {
  if (!call_load(call, 1, SOURCE_MODEL, error))
    return FALSE;
  call->request.settings.draws = 0;
  g_autoptr(Findings) findings = call_gather(call, NEEDS(RICHNESS), error);
  if (!findings)
    return FALSE;
  g_autoptr(ResultTable) table = frequencies_table(findings_richness(findings)->frequencies);
  g_autofree char *text = table_to_csv(table);
  terminal_stop_progress();
  fputs(text, call->out);
  return TRUE;
}
