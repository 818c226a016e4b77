/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data/reading-summary.h"

#include "analysis/richness/headline.h"
#include "app/widgets/label-text.h"
#include "app/widgets/notice-list.h"
#include "export/description.h"
#include "export/explanation.h"
#include "export/ledger-text.h"
#include "export/taken.h"
#include "import/confirmation.h"
#include "import/names/species-list.h"

#include <glib/gi18n.h>

enum {
  RAREST_NAMES = 6
};

struct _UnseenReadingSummary {
  AdwBin parent;

  /* From the template. */
  GtkLabel *subject;
  GtkWidget *confirm;
  GtkWidget *mend;
  GtkWidget *sentences;
  GtkLabel *description;
  GtkLabel *taken;
  GtkWidget *account_row;
  GtkLabel *ledger;
  GtkLabel *reasons;
  GtkBox *omissions;
  GtkLabel *explanation;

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
  GtkLabel *rarest;

  Input *input;      /* that is described, or NULL */
  const Input *part; /* of that input, which “Why?” is about */
};

G_DEFINE_FINAL_TYPE(UnseenReadingSummary, unseen_reading_summary, ADW_TYPE_BIN)

static void show_count(GtkLabel *label, gint64 count) {
  label_take_text(label, g_strdup(number_count(count).text));
}

static void show_titles(UnseenReadingSummary *self, UnseenSession *session, DataKind kind) {
  label_take_text(self->observed_title, unseen_session_reword(session, g_strdup(_("Species seen"))));

  if (kind == DATA_INCIDENCE) {
    gtk_label_set_text(self->size_title, _("Sampling units"));
    gtk_label_set_text(self->singletons_title, _("In one unit"));
    gtk_label_set_text(self->doubletons_title, _("In two units"));
  } else {
    gtk_label_set_text(self->size_title, _("Individuals"));
    gtk_label_set_text(self->singletons_title, _("Seen once"));
    gtk_label_set_text(self->doubletons_title, _("Seen twice"));
  }
}

static void show_figures(UnseenReadingSummary *self, UnseenSession *session, const Frequencies *frequencies) {
  show_titles(self, session, frequencies->kind);
  show_count(self->observed, frequencies->observed);

  if (frequencies->kind == DATA_INCIDENCE)
    show_count(self->individuals, frequencies->units);
  else
    label_take_text(self->individuals, headline_individuals(frequencies));

  show_count(self->singletons, frequencies_at(frequencies, 1));
  show_count(self->doubletons, frequencies_at(frequencies, 2));
}

static void show_no_figures(UnseenReadingSummary *self, UnseenSession *session) {
  GtkLabel *numbers[] = {self->observed, self->individuals, self->singletons, self->doubletons};

  show_titles(self, session, DATA_ABUNDANCE);
  for (guint i = 0; i < G_N_ELEMENTS(numbers); i++)
    gtk_label_set_text(numbers[i], "–");
}

/* NULL when the species have no names. */
static char *list_rarest(const Input *input) {
  if (!input->species)
    return NULL;

  g_autoptr(GArray) rarest = species_list_rarest(input->species, RAREST_NAMES);
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < rarest->len; i++) {
    g_autoptr(GString) name = g_string_new(g_array_index(rarest, ListedSpecies, i).counted_as);

    /* A line breaks between names, and not within one. */
    g_string_replace(name, " ", "\u00a0", 0);
    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", name->str);
  }

  return rarest->len > 0 ? g_strdup_printf(_("Rarest: %s"), names->str) : NULL;
}

gboolean reading_summary_holds_notice(const Input *input, const Notice *notice) {
  static const char *const codes[] = {"totals", "ignored-rows", "ignored-columns", "unnamed", NULL};

  g_return_val_if_fail(input != NULL, FALSE);
  g_return_val_if_fail(notice != NULL, FALSE);

  return !input->source->is_typed && !notice->is_warning && g_strv_contains(codes, notice->code);
}

static char *list_reasons(const Ledger *ledger) {
  g_auto(GStrv) reasons = ledger_text_reasons(ledger);

  return reasons[0] ? g_strjoinv("\n", reasons) : g_strdup(_("Nothing was left out."));
}

static void show_ledger(UnseenReadingSummary *self, const Input *input) {
  const Ledger *ledger = input->ledger;
  const GPtrArray *notices = input->reading.notices;

  label_take_text(self->ledger, ledger ? ledger_text_summary(ledger) : g_strdup(_("Nothing was counted.")));
  label_take_text(self->reasons, ledger ? list_reasons(ledger) : g_strdup(_("The reason is given below.")));

  notice_list_clear(self->omissions);
  for (guint i = 0; i < notices->len; i++) {
    if (reading_summary_holds_notice(input, notices->pdata[i]))
      notice_list_add_in_full(self->omissions, notices->pdata[i], FALSE);
  }
}

static void show_input(UnseenReadingSummary *self, Input *input) {
  g_clear_pointer(&self->input, input_unref);
  self->input = input_ref(input);

  label_take_text(self->description, describe_reading(input));
  label_take_text(self->taken, taken_describe(input));
  label_take_text(self->rarest, list_rarest(input));
  show_ledger(self, input);
}

static void on_why_asked(UnseenReadingSummary *self) {
  if (self->part)
    label_take_text(self->explanation, explanation_text(self->part));
}

void unseen_reading_summary_refresh(UnseenReadingSummary *self, UnseenSession *session, SummaryRoom room) {
  g_return_if_fail(UNSEEN_IS_READING_SUMMARY(self));
  g_return_if_fail(UNSEEN_IS_SESSION(session));

  Input *input = unseen_session_get_input(session);
  if (input != self->input)
    show_input(self, input);
  self->part = unseen_session_get_part(session);

  const Request *request = unseen_session_get_request(session, SUBJECT_DATA);
  const Dataset *dataset = input->dataset;
  gboolean is_typed = input->source->is_typed;

  label_take_text(self->subject, dataset ? request_describe(request) : g_strdup(input->source->name));
  gtk_widget_set_visible(self->confirm, dataset && confirmation_is_wanted(input->reading.notices));
  gtk_widget_set_visible(self->mend, room != SUMMARY_ABOVE_QUESTION);
  gtk_widget_set_visible(self->account_row, !is_typed);
  gtk_widget_set_visible(self->sentences, room == SUMMARY_WHOLE && !is_typed);

  /* Above a table that is typed or clicked in they keep their room, so that it stays put. */
  gtk_widget_set_visible(self->figures, dataset || is_typed || room != SUMMARY_WHOLE);

  if (dataset)
    show_figures(self, session, dataset_sample(dataset, request->sample)->frequencies);
  else
    show_no_figures(self, session);
}

static void unseen_reading_summary_finalize(GObject *object) {
  UnseenReadingSummary *self = UNSEEN_READING_SUMMARY(object);

  g_clear_pointer(&self->input, input_unref);

  G_OBJECT_CLASS(unseen_reading_summary_parent_class)->finalize(object);
}

static void unseen_reading_summary_class_init(UnseenReadingSummaryClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_reading_summary_finalize;

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/reading-summary.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, subject);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, confirm);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, mend);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, sentences);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, description);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, taken);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, account_row);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, ledger);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, reasons);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, omissions);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, explanation);

  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, figures);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, observed);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, observed_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, individuals);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, size_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, singletons);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, singletons_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, doubletons);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, doubletons_title);
  gtk_widget_class_bind_template_child(widget_class, UnseenReadingSummary, rarest);

  gtk_widget_class_bind_template_callback(widget_class, on_why_asked);
}

static void unseen_reading_summary_init(UnseenReadingSummary *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
