/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/control-row.h"

#include "app/sidebar/filter-button.h"
#include "app/sidebar/names-button.h"
#include "app/widgets/drop-down-names.h"
#include "app/widgets/narrow-drop-down.h"
#include "app/widgets/style-class.h"

#include <glib/gi18n.h>

enum {
  FIELD_WIDTH = 116,
  ENTRY_CHARACTERS = 4,
  PERCENT_DIGITS = 8
};

struct _UnseenControlRow {
  AdwActionRow parent;

  Control control;
  UnseenSession *session; /* NULL once disposed */
  GtkWidget *field;
  gboolean is_updating; /* the field or the session is being set from the other */

  /* Of an entry. The values are as its flag spells them. */
  char *shown_value;
  char *value_before; /* when the typing began */
  char *problem;      /* with what is typed */

  /* Of a choice. */
  GPtrArray *values;
  char *shown_titles; /* one a line */
};

G_DEFINE_FINAL_TYPE(UnseenControlRow, unseen_control_row, ADW_TYPE_ACTION_ROW)

/* Returns whether the session accepts @value. */
static gboolean commit(UnseenControlRow *self, const char *flag, const char *value) {
  /* The keystrokes in one entry are one step of Undo. */
  const char *run = GTK_IS_ENTRY(self->field) ? flag : NULL;

  self->is_updating = TRUE;
  unseen_session_join_run(self->session, run);
  gboolean is_valid = unseen_session_set_in_part(self->session, flag, value);
  self->is_updating = FALSE;

  return is_valid;
}

/* Takes @problem, which is NULL when there is none. */
static void take_problem(UnseenControlRow *self, char *problem) {
  g_free(self->problem);
  self->problem = problem;

  style_class_set(self->field, "error", problem != NULL);
}

static void refresh_entry(UnseenControlRow *self, const char *value) {
  GtkEditable *entry = GTK_EDITABLE(self->field);

  if (g_strcmp0(value, self->shown_value) == 0)
    return;

  g_free(self->shown_value);
  self->shown_value = g_strdup(value);
  g_clear_pointer(&self->value_before, g_free);
  take_problem(self, NULL);

  if (control_get_placeholder(&self->control) && g_str_equal(value, "0"))
    gtk_editable_set_text(entry, "");
  else if (self->control.type == CONTROL_PERCENT)
    gtk_editable_set_text(entry, number_brief(100 * g_ascii_strtod(value, NULL), PERCENT_DIGITS).text);
  else
    gtk_editable_set_text(entry, value);
}

/* A value chosen some other way, such as a row to pool by, is added so that it is still shown. */
static guint find_or_add_choice(Choices *choices, const char *value) {
  for (guint i = 0; i < choices->values->len; i++)
    if (g_strcmp0(choices->values->pdata[i], value) == 0)
      return i;

  choices_add(choices, value, value);

  return choices->values->len - 1;
}

static void show_titles(UnseenControlRow *self, char **titles) {
  g_autofree char *old_titles = g_steal_pointer(&self->shown_titles);

  self->shown_titles = g_strjoinv("\n", titles);
  if (g_strcmp0(old_titles, self->shown_titles) == 0)
    return;

  GListModel *list = gtk_drop_down_get_model(GTK_DROP_DOWN(self->field));
  guint n_old = g_list_model_get_n_items(list);
  gtk_string_list_splice(GTK_STRING_LIST(list), 0, n_old, (const char *const *)titles);
}

static void refresh_choice(UnseenControlRow *self, const char *value) {
  g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(8, g_free, TRUE);
  Choices choices = {.values = self->values, .titles = titles};

  g_ptr_array_set_size(self->values, 0);
  control_list_choices(&self->control, self->session, &choices);
  guint selected = find_or_add_choice(&choices, value);

  show_titles(self, (char **)titles->pdata);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(self->field), selected);
}

static void refresh_field(UnseenControlRow *self, const char *value) {
  switch (self->control.type) {
  case CONTROL_CHECK:
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->field), value != NULL);
    break;
  case CONTROL_CHOICE:
    refresh_choice(self, value);
    break;
  case CONTROL_FILTER:
    unseen_filter_button_show(UNSEEN_FILTER_BUTTON(self->field), value);
    break;
  case CONTROL_NAMES:
    unseen_names_button_refresh(UNSEEN_NAMES_BUTTON(self->field));
    break;
  case CONTROL_ENTRY:
  case CONTROL_PERCENT:
    refresh_entry(self, value);
    break;
  }
}

void unseen_control_row_refresh(UnseenControlRow *self) {
  g_return_if_fail(UNSEEN_IS_CONTROL_ROW(self));

  if (self->is_updating)
    return;

  g_autofree char *value = control_get_value(&self->control, self->session);
  self->is_updating = TRUE;
  refresh_field(self, value);
  self->is_updating = FALSE;

  gboolean has_no_alternative = self->control.type == CONTROL_CHOICE && self->values->len <= 1;
  gtk_widget_set_visible(GTK_WIDGET(self), !has_no_alternative);
}

/* @setting is NULL for the one reading option that is typed. */
static char *describe_range(const Setting *setting) {
  if (!setting)
    return g_strdup(_("The number of sampling units must be a whole number from 1 to 10¹²."));

  switch (setting->type) {
  case SETTING_LEVEL:
    return g_strdup(_("The level must be from 1 to just under 100."));
  case SETTING_FRACTION:
    return g_strdup(_("The share must be from 1 to 100."));
  case SETTING_SIZES:
    return g_strdup(_("Give the sizes as whole numbers, separated by commas."));
  case SETTING_EFFORTS:
    return g_strdup(_("Give one or more efforts from 1 to 100, separated by commas."));
  default:
    return g_strdup_printf(_("“%s” must be a whole number from %s to %s."), _(setting->title),
                           number_count(setting->min).text, number_count(setting->max).text);
  }
}

/* "95" gives "0.95". What is no percentage gives "", for the session to refuse. */
static char *percent_to_fraction(const char *text) {
  g_autofree char *with_point = g_strdelimit(g_strdup(text), ",", '.');
  char *end;
  double percent = g_ascii_strtod(with_point, &end);

  if (*end != '\0' || percent < 1)
    return g_strdup("");

  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(digits, sizeof digits, "%.10g", percent / 100);

  return g_strdup(digits);
}

/* What is typed, as the flag would spell it; or NULL to reset the flag. */
static char *read_entry(UnseenControlRow *self) {
  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->field)));
  g_strstrip(text);

  gboolean is_blank = *text == '\0' || g_str_equal(text, "0");
  if (is_blank && control_get_placeholder(&self->control))
    return NULL;

  if (self->control.type == CONTROL_PERCENT)
    return percent_to_fraction(text);

  return g_steal_pointer(&text);
}

/* On the way to a refused 950, a valid 95 was typed that nobody chose. */
static void restore_value_before(UnseenControlRow *self) {
  gboolean is_restored = commit(self, self->control.flag, self->value_before);

  if (!is_restored)
    commit(self, self->control.flag, NULL);
}

/* Every keystroke counts, so that Fit and Simulate use what is on screen without an Enter first. */
static void on_typed(UnseenControlRow *self) {
  const Control *control = &self->control;

  if (self->is_updating)
    return;

  if (!self->value_before)
    self->value_before = g_strdup(self->shown_value);

  g_autofree char *value = read_entry(self);
  gboolean is_valid = commit(self, control->flag, value);
  if (is_valid) {
    take_problem(self, NULL);
  } else {
    restore_value_before(self);
    take_problem(self, describe_range(control->setting));
  }

  g_free(self->shown_value);
  self->shown_value = control_get_value(control, self->session);
}

static void on_left(UnseenControlRow *self) {
  g_clear_pointer(&self->value_before, g_free);

  if (!self->session)
    return;

  unseen_session_join_run(self->session, NULL);

  if (self->problem) {
    unseen_session_tell(self->session, self->problem);

    /* The session's value replaces the refused text. */
    g_clear_pointer(&self->shown_value, g_free);
    unseen_control_row_refresh(self);
  }
}

static void on_entered(UnseenControlRow *self) {
  gboolean is_valid = self->problem == NULL;

  on_left(self);

  if (is_valid)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.update", NULL);
}

static void on_chosen(UnseenControlRow *self) {
  if (self->is_updating || !self->session)
    return;

  guint selected = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->field));
  if (selected >= self->values->len)
    return;

  commit(self, self->control.flag, self->values->pdata[selected]);

  if (self->control.topics == TOPIC_COMPARISON)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.update", NULL);
}

static void on_toggled(UnseenControlRow *self) {
  const char *flag = self->control.flag;

  if (self->is_updating)
    return;

  /* A file can mark its last class as open itself, so it takes another flag to close it. */
  if (gtk_check_button_get_active(GTK_CHECK_BUTTON(self->field)))
    commit(self, flag, "");
  else if (g_str_equal(flag, "open-last"))
    commit(self, "exact-last", "");
  else
    commit(self, flag, NULL);
}

static GtkWidget *new_check_button(UnseenControlRow *self) {
  GtkWidget *check = gtk_check_button_new();

  g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_toggled), self);

  return check;
}

static GtkWidget *new_drop_down(UnseenControlRow *self) {
  GtkWidget *drop_down = narrow_drop_down_new();

  g_signal_connect_swapped(drop_down, "notify::selected", G_CALLBACK(on_chosen), self);

  return drop_down;
}

static GtkWidget *new_entry(UnseenControlRow *self) {
  const char *placeholder = control_get_placeholder(&self->control);
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "placeholder-text", placeholder, "width-chars", ENTRY_CHARACTERS,
                   "max-width-chars", ENTRY_CHARACTERS, "xalign", 1.0F, NULL);

  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_entered), self);

  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_left), self);
  gtk_widget_add_controller(entry, focus);

  return entry;
}

static GtkWidget *new_field(UnseenControlRow *self) {
  switch (self->control.type) {
  case CONTROL_CHECK:
    return new_check_button(self);
  case CONTROL_CHOICE:
    return new_drop_down(self);
  case CONTROL_FILTER:
    return unseen_filter_button_new(self->session);
  case CONTROL_NAMES:
    return unseen_names_button_new(&self->control, self->session);
  default:
    return new_entry(self);
  }
}

static void add_field(UnseenControlRow *self) {
  const Control *control = &self->control;

  self->field = new_field(self);
  gtk_widget_set_valign(self->field, GTK_ALIGN_CENTER);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->field), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(control->title), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 control_get_description(control), -1);
  adw_action_row_add_suffix(ADW_ACTION_ROW(self), self->field);

  if (control->type == CONTROL_CHECK)
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(self), self->field);
  else
    g_object_set(self->field, "width-request", FIELD_WIDTH, "hexpand", FALSE, NULL);

  drop_down_names_share(self->field);
}

UnseenControlRow *unseen_control_row_new(const Control *control, UnseenSession *session) {
  g_return_val_if_fail(control != NULL, NULL);
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  g_autofree char *title = g_markup_escape_text(_(control->title), -1);
  UnseenControlRow *self = g_object_new(UNSEEN_TYPE_CONTROL_ROW, "title", title, "focusable", FALSE,
                                        "tooltip-text", control_get_description(control), NULL);

  self->control = *control;
  self->session = g_object_ref(session);
  add_field(self);

  return self;
}

static void unseen_control_row_dispose(GObject *object) {
  UnseenControlRow *self = UNSEEN_CONTROL_ROW(object);

  g_clear_object(&self->session);

  G_OBJECT_CLASS(unseen_control_row_parent_class)->dispose(object);
}

static void unseen_control_row_finalize(GObject *object) {
  UnseenControlRow *self = UNSEEN_CONTROL_ROW(object);

  g_free(self->shown_value);
  g_free(self->value_before);
  g_free(self->problem);
  g_ptr_array_unref(self->values);
  g_free(self->shown_titles);

  G_OBJECT_CLASS(unseen_control_row_parent_class)->finalize(object);
}

static void unseen_control_row_class_init(UnseenControlRowClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->dispose = unseen_control_row_dispose;
  object_class->finalize = unseen_control_row_finalize;
}

static void unseen_control_row_init(UnseenControlRow *self) {
  self->values = g_ptr_array_new_with_free_func(g_free);
}
