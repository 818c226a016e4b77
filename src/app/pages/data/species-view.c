/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data/species-view.h"

#include "app/pages/data/species-sheet.h"
#include "app/widgets/label-text.h"
#include "app/widgets/style-class.h"
#include "base/number-text.h"

#include <glib/gi18n.h>

struct _UnseenSpeciesView {
  GtkBox parent;

  /* From the template. */
  GtkEditable *search;
  GtkLabel *status;
  GtkWidget *cancel;
  UnseenSpeciesSheet *sheet;
};

G_DEFINE_FINAL_TYPE(UnseenSpeciesView, unseen_species_view, GTK_TYPE_BOX)

static char *describe_status(const SpeciesCells *cells) {
  guint count = cells->all->len;

  if (cells->merging)
    return g_strdup_printf(_("Click the species that “%s” belongs to."), cells->merging);
  if (cells->shown->len < count)
    return g_strdup_printf(ngettext("%1$s of %2$s name", "%1$s of %2$s names", count),
                           number_count(cells->shown->len).text, number_count(count).text);

  return g_strdup_printf(ngettext("%s name", "%s names, the rarest first", count), number_count(count).text);
}

static void show_status(UnseenSpeciesView *self) {
  const SpeciesCells *cells = unseen_species_sheet_get_cells(self->sheet);
  gboolean is_merging = cells->merging != NULL;

  label_take_text(self->status, describe_status(cells));
  style_class_set(GTK_WIDGET(self->status), "question", is_merging);
  style_class_set(GTK_WIDGET(self->status), "dim-label", !is_merging);
  gtk_widget_set_visible(self->cancel, is_merging);
}

static void show_names(UnseenSpeciesView *self, Input *input) {
  unseen_species_sheet_show(self->sheet, input, gtk_editable_get_text(self->search));
  show_status(self);
}

static void on_search_changed(UnseenSpeciesView *self) {
  const SpeciesCells *cells = unseen_species_sheet_get_cells(self->sheet);

  if (cells)
    show_names(self, cells->input);
}

static void on_merge_cancelled(UnseenSpeciesView *self) {
  unseen_species_sheet_cancel_merge(self->sheet);
}

/* Escape ends a merge, or else the search. */
static void on_search_stopped(UnseenSpeciesView *self) {
  if (gtk_widget_get_visible(self->cancel))
    on_merge_cancelled(self);
  else
    gtk_editable_set_text(self->search, "");
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer unused) {
  on_search_stopped(UNSEEN_SPECIES_VIEW(widget));

  return GDK_EVENT_STOP;
}

void unseen_species_view_show(UnseenSpeciesView *self, Input *input) {
  g_return_if_fail(UNSEEN_IS_SPECIES_VIEW(self));
  g_return_if_fail(input != NULL);

  const SpeciesCells *cells = unseen_species_sheet_get_cells(self->sheet);
  if (cells && cells->input == input)
    return;

  if (cells && cells->input->source != input->source)
    gtk_editable_set_text(self->search, "");

  show_names(self, input);
}

void unseen_species_view_finish_typing(UnseenSpeciesView *self) {
  g_return_if_fail(UNSEEN_IS_SPECIES_VIEW(self));

  unseen_sheet_finish_typing(UNSEEN_SHEET(self->sheet));
}

static void unseen_species_view_class_init(UnseenSpeciesViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  g_type_ensure(UNSEEN_TYPE_SPECIES_SHEET);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/species-view.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenSpeciesView, search);
  gtk_widget_class_bind_template_child(widget_class, UnseenSpeciesView, status);
  gtk_widget_class_bind_template_child(widget_class, UnseenSpeciesView, cancel);
  gtk_widget_class_bind_template_child(widget_class, UnseenSpeciesView, sheet);

  gtk_widget_class_bind_template_callback(widget_class, show_status);
  gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_merge_cancelled);

  gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void unseen_species_view_init(UnseenSpeciesView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
