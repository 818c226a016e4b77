/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/compare/design-bar.h"

#include "analysis/effects/repeats.h"
#include "app/pages/compare/design-choices.h"
#include "app/sidebar/names-button.h"
#include "app/widgets/label-text.h"
#include "app/widgets/option-picker.h"
#include "app/widgets/wrap-layout.h"

#include <glib/gi18n.h>

/* The value of the option that stands for no choice yet. No attribute has this name. */
#define UNDECIDED ""

#define NAMING_FLAG "sample-column"

struct _UnseenDesignBar {
  GtkBox parent;

  UnseenOptionPicker *terms[MOST_TERMS];
  GtkWidget *views;
  GtkToggleButton *each_sample;
  GtkToggleButton *all_together;
  GtkWidget *replicates_row;
  GtkWidget *naming; /* holds the next, with its label */
  UnseenNamesButton *naming_button;
  UnseenOptionPicker *replicate;
  GtkLabel *replicates;

  UnseenSession *session;
  GtkWidget *other_join;

  GPtrArray *choices; /* at the last refresh */
};

G_DEFINE_FINAL_TYPE(UnseenDesignBar, unseen_design_bar, GTK_TYPE_BOX)

enum {
  SAMPLES_CHOSEN,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

/* Showing the settings */

/* As the attribute spells it, since a flag may use another case. */
static char *find_term(UnseenDesignBar *self, guint index) {
  g_autofree char *name = design_term_name(unseen_session_get_settings(self->session), index);
  const Attribute *column = name ? attributes_find(self->choices, name) : NULL;

  return g_strdup(column ? column->name : name);
}

/* @chosen is listed even if the data have lost it, so that the list never hides a setting. */
static void add_terms(GPtrArray *options, const GPtrArray *choices, const char *chosen, const char *taken) {
  for (guint i = 0; i < choices->len; i++) {
    const Attribute *column = choices->pdata[i];
    if (g_strcmp0(column->name, taken) == 0)
      continue;

    g_autofree char *detail = design_choice_describe(column);
    picker_options_add(options, column->name, column->name, detail);
  }

  if (!picker_options_have(options, chosen))
    picker_options_add(options, chosen, chosen, NULL);
}

static void show_first_term(UnseenDesignBar *self, gboolean is_undecided) {
  g_autofree char *first = find_term(self, 0);
  g_autoptr(GPtrArray) options = picker_options_new();

  if (is_undecided)
    picker_options_add(options, UNDECIDED, _("Choose…"), NULL);
  picker_options_add(options, NULL, _("The samples themselves"), NULL);
  add_terms(options, self->choices, first, NULL);

  unseen_option_picker_show(self->terms[0], options, is_undecided ? UNDECIDED : first);
}

static void show_second_term(UnseenDesignBar *self) {
  g_autofree char *first = find_term(self, 0);
  g_autofree char *second = find_term(self, 1);
  g_autoptr(GPtrArray) options = picker_options_new();

  picker_options_add(options, NULL, C_("a second attribute", "Nothing"), NULL);
  add_terms(options, self->choices, second, first);

  unseen_option_picker_show(self->terms[1], options, second);
  gtk_widget_set_visible(GTK_WIDGET(self->terms[1]), first && options->len > 1);
}

/* @list is as --replicate takes it. */
static void add_replicate(GPtrArray *options, const char *list, const char *detail) {
  g_auto(GStrv) names = attribute_names_split(list);
  g_autofree char *joined = g_strjoinv(", ", names);
  g_autofree char *title = g_strdup_printf(_("Samples share their %s"), joined);

  picker_options_add(options, list, title, detail);
}

static void add_crossed_replicate(GPtrArray *options, Attribute *const *columns, guint n_columns) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint i = 0; i < n_columns; i++)
    attribute_names_add(list, columns[i]->name);

  g_autoptr(Attribute) crossed = attribute_new_crossed(columns, n_columns);
  guint count = crossed->levels->len;
  g_autofree char *detail = g_strdup_printf(ngettext("%u replicate", "%u replicates", count), count);

  add_replicate(options, list->str, detail);
}

/* Each level of a category would be its own only replicate. */
static gboolean is_compared_category(UnseenDesignBar *self, const Attribute *column) {
  for (guint index = 0; index < MOST_TERMS; index++) {
    g_autofree char *term = find_term(self, index);

    if (g_strcmp0(term, column->name) == 0)
      return !attribute_is_numeric(column);
  }

  return FALSE;
}

static void show_replicate(UnseenDesignBar *self) {
  const char *chosen = unseen_session_get_settings(self->session)->replicate_by;
  g_autoptr(GPtrArray) options = picker_options_new();

  picker_options_add(options, NULL, _("Each sample is independent"), NULL);

  g_autofree char *first = find_term(self, 0);
  Attribute *term = first ? attributes_find(self->choices, first) : NULL;

  for (guint i = 0; i < self->choices->len; i++) {
    Attribute *column = self->choices->pdata[i];
    if (!design_choice_is_shared(column) || is_compared_category(self, column))
      continue;

    add_crossed_replicate(options, &column, 1);
    if (term && design_choice_is_shared(term) && repeats_may_be_nested(term, column))
      add_crossed_replicate(options, (Attribute *[]){term, column}, 2);
  }

  if (!picker_options_have(options, chosen))
    add_replicate(options, chosen, NULL);

  unseen_option_picker_show(self->replicate, options, chosen);
  gtk_widget_set_visible(GTK_WIDGET(self->replicate), options->len > 1);
}

/* A pool is named by what it is pooled by, and not by these columns. */
static void show_naming(UnseenDesignBar *self) {
  const Input *input = unseen_session_get_input(self->session);
  gboolean is_pooled = input && input->dataset && design_samples_are_pools(input);
  gboolean is_offered = !is_pooled && control_find(NAMING_FLAG).applies(self->session);

  gtk_widget_set_visible(self->naming, is_offered);
  if (is_offered)
    unseen_names_button_refresh(self->naming_button);
}

/* The other way to take sheets or files that each hold several samples. */
static void show_other_join(UnseenDesignBar *self) {
  const Input *input = unseen_session_get_input(self->session);
  gboolean is_offered = input && input->parts_hold_samples && !unseen_session_get_settings(self->session)->by;

  gtk_widget_set_visible(self->other_join, is_offered);
  if (!is_offered)
    return;

  const char *to_pool = input->source->members ? _("One Sample a File") : _("One Sample a Sheet");
  gtk_button_set_label(GTK_BUTTON(self->other_join),
                       input->pools_parts ? _("Each Replicate as a Sample") : to_pool);
}

void unseen_design_bar_refresh(UnseenDesignBar *self, const DesignBarState *state) {
  g_return_if_fail(UNSEEN_IS_DESIGN_BAR(self));
  g_return_if_fail(state != NULL);

  const Settings *settings = unseen_session_get_settings(self->session);

  g_clear_pointer(&self->choices, g_ptr_array_unref);
  self->choices = g_ptr_array_ref(state->choices);

  show_first_term(self, state->is_undecided);
  show_second_term(self);
  show_other_join(self);

  gtk_widget_set_visible(self->views, settings->by || state->shows_each_sample);
  gtk_toggle_button_set_active(state->shows_each_sample ? self->each_sample : self->all_together, TRUE);

  gtk_widget_set_visible(self->replicates_row, settings->by || settings->replicate_by);
  show_naming(self);
  show_replicate(self);
  label_take_text(self->replicates, state->design ? design_describe(state->design) : NULL);
}

/* Changing them */

static void on_first_picked(UnseenDesignBar *self, const char *name) {
  if (g_strcmp0(name, UNDECIDED) == 0)
    return;

  if (!name)
    g_signal_emit(self, signals[SAMPLES_CHOSEN], 0);
  design_choose_term(self->session, self->choices, 0, name);
}

static void on_second_picked(UnseenDesignBar *self, const char *name) {
  design_choose_term(self->session, self->choices, 1, name);
}

static void on_replicate_picked(UnseenDesignBar *self, const char *list) {
  unseen_session_set(self->session, "replicate-by", list, NULL);
}

static void on_other_join_clicked(UnseenDesignBar *self) {
  const char *join = unseen_session_get_input(self->session)->pools_parts ? JOIN_APART : JOIN_POOLED;

  unseen_session_set(self->session, reading_option_info[OPTION_JOIN].name, join, NULL);
}

static void on_view_clicked(GtkWidget *button, const char *figure) {
  gtk_widget_activate_action(button, "win.figure", "s", figure);
}

/* Building */

static GtkToggleButton *add_view(UnseenDesignBar *self, const char *label, const char *help,
                                 const char *figure) {
  GtkWidget *button = gtk_toggle_button_new_with_label(label);

  gtk_widget_set_tooltip_text(button, help);
  g_signal_connect(button, "clicked", G_CALLBACK(on_view_clicked), (gpointer)figure);
  gtk_box_append(GTK_BOX(self->views), button);

  return GTK_TOGGLE_BUTTON(button);
}

static void build_views(UnseenDesignBar *self) {
  self->views = g_object_new(GTK_TYPE_BOX, "margin-start", 6, NULL);
  gtk_widget_add_css_class(self->views, "linked");

  self->each_sample =
      add_view(self, _("Each Sample"), _("Does a typical sample hold more species?"), "effects");
  self->all_together = add_view(self, _("All Together"),
                                _("Do the samples hold more species once they are pooled?"), "diversity");
  gtk_toggle_button_set_group(self->all_together, self->each_sample);
}

static void build_terms_row(UnseenDesignBar *self) {
  self->terms[0] =
      unseen_option_picker_new(_("Compare by"), _("Compare by"),
                               _("What diversity may depend on, such as habitat, elevation or year"));
  gtk_widget_add_css_class(gtk_widget_get_first_child(GTK_WIDGET(self->terms[0])), "question");
  g_signal_connect_swapped(self->terms[0], "picked", G_CALLBACK(on_first_picked), self);

  self->terms[1] =
      unseen_option_picker_new(_("and by"), _("Second attribute to compare by"),
                               _("A second attribute, such as season. Each is tested beside the other."));
  g_signal_connect_swapped(self->terms[1], "picked", G_CALLBACK(on_second_picked), self);

  build_views(self);

  self->other_join = g_object_new(GTK_TYPE_BUTTON, "margin-start", 6, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped(self->other_join, "clicked", G_CALLBACK(on_other_join_clicked), self);

  GtkBox *row = g_object_new(GTK_TYPE_BOX, NULL);
  gtk_widget_set_layout_manager(GTK_WIDGET(row), g_object_new(UNSEEN_TYPE_WRAP_LAYOUT, NULL));
  gtk_box_append(row, GTK_WIDGET(self->terms[0]));
  gtk_box_append(row, GTK_WIDGET(self->terms[1]));
  gtk_box_append(row, self->views);
  gtk_box_append(row, self->other_join);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(row));
}

static void build_replicates_row(UnseenDesignBar *self) {
  self->replicate = unseen_option_picker_new(
      NULL, _("What was repeated"),
      _("Samples from one site, such as two visits or neighbouring plots, are not independent. Say what they "
        "share, and the test allows for it."));
  g_signal_connect_swapped(self->replicate, "picked", G_CALLBACK(on_replicate_picked), self);

  self->replicates = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign",
                                  0.0F, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->replicates), "caption");

  self->replicates_row = g_object_new(GTK_TYPE_BOX, NULL);
  gtk_widget_set_layout_manager(self->replicates_row, g_object_new(UNSEEN_TYPE_WRAP_LAYOUT, NULL));
  gtk_box_append(GTK_BOX(self->replicates_row), GTK_WIDGET(self->replicate));
  gtk_box_append(GTK_BOX(self), self->replicates_row);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->replicates));
}

static void build_naming(UnseenDesignBar *self) {
  Control control = control_find(NAMING_FLAG);
  GtkWidget *button = unseen_names_button_new(&control, self->session);

  self->naming_button = UNSEEN_NAMES_BUTTON(button);
  unseen_names_button_widen(self->naming_button);

  self->naming = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-end", 6, NULL);
  gtk_box_append(GTK_BOX(self->naming), gtk_label_new(_("One sample per")));
  gtk_box_append(GTK_BOX(self->naming), button);
  gtk_box_prepend(GTK_BOX(self->replicates_row), self->naming);
}

UnseenDesignBar *unseen_design_bar_new(UnseenSession *session) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  UnseenDesignBar *self =
      g_object_new(UNSEEN_TYPE_DESIGN_BAR, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  self->session = g_object_ref(session);
  build_naming(self);

  return self;
}

static void unseen_design_bar_finalize(GObject *object) {
  UnseenDesignBar *self = UNSEEN_DESIGN_BAR(object);

  g_clear_object(&self->session);
  g_clear_pointer(&self->choices, g_ptr_array_unref);

  G_OBJECT_CLASS(unseen_design_bar_parent_class)->finalize(object);
}

static void unseen_design_bar_class_init(UnseenDesignBarClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->finalize = unseen_design_bar_finalize;

  signals[SAMPLES_CHOSEN] = g_signal_new("samples-chosen", UNSEEN_TYPE_DESIGN_BAR, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);
}

static void unseen_design_bar_init(UnseenDesignBar *self) {
  gtk_widget_add_css_class(GTK_WIDGET(self), "compact");

  build_terms_row(self);
  build_replicates_row(self);
}
