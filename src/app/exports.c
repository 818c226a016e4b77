/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/exports.h"

#include "analysis/richness/richness-tables.h"

#include "export/draws-csv.h"
#include "export/paper.h"
#include "export/report.h"
#include "export/table-text.h"

#include <glib/gi18n.h>

typedef struct {
  Export export;
  GBytes *png;
} Run;

static cairo_status_t append_bytes(void *array, const unsigned char *data, unsigned int length) {
  g_byte_array_append(array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static void write_figure(Run *run, Job job, GError **error) {
  const Export *export = &run->export;
  g_autoptr(Figure) figure = figure_kind_build(export->figure, export->findings, export->options, error);
  if (figure && export->path)
    figure_save_as(figure, export->path, export->format, export->size, job.progress, error);
  cairo_surface_t *image = figure && !export->path ? figure_render_image(figure, export->size, error) : NULL;
  if (!image)
    return;
  GByteArray *png = g_byte_array_new();
  cairo_surface_write_to_png_stream(image, append_bytes, png);
  cairo_surface_destroy(image);
  run->png = g_byte_array_free_to_bytes(png);
}

static void work(Task *task, gpointer data, Job job, GError **error) {
  const Export *export = data;
  const Findings *findings = export->findings;
  g_autoptr(ResultTable) sample =
      export->kind == EXPORT_SAMPLE ? frequencies_table(findings_richness(findings)->frequencies) : NULL;
  if (sample)
    table_save_csv(sample, export->path, error);
  else if (export->kind == EXPORT_FIGURE)
    write_figure(data, job, error);
  else if (export->kind == EXPORT_REPORT)
    report_save(findings, export->options, export->path, job, error);
  else if (export->kind == EXPORT_DRAWS)
    draws_save_csv(findings_marginals(findings), &findings->request.settings, export->path, job, error);
  else
    paper_save(export->path, &findings->request.settings, export->size, job, error);
}

static void done(gpointer session, gpointer data, const GError *error) {
  const Run *run = data;
  if (error) {
    unseen_session_fail(session, error->message);
  } else if (run->png) {
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("image/png", run->png);
    gdk_clipboard_set_content(run->export.clipboard, content);
    unseen_session_tell(session, _("Figure copied"));
  } else {
    g_autofree char *name = g_filename_display_basename(run->export.path),
                    *message = g_strdup_printf(_("Saved “%s”"), name);
    unseen_session_tell(session, message);
  }
  unseen_session_notify(session);
}

static void run_free(gpointer data) {
  Run *run = data;
  findings_unref(run->export.findings);
  g_free(run->export.path);
  g_clear_pointer(&run->png, g_bytes_unref);
  g_free(run);
}

void export_start(UnseenSession *session, const Export *export) {
  static const TaskKind kind = {work, done, run_free};
  Run *run = g_memdup2(&(Run){*export, NULL}, sizeof(Run));
  run->export.path = g_strdup(export->path);
  findings_ref(export->findings);
  tasks_start(unseen_session_get_tasks(session), &kind, _("Exporting…"), run);
  unseen_session_notify(session);
}
