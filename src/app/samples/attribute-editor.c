/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/samples/attribute-editor.h"

#include "app/samples/attribute-changes.h"
#include "app/widgets/label-text.h"
#include "base/number-text.h"
#include "base/sentences.h"

#include <glib/gi18n.h>

enum {
  MOST_LEVELS_ORDERED = 100,
  LONGEST_LEVEL = 30 /* in characters */
};

struct _UnseenAttributeEditor {
  GtkPopover parent;

  /* From the template. */
  GtkLabel *title;
  GtkLabel *summary;
  GtkWidget *number_part;
  GtkEditable *cuts;
  GtkWidget *complaint;
  GtkCheckButton *as_category;
  GtkWidget *order_part;
  GtkBox *levels; /* a row for each, which has its name as the data "level" */
  GtkButton *forget;

  UnseenSession *session;
  Attribute *column;
  AttributeChoices choices; /* when it was opened */
  gboolean has_moved_levels;
};

G_DEFINE_FINAL_TYPE(UnseenAttributeEditor, unseen_attribute_editor, GTK_TYPE_POPOVER)

/* The order of levels */

static void move_level(GtkWidget *button, gboolean is_up) {
  UnseenAttributeEditor *self =
      UNSEEN_ATTRIBUTE_EDITOR(gtk_widget_get_ancestor(button, UNSEEN_TYPE_ATTRIBUTE_EDITOR));
  GtkWidget *row = gtk_widget_get_parent(button);
  GtkWidget *upper = is_up ? gtk_widget_get_prev_sibling(row) : row;
  GtkWidget *lower = is_up ? row : gtk_widget_get_next_sibling(row);
  if (!upper || !lower)
    return;

  gtk_box_reorder_child_after(self->levels, upper, lower);
  self->has_moved_levels = TRUE;
}

static void on_up(GtkWidget *button) {
  move_level(button, TRUE);
}

static void on_down(GtkWidget *button) {
  move_level(button, FALSE);
}

/* Takes @name. */
static void add_arrow(GtkBox *row, const char *icon, char *name, GCallback on_clicked) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE, "tooltip-text", name, NULL);

  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  g_signal_connect(button, "clicked", on_clicked, NULL);
  gtk_box_append(row, button);
  g_free(name);
}

static void add_level(UnseenAttributeEditor *self, char *level) {
  GtkBox *row = g_object_new(GTK_TYPE_BOX, NULL);
  g_object_set_data(G_OBJECT(row), "level", level);

  gtk_box_append(row, g_object_new(GTK_TYPE_LABEL, "label", level, "xalign", 0.0F, "hexpand", TRUE,
                                   "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", LONGEST_LEVEL, NULL));
  add_arrow(row, "go-up-symbolic", g_strdup_printf(_("Move “%s” Up"), level), G_CALLBACK(on_up));
  add_arrow(row, "go-down-symbolic", g_strdup_printf(_("Move “%s” Down"), level), G_CALLBACK(on_down));

  gtk_box_append(self->levels, GTK_WIDGET(row));
}

static GStrv list_levels(UnseenAttributeEditor *self) {
  g_autoptr(GStrvBuilder) levels = g_strv_builder_new();
  GtkWidget *first = gtk_widget_get_first_child(GTK_WIDGET(self->levels));

  for (GtkWidget *row = first; row; row = gtk_widget_get_next_sibling(row))
    g_strv_builder_add(levels, g_object_get_data(G_OBJECT(row), "level"));

  return g_strv_builder_end(levels);
}

/* Changing */

static void change(UnseenAttributeEditor *self, const AttributeChoices *choices, gboolean forgets_typed) {
  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, unseen_session_get_options(self->session));

  attribute_choices_set(&options, self->column->name, choices);
  if (forgets_typed)
    attribute_changes_forget_typed(&options, self->column->name);

  gtk_popover_popdown(GTK_POPOVER(self));
  unseen_session_reread(self->session, &options);
}

static gboolean have_same_cuts(GStrv first, GStrv second) {
  if (!first || !second)
    return first == second;

  return g_strv_equal((const char *const *)first, (const char *const *)second);
}

static void on_applied(UnseenAttributeEditor *self) {
  g_auto(AttributeChoices) choices = {.cuts =
                                          attribute_changes_parse_cuts(gtk_editable_get_text(self->cuts))};

  gtk_widget_set_visible(self->complaint, choices.cuts == NULL);
  if (!choices.cuts)
    return;

  if (!choices.cuts[0])
    g_clear_pointer(&choices.cuts, g_strfreev);
  choices.is_category = !choices.cuts && gtk_check_button_get_active(self->as_category);

  /* Otherwise the levels that were put in order are gone. */
  gboolean keeps_levels =
      have_same_cuts(choices.cuts, self->choices.cuts) && choices.is_category == self->choices.is_category;
  if (keeps_levels)
    choices.order = self->has_moved_levels ? list_levels(self) : g_strdupv(self->choices.order);

  change(self, &choices, FALSE);
}

static void on_forgotten(UnseenAttributeEditor *self) {
  const AttributeChoices none = {0};

  change(self, self->column->origin == ORIGIN_USER ? &none : &self->choices, TRUE);
}

/* Showing */

static guint count_gaps(const Attribute *column) {
  guint count = 0;

  for (guint row = 0; row < column->n_units; row++) {
    if (column->level_of_unit[row] == NO_INDEX)
      count++;
  }

  return count;
}

static char *summarise(const Attribute *column) {
  const GPtrArray *levels = column->levels;
  if (levels->len == 0)
    return g_strdup(_("Type or paste its values in the table."));

  GString *text = g_string_new(NULL);
  const char *first = levels->pdata[0];
  const char *last = levels->pdata[levels->len - 1];

  if (levels->len == 1)
    sentences_add(text, _("Its only value is “%s”."), first);
  else if (attribute_is_numeric(column))
    sentences_add(text, _("It runs from %1$s to %2$s."), first, last);
  else
    sentences_add(text, ngettext("A category of %s level.", "A category of %s levels.", levels->len),
                  number_count(levels->len).text);

  guint n_gaps = count_gaps(column);
  if (n_gaps > 0)
    sentences_add(text, ngettext("%s sample has no value.", "%s samples have no value.", n_gaps),
                  number_count(n_gaps).text);

  if (column->stray_text)
    sentences_add(text, _("Text such as “%s” counts as none."), column->stray_text);

  return g_string_free(text, FALSE);
}

static void show_number_part(UnseenAttributeEditor *self) {
  const AttributeChoices *choices = &self->choices;
  gboolean was_number = choices->cuts || choices->is_category;

  gtk_widget_set_visible(self->number_part, was_number || attribute_is_numeric(self->column));
  gtk_check_button_set_active(self->as_category, choices->is_category);

  if (choices->cuts) {
    g_autofree char *text = g_strjoinv(", ", choices->cuts);

    gtk_editable_set_text(self->cuts, text);
  }
}

static void show_order_part(UnseenAttributeEditor *self) {
  const GPtrArray *levels = self->column->levels;
  gboolean can_order =
      !attribute_is_numeric(self->column) && levels->len > 1 && levels->len <= MOST_LEVELS_ORDERED;

  gtk_widget_set_visible(self->order_part, can_order);

  for (guint level = 0; can_order && level < levels->len; level++)
    add_level(self, levels->pdata[level]);
}

GtkWidget *unseen_attribute_editor_new(UnseenSession *session, Attribute *column) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);
  g_return_val_if_fail(column != NULL, NULL);

  const ReadingOptions *options = unseen_session_get_options(session);
  UnseenAttributeEditor *self = g_object_new(UNSEEN_TYPE_ATTRIBUTE_EDITOR, NULL);

  self->session = g_object_ref(session);
  self->column = attribute_ref(column);
  self->choices = attribute_choices_get(options, column->name);

  gtk_label_set_text(self->title, column->name);
  label_take_text(self->summary, summarise(column));
  show_number_part(self);
  show_order_part(self);

  gtk_button_set_label(self->forget,
                       column->origin == ORIGIN_USER ? _("Delete Attribute") : _("Discard Typed Values"));
  gtk_widget_set_visible(GTK_WIDGET(self->forget), attribute_changes_has_typed(options, column->name));

  return GTK_WIDGET(self);
}

static void unseen_attribute_editor_finalize(GObject *object) {
  UnseenAttributeEditor *self = UNSEEN_ATTRIBUTE_EDITOR(object);

  g_clear_object(&self->session);
  g_clear_pointer(&self->column, attribute_unref);
  attribute_choices_clear(&self->choices);

  G_OBJECT_CLASS(unseen_attribute_editor_parent_class)->finalize(object);
}

static void unseen_attribute_editor_class_init(UnseenAttributeEditorClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_attribute_editor_finalize;

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/attribute-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, title);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, summary);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, number_part);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, cuts);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, complaint);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, as_category);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, order_part);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, levels);
  gtk_widget_class_bind_template_child(widget_class, UnseenAttributeEditor, forget);

  gtk_widget_class_bind_template_callback(widget_class, on_applied);
  gtk_widget_class_bind_template_callback(widget_class, on_forgotten);
}

static void unseen_attribute_editor_init(UnseenAttributeEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
