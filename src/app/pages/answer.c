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

  /* From the template. */
  GtkLabel *question;
  GtkLabel *subject;
  GtkLabel *headline;
  GtkLabel *verdict;
  GtkLabel *forecast;
  GtkLabel *convexity;
  GtkLabel *effort;
  GtkWidget *check;
  GtkWidget *checks;
  UnseenTableView *summary;
  GtkBox *notices;

  Richness *richness; /* that the summary and the notices show, or NULL */
};

G_DEFINE_FINAL_TYPE(UnseenAnswer, unseen_answer, GTK_TYPE_BOX)

/* For a label in a row of its own, which is hidden with it. Takes @text, which may be NULL. */
static void row_take_text(GtkLabel *label, char *text) {
  GtkWidget *row = gtk_widget_get_parent(GTK_WIDGET(label));

  gtk_widget_set_visible(row, text && *text);
  label_take_text(label, text);
}

static void show_headline(UnseenAnswer *self, UnseenSession *session, const Findings *findings) {
  const Richness *richness = findings_richness(findings);
  double level = findings->request.settings.level;

  label_take_text(self->headline, unseen_session_reword(session, headline_answer(richness, level)));

  g_autofree char *key = headline_key(richness, level);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->headline), *key ? key : NULL);

  label_take_text(self->verdict, unseen_session_reword(session, headline_verdict(richness)));
}

static void show_forecast(UnseenAnswer *self, UnseenSession *session, const Findings *findings) {
  const Richness *richness = findings_richness(findings);
  const Settings *latest = unseen_session_get_settings(session);

  Settings settings = findings->request.settings;
  settings.efforts = latest->efforts;
  settings.fraction = latest->fraction;
  row_take_text(self->forecast, unseen_session_reword(session, headline_forecast(richness, &settings)));

  gboolean can_be_checked = !richness->forecast.reason && richness->forecast.basis->open_from == 0;
  gtk_widget_set_visible(self->check, can_be_checked);
}

static void show_checks(UnseenAnswer *self, UnseenSession *session, const Richness *richness) {
  char *convexity = richness->fit ? convexity_describe(richness->convexity) : NULL;

  row_take_text(self->convexity, unseen_session_reword(session, convexity));
  row_take_text(self->effort, unseen_session_reword(session, headline_effort(richness)));
}

static void hide_sentences(UnseenAnswer *self) {
  label_take_text(self->headline, NULL);
  label_take_text(self->verdict, NULL);
  row_take_text(self->forecast, NULL);
}

/* @richness may be NULL. */
static void show_summary_and_notices(UnseenAnswer *self, Richness *richness, const Dataset *dataset) {
  if (richness == self->richness)
    return;

  g_clear_pointer(&self->richness, richness_unref);
  notice_list_clear(self->notices);

  if (!richness)
    return;

  self->richness = richness_ref(richness);

  g_autoptr(ResultTable) summary = richness_summary_table(richness);
  unseen_table_view_set_table(self->summary, summary, _("Sample summary"));

  notice_list_add_doubts(self->notices, dataset->label.notices);
  notice_list_add(self->notices, richness->warnings, TRUE);
}

void unseen_answer_refresh(UnseenAnswer *self, UnseenSession *session) {
  g_return_if_fail(UNSEEN_IS_ANSWER(self));
  g_return_if_fail(UNSEEN_IS_SESSION(session));

  const Findings *findings = unseen_session_get_findings(session, SUBJECT_DATA, PART_RICHNESS);
  const Request *request = findings ? &findings->request : unseen_session_get_request(session, SUBJECT_DATA);

  Richness *richness = NULL;
  if (findings && request->dataset)
    richness = findings_richness(findings);

  label_take_text(self->question, unseen_session_reword(session, g_strdup(_("How many species are there?"))));
  label_take_text(self->subject, request->dataset ? request_describe(request) : NULL);
  gtk_widget_set_visible(self->checks, richness != NULL);

  if (richness) {
    show_headline(self, session, findings);
    show_forecast(self, session, findings);
    show_checks(self, session, richness);
  } else {
    hide_sentences(self);
  }

  show_summary_and_notices(self, richness, request->dataset);
}

static void unseen_answer_finalize(GObject *object) {
  UnseenAnswer *self = UNSEEN_ANSWER(object);

  g_clear_pointer(&self->richness, richness_unref);

  G_OBJECT_CLASS(unseen_answer_parent_class)->finalize(object);
}

static void unseen_answer_class_init(UnseenAnswerClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_answer_finalize;

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/answer.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, question);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, subject);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, headline);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, verdict);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, forecast);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, convexity);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, effort);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, check);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, checks);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, summary);
  gtk_widget_class_bind_template_child(widget_class, UnseenAnswer, notices);
}

static void unseen_answer_init(UnseenAnswer *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
