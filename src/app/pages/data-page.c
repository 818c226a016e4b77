/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The file as it was read, with the role of each row and column; or its samples, with their attributes. */
#include "analysis/richness/headline.h"
#include "app/pages/data-sheet.h"
#include "app/pages/page-kinds.h"
#include "app/samples/attribute-sheet.h"
#include "app/samples/sample-tools.h"
#include "app/widgets/label-text.h"
#include "app/widgets/notice-list.h"
#include "export/description.h"
#include "export/explanation.h"
#include "export/taken.h"

#include <glib/gi18n.h>

struct _UnseenDataPage {
  UnseenPage parent;

  /* From the template. */
  GtkLabel *subject;
  GtkLabel *description;
  GtkLabel *taken;
  GtkLabel *explanation;
  GtkWidget *why;
  GtkBox *notices;
  GtkWidget *tables;
  UnseenSampleTools *tools;
  UnseenDataSheet *sheet;
  UnseenAttributeSheet *attribute_sheet;
  GtkLabel *hint;

  /* Also from the template: the sample in four numbers. */
  GtkWidget *figures;
  GtkLabel *observed;
  GtkLabel *observed_title;
  GtkLabel *individuals;
  GtkLabel *size_title;
  GtkLabel *singletons;
  GtkLabel *singletons_title;
  GtkLabel *doubletons;
  GtkLabel *doubletons_title;

  Input *input; /* that is shown, or NULL */
};

G_DEFINE_FINAL_TYPE(UnseenDataPage, unseen_data_page, UNSEEN_TYPE_PAGE)

/* What changes with each cell must not push the sheet about while it is typed in. */
static void place_notices(UnseenDataPage *self, gboolean is_typed) {
  GtkBox *column = GTK_BOX(gtk_widget_get_parent(self->why));
  GtkWidget *above = is_typed ? self->tables : self->why;

  gtk_box_reorder_child_after(column, GTK_WIDGET(self->notices), above);
}

static void show_descriptions(UnseenDataPage *self, Input *input) {
  if (input->source->is_typed) {
    label_take_text(self->description, NULL);
    label_take_text(self->taken, NULL);
  } else {
    label_take_text(self->description, describe_reading(input));
    label_take_text(self->taken, input->dataset ? taken_describe(input) : NULL);
  }

  label_take_text(self->explanation, explanation_text(input));
}

static void show_notices(UnseenDataPage *self, const Input *input) {
  gboolean awaits_typing = input->source->is_typed && !input->corrections;

  notice_list_clear(self->notices);

  if (awaits_typing)
    notice_list_add_message(self->notices, "note", _("Type a name, Tab, its count, then Enter."));
  else if (input->refusal)
    notice_list_add_message(self->notices, "error", input->refusal->message);

  /* The warnings, then the notes. */
  notice_list_add(self->notices, input->reading.notices, TRUE);
  notice_list_add(self->notices, input->reading.notices, FALSE);
}

static void show_input(UnseenDataPage *self, Input *input) {
  g_clear_pointer(&self->input, input_unref);
  self->input = input_ref(input);

  unseen_data_sheet_show(self->sheet, input);

  place_notices(self, input->source->is_typed);
  show_descriptions(self, input);
  show_notices(self, input);
}

static void show_count(GtkLabel *label, gint64 count) {
  label_take_text(label, g_strdup(number_count(count).text));
}

static void show_figures(UnseenDataPage *self, UnseenSession *session, const Frequencies *frequencies) {
  label_take_text(self->observed_title, unseen_session_reword(session, g_strdup(_("Species seen"))));
  show_count(self->observed, frequencies->observed);

  if (frequencies->kind == DATA_INCIDENCE) {
    gtk_label_set_text(self->size_title, _("Sampling units"));
    gtk_label_set_text(self->singletons_title, _("In one unit"));
    gtk_label_set_text(self->doubletons_title, _("In two units"));
    show_count(self->individuals, frequencies->units);
  } else {
    gtk_label_set_text(self->size_title, _("Individuals"));
    gtk_label_set_text(self->singletons_title, _("Seen once"));
    gtk_label_set_text(self->doubletons_title, _("Seen twice"));
    label_take_text(self->individuals, headline_individuals(frequencies));
  }

  show_count(self->singletons, frequencies_at(frequencies, 1));
  show_count(self->doubletons, frequencies_at(frequencies, 2));
}

static const char *choose_hint(UnseenDataPage *self, gboolean shows_samples) {
  if (!shows_samples)
    return _("Click a heading to change what it is read as. Type over a cell to correct it; your file is "
             "never changed.");

  if (unseen_attribute_sheet_is_empty(self->attribute_sheet))
    return _("To compare the samples by habitat, elevation or the like, add a sample table or an attribute.");

  return _("Click a heading to cut a number into bands, or to put levels in order. Type or paste over a "
           "value to change it.");
}

static void show_tables(UnseenDataPage *self, UnseenSession *session) {
  unseen_sample_tools_refresh(self->tools, session);

  gboolean shows_samples = unseen_sample_tools_shows_samples(self->tools);
  gtk_widget_set_visible(GTK_WIDGET(self->sheet), !shows_samples);
  gtk_widget_set_visible(GTK_WIDGET(self->attribute_sheet), shows_samples);

  if (shows_samples)
    unseen_attribute_sheet_refresh(self->attribute_sheet, session);
  gtk_label_set_text(self->hint, choose_hint(self, shows_samples));
}

static void on_switched(UnseenDataPage *self) {
  unseen_page_notify(UNSEEN_PAGE(self));
}

static void refresh(UnseenPage *page) {
  UnseenDataPage *self = UNSEEN_DATA_PAGE(page);
  UnseenSession *session = unseen_page_get_session(page);

  Input *input = unseen_session_get_input(session);
  if (!input)
    return;

  if (input != self->input)
    show_input(self, input);
  show_tables(self, session);

  const Request *request = unseen_session_get_request(session, SUBJECT_DATA);
  const Dataset *dataset = input->dataset;
  label_take_text(self->subject, dataset ? request_describe(request) : g_strdup(input->source->name));

  /* Above a typed table they keep their room even when there are none, so that the sheet stays put. */
  gtk_widget_set_visible(self->figures, dataset || input->source->is_typed);
  gtk_widget_set_opacity(self->figures, dataset ? 1 : 0);

  if (dataset)
    show_figures(self, session, dataset_sample(dataset, request->sample)->frequencies);
}

static const char *get_next_step(UnseenPage *page) {
  return "win.fit";
}

void unseen_data_page_finish_typing(UnseenDataPage *self) {
  g_return_if_fail(UNSEEN_IS_DATA_PAGE(self));

  unseen_sheet_finish_typing(UNSEEN_SHEET(self->sheet));
  unseen_sheet_finish_typing(UNSEEN_SHEET(self->attribute_sheet));
}

static void unseen_data_page_dispose(GObject *object) {
  UnseenDataPage *self = UNSEEN_DATA_PAGE(object);

  G_OBJECT_CLASS(unseen_data_page_parent_class)->dispose(object);

  g_clear_pointer(&self->input, input_unref);
}

static void unseen_data_page_class_init(UnseenDataPageClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  UnseenPageClass *page_class = UNSEEN_PAGE_CLASS(klass);

  object_class->dispose = unseen_data_page_dispose;

  page_class->refresh = refresh;
  page_class->get_next_step = get_next_step;

  g_type_ensure(UNSEEN_TYPE_DATA_SHEET);
  g_type_ensure(UNSEEN_TYPE_ATTRIBUTE_SHEET);
  g_type_ensure(UNSEEN_TYPE_SAMPLE_TOOLS);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/data-page.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, subject);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, description);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, taken);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, explanation);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, why);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, notices);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, sheet);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, tables);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, tools);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, attribute_sheet);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, hint);
  gtk_widget_class_bind_template_callback(widget_class, on_switched);

  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, figures);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, observed);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, observed_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, individuals);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, size_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, singletons);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, singletons_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, doubletons);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, doubletons_title);
}

static void unseen_data_page_init(UnseenDataPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
