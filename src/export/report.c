/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report.h"

#include "analysis/comparison/comparison-tables.h"
#include "analysis/comparison/curves.h"
#include "analysis/comparison/samples-table.h"
#include "analysis/comparison/verdict.h"
#include "analysis/richness/forecast-tables.h"
#include "analysis/richness/headline.h"
#include "analysis/richness/richness-tables.h"
#include "base/flag-text.h"
#include "base/output-file.h"
#include "config.h"
#include "export/command-line.h"
#include "export/description.h"
#include "export/page-flow.h"
#include "export/taken.h"
#include "import/input-list.h"
#include "plot/figures/catalogue.h"
#include "plot/wording.h"

#include <glib/gi18n.h>

enum {
  MOST_SAMPLE_ROWS = 500,
  MOST_SIMILAR_ROWS = 60,
  MOST_FITTED_ROWS = 31
};

#define COMPARING_PARTS (NEEDS(COMPARISON) | NEEDS(CURVES) | NEEDS(SIMILARITY))

typedef struct {
  PageFlow flow;
  const Findings *findings;
  FigureOptions options;
  guint n_figures;
} Report;

static void add_owned_text(Report *self, Prose prose, char *text) {
  page_flow_text(&self->flow, prose, text);
  g_free(text);
}

/* A text about what is counted, and not about the file. */
static void add_finding(Report *self, Prose prose, char *text) {
  add_owned_text(self, prose, wording_text(&self->options, &self->findings->request, text));
  g_free(text);
}

static void add_warnings(Report *self, const GPtrArray *notices) {
  for (guint i = 0; i < notices->len; i++)
    if (((const Notice *)notices->pdata[i])->is_warning)
      add_finding(self, PROSE_WARNING, g_strdup(((const Notice *)notices->pdata[i])->message));
}

static void add_owned_table(Report *self, ResultTable *table, guint most_rows) {
  g_autoptr(ResultTable) reworded = wording_table(&self->options, &self->findings->request, table);
  page_flow_table(&self->flow, reworded, most_rows);
  result_table_unref(table);
}

static void add_notices(Report *self, const GPtrArray *notices, gboolean warnings) {
  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];
    if (notice->is_warning == warnings)
      page_flow_text(&self->flow, warnings ? PROSE_WARNING : PROSE_BODY, notice->message);
  }
}

/* A figure that these data do not allow is left out. */
static void add_figure(Report *self, const char *name) {
  g_autoptr(Figure) figure = figure_kind_build(figure_kind_find(name), self->findings, self->options, NULL);
  if (!figure)
    return;
  g_autofree char *text = figure_caption(figure),
                  *caption = g_strdup_printf(_("Figure %u. %s"), ++self->n_figures, text);
  page_flow_figure(&self->flow, figure, caption);
}

static void add_answer(Report *self, const Richness *richness) {
  const Request *request = &self->findings->request;
  add_finding(self, PROSE_ANSWER, headline_answer(richness, request->settings.level));
  add_finding(self, PROSE_BODY, headline_verdict(richness));
  add_finding(self, PROSE_BODY, headline_forecast(richness, &request->settings));
  add_finding(self, PROSE_SMALL, headline_key(richness, request->settings.level));
  add_notices(self, request->dataset->label.notices, TRUE);
  add_warnings(self, richness->warnings);
  if (richness->fit)
    add_finding(self, PROSE_BODY, convexity_describe(richness->convexity));
  add_finding(self, PROSE_BODY, headline_effort(richness));
  add_figure(self, "fit");
  page_flow_text(&self->flow, PROSE_HEADING, _("How the file was read"));
  for (guint i = 0; i < request->inputs->len; i++) {
    add_owned_text(self, PROSE_BODY, describe_reading(request->inputs->pdata[i]));
    add_owned_text(self, PROSE_BODY, taken_describe(request->inputs->pdata[i]));
  }
  add_notices(self, request->dataset->label.notices, FALSE);
  add_owned_table(self, richness_summary_table(richness), G_MAXUINT);
}

static void add_differences(Report *self) {
  const Comparison *comparison = findings_comparison(self->findings);
  if (!comparison)
    return;
  const Request *request = &self->findings->request;
  page_flow_text(&self->flow, PROSE_HEADING, _("Do the samples differ?"));
  add_owned_text(self, PROSE_BODY, wording_verdict(&self->options, request, comparison, verdict_richness));
  add_owned_text(self, PROSE_BODY, wording_verdict(&self->options, request, comparison, verdict_details));
  add_warnings(self, comparison->warnings);
  add_figure(self, "diversity");
  add_owned_table(self, comparison_rows_table(comparison), MOST_SAMPLE_ROWS);
  if (comparison->pairs->len > 0)
    add_owned_table(self, comparison_pairs_table(comparison), MOST_SAMPLE_ROWS);
  add_figure(self, "curves");
  add_figure(self, "similarity");
}

static void add_comparisons(Report *self, const Richness *richness, const Settings *settings) {
  if (findings_has(self->findings, PART_FORECAST)) {
    page_flow_text(&self->flow, PROSE_HEADING, _("What more effort would find"));
    add_figure(self, "forecast");
    add_owned_table(self, forecast_points_table(&richness->forecast, settings), G_MAXUINT);
  }
  if (fit_gives_total(richness->fit)) {
    page_flow_text(&self->flow, PROSE_HEADING, _("Other estimators"));
    add_figure(self, "estimators");
    add_owned_table(self, richness_estimates_table(richness, settings), G_MAXUINT);
    page_flow_text(&self->flow, PROSE_HEADING, _("Was the sampling enough?"));
    add_figure(self, "accumulation");
  }
  add_differences(self);
  if (findings_samples(self->findings)) {
    Settings without_bootstrap = *settings;
    without_bootstrap.bootstrap = 0;
    page_flow_text(&self->flow, PROSE_HEADING, _("Samples"));
    add_figure(self, "samples");
    add_owned_table(self, richness_samples_table(findings_samples(self->findings), &without_bootstrap),
                    MOST_SAMPLE_ROWS);
  }
  if (richness->fit) {
    page_flow_text(&self->flow, PROSE_HEADING, _("The fit and its uncertainty"));
    add_figure(self, "marginals");
    add_figure(self, "band");
    add_owned_table(self,
                    findings_table(self->findings, PART_BAND)
                        ? result_table_ref(findings_table(self->findings, PART_BAND))
                        : richness_fitted_table(richness),
                    MOST_FITTED_ROWS);
  }
}

static void add_methods(Report *self) {
  page_flow_text(&self->flow, PROSE_HEADING, _("Methods"));
  add_finding(self, PROSE_BODY, describe_methods(self->findings));
  if (findings_comparison(self->findings))
    add_finding(self, PROSE_BODY, describe_comparison(findings_comparison(self->findings)));
  g_autoptr(GString) command =
      command_line_for("report", self->findings,
                       NEEDS(BOOTSTRAP) | NEEDS(FORECAST) | NEEDS(BAND) | NEEDS(ACCUMULATION) |
                           (self->findings->complete & COMPARING_PARTS));
  /* Unlike the other commands, "report" has a bootstrap by default. */
  if (findings_settings(self->findings).bootstrap == 0)
    g_string_append(command, " --bootstrap 0");
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++) {
    const char *text = figure_edit_info[edit].is_shared ? self->options.texts[edit] : NULL;
    g_autofree char *word = text ? shell_word(text) : NULL;
    if (word)
      g_string_append_printf(command, " --%s %s", figure_edit_info[edit].name, word);
  }
  add_owned_text(
      self, PROSE_SMALL,
      g_strdup_printf(_("To make this report again: %s"), g_string_append(command, " -o report.pdf")->str));
  page_flow_text(&self->flow, PROSE_HEADING, _("References"));
  g_auto(GStrv) references = g_strsplit(describe_references(), "\n", -1);
  for (char **reference = references; *reference; reference++)
    page_flow_text(&self->flow, PROSE_SMALL, *reference);
}

/* What the samples do not allow is left out. */
static void gather_comparison(Findings *findings, Job job) {
  if (!findings_gather(findings, NEEDS(COMPARISON), job_part(job, 0, 2), NULL, NULL, NULL))
    return;
  guint count = findings_comparison(findings)->rows->len;
  Parts parts = (count <= MOST_BANDED_CURVES ? NEEDS(CURVES) : 0) |
                (count <= MOST_SIMILAR_ROWS ? NEEDS(SIMILARITY) : 0);
  findings_gather(findings, parts, job_part(job, 1, 2), NULL, NULL, NULL);
}

static Findings *gather(const Findings *known, Job job, GError **error) {
  g_autoptr(Findings) findings = findings_new(&known->request);
  /* Only ĝ can be shown as counts. */
  findings->request.settings.process = PROCESS_PMF;
  findings_adopt(findings, known);
  Parts parts = NEEDS(BOOTSTRAP) | NEEDS(ACCUMULATION) |
                (known->request.dataset->samples->len > 1 ? NEEDS(SAMPLES) : 0);
  if (!findings_gather(findings, parts, job_part(job, 0, 3), NULL, NULL, error))
    return NULL;
  gather_comparison(findings, job_part(job, 1, 3));
  const Richness *richness = findings_richness(findings);
  Parts possible = richness->forecast.reason ? 0 : NEEDS(FORECAST);
  if (richness->fit && known->request.settings.draws > 0)
    possible |= NEEDS(UNSEEN) | NEEDS(PERTURBED) | NEEDS(MARGINALS) | NEEDS(BAND);
  return findings_gather(findings, possible, job_part(job, 2, 3), NULL, NULL, error)
             ? g_steal_pointer(&findings)
             : NULL;
}

static FigureOptions options_for_report(FigureOptions options) {
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    if (!figure_edit_info[edit].is_shared)
      options.texts[edit] = NULL;
  figure_options_set(&options, EDIT_SHOW, figure_edit_info[EDIT_SHOW].choices[SHOW_COUNTS], NULL);
  return options;
}

gboolean report_save(const Findings *known, FigureOptions options, const char *path, Job job,
                     GError **error) {
  g_autoptr(OutputFile) file = output_file_open(path, error);
  g_autoptr(Findings) findings = file ? gather(known, job, error) : NULL;
  if (!findings)
    return FALSE;
  Report self = {.findings = findings, .options = options_for_report(options)};
  Settings settings = findings_settings(findings);
  g_autofree char *subject = request_describe(&findings->request),
                  *footer = g_strdup_printf("Unseen %s · %s", UNSEEN_VERSION, subject);
  g_autofree char *title = wording_text(&options, &findings->request, _("Species richness report"));
  page_flow_begin(&self.flow, file->stream, title, footer);
  self.flow.canvas.font = options.texts[EDIT_FONT];
  self.flow.canvas.palette = figure_options_choice(&options, EDIT_PALETTE);
  page_flow_text(&self.flow, PROSE_TITLE, title);
  page_flow_text(&self.flow, PROSE_BODY, subject);
  add_answer(&self, findings_richness(findings));
  add_comparisons(&self, findings_richness(findings), &settings);
  add_methods(&self);
  cairo_status_t status = page_flow_end(&self.flow);
  if (status != CAIRO_STATUS_SUCCESS && !ferror(file->stream)) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("The figure could not be drawn: %s."),
                cairo_status_to_string(status));
    return FALSE;
  }
  return progress_check(job.progress, error) && output_file_commit(file, error);
}
