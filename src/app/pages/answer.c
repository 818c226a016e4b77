/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/answer.h"

#include "analysis/richness/headline.h"
#include "analysis/richness/richness-tables.h"
#include "app/widgets/label-text.h"
#include "app/widgets/notice-list.h"
#include "app/widgets/table-view.h"

#include <glib/gi18n.h>

struct _UnseenAnswer {
  GtkBox parent;
  GtkLabel *question, *subject, *headline, *verdict, *forecast, *convexity, *effort;
  GtkWidget *check, *checks;
  UnseenTableView *summary;
  GtkBox *notices;
  Richness *richness;
};

G_DEFINE_FINAL_TYPE(UnseenAnswer, unseen_answer, GTK_TYPE_BOX)

static void show_check(GtkLabel *label, char *text) {
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(label)), text && *text);
  label_take_text(label, text);
}

static void show_forecast(UnseenAnswer *self, UnseenSession *session, const Findings *findings) {
  const Richness *richness = findings_richness(findings);
  Settings settings = findings->request.settings;
  settings.efforts = unseen_session_get_settings(session)->efforts;
  settings.fraction = unseen_session_get_settings(session)->fraction;
  show_check(self->forecast, unseen_session_reword(session, headline_forecast(richness, &settings)));
  gtk_widget_set_visible(self->check, !richness->forecast.reason && richness->forecast.basis->open_from == 0);
}

static void show_sentences(UnseenAnswer *self, UnseenSession *session, const Findings *findings) {
  const Richness *richness = findings_richness(findings);
  double level = findings->request.settings.level;
  g_autofree char *key = headline_key(richness, level);

  label_take_text(self->headline, unseen_session_reword(session, headline_answer(richness, level)));
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->headline), *key ? key : NULL);
  label_take_text(self->verdict, unseen_session_reword(session, headline_verdict(richness)));
  show_forecast(self, session, findings);
  show_check(self->convexity,
             richness->fit ? unseen_session_reword(session, convexity_describe(richness->convexity)) : NULL);
  show_check(self->effort, unseen_session_reword(session, headline_effort(richness)));
}

static void hide_sentences(UnseenAnswer *self) {
  label_take_text(self->headline, NULL);
  label_take_text(self->verdict, NULL);
  show_check(self->forecast, NULL);
}

void unseen_answer_refresh(UnseenAnswer *self, UnseenSession *session) {
  const Findings *findings = unseen_session_get_findings(session, SUBJECT_DATA, PART_RICHNESS);
  const Request *request = findings ? &findings->request : unseen_session_get_request(session, SUBJECT_DATA);
  Richness *richness = findings && request->dataset ? findings_richness(findings) : NULL;
  label_take_text(self->question, unseen_session_reword(session, g_strdup(_("How many species are there?"))));
  label_take_text(self->subject, request->dataset ? request_describe(request) : NULL);
  gtk_widget_set_visible(self->checks, richness != NULL);
  if (richness)
    show_sentences(self, session, findings);
  else
    hide_sentences(self);
  if (richness == self->richness)
    return;
  g_clear_pointer(&self->richness, richness_unref);
  notice_list_clear(self->notices);
  if (!richness)
    return;
  self->richness = richness_ref(richness);
  g_autoptr(ResultTable) summary = richness_summary_table(richness);
  unseen_table_view_set_table(self->summary, summary, _("Sample summary"));
  notice_list_add(self->notices, request->dataset->label.notices, TRUE);
  notice_list_add(self->notices, richness->warnings, TRUE);
}

static void unseen_answer_finalize(GObject *object) {
  g_clear_pointer(&UNSEEN_ANSWER(object)->richness, richness_unref);
  G_OBJECT_CLASS(unseen_answer_parent_class)->finalize(object);
}

static void unseen_answer_class_init(UnseenAnswerClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = unseen_answer_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/answer.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, question);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, subject);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, checks);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, headline);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, verdict);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, forecast);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, check);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, convexity);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, effort);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, summary);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, notices);
}

static void unseen_answer_init(UnseenAnswer *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
