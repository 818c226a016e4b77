/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/groups-dialog.h"

#include "app/widgets/check-list.h"
#include "app/widgets/label-text.h"
#include "base/name-pattern.h"
#include "data/group-ideas.h"

#include <glib/gi18n.h>

enum {
  MOST_IDEAS = 3,
  MOST_LISTED_SAMPLES = 100000
};

typedef struct {
  GtkWidget *box;
  GtkEditable *name, *patterns;
  GtkLabel *count;
} GroupRow;

struct _UnseenGroupsDialog {
  AdwWindow parent;
  GtkBox *ideas, *groups;
  GtkWidget *ideas_section, *apply;
  GtkLabel *problem, *tick_heading;
  UnseenCheckList *samples;

  UnseenSession *session;
  Input *input;
  GArray *rows;  /* of GroupRow */
  guint current; /* the row whose samples are ticked */
  guint *owners; /* the row of each sample, or NO_INDEX */
  gboolean is_editing;
};

G_DEFINE_FINAL_TYPE(UnseenGroupsDialog, unseen_groups_dialog, ADW_TYPE_WINDOW)

static GroupRow *row_at(UnseenGroupsDialog *self, guint index) {
  return &g_array_index(self->rows, GroupRow, index);
}

static const char *sample_name(UnseenGroupsDialog *self, guint sample) {
  return dataset_sample(self->input->ungrouped, sample)->name;
}

static GArray *read_rules(UnseenGroupsDialog *self) {
  GArray *rules = group_rules_parse(NULL);
  for (guint i = 0; i < self->rows->len; i++) {
    GroupRule rule = {g_strstrip(g_strdup(gtk_editable_get_text(row_at(self, i)->name))),
                      g_strstrip(g_strdup(gtk_editable_get_text(row_at(self, i)->patterns)))};
    g_array_append_val(rules, rule);
  }
  return rules;
}

static CheckItem describe_sample(gpointer data, guint index) {
  UnseenGroupsDialog *self = data;
  guint owner = self->owners[index + 1];
  return (CheckItem){sample_name(self, index + 1),
                     g_strdup(owner == NO_INDEX ? "" : gtk_editable_get_text(row_at(self, owner)->name)),
                     owner == self->current};
}

static void refresh(UnseenGroupsDialog *self) {
  if (self->is_editing || !self->session)
    return;
  g_autoptr(GArray) rules = read_rules(self);
  g_autoptr(GError) error = NULL;
  groups_deal(self->input->ungrouped, rules, self->owners, &error);
  const char *problem = error ? error->message : NULL;
  for (guint i = 0; i < self->rows->len; i++) {
    guint count = 0;
    for (guint sample = 1; sample < self->input->ungrouped->samples->len; sample++)
      count += self->owners[sample] == i;
    gtk_label_set_text(row_at(self, i)->count, number_count(count).text);
    problem =
        count > 0 && !*g_array_index(rules, GroupRule, i).name ? _("Each group needs a name.") : problem;
  }
  label_take_text(self->problem, g_strdup(problem));
  gtk_widget_set_sensitive(self->apply, problem == NULL);
  label_take_text(
      self->tick_heading,
      g_strdup_printf(_("Samples in “%s”"), gtk_editable_get_text(row_at(self, self->current)->name)));
  unseen_check_list_set_items(self->samples,
                              MIN(self->input->ungrouped->samples->len - 1, MOST_LISTED_SAMPLES),
                              describe_sample, self);
}

static guint find_row(UnseenGroupsDialog *self, GtkWidget *widget) {
  guint index = 0;
  while (row_at(self, index)->box != widget && !gtk_widget_is_ancestor(widget, row_at(self, index)->box))
    index++;
  return index;
}

static void on_row_entered(GtkEventController *focus, UnseenGroupsDialog *self) {
  self->current = find_row(self, gtk_event_controller_get_widget(focus));
  refresh(self);
}

static void clear_row(UnseenGroupsDialog *self, guint index) {
  GtkWidget *box = row_at(self, index)->box;
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  g_array_remove_index(self->rows, index);
  gtk_box_remove(self->groups, box);
  self->current = 0;
}

/* The last row is emptied instead, so that there is always a group to tick samples into. */
static void on_removed(GtkWidget *button, UnseenGroupsDialog *self) {
  if (self->rows->len > 1)
    clear_row(self, find_row(self, button));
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

static void add_row(UnseenGroupsDialog *self, const char *name, const char *patterns) {
  GroupRow row = {gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6), new_entry(self, name, _("Name"), 11),
                  new_entry(self, patterns, _("Samples, such as *_dry"), 18),
                  g_object_new(GTK_TYPE_LABEL, "width-chars", 3, "xalign", 1.0F, NULL)};
  GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-remove-symbolic", "has-frame", FALSE,
                                   "tooltip-text", _("Remove the Group"), NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(remove), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Remove the Group"),
                                 -1);
  g_signal_connect(remove, "clicked", G_CALLBACK(on_removed), self);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect(focus, "enter", G_CALLBACK(on_row_entered), self);
  gtk_widget_add_controller(row.box, focus);
  gtk_widget_set_hexpand(GTK_WIDGET(row.patterns), TRUE);
  GtkWidget *parts[] = {GTK_WIDGET(row.name), GTK_WIDGET(row.patterns), GTK_WIDGET(row.count), remove};
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    gtk_box_append(GTK_BOX(row.box), parts[i]);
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

static void show_groups(UnseenGroupsDialog *self, const char *text) {
  g_autoptr(GArray) rules = group_rules_parse(text);
  while (self->rows->len > 0)
    clear_row(self, 0);
  for (guint i = 0; i < rules->len; i++)
    add_row(self, g_array_index(rules, GroupRule, i).name, g_array_index(rules, GroupRule, i).patterns);
  if (rules->len == 0)
    add_empty_row(self);
  refresh(self);
}

static void spell_out_members(UnseenGroupsDialog *self, guint row) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint sample = 1; sample < self->input->ungrouped->samples->len; sample++)
    if (self->owners[sample] == row)
      name_pattern_list_add(list, sample_name(self, sample));
  gtk_editable_set_text(row_at(self, row)->patterns, list->str);
}

static void on_sample_toggled(UnseenGroupsDialog *self, guint index) {
  guint before = self->owners[index + 1];
  self->owners[index + 1] = before == self->current ? NO_INDEX : self->current;
  self->is_editing = TRUE;
  if (before != NO_INDEX)
    spell_out_members(self, before);
  spell_out_members(self, self->current);
  self->is_editing = FALSE;
  refresh(self);
}

static void on_idea_chosen(GtkWidget *button, UnseenGroupsDialog *self) {
  show_groups(self, g_object_get_data(G_OBJECT(button), "groups"));
}

static void add_idea(UnseenGroupsDialog *self, const char *groups) {
  g_autoptr(GArray) rules = group_rules_parse(groups);
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, ngettext("%u group:", "%u groups:", rules->len), rules->len);
  for (guint i = 0; i < rules->len; i++)
    g_string_append_printf(text, "%s %s", i > 0 ? "," : "", g_array_index(rules, GroupRule, i).name);
  GtkWidget *button = gtk_button_new_with_label(text->str);
  g_object_set(gtk_button_get_child(GTK_BUTTON(button)), "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0F,
               "max-width-chars", 1, NULL);
  g_object_set_data_full(G_OBJECT(button), "groups", g_strdup(groups), g_free);
  g_signal_connect(button, "clicked", G_CALLBACK(on_idea_chosen), self);
  gtk_box_append(self->ideas, button);
}

static void apply_groups(UnseenGroupsDialog *self, const char *groups) {
  unseen_session_set(self->session, "group", groups, NULL);
  g_action_group_activate_action(G_ACTION_GROUP(gtk_window_get_transient_for(GTK_WINDOW(self))), "update",
                                 NULL);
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
  UnseenGroupsDialog *self = g_object_new(UNSEEN_TYPE_GROUPS_DIALOG, "transient-for", parent, NULL);
  self->session = g_object_ref(session);
  self->input = input_ref(unseen_session_get_input(session));
  self->owners = g_new(guint, self->input->ungrouped->samples->len);
  g_autoptr(GPtrArray) ideas = group_ideas_list(self->input->ungrouped);
  for (guint i = 0; i < MIN(ideas->len, MOST_IDEAS); i++)
    add_idea(self, ideas->pdata[i]);
  gtk_widget_set_visible(self->ideas_section, ideas->len > 0);
  show_groups(self, self->input->options.values[OPTION_GROUP]);
  gtk_window_present(GTK_WINDOW(self));
}

static void unseen_groups_dialog_dispose(GObject *object) {
  g_clear_object(&UNSEEN_GROUPS_DIALOG(object)->session);
  G_OBJECT_CLASS(unseen_groups_dialog_parent_class)->dispose(object);
}

static void unseen_groups_dialog_finalize(GObject *object) {
  UnseenGroupsDialog *self = UNSEEN_GROUPS_DIALOG(object);
  g_clear_pointer(&self->input, input_unref);
  g_array_unref(self->rows);
  g_free(self->owners);
  G_OBJECT_CLASS(unseen_groups_dialog_parent_class)->finalize(object);
}

static void unseen_groups_dialog_class_init(UnseenGroupsDialogClass *klass) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = unseen_groups_dialog_dispose;
  G_OBJECT_CLASS(klass)->finalize = unseen_groups_dialog_finalize;
  g_type_ensure(UNSEEN_TYPE_CHECK_LIST);
  gtk_widget_class_set_template_from_resource(widget, "/app/unseen/Unseen/groups-dialog.ui");
  gtk_widget_class_bind_template_child(widget, UnseenGroupsDialog, ideas);
  gtk_widget_class_bind_template_child(widget, UnseenGroupsDialog, ideas_section);
  gtk_widget_class_bind_template_child(widget, UnseenGroupsDialog, groups);
  gtk_widget_class_bind_template_child(widget, UnseenGroupsDialog, apply);
  gtk_widget_class_bind_template_child(widget, UnseenGroupsDialog, problem);
  gtk_widget_class_bind_template_child(widget, UnseenGroupsDialog, tick_heading);
  gtk_widget_class_bind_template_child(widget, UnseenGroupsDialog, samples);
  gtk_widget_class_bind_template_callback(widget, on_added);
  gtk_widget_class_bind_template_callback(widget, on_applied);
  gtk_widget_class_bind_template_callback(widget, on_ungrouped);
  gtk_widget_class_bind_template_callback(widget, on_sample_toggled);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void unseen_groups_dialog_init(UnseenGroupsDialog *self) {
  self->rows = g_array_new(FALSE, FALSE, sizeof(GroupRow));
  gtk_widget_init_template(GTK_WIDGET(self));
}
