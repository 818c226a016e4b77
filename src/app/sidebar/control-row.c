/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/control-row.h"

#include "app/sidebar/filter-button.h"
#include "app/widgets/drop-down-names.h"
#include "app/widgets/style-class.h"

#include <glib/gi18n.h>

enum {
  FIELD_WIDTH = 116,
  LONGEST_CHOICE = 60
};

struct _UnseenControlRow {
  AdwActionRow parent;
  Control control;
  UnseenSession *session;
  GtkWidget *field;
  GPtrArray *values; /* of a choice */
  char *shown;       /* an entry's value, as its flag spells it; or a choice's titles */
  char *problem;     /* with what is typed in the entry */
  char *before;      /* the entry's value when the typing began */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(UnseenControlRow, unseen_control_row, ADW_TYPE_ACTION_ROW)

static void set_problem(UnseenControlRow *self, const char *problem) {
  g_free(self->problem);
  self->problem = g_strdup(problem);
  style_class_set(self->field, "error", problem != NULL);
}

static void refresh_entry(UnseenControlRow *self, const char *value) {
  if (g_strcmp0(value, self->shown) == 0)
    return;
  g_free(self->shown);
  self->shown = g_strdup(value);
  g_clear_pointer(&self->before, g_free);
  set_problem(self, NULL);
  if (control_get_placeholder(&self->control) && g_str_equal(value, "0"))
    gtk_editable_set_text(GTK_EDITABLE(self->field), "");
  else if (self->control.type == CONTROL_PERCENT)
    gtk_editable_set_text(GTK_EDITABLE(self->field), number_brief(100 * g_ascii_strtod(value, NULL), 8).text);
  else
    gtk_editable_set_text(GTK_EDITABLE(self->field), value);
}

static void refresh_choice(UnseenControlRow *self, const char *value) {
  g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(8, g_free, TRUE);
  g_ptr_array_set_size(self->values, 0);
  control_list_choices(&self->control, self->session, &(Choices){self->values, titles});
  guint selected = 0;
  while (selected < self->values->len && g_strcmp0(self->values->pdata[selected], value) != 0)
    selected++;
  /* A value chosen some other way, such as a row to pool by, is still shown. */
  if (selected == self->values->len) {
    g_ptr_array_add(self->values, g_strdup(value));
    g_ptr_array_add(titles, g_strdup(value));
  }
  g_autofree char *old = self->shown;
  self->shown = g_strjoinv("\n", (char **)titles->pdata);
  GListModel *list = gtk_drop_down_get_model(GTK_DROP_DOWN(self->field));
  if (g_strcmp0(old, self->shown) != 0)
    gtk_string_list_splice(GTK_STRING_LIST(list), 0, g_list_model_get_n_items(list),
                           (const char *const *)titles->pdata);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(self->field), selected);
}

void unseen_control_row_refresh(UnseenControlRow *self) {
  if (self->is_updating)
    return;
  g_autofree char *value = control_get_value(&self->control, self->session);
  self->is_updating = TRUE;
  if (self->control.type == CONTROL_CHECK)
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->field), value != NULL);
  else if (self->control.type == CONTROL_CHOICE)
    refresh_choice(self, value);
  else if (self->control.type == CONTROL_FILTER)
    unseen_filter_button_show(UNSEEN_FILTER_BUTTON(self->field), value);
  else
    refresh_entry(self, value);
  self->is_updating = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self), self->control.type != CONTROL_CHOICE || self->values->len > 1);
}

static gboolean commit(UnseenControlRow *self, const char *flag, const char *value) {
  self->is_updating = TRUE;
  unseen_session_join_run(self->session, GTK_IS_ENTRY(self->field) ? flag : NULL);
  gboolean is_valid = unseen_session_set(self->session, flag, value, NULL);
  self->is_updating = FALSE;
  return is_valid;
}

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

/* Every keystroke counts, so that Fit and Simulate use what is on screen without an Enter first. */
static void on_typed(UnseenControlRow *self) {
  if (self->is_updating)
    return;
  const Control *control = &self->control;
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->field))));
  char digits[G_ASCII_DTOSTR_BUF_SIZE], *end;
  const char *value = !control_get_placeholder(control) || (*text && !g_str_equal(text, "0")) ? text : NULL;
  if (control->type == CONTROL_PERCENT && value) {
    double percent = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);
    value = *end || percent < 1 ? "" : g_ascii_formatd(digits, sizeof digits, "%.10g", percent / 100);
  }
  if (!self->before)
    self->before = g_strdup(self->shown);
  gboolean is_valid = commit(self, control->flag, value);
  /* On the way to a refused 950, a valid 95 was typed that nobody chose. */
  if (!is_valid && !commit(self, control->flag, self->before))
    commit(self, control->flag, NULL);
  g_autofree char *problem = describe_range(control->setting);
  set_problem(self, is_valid ? NULL : problem);
  g_free(self->shown);
  self->shown = control_get_value(control, self->session);
}

static void on_left(UnseenControlRow *self) {
  g_clear_pointer(&self->before, g_free);
  if (self->session)
    unseen_session_join_run(self->session, NULL);
  if (!self->problem || !self->session)
    return;
  unseen_session_tell(self->session, self->problem);
  g_clear_pointer(&self->shown, g_free);
  unseen_control_row_refresh(self);
}

static void on_entered(UnseenControlRow *self) {
  gboolean is_valid = !self->problem;
  on_left(self);
  if (is_valid)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.update", NULL);
}

static void on_chosen(UnseenControlRow *self) {
  guint selected = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->field));
  if (self->is_updating || !self->session || selected >= self->values->len)
    return;
  commit(self, self->control.flag, self->values->pdata[selected]);
  if (self->control.topics == TOPIC_COMPARISON)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.update", NULL);
}

static void on_toggled(UnseenControlRow *self) {
  gboolean is_active = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->field));
  gboolean closes_last = !is_active && g_str_equal(self->control.flag, "open-last");
  if (!self->is_updating)
    commit(self, closes_last ? "exact-last" : self->control.flag, is_active || closes_last ? "" : NULL);
}

static void setup_label(GtkListItemFactory *factory, GtkListItem *item) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 1, "hexpand", TRUE, NULL);
  GtkExpression *text = gtk_property_expression_new(
      GTK_TYPE_STRING_OBJECT, gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item"), "string");
  gtk_expression_bind(text, label, "label", item);
  gtk_list_item_set_child(item, label);
}

/* The open list is only as wide as its labels insist. */
static void make_room_for_text(GtkListItemFactory *factory, GtkListItem *item) {
  gboolean is_endless =
      g_utf8_strlen(gtk_string_object_get_string(gtk_list_item_get_item(item)), -1) > LONGEST_CHOICE;
  g_object_set(gtk_list_item_get_child(item), "ellipsize",
               is_endless ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE, "width-chars",
               is_endless ? LONGEST_CHOICE : -1, NULL);
}

/* A long choice must not widen the sidebar. */
static GtkWidget *new_drop_down(void) {
  GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
  for (int is_short = 0; is_short < 2; is_short++) {
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(setup_label), NULL);
    if (!is_short)
      g_signal_connect(factory, "bind", G_CALLBACK(make_room_for_text), NULL);
    g_object_set(drop_down, is_short ? "factory" : "list-factory", factory, NULL);
  }
  return drop_down;
}

static GtkWidget *new_field(UnseenControlRow *self) {
  const Control *control = &self->control;
  GtkWidget *field;
  if (control->type == CONTROL_CHECK) {
    field = gtk_check_button_new();
    g_signal_connect_swapped(field, "toggled", G_CALLBACK(on_toggled), self);
    return field;
  }
  if (control->type == CONTROL_FILTER) {
    field = unseen_filter_button_new(self->session);
  } else if (control->type == CONTROL_CHOICE) {
    field = new_drop_down();
    g_signal_connect_swapped(field, "notify::selected", G_CALLBACK(on_chosen), self);
  } else {
    GtkEventController *focus = gtk_event_controller_focus_new();
    field = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", control_get_placeholder(control), "width-chars",
                         4, "max-width-chars", 4, "xalign", 1.0F, NULL);
    g_signal_connect_swapped(field, "changed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(field, "activate", G_CALLBACK(on_entered), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_left), self);
    gtk_widget_add_controller(field, focus);
  }
  g_object_set(field, "width-request", FIELD_WIDTH, "hexpand", FALSE, NULL);
  return field;
}

UnseenControlRow *unseen_control_row_new(const Control *control, UnseenSession *session) {
  g_autofree char *title = g_markup_escape_text(_(control->title), -1);
  UnseenControlRow *self = g_object_new(UNSEEN_TYPE_CONTROL_ROW, "title", title, "focusable", FALSE,
                                        "tooltip-text", control_get_description(control), NULL);
  self->control = *control;
  self->session = g_object_ref(session);
  self->field = new_field(self);

  gtk_widget_set_valign(self->field, GTK_ALIGN_CENTER);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->field), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(control->title), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 control_get_description(control), -1);
  adw_action_row_add_suffix(ADW_ACTION_ROW(self), self->field);
  if (control->type == CONTROL_CHECK)
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(self), self->field);
  drop_down_names_share(self->field);
  return self;
}

static void unseen_control_row_dispose(GObject *object) {
  g_clear_object(&UNSEEN_CONTROL_ROW(object)->session);
  G_OBJECT_CLASS(unseen_control_row_parent_class)->dispose(object);
}

static void unseen_control_row_finalize(GObject *object) {
  UnseenControlRow *self = UNSEEN_CONTROL_ROW(object);
  g_ptr_array_unref(self->values);
  g_free(self->shown);
  g_free(self->problem);
  g_free(self->before);
  G_OBJECT_CLASS(unseen_control_row_parent_class)->finalize(object);
}

static void unseen_control_row_class_init(UnseenControlRowClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = unseen_control_row_dispose;
  G_OBJECT_CLASS(klass)->finalize = unseen_control_row_finalize;
}

static void unseen_control_row_init(UnseenControlRow *self) {
  self->values = g_ptr_array_new_with_free_func(g_free);
}
