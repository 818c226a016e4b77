/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/data/question-bar.h"

#include "analysis/richness/headline.h"
#include "app/pages/data/answer-actions.h"
#include "app/widgets/label-text.h"
#include "app/widgets/wrap-layout.h"
#include "base/number-text.h"
#include "export/taken.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

struct _UnseenQuestionBar {
  AdwBin parent;

  /* From the template. */
  GtkLabel *step;
  GtkLabel *title;
  GtkLabel *outcome;
  GtkLabel *instruction;
  GtkBox *choices;
  GtkWidget *back;
  GtkButton *next;

  GtkToggleButton *buttons[N_PLAIN_ANSWERS];
  Question question;
};

G_DEFINE_FINAL_TYPE(UnseenQuestionBar, unseen_question_bar, ADW_TYPE_BIN)

typedef struct {
  const char *title;
  const char *instruction;
} Wording;

static const Wording usual_wordings[N_QUESTIONS] = {
    {N_("Where are the species?"),
     N_("Click the column of their names. Ctrl+click adds another, as for genus and epithet.")},
    {N_("Where are the counts?"),
     N_("Click their column. For several, Shift+click the last one. Ctrl+click adds one or takes it out.")},
    {N_("Where are the samples?"),
     N_("Click the column that names the sites, plots or visits. Ctrl+click adds another.")},
};

static const Wording frequency_wordings[N_QUESTIONS] = {
    {N_("Where are the species?"), N_("Click the column of their names, if the table has one.")},
    {N_("Where are the numbers of species?"),
     N_("Click the column that says how many species were seen once, twice, and so on.")},
    {N_("Where are the times seen?"), N_("Click the column that runs 1, 2, 3, and so on.")},
};

/* For a present answer that is the headings. */
static const char *const heading_instructions[N_QUESTIONS] = {
    [QUESTION_SPECIES] =
        N_("Ctrl+click a heading that is no species. If the names run down a column, click it."),
    [QUESTION_SAMPLES] =
        N_("Ctrl+click a heading that is no sample. If the names run down a column, click it."),
};

static const char *label_of(const PlainAnswer *plain, const Layout *layout) {
  switch (plain->place) {
  case PLACE_HEADINGS:
    return _("They Are the Headings");
  case PLACE_CLASSES:
    return _("It Is a Frequency Table");
  case PLACE_COLUMNS:
    return _("All Columns of Numbers");
  default:
    break;
  }

  if (plain->question == QUESTION_COUNTS)
    return _("Each Row Is One Individual");
  if (plain->question == QUESTION_SAMPLES && !layout_has(layout, LAYOUT_SPECIES_IN_COLUMNS))
    return _("It Is All One Sample");

  return _("They Have No Names");
}

static void show_buttons(UnseenQuestionBar *self, const Input *input, Place present) {
  const Reading *reading = &input->reading;

  for (guint i = 0; i < N_PLAIN_ANSWERS; i++) {
    const PlainAnswer *plain = &plain_answers[i];
    GtkToggleButton *button = self->buttons[i];
    gboolean is_offered = plain->question == self->question &&
                          answer_can_be(reading, &input->options, plain->question, plain->place);

    gtk_widget_set_visible(GTK_WIDGET(button), is_offered);
    gtk_button_set_label(GTK_BUTTON(button), label_of(plain, reading->layout));
    gtk_toggle_button_set_active(button, plain->place == present && plain->place != PLACE_COLUMNS);
  }
}

static char *describe_amount(const Input *input, Question question) {
  const Frequencies *pooled = dataset_sample(input->dataset, 0)->frequencies;

  if (question == QUESTION_SAMPLES && input->dataset->matrix) {
    guint count = dataset_n_samples(input->ungrouped);
    return g_strdup_printf(ngettext("This gives %s sample", "This gives %s samples", count),
                           number_count(count).text);
  }

  if (question == QUESTION_SPECIES || pooled->kind == DATA_INCIDENCE)
    return g_strdup_printf(
        ngettext("This gives %s species", "This gives %s species", number_plural((double)pooled->observed)),
        number_count(pooled->observed).text);

  g_autofree char *individuals = headline_individuals(pooled);

  return g_strdup_printf(ngettext("This gives %s individual", "This gives %s individuals",
                                  number_plural((double)pooled->individuals)),
                         individuals);
}

static char *describe_outcome(const Input *input, Question question) {
  static const TakenPart parts[N_QUESTIONS] = {TAKEN_SPECIES, TAKEN_COUNTS, TAKEN_SAMPLES};

  if (!input->dataset)
    return g_strdup(_("Nothing can be counted yet"));

  g_autofree char *amount = describe_amount(input, question);

  g_auto(Taken) taken;
  taken_init(&taken, input, parts[question]);
  if (taken.examples->len == 0)
    return g_steal_pointer(&amount);

  g_autofree char *examples = taken_list_examples(&taken);

  /* Translators: as in: This gives 9 species, such as “Rana arvalis”, “Bufo bufo” */
  return g_strdup_printf(_("%s, such as %s"), amount, examples);
}

void unseen_question_bar_show(UnseenQuestionBar *self, const Input *input, const Input *part,
                              Question question) {
  g_return_if_fail(UNSEEN_IS_QUESTION_BAR(self));
  g_return_if_fail(input != NULL);
  g_return_if_fail(part != NULL);
  g_return_if_fail(question < N_QUESTIONS);

  gboolean lists_classes = layout_has(part->reading.layout, LAYOUT_LISTS_CLASSES);
  const Wording *wording = lists_classes ? &frequency_wordings[question] : &usual_wordings[question];
  gboolean is_last = question + 1 == N_QUESTIONS;

  g_auto(Answer) present;
  answer_init_present(&present, &part->reading, &part->options, question);
  const char *instruction =
      present.place == PLACE_HEADINGS ? heading_instructions[question] : wording->instruction;

  self->question = question;

  /* Translators: the first of three questions is “1 of 3”. */
  label_take_text(self->step, g_strdup_printf(_("%d of %d"), (int)question + 1, N_QUESTIONS));
  gtk_label_set_text(self->title, _(wording->title));
  gtk_label_set_text(self->instruction, _(instruction));
  label_take_text(self->outcome, describe_outcome(input, question));

  show_buttons(self, part, present.place);
  gtk_widget_set_sensitive(self->back, question > 0);
  gtk_button_set_label(self->next, is_last ? _("_Done") : _("_Next"));
}

static void ask(UnseenQuestionBar *self, Question question) {
  const char *name = question < N_QUESTIONS ? question_names[question] : "";

  gtk_widget_activate_action(GTK_WIDGET(self), "win.ask", "s", name);
}

static void on_back(UnseenQuestionBar *self) {
  ask(self, self->question - 1);
}

static void on_next(UnseenQuestionBar *self) {
  ask(self, self->question + 1);
}

static void on_plain_answer(GtkWidget *button, const PlainAnswer *plain) {
  gtk_widget_activate_action(button, "win.answer", "(ss)", question_names[plain->question], plain->name);
}

static void unseen_question_bar_class_init(UnseenQuestionBarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  g_type_ensure(UNSEEN_TYPE_WRAP_LAYOUT);

  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/question-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenQuestionBar, step);
  gtk_widget_class_bind_template_child(widget_class, UnseenQuestionBar, title);
  gtk_widget_class_bind_template_child(widget_class, UnseenQuestionBar, outcome);
  gtk_widget_class_bind_template_child(widget_class, UnseenQuestionBar, instruction);
  gtk_widget_class_bind_template_child(widget_class, UnseenQuestionBar, choices);
  gtk_widget_class_bind_template_child(widget_class, UnseenQuestionBar, back);
  gtk_widget_class_bind_template_child(widget_class, UnseenQuestionBar, next);

  gtk_widget_class_bind_template_callback(widget_class, on_back);
  gtk_widget_class_bind_template_callback(widget_class, on_next);
}

static void unseen_question_bar_init(UnseenQuestionBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));

  for (guint i = 0; i < N_PLAIN_ANSWERS; i++) {
    GtkWidget *button = gtk_toggle_button_new();

    g_signal_connect(button, "clicked", G_CALLBACK(on_plain_answer), (gpointer)&plain_answers[i]);
    gtk_box_append(self->choices, button);
    self->buttons[i] = GTK_TOGGLE_BUTTON(button);
  }
}
