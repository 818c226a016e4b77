/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/model-editor.h"

#include "app/widgets/label-text.h"
#include "app/widgets/term-button.h"
#include "stats/convex/model-text.h"
#include "stats/convex/model.h"

#include <glib/gi18n.h>
#include <math.h>

/* The rows of the drop-down, after the named models. */
enum {
  CHOICE_GEOMETRIC = MODEL_N_NAMED,
  CHOICE_FIT,
  CHOICE_OWN
};

/* One for each of the first knots. */
enum {
  N_SLIDERS = 12
};

/* Where a change of the model comes from. That control is left as the user set it. */
typedef enum {
  FROM_SESSION,
  FROM_CHOICE,
  FROM_TEXT,
  FROM_SLIDERS
} Origin;

struct _UnseenModelEditor {
  GtkBox parent;

  /* From the template. */
  GtkDropDown *choice;
  GtkEditable *text;
  GtkWidget *geometric;
  GtkSpinButton *ratio;
  GtkSpinButton *support;
  GtkBox *slider_box;
  GtkLabel *problem;

  GtkRange *sliders[N_SLIDERS];

  UnseenSession *session; /* borrowed; NULL until the first refresh */
  char *shown_model;
  gboolean is_updating; /* the controls are being set from the model */
  gboolean awaits_fit;  /* the fit was chosen before it was ready */
};

G_DEFINE_FINAL_TYPE(UnseenModelEditor, unseen_model_editor, GTK_TYPE_BOX)

static guint choice_of_model(const char *model) {
  for (guint i = 0; i < MODEL_N_NAMED; i++)
    if (g_str_equal(model, model_name(i)))
      return i;

  return g_str_has_prefix(model, "geometric") ? CHOICE_GEOMETRIC : CHOICE_OWN;
}

static void show_weights(UnseenModelEditor *self, const char *model) {
  g_autoptr(ConvexPmf) pmf = model_parse(model, NULL);
  double weights[N_SLIDERS] = {0};

  for (gsize i = 0; i < convex_pmf_n_knots(pmf); i++) {
    if (convex_pmf_knot(pmf, i) > N_SLIDERS)
      break;

    weights[convex_pmf_knot(pmf, i) - 1] = convex_pmf_weight(pmf, i);
  }

  for (int i = 0; i < N_SLIDERS; i++)
    gtk_range_set_value(self->sliders[i], weights[i]);
}

static void show_model(UnseenModelEditor *self, const char *model, Origin origin) {
  guint choice = choice_of_model(model);

  self->is_updating = TRUE;

  if (origin != FROM_SLIDERS)
    show_weights(self, model);
  if (origin != FROM_TEXT)
    gtk_editable_set_text(self->text, model);
  if (origin != FROM_CHOICE)
    gtk_drop_down_set_selected(self->choice, choice);
  gtk_widget_set_visible(self->geometric, choice == CHOICE_GEOMETRIC);

  self->is_updating = FALSE;

  label_take_text(self->problem, NULL);

  g_free(self->shown_model);
  self->shown_model = g_strdup(model);
}

/* Gives @model to the session, or says what is wrong with it. */
static void propose(UnseenModelEditor *self, const char *model, Origin origin) {
  g_autoptr(GError) error = NULL;

  self->awaits_fit = FALSE;

  g_autoptr(ConvexPmf) pmf = model_parse(model, &error);
  if (!pmf) {
    label_take_text(self->problem, g_strdup(error->message));
    return;
  }

  show_model(self, model, origin);

  /* A run of keystrokes, or a drag, is one step of Undo. */
  unseen_session_join_run(self->session, origin == FROM_CHOICE ? NULL : "model");
  unseen_session_set_model(self->session, model, NULL);
}

static void on_geometric_changed(UnseenModelEditor *self) {
  if (!self->session)
    return;

  char ratio[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(ratio, sizeof ratio, "%g", gtk_spin_button_get_value(self->ratio));
  int support = gtk_spin_button_get_value_as_int(self->support);

  g_autofree char *model = g_strdup_printf("geometric:%s:%d", ratio, support);
  propose(self, model, FROM_CHOICE);
}

/* Does nothing while the fit may yet come. */
static void adopt_fit(UnseenModelEditor *self) {
  g_autoptr(Findings) findings = unseen_session_collect(self->session, SUBJECT_DATA);

  if (findings_pmf(findings)) {
    g_autofree char *model = model_text_of_fit(findings_pmf(findings));
    propose(self, model, FROM_CHOICE);
    return;
  }

  gboolean may_yet_come = findings->request.dataset && !(findings->complete & NEEDS(PMF));
  if (may_yet_come)
    return;

  self->awaits_fit = FALSE;
  label_take_text(self->problem, g_strdup(_("There is no fit to take. Open a file of counts first.")));
}

static void on_choice(UnseenModelEditor *self) {
  if (self->is_updating || !self->session)
    return;

  guint choice = gtk_drop_down_get_selected(self->choice);
  gtk_widget_set_visible(self->geometric, choice == CHOICE_GEOMETRIC);

  if (choice < MODEL_N_NAMED) {
    propose(self, model_name(choice), FROM_CHOICE);
  } else if (choice == CHOICE_GEOMETRIC) {
    on_geometric_changed(self);
  } else if (choice == CHOICE_FIT) {
    self->awaits_fit = TRUE;
    adopt_fit(self);
    unseen_session_gather(self->session, SUBJECT_DATA, NEEDS(PMF));
  }
}

static void on_text_changed(UnseenModelEditor *self) {
  if (self->is_updating || !self->session)
    return;

  g_autofree char *model = g_strdup(gtk_editable_get_text(self->text));
  g_strstrip(model);

  propose(self, model, FROM_TEXT);
}

static double round_to_thousandths(double value) {
  return round(1000 * value) / 1000;
}

static void on_slider_moved(UnseenModelEditor *self) {
  if (self->is_updating)
    return;

  g_autoptr(GString) model = g_string_new(NULL);
  for (int i = 0; i < N_SLIDERS; i++)
    model_text_add_pair(model, i + 1, round_to_thousandths(gtk_range_get_value(self->sliders[i])));

  /* The knots that have no slider keep their weights. */
  g_autoptr(ConvexPmf) old = model_parse(self->shown_model, NULL);
  for (gsize i = 0; i < convex_pmf_n_knots(old); i++)
    if (convex_pmf_knot(old, i) > N_SLIDERS)
      model_text_add_pair(model, convex_pmf_knot(old, i), convex_pmf_weight(old, i));

  propose(self, model->str, FROM_SLIDERS);
}

void unseen_model_editor_refresh(UnseenModelEditor *self, UnseenSession *session) {
  g_return_if_fail(UNSEEN_IS_MODEL_EDITOR(self));
  g_return_if_fail(UNSEEN_IS_SESSION(session));

  self->session = session;

  const char *model = unseen_session_get_request(session, SUBJECT_MODEL)->model;
  if (g_strcmp0(model, self->shown_model) != 0)
    show_model(self, model, FROM_SESSION);

  if (self->awaits_fit)
    adopt_fit(self);
}

/* Or scrolling past the sliders would edit the model. */
static void leave_wheel_to_page(GtkWidget *slider) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(slider);

  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller), GTK_PHASE_NONE);
  }
}

static GtkWidget *new_slider(int knot) {
  g_autofree char *name = g_strdup_printf(_("Weight of knot %d"), knot);
  GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.01);

  g_object_set(slider, "hexpand", TRUE, "draw-value", TRUE, "value-pos", GTK_POS_RIGHT, "tooltip-text", name,
               NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(slider), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  leave_wheel_to_page(slider);

  return slider;
}

static void add_slider_row(UnseenModelEditor *self, int knot) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", number_count(knot).text, "width-chars", 2, "xalign", 1.0F, NULL);

  GtkWidget *slider = new_slider(knot);
  self->sliders[knot - 1] = GTK_RANGE(slider);
  g_signal_connect_swapped(slider, "value-changed", G_CALLBACK(on_slider_moved), self);

  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_box_append(GTK_BOX(row), label);
  gtk_box_append(GTK_BOX(row), slider);
  gtk_box_append(self->slider_box, row);
}

static void unseen_model_editor_finalize(GObject *object) {
  UnseenModelEditor *self = UNSEEN_MODEL_EDITOR(object);

  g_free(self->shown_model);

  G_OBJECT_CLASS(unseen_model_editor_parent_class)->finalize(object);
}

static void unseen_model_editor_class_init(UnseenModelEditorClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->finalize = unseen_model_editor_finalize;

  g_type_ensure(UNSEEN_TYPE_TERM_BUTTON);

  gtk_widget_class_set_template_from_resource(widget_class, "/app/unseen/Unseen/model-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, UnseenModelEditor, choice);
  gtk_widget_class_bind_template_child(widget_class, UnseenModelEditor, text);
  gtk_widget_class_bind_template_child(widget_class, UnseenModelEditor, geometric);
  gtk_widget_class_bind_template_child(widget_class, UnseenModelEditor, ratio);
  gtk_widget_class_bind_template_child(widget_class, UnseenModelEditor, support);
  gtk_widget_class_bind_template_child(widget_class, UnseenModelEditor, slider_box);
  gtk_widget_class_bind_template_child(widget_class, UnseenModelEditor, problem);

  gtk_widget_class_bind_template_callback(widget_class, on_choice);
  gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_geometric_changed);
}

static void unseen_model_editor_init(UnseenModelEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));

  for (int knot = 1; knot <= N_SLIDERS; knot++)
    add_slider_row(self, knot);
}
