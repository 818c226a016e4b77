/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The file as it was read, with the role of each row and column; or its species; or its samples, with their
 * attributes. Where the reading is in doubt, the page asks where each of them is. */
#include "app/pages/data-sheet.h"
#include "app/pages/data/answer-actions.h"
#include "app/pages/data/part-chooser.h"
#include "app/pages/data/question-bar.h"
#include "app/pages/data/reading-summary.h"
#include "app/pages/data/species-view.h"
#include "app/pages/page-kinds.h"
#include "app/samples/attribute-cells.h"
#include "app/samples/attribute-sheet.h"
#include "app/samples/sample-tools.h"
#include "app/widgets/notice-list.h"

#include <glib/gi18n.h>

typedef enum {
  TABLE_COUNTS,
  TABLE_SPECIES,
  TABLE_SAMPLES,
  N_TABLES
} Table;

static const char *const table_names[N_TABLES] = {"counts", "species", "samples"};

struct _UnseenDataPage {
  UnseenPage parent;

  /* From the template. */
  UnseenReadingSummary *summary;
  GtkBox *notices;
  GtkWidget *tables;
  GtkWidget *table_bar;
  GtkWidget *species_tab;
  GtkWidget *samples_tab;
  UnseenPartChooser *part_chooser;
  UnseenSampleTools *tools;
  UnseenQuestionBar *question_bar;
  UnseenDataSheet *sheet;
  UnseenSpeciesView *species_view;
  UnseenAttributeSheet *attribute_sheet;
  GtkLabel *hint;

  Input *input; /* that is shown, or NULL */
  Table table;
  Question question;      /* or N_QUESTIONS */
  gboolean asks_unbidden; /* the page began to ask by itself, and has had no answer */
};

G_DEFINE_FINAL_TYPE(UnseenDataPage, unseen_data_page, UNSEEN_TYPE_PAGE)

/* What changes with each edit must not push about a table that is typed in, or the list of species. */
static void place_notices(UnseenDataPage *self) {
  gboolean stays_put = self->input->source->is_typed || self->table == TABLE_SPECIES;
  GtkBox *column = GTK_BOX(gtk_widget_get_parent(self->tables));
  GtkWidget *above = stays_put ? self->tables : GTK_WIDGET(self->summary);

  gtk_box_reorder_child_after(column, GTK_WIDGET(self->notices), above);
}

/* The first remedy of a refused table, or else the first warning; or NULL. */
static const Notice *find_pressing(const Input *input) {
  const GPtrArray *notices = input->reading.notices;

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];
    gboolean is_remedy = notice->value && !reading_summary_holds_notice(input, notice);

    if (input->refusal ? is_remedy : notice->is_warning)
      return notice;
  }

  return NULL;
}

static void add_notices(UnseenDataPage *self, const Input *input, const Notice *pressing, gboolean warnings) {
  const GPtrArray *notices = input->reading.notices;

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice != pressing && notice->is_warning == warnings && !reading_summary_holds_notice(input, notice))
      notice_list_add_in_full(self->notices, notice, FALSE);
  }
}

static void show_notices(UnseenDataPage *self, const Input *input) {
  gboolean awaits_typing = input->source->is_typed && !input->corrections;

  notice_list_clear(self->notices);

  if (awaits_typing)
    notice_list_add_message(self->notices, "note", _("Type a name, Tab, its count, then Enter."));
  else if (input->refusal)
    notice_list_add_message(self->notices, "error", input->refusal->message);

  const Notice *pressing = find_pressing(input);
  if (pressing)
    notice_list_add_in_full(self->notices, pressing, TRUE);

  /* The warnings, then the notes. */
  add_notices(self, input, pressing, TRUE);
  add_notices(self, input, pressing, FALSE);
}

static gboolean has_table(const Input *input, Table table) {
  if (table == TABLE_SPECIES)
    return input->species != NULL;

  return table == TABLE_COUNTS || attribute_cells_can_show(input);
}

/* A new file shows its counts, and a new sample table what it has matched. @old may be NULL. */
static void choose_table(UnseenDataPage *self, const Input *old, const Input *input) {
  gboolean is_new_file = !old || !g_str_equal(old->source->name, input->source->name);
  if (is_new_file || !has_table(input, self->table) || input->reading.bad_row != NO_INDEX) {
    self->table = TABLE_COUNTS;
    return;
  }

  gboolean is_other_table =
      !old->sample_table || !reading_options_have_same_sample_table(&old->options, &input->options);
  if (input->sample_table && is_other_table && has_table(input, TABLE_SAMPLES))
    self->table = TABLE_SAMPLES;
}

static gboolean is_in_doubt(const Input *input) {
  const GPtrArray *notices = input->reading.notices;

  if (input->source->is_typed)
    return FALSE;

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice->is_warning && g_str_equal(notice->code, "ambiguous"))
      return TRUE;
  }

  return input->refusal != NULL;
}

/* A cell that is no count casts doubt on the counts, and not on the species, unless it could name one. */
static Question first_question(const Reading *reading) {
  gboolean has_bad_count =
      reading->bad_column != NO_INDEX && reading->column_roles[reading->bad_column] == COLUMN_COUNTS;

  return has_bad_count && !answer_bad_cell_is_name(reading) ? QUESTION_COUNTS : QUESTION_SPECIES;
}

/* Only a file that has just been opened starts the questions, since they change what a click does. */
static void choose_question(UnseenDataPage *self, const Input *old, const Input *input) {
  gboolean is_new = !old || old->source != input->source;
  gboolean is_newly_confirmed =
      old && !old->options.values[OPTION_CONFIRM_READING] && input->options.values[OPTION_CONFIRM_READING];

  if (is_new) {
    self->asks_unbidden = is_in_doubt(input);
    self->question = self->asks_unbidden ? first_question(&input->reading) : N_QUESTIONS;
  } else if (is_newly_confirmed || (self->asks_unbidden && !is_in_doubt(input))) {
    self->question = N_QUESTIONS;
  }
}

static void follow_input(UnseenDataPage *self) {
  Input *input = unseen_session_get_input(unseen_page_get_session(UNSEEN_PAGE(self)));
  if (input == self->input)
    return;

  g_autoptr(Input) old = g_steal_pointer(&self->input);
  self->input = input_ref(input);

  choose_table(self, old, input);
  choose_question(self, old, input);

  show_notices(self, input);
}

static gboolean is_asking(UnseenDataPage *self) {
  return self->question != N_QUESTIONS && self->table == TABLE_COUNTS;
}

static const char *choose_hint(UnseenDataPage *self) {
  if (is_asking(self))
    return _("From the keyboard, the arrows move and Space answers. Typing corrects a cell; your file is "
             "never changed.");

  if (self->table == TABLE_COUNTS)
    return _("Click a heading to change what it is read as. Type over a cell to correct it; your file is "
             "never changed.");

  if (self->table == TABLE_SPECIES)
    return _("Look for misspelt names, and for any that are no species: the rare ones decide the estimate.");

  if (unseen_attribute_sheet_is_empty(self->attribute_sheet))
    return _("To compare the samples by habitat, elevation or the like, add a sample table or an attribute.");

  return _("Click a heading to cut a number into bands, or to put levels in order. Type or paste over a "
           "value to change it.");
}

static void show_table_bar(UnseenDataPage *self, UnseenSession *session) {
  Input *input = self->input;
  gboolean has_species = has_table(input, TABLE_SPECIES);
  gboolean has_samples = has_table(input, TABLE_SAMPLES);
  gboolean has_choice = has_species || has_samples || input->parts;

  gtk_widget_set_visible(self->table_bar, has_choice || input->source->is_typed);
  gtk_widget_set_visible(self->species_tab, has_species);
  gtk_widget_set_visible(self->samples_tab, has_samples);

  gboolean shows_parts = input->parts && self->table == TABLE_COUNTS;
  gtk_widget_set_visible(GTK_WIDGET(self->part_chooser), shows_parts);
  if (shows_parts)
    unseen_part_chooser_show(self->part_chooser, input, unseen_session_get_part_index(session));

  gboolean has_room_for_tools = !shows_parts && !is_asking(self) && self->table != TABLE_SPECIES;
  gtk_widget_set_visible(GTK_WIDGET(self->tools), has_samples && has_room_for_tools);
  unseen_sample_tools_refresh(self->tools, session);
}

static void show_table(UnseenDataPage *self, UnseenSession *session) {
  Input *part = unseen_session_get_part(session);

  unseen_data_sheet_show(self->sheet, part);
  unseen_data_sheet_ask(self->sheet, self->question);

  if (is_asking(self))
    unseen_question_bar_show(self->question_bar, self->input, part, self->question);
  else if (self->table == TABLE_SPECIES)
    unseen_species_view_show(self->species_view, self->input);
  else if (self->table == TABLE_SAMPLES)
    unseen_attribute_sheet_refresh(self->attribute_sheet, session);

  gtk_widget_set_visible(GTK_WIDGET(self->question_bar), is_asking(self));
  gtk_widget_set_visible(GTK_WIDGET(self->sheet), self->table == TABLE_COUNTS);
  gtk_widget_set_visible(GTK_WIDGET(self->species_view), self->table == TABLE_SPECIES);
  gtk_widget_set_visible(GTK_WIDGET(self->attribute_sheet), self->table == TABLE_SAMPLES);
}

static SummaryRoom choose_room(UnseenDataPage *self) {
  if (is_asking(self))
    return SUMMARY_ABOVE_QUESTION;

  return self->table == TABLE_SPECIES ? SUMMARY_BRIEF : SUMMARY_WHOLE;
}

static void refresh(UnseenPage *page) {
  UnseenDataPage *self = UNSEEN_DATA_PAGE(page);
  UnseenSession *session = unseen_page_get_session(page);

  if (!unseen_session_get_input(session))
    return;

  follow_input(self);

  unseen_reading_summary_refresh(self->summary, session, choose_room(self));
  place_notices(self);
  show_table_bar(self, session);
  show_table(self, session);
  gtk_label_set_text(self->hint, choose_hint(self));
}

static const char *get_next_step(UnseenPage *page) {
  return is_asking(UNSEEN_DATA_PAGE(page)) ? NULL : "win.fit";
}

void unseen_data_page_show_table(UnseenDataPage *self, const char *name) {
  g_return_if_fail(UNSEEN_IS_DATA_PAGE(self));
  g_return_if_fail(name != NULL);

  follow_input(self);

  for (Table table = 0; table < N_TABLES; table++) {
    if (g_str_equal(table_names[table], name) && has_table(self->input, table))
      self->table = table;
  }

  unseen_page_notify(UNSEEN_PAGE(self));
}

const char *unseen_data_page_get_table(UnseenDataPage *self) {
  g_return_val_if_fail(UNSEEN_IS_DATA_PAGE(self), NULL);

  return table_names[self->table];
}

void unseen_data_page_ask(UnseenDataPage *self, const char *question) {
  g_return_if_fail(UNSEEN_IS_DATA_PAGE(self));
  g_return_if_fail(question != NULL);

  follow_input(self);

  self->question = question_find(question);
  self->asks_unbidden = FALSE;
  self->table = TABLE_COUNTS;
  unseen_page_notify(UNSEEN_PAGE(self));

  gtk_widget_grab_focus(GTK_WIDGET(unseen_sheet_get_grid(UNSEEN_SHEET(self->sheet))));
}

void unseen_data_page_note_answer(UnseenDataPage *self) {
  g_return_if_fail(UNSEEN_IS_DATA_PAGE(self));

  self->asks_unbidden = FALSE;
}

void unseen_data_page_finish_typing(UnseenDataPage *self) {
  g_return_if_fail(UNSEEN_IS_DATA_PAGE(self));

  unseen_sheet_finish_typing(UNSEEN_SHEET(self->sheet));
  unseen_species_view_finish_typing(self->species_view);
  unseen_sheet_finish_typing(UNSEEN_SHEET(self->attribute_sheet));
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer unused) {
  UnseenDataPage *self = UNSEEN_DATA_PAGE(widget);

  if (!is_asking(self))
    return GDK_EVENT_PROPAGATE;

  unseen_data_page_ask(self, "");

  return GDK_EVENT_STOP;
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

  g_type_ensure(UNSEEN_TYPE_READING_SUMMARY);
  g_type_ensure(UNSEEN_TYPE_PART_CHOOSER);
  g_type_ensure(UNSEEN_TYPE_SAMPLE_TOOLS);
  g_type_ensure(UNSEEN_TYPE_QUESTION_BAR);
  g_type_ensure(UNSEEN_TYPE_DATA_SHEET);
  g_type_ensure(UNSEEN_TYPE_SPECIES_VIEW);
  g_type_ensure(UNSEEN_TYPE_ATTRIBUTE_SHEET);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/data-page.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, summary);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, notices);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, tables);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, table_bar);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, species_tab);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, samples_tab);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, part_chooser);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, tools);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, question_bar);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, sheet);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, species_view);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, attribute_sheet);
  gtk_widget_class_bind_template_child(widget_class, UnseenDataPage, hint);

  gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void unseen_data_page_init(UnseenDataPage *self) {
  self->question = N_QUESTIONS;

  gtk_widget_init_template(GTK_WIDGET(self));
}
