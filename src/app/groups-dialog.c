/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/groups-dialog.h"

#include "app/widgets/check-list.h"
#include "app/widgets/label-text.h"
#include "base/name-pattern.h"
#include "data/group-ideas.h"

#include <glib/gi18n.h>

enum {
  MOST_IDEAS = 3,
  MOST_LISTED_SAMPLES = 100000,
  /* The pooled sample comes before it, and is in no group. */
  FIRST_SAMPLE = 1
};

enum {
  ROW_SPACING = 6,
  NAME_CHARS = 11,
  PATTERNS_CHARS = 18,
  COUNT_CHARS = 3
};

/* The widgets of one group. */
typedef struct {
  GtkWidget *box;
  GtkEditable *name;
  GtkEditable *patterns;
  GtkLabel *count;
} GroupRow;

struct _UnseenGroupsDialog {
  AdwWindow parent;

  /* From the template */
  GtkWidget *apply;
  GtkWidget *ideas_section;
  GtkBox *ideas;
  GtkBox *groups;
  GtkLabel *problem;
  GtkLabel *tick_heading;
  UnseenCheckList *samples;

  UnseenSession *session; /* NULL once the dialog is disposed */
  Dataset *dataset;       /* with its samples ungrouped */
  GArray *rows;           /* of GroupRow */
  guint current;          /* the row whose samples are ticked */
  guint *owners;          /* the row of each sample, or NO_INDEX */
  gboolean is_editing;    /* the dialog, and not the user, is changing the entries */
};

G_DEFINE_FINAL_TYPE(UnseenGroupsDialog, unseen_groups_dialog, ADW_TYPE_WINDOW)

static GroupRow *row_at(UnseenGroupsDialog *self, guint index) {
  return &g_array_index(self->rows, GroupRow, index);
}

static const char *group_name(UnseenGroupsDialog *self, guint row) {
  return gtk_editable_get_text(row_at(self, row)->name);
}

static const char *sample_name(UnseenGroupsDialog *self, guint sample) {
  return dataset_sample(self->dataset, sample)->name;
}

/* Showing what the rows mean */

static char *read_entry(GtkEditable *entry) {
  char *text = g_strdup(gtk_editable_get_text(entry));

  return g_strstrip(text);
}

static GArray *read_rules(UnseenGroupsDialog *self) {
  GArray *rules = group_rules_parse(NULL);

  for (guint i = 0; i < self->rows->len; i++) {
    const GroupRow *row = row_at(self, i);
    GroupRule rule = {.name = read_entry(row->name), .patterns = read_entry(row->patterns)};

    g_array_append_val(rules, rule);
  }

  return rules;
}

static guint count_members(UnseenGroupsDialog *self, guint row) {
  guint count = 0;

  for (guint sample = FIRST_SAMPLE; sample < self->dataset->samples->len; sample++) {
    if (self->owners[sample] == row)
      count++;
  }

  return count;
}

static CheckItem describe_sample(gpointer data, guint index) {
  UnseenGroupsDialog *self = data;
  guint sample = FIRST_SAMPLE + index;
  guint owner = self->owners[sample];

  return (CheckItem){
      .name = sample_name(self, sample),
      .detail = g_strdup(owner == NO_INDEX ? "" : group_name(self, owner)),
      .is_ticked = owner == self->current,
  };
}

static void refresh_samples(UnseenGroupsDialog *self) {
  guint n_listed = MIN(self->dataset->samples->len - FIRST_SAMPLE, MOST_LISTED_SAMPLES);

  label_take_text(self->tick_heading, g_strdup_printf(_("Samples in “%s”"), group_name(self, self->current)));
  unseen_check_list_set_items(self->samples, n_listed, describe_sample, self);
}

static void refresh(UnseenGroupsDialog *self) {
  if (self->is_editing || !self->session)
    return;

  g_autoptr(GArray) rules = read_rules(self);
  g_autoptr(GError) error = NULL;
  groups_deal(self->dataset, rules, self->owners, &error);

  const char *problem = error ? error->message : NULL;
  for (guint i = 0; i < self->rows->len; i++) {
    const GroupRule *rule = &g_array_index(rules, GroupRule, i);
    guint count = count_members(self, i);

    gtk_label_set_text(row_at(self, i)->count, number_count(count).text);
    if (count > 0 && *rule->name == '\0')
      problem = _("Each group needs a name.");
  }

  label_take_text(self->problem, g_strdup(problem));
  gtk_widget_set_sensitive(self->apply, problem == NULL);
  refresh_samples(self);
}

/* Adding and removing rows */

static gboolean row_holds(const GroupRow *row, GtkWidget *widget) {
  return widget == row->box || gtk_widget_is_ancestor(widget, row->box);
}

/* @widget must be in a row. */
static guint find_row(UnseenGroupsDialog *self, GtkWidget *widget) {
  guint index = 0;

  while (!row_holds(row_at(self, index), widget))
    index++;

  return index;
}

static void on_row_entered(GtkEventController *focus, UnseenGroupsDialog *self) {
  self->current = find_row(self, gtk_event_controller_get_widget(focus));
  refresh(self);
}

static void remove_row(UnseenGroupsDialog *self, guint index) {
  GtkWidget *box = row_at(self, index)->box;

  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  g_array_remove_index(self->rows, index);
  gtk_box_remove(self->groups, box);
  self->current = 0;
}

static void on_removed(GtkWidget *button, UnseenGroupsDialog *self) {
  /* The last row is emptied instead, so that there is always a group to tick samples into. */
  if (self->rows->len > 1)
    remove_row(self, find_row(self, button));
  else
    gtk_editable_set_text(row_at(self, 0)->patterns, "");

  refresh(self);
}

static GtkEditable *new_entry(UnseenGroupsDialog *self, const char *text, const char *label, int width) {
  GtkEditable *entry = g_object_new(GTK_TYPE_ENTRY, "text", text, "placeholder-text", label, "width-chars",
                                    width, "max-width-chars", width, NULL);

  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(refresh), self);

  return entry;
}

static GtkWidget *new_remove_button(UnseenGroupsDialog *self) {
  const char *label = _("Remove the Group");
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-remove-symbolic", "has-frame", FALSE,
                                   "tooltip-text", label, NULL);

  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  g_signal_connect(button, "clicked", G_CALLBACK(on_removed), self);

  return button;
}

static void add_row(UnseenGroupsDialog *self, const char *name, const char *patterns) {
  GroupRow row = {
      .box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, ROW_SPACING),
      .name = new_entry(self, name, _("Name"), NAME_CHARS),
      .patterns = new_entry(self, patterns, _("Samples, such as *_dry"), PATTERNS_CHARS),
      .count = g_object_new(GTK_TYPE_LABEL, "width-chars", COUNT_CHARS, "xalign", 1.0F, NULL),
  };

  gtk_widget_set_hexpand(GTK_WIDGET(row.patterns), TRUE);
  gtk_box_append(GTK_BOX(row.box), GTK_WIDGET(row.name));
  gtk_box_append(GTK_BOX(row.box), GTK_WIDGET(row.patterns));
  gtk_box_append(GTK_BOX(row.box), GTK_WIDGET(row.count));
  gtk_box_append(GTK_BOX(row.box), new_remove_button(self));

  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect(focus, "enter", G_CALLBACK(on_row_entered), self);
  gtk_widget_add_controller(row.box, focus);

  g_array_append_val(self->rows, row);
  gtk_box_append(self->groups, row.box);
}

static void add_empty_row(UnseenGroupsDialog *self) {
  g_autofree char *name = g_strdup_printf(_("Group %u"), self->rows->len + 1);

  add_row(self, name, "");
}

static void on_added(UnseenGroupsDialog *self) {
  add_empty_row(self);

  self->current = self->rows->len - 1;
  gtk_widget_grab_focus(GTK_WIDGET(row_at(self, self->current)->name));
  refresh(self);
}

/* @text is a value of --group, or NULL. */
static void show_groups(UnseenGroupsDialog *self, const char *text) {
  g_autoptr(GArray) rules = group_rules_parse(text);

  while (self->rows->len > 0)
    remove_row(self, 0);

  for (guint i = 0; i < rules->len; i++) {
    const GroupRule *rule = &g_array_index(rules, GroupRule, i);

    add_row(self, rule->name, rule->patterns);
  }

  if (rules->len == 0)
    add_empty_row(self);

  refresh(self);
}

/* Ticking samples, and taking up ideas */

/* Replaces the row's patterns with the names of its samples. */
static void spell_out_members(UnseenGroupsDialog *self, guint row) {
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint sample = FIRST_SAMPLE; sample < self->dataset->samples->len; sample++) {
    if (self->owners[sample] == row)
      name_pattern_list_add(list, sample_name(self, sample));
  }

  gtk_editable_set_text(row_at(self, row)->patterns, list->str);
}

static void on_sample_toggled(UnseenGroupsDialog *self, guint index) {
  guint sample = FIRST_SAMPLE + index;
  guint old_owner = self->owners[sample];

  self->owners[sample] = old_owner == self->current ? NO_INDEX : self->current;

  self->is_editing = TRUE;
  if (old_owner != NO_INDEX)
    spell_out_members(self, old_owner);
  spell_out_members(self, self->current);
  self->is_editing = FALSE;

  refresh(self);
}

static void on_idea_chosen(GtkWidget *button, UnseenGroupsDialog *self) {
  show_groups(self, g_object_get_data(G_OBJECT(button), "groups"));
}

/* "2 groups: dry, wet" */
static char *describe_idea(const char *groups) {
  g_autoptr(GArray) rules = group_rules_parse(groups);
  GString *text = g_string_new(NULL);

  g_string_printf(text, ngettext("%u group:", "%u groups:", rules->len), rules->len);
  for (guint i = 0; i < rules->len; i++) {
    g_string_append(text, i > 0 ? ", " : " ");
    g_string_append(text, g_array_index(rules, GroupRule, i).name);
  }

  return g_string_free(text, FALSE);
}

static void add_idea(UnseenGroupsDialog *self, const char *groups) {
  g_autofree char *text = describe_idea(groups);
  GtkWidget *button = gtk_button_new_with_label(text);
  GtkWidget *label = gtk_button_get_child(GTK_BUTTON(button));

  g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0F, "max-width-chars", 1, NULL);
  g_object_set_data_full(G_OBJECT(button), "groups", g_strdup(groups), g_free);
  g_signal_connect(button, "clicked", G_CALLBACK(on_idea_chosen), self);

  gtk_box_append(self->ideas, button);
}

static void show_ideas(UnseenGroupsDialog *self) {
  g_autoptr(GPtrArray) ideas = group_ideas_list(self->dataset);

  for (guint i = 0; i < MIN(ideas->len, MOST_IDEAS); i++)
    add_idea(self, ideas->pdata[i]);

  gtk_widget_set_visible(self->ideas_section, ideas->len > 0);
}

/* Opening and closing */

static void apply_groups(UnseenGroupsDialog *self, const char *groups) {
  GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));

  unseen_session_set(self->session, "group", groups, NULL);
  g_action_group_activate_action(G_ACTION_GROUP(parent), "update", NULL);

  gtk_window_destroy(GTK_WINDOW(self));
}

static void on_applied(UnseenGroupsDialog *self) {
  g_autoptr(GArray) rules = read_rules(self);
  g_autofree char *groups = group_rules_spell(rules);

  apply_groups(self, groups);
}

static void on_ungrouped(UnseenGroupsDialog *self) {
  apply_groups(self, NULL);
}

void unseen_groups_dialog_show(GtkWindow *parent, UnseenSession *session) {
  g_return_if_fail(GTK_IS_WINDOW(parent));
  g_return_if_fail(UNSEEN_IS_SESSION(session));

  const Input *input = unseen_session_get_input(session);
  g_return_if_fail(input != NULL && input->ungrouped != NULL);

  UnseenGroupsDialog *self = g_object_new(UNSEEN_TYPE_GROUPS_DIALOG, "transient-for", parent, NULL);
  self->session = g_object_ref(session);
  self->dataset = dataset_ref(input->ungrouped);
  self->owners = g_new(guint, self->dataset->samples->len);

  show_ideas(self);
  show_groups(self, input->options.values[OPTION_GROUP]);
  gtk_window_present(GTK_WINDOW(self));
}

static void unseen_groups_dialog_dispose(GObject *object) {
  UnseenGroupsDialog *self = UNSEEN_GROUPS_DIALOG(object);

  g_clear_object(&self->session);

  G_OBJECT_CLASS(unseen_groups_dialog_parent_class)->dispose(object);
}

static void unseen_groups_dialog_finalize(GObject *object) {
  UnseenGroupsDialog *self = UNSEEN_GROUPS_DIALOG(object);

  g_clear_pointer(&self->dataset, dataset_unref);
  g_array_unref(self->rows);
  g_free(self->owners);

  G_OBJECT_CLASS(unseen_groups_dialog_parent_class)->finalize(object);
}

static void unseen_groups_dialog_class_init(UnseenGroupsDialogClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->dispose = unseen_groups_dialog_dispose;
  object_class->finalize = unseen_groups_dialog_finalize;

  g_type_ensure(UNSEEN_TYPE_CHECK_LIST);
  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/groups-dialog.ui");

  gtk_widget_class_bind_template_child(widget_class, UnseenGroupsDialog, apply);
  gtk_widget_class_bind_template_child(widget_class, UnseenGroupsDialog, ideas_section);
  gtk_widget_class_bind_template_child(widget_class, UnseenGroupsDialog, ideas);
  gtk_widget_class_bind_template_child(widget_class, UnseenGroupsDialog, groups);
  gtk_widget_class_bind_template_child(widget_class, UnseenGroupsDialog, problem);
  gtk_widget_class_bind_template_child(widget_class, UnseenGroupsDialog, tick_heading);
  gtk_widget_class_bind_template_child(widget_class, UnseenGroupsDialog, samples);

  gtk_widget_class_bind_template_callback(widget_class, on_added);
  gtk_widget_class_bind_template_callback(widget_class, on_applied);
  gtk_widget_class_bind_template_callback(widget_class, on_ungrouped);
  gtk_widget_class_bind_template_callback(widget_class, on_sample_toggled);

  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void unseen_groups_dialog_init(UnseenGroupsDialog *self) {
  self->rows = g_array_new(FALSE, FALSE, sizeof(GroupRow));

  gtk_widget_init_template(GTK_WIDGET(self));
}
