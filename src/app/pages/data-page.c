/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The file as it was read, with the role of each row and column. */
#include "analysis/richness/headline.h"
#include "app/pages/data-sheet.h"
#include "app/pages/page-kinds.h"
#include "app/widgets/label-text.h"
#include "app/widgets/notice-list.h"
#include "export/description.h"
#include "export/explanation.h"
#include "export/taken.h"

#include <glib/gi18n.h>

struct _UnseenDataPage {
  UnseenPage parent;
  GtkLabel *subject, *observed, *individuals, *singletons, *doubletons, *description;
  GtkLabel *taken, *explanation;
  GtkLabel *observed_title, *size_title, *singletons_title, *doubletons_title;
  GtkWidget *figures, *why;
  GtkBox *notices;
  UnseenDataSheet *sheet;
  Input *input;
};

G_DEFINE_FINAL_TYPE(UnseenDataPage, unseen_data_page, UNSEEN_TYPE_PAGE)

static void show_input(UnseenDataPage *self, Input *input) {
  const Reading *reading = &input->reading;
  Input *old = self->input;
  self->input = input_ref(input);
  unseen_data_sheet_show(self->sheet, input);
  g_clear_pointer(&old, input_unref);
  /* What changes with each cell must not push the sheet about while it is typed in. */
  gboolean is_typed = input->source->is_typed;
  gtk_box_reorder_child_after(GTK_BOX(gtk_widget_get_parent(self->why)), GTK_WIDGET(self->notices),
                              is_typed ? GTK_WIDGET(self->sheet) : self->why);
  label_take_text(self->description, is_typed ? NULL : describe_reading(input));
  label_take_text(self->taken, input->dataset && !is_typed ? taken_describe(input) : NULL);
  label_take_text(self->explanation, explanation_text(input));
  notice_list_clear(self->notices);
  if (is_typed && !input->corrections)
    notice_list_add_message(self->notices, "note", _("Type a name, Tab, its count, then Enter."));
  else if (input->refusal)
    notice_list_add_message(self->notices, "error", input->refusal->message);
  notice_list_add(self->notices, reading->notices, TRUE);
  notice_list_add(self->notices, reading->notices, FALSE);
}

static void refresh(UnseenPage *page) {
  UnseenDataPage *self = UNSEEN_DATA_PAGE(page);
  UnseenSession *session = unseen_page_get_session(page);
  Input *input = unseen_session_get_input(session);
  if (!input)
    return;
  if (input != self->input)
    show_input(self, input);
  const Request *request = unseen_session_get_request(session, SUBJECT_DATA);
  label_take_text(self->subject, input->dataset ? request_describe(request) : g_strdup(input->source->name));
  gtk_widget_set_visible(self->figures, input->dataset || input->source->is_typed);
  gtk_widget_set_opacity(self->figures, input->dataset ? 1 : 0);
  if (!input->dataset)
    return;
  const Frequencies *frequencies = dataset_sample(input->dataset, request->sample)->frequencies;
  label_take_text(self->observed, g_strdup(number_count(frequencies->observed).text));
  label_take_text(self->observed_title, unseen_session_reword(session, g_strdup(_("Species seen"))));
  gboolean in_units = frequencies->kind == DATA_INCIDENCE;
  gtk_label_set_text(self->size_title, in_units ? _("Sampling units") : _("Individuals"));
  gtk_label_set_text(self->singletons_title, in_units ? _("In one unit") : _("Seen once"));
  gtk_label_set_text(self->doubletons_title, in_units ? _("In two units") : _("Seen twice"));
  label_take_text(self->individuals, in_units ? g_strdup(number_count(frequencies->units).text)
                                              : headline_individuals(frequencies));
  label_take_text(self->singletons, g_strdup(number_count(frequencies_at(frequencies, 1)).text));
  label_take_text(self->doubletons, g_strdup(number_count(frequencies_at(frequencies, 2)).text));
}

static const char *get_next_step(UnseenPage *page) {
  return "win.fit";
}

void unseen_data_page_finish_typing(UnseenDataPage *self) {
  unseen_data_sheet_finish_typing(self->sheet);
}

static void unseen_data_page_dispose(GObject *object) {
  UnseenDataPage *self = UNSEEN_DATA_PAGE(object);
  G_OBJECT_CLASS(unseen_data_page_parent_class)->dispose(object);
  g_clear_pointer(&self->input, input_unref);
}

static void unseen_data_page_class_init(UnseenDataPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_data_page_dispose;
  UNSEEN_PAGE_CLASS(klass)->refresh = refresh;
  UNSEEN_PAGE_CLASS(klass)->get_next_step = get_next_step;
  g_type_ensure(UNSEEN_TYPE_DATA_SHEET);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/data-page.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, subject);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, observed);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, individuals);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, singletons);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, doubletons);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, description);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, taken);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, explanation);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, observed_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, size_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, singletons_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, doubletons_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, figures);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, why);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, notices);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, sheet);
}

static void unseen_data_page_init(UnseenDataPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
