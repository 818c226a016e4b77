/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/paper.h"

#include "export/table-text.h"
#include "plot/figures/catalogue.h"
#include "stats/convex/model.h"

#include <errno.h>
#include <glib/gi18n.h>

static const struct {
  const char *file, *figure, *model;
  gint64 size;
} items[] = {
    {"figure-1-p1-n50", "certificate", "p1", 50}, {"figure-1-p1-n200", "certificate", "p1", 200},
    {"figure-2-p0-n50", "certificate", "p0", 50}, {"figure-2-p0-n200", "certificate", "p0", 200},
    {"table-2-knots", "knots", NULL, 0},          {"convergence", "convergence", NULL, 0},
};

static gboolean save_weights(const char *folder, GError **error) {
  static const ColumnSpec columns[] = {
      {"model", NULL, VALUE_TEXT, 0}, {"knot", NULL, VALUE_COUNT, 0}, {"weight", NULL, VALUE_BRIEF, 4}, {0}};
  g_autoptr(ResultTable) table = result_table_new(columns);
  for (guint i = 0; i < MODEL_N_NAMED; i++) {
    g_autoptr(ConvexPmf) model = model_parse(model_name(i), NULL);
    for (gsize j = 0; j < convex_pmf_n_knots(model); j++) {
      result_table_put_text(table, model_name(i));
      result_table_put(table, (double)convex_pmf_knot(model, j), convex_pmf_weight(model, j));
    }
  }
  g_autofree char *path = g_build_filename(folder, "table-1-weights.csv", NULL);
  return table_save_csv(table, path, error);
}

static gboolean save_figure(const char *stem, const FigureKind *kind, const Request *request, FigureSize size,
                            Job job, GError **error) {
  static const FigureFormat formats[] = {FORMAT_PDF, FORMAT_PNG, FORMAT_CSV};
  g_autoptr(Findings) findings = findings_new(request);
  g_autoptr(Figure) figure = findings_gather(findings, figure_kind_parts(kind), job, NULL, NULL, error)
                                 ? figure_kind_build(kind, findings, (FigureOptions){0}, error)
                                 : NULL;
  for (guint i = 0; figure && i < G_N_ELEMENTS(formats); i++) {
    g_autofree char *path = g_strconcat(stem, ".", figure_format_names[formats[i]], NULL);
    if (!figure_save(figure, path, size, job.progress, error))
      return FALSE;
  }
  return figure != NULL;
}

gboolean paper_save(const char *folder, const Settings *settings, FigureSize size, Job job, GError **error) {
  if (g_mkdir_with_parents(folder, 0777) != 0) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("Could not write “%s”: %s."), folder,
                g_strerror(errno));
    return FALSE;
  }
  gboolean saved = save_weights(folder, error);
  for (guint i = 0; saved && i < G_N_ELEMENTS(items); i++) {
    g_auto(Request) request = {.model = g_strdup(items[i].model), .settings = *settings};
    if (items[i].model)
      request.settings.model_size = items[i].size;
    g_autofree char *stem = g_build_filename(folder, items[i].file, NULL);
    /* The last item takes nearly all of the time. */
    Job part = i + 1 < G_N_ELEMENTS(items) ? (Job){job.progress, job.threads, 0, 0} : job;
    saved = save_figure(stem, figure_kind_find(items[i].figure), &request, size, part, error);
  }
  return saved;
}
