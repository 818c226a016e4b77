/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/export-preview.h"

#include "app/widgets/cairo-texture.h"
#include "export/table-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define POINTS_PER_MM (72 / 25.4)
/* In pixels. */
enum {
  WIDEST = 440,
  TALLEST = 380,
  CAPTION_ROOM = 30
};
enum {
  SHOWN_LINES = 18
};

struct _UnseenExportPreview {
  GtkBox parent;
  GtkWidget *sheet, *text_area;
  GtkPicture *picture;
  GtkLabel *text, *caption;
  Tasks tasks;
};

typedef struct {
  Export export;
  int scale;
  GdkTexture *texture;
  char *text, *caption;
} Preview;

G_DEFINE_FINAL_TYPE(UnseenExportPreview, unseen_export_preview, GTK_TYPE_BOX)

static void preview_free(gpointer data) {
  Preview *preview = data;
  findings_unref(preview->export.findings);
  g_clear_object(&preview->texture);
  g_free(preview->text);
  g_free(preview->caption);
  g_free(preview);
}

static void preview_numbers(Preview *preview, const Figure *figure) {
  char *end = preview->text =
      figure->exports_as_shown ? table_to_shown_csv(figure->numbers) : table_to_csv(figure->numbers);
  for (int line = 0; line < SHOWN_LINES && end; line++)
    end = strchr(end + (*end != '\0'), '\n');
  if (end)
    *end = '\0';
  guint rows = result_table_n_rows(figure->numbers);
  preview->caption = g_strdup_printf(ngettext("%s row", "%s rows", rows), number_count(rows).text);
}

static void preview_image(Preview *preview, const Figure *figure) {
  FigureSize size = preview->export.size;
  double width = size.width_mm * POINTS_PER_MM,
         height = size.height_mm > 0 ? size.height_mm * POINTS_PER_MM : figure_natural_height(figure, width);
  double zoom = fmin(WIDEST / width, TALLEST / height) * preview->scale;
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)ceil(zoom * width), (int)ceil(zoom * height));
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  cairo_scale(cr, zoom, zoom);
  g_array_unref(figure_paint(figure, cr, width, height, FALSE));
  cairo_destroy(cr);
  preview->texture = texture_from_surface(surface);
  preview->caption = g_strdup_printf(_("%1$s × %2$s mm"), number_fixed(size.width_mm, 0).text,
                                     number_fixed(height / POINTS_PER_MM, 0).text);
}

static void work(Task *task, gpointer data, Job job, GError **error) {
  Preview *preview = data;
  const Export *export = &preview->export;
  g_autoptr(Figure) figure = figure_kind_build(export->figure, export->findings, export->options, error);
  if (figure)
    (export->format == FORMAT_CSV ? preview_numbers : preview_image)(preview, figure);
}

static void done(gpointer owner, gpointer data, const GError *error) {
  UnseenExportPreview *self = owner;
  const Preview *preview = data;
  gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(preview->texture));
  if (preview->texture)
    gtk_widget_set_size_request(self->sheet, gdk_texture_get_width(preview->texture) / preview->scale,
                                gdk_texture_get_height(preview->texture) / preview->scale);
  gtk_widget_set_visible(self->sheet, preview->texture != NULL);
  gtk_widget_set_visible(self->text_area, preview->text != NULL);
  gtk_label_set_text(self->text, preview->text ? preview->text : "");
  gtk_label_set_text(self->caption, error ? error->message : preview->caption);
}

void unseen_export_preview_show(UnseenExportPreview *self, const Export *export) {
  static const TaskKind kind = {work, done, preview_free};
  Preview preview = {*export, gtk_widget_get_scale_factor(GTK_WIDGET(self))};
  findings_ref(export->findings);
  tasks_cancel(&self->tasks, NULL, NULL, NULL);
  tasks_start(&self->tasks, &kind, NULL, g_memdup2(&preview, sizeof preview));
}

static void unseen_export_preview_dispose(GObject *object) {
  tasks_cancel(&UNSEEN_EXPORT_PREVIEW(object)->tasks, NULL, NULL, NULL);
  G_OBJECT_CLASS(unseen_export_preview_parent_class)->dispose(object);
}

static void unseen_export_preview_finalize(GObject *object) {
  tasks_clear(&UNSEEN_EXPORT_PREVIEW(object)->tasks);
  G_OBJECT_CLASS(unseen_export_preview_parent_class)->finalize(object);
}

static void unseen_export_preview_class_init(UnseenExportPreviewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_export_preview_dispose;
  G_OBJECT_CLASS(klass)->finalize = unseen_export_preview_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/export-preview.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenExportPreview, sheet);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportPreview, text_area);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportPreview, picture);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportPreview, text);
  gtk_widget_class_bind_template_child(widget_class, UnseenExportPreview, caption);
}

static void unseen_export_preview_init(UnseenExportPreview *self) {
  tasks_init(&self->tasks, self);
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_size_request(GTK_WIDGET(self), WIDEST, TALLEST + CAPTION_ROOM);
}
