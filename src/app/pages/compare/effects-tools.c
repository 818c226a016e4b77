/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/pages/compare/effects-tools.h"

#include "analysis/effects/effect-tables.h"
#include "analysis/effects/responses.h"
#include "app/pages/compare/design-choices.h"
#include "app/widgets/option-picker.h"

#include <glib/gi18n.h>

struct _UnseenEffectsTools {
  GObject parent;

  UnseenSession *session;
  UnseenFigurePanel *panel;
  gboolean is_refreshing;

  UnseenOptionPicker *lead;
  GtkWidget *panels;
  GtkCheckButton *has_panel[N_RESPONSES];
  GtkCheckButton *curve;
  UnseenOptionPicker *numbers;
};

G_DEFINE_FINAL_TYPE(UnseenEffectsTools, unseen_effects_tools, G_TYPE_OBJECT)

/* The first leads. */
typedef struct {
  Response responses[N_RESPONSES];
  guint count;
} Measures;

static gboolean measures_have(const Measures *self, Response response) {
  for (guint i = 0; i < self->count; i++) {
    if (self->responses[i] == response)
      return TRUE;
  }

  return FALSE;
}

static void measures_add(Measures *self, Response response) {
  if (measures_have(self, response))
    return;

  self->responses[self->count] = response;
  self->count++;
}

/* NULL while there are none. */
static const Effects *latest_effects(UnseenEffectsTools *self) {
  const Findings *findings = unseen_session_get_findings(self->session, SUBJECT_DATA, PART_EFFECTS);

  return findings ? findings_effects(findings) : NULL;
}

/* Those of the setting, or else those that the analysis chose for these data. */
static Measures get_measures(UnseenEffectsTools *self) {
  g_auto(GStrv) names = attribute_names_split(unseen_session_get_settings(self->session)->responses);
  const Effects *effects = latest_effects(self);
  Measures measures = {0};

  for (guint i = 0; names[i]; i++)
    measures_add(&measures, response_find(names[i]));

  if (measures.count == 0 && effects) {
    for (guint i = 0; i < effects->n_chosen; i++)
      measures_add(&measures, effects->chosen[i]);
  }

  if (measures.count == 0)
    measures_add(&measures, RESPONSE_OBSERVED);

  return measures;
}

static void set_measures(UnseenEffectsTools *self, const Measures *measures) {
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint i = 0; i < measures->count; i++)
    attribute_names_add(list, response_names[measures->responses[i]]);

  unseen_session_set(self->session, "response", list->str, NULL);
}

/* Showing the settings */

static void show_measures(UnseenEffectsTools *self, DataKind kind) {
  Measures measures = get_measures(self);
  g_autoptr(GPtrArray) options = picker_options_new();

  for (Response response = 0; response < N_RESPONSES; response++) {
    g_autofree char *title = unseen_session_reword(self->session, g_strdup(response_title(response, kind)));
    GtkCheckButton *check = self->has_panel[response];

    picker_options_add(options, response_names[response], title, NULL);
    gtk_check_button_set_label(check, title);
    gtk_check_button_set_active(check, measures_have(&measures, response));
    gtk_widget_set_sensitive(GTK_WIDGET(check), response != measures.responses[0]);
  }

  unseen_option_picker_show(self->lead, options, response_names[measures.responses[0]]);
}

static gboolean has_pairs(const Effects *effects) {
  const GArray *terms = effects->responses[effects->chosen[0]].terms;

  for (guint i = 0; i < terms->len; i++) {
    if (effects_term(effects, effects->chosen[0], i)->contrasts->len > 0)
      return TRUE;
  }

  return FALSE;
}

static void show_numbers(UnseenEffectsTools *self, const Effects *effects) {
  const char *const *names = figure_edit_info[EDIT_NUMBERS].choices;
  FigureOptions edits = unseen_figure_panel_get_options(self->panel);
  gboolean is_slope = attribute_is_numeric(effects->design->terms[0]);
  g_autoptr(GPtrArray) options = picker_options_new();

  picker_options_add(options, NULL, is_slope ? _("Slopes") : _("Means"), NULL);
  if (has_pairs(effects))
    picker_options_add(options, names[EFFECTS_PAIRS], _("Pairs"), NULL);
  picker_options_add(options, names[EFFECTS_TESTS], _("Tests"), NULL);
  picker_options_add(options, names[EFFECTS_SAMPLES], _("Samples"), NULL);

  unseen_option_picker_show(self->numbers, options, edits.texts[EDIT_NUMBERS]);
}

void unseen_effects_tools_refresh(UnseenEffectsTools *self, const GPtrArray *choices) {
  g_return_if_fail(UNSEEN_IS_EFFECTS_TOOLS(self));
  g_return_if_fail(choices != NULL);

  const Request *request = unseen_session_get_request(self->session, SUBJECT_DATA);
  const Effects *effects = latest_effects(self);
  gboolean is_shown = request->dataset && unseen_figure_panel_get_kind(self->panel)->part == PART_EFFECTS;
  gboolean may_curve = request->settings.fits_curve || design_has_number(&request->settings, choices);
  gboolean shows_table = effects && unseen_figure_panel_shows_table(self->panel);

  gtk_widget_set_visible(GTK_WIDGET(self->lead), is_shown);
  gtk_widget_set_visible(self->panels, is_shown);
  gtk_widget_set_visible(GTK_WIDGET(self->curve), is_shown && may_curve);
  gtk_widget_set_visible(GTK_WIDGET(self->numbers), is_shown && shows_table);
  if (!is_shown)
    return;

  self->is_refreshing = TRUE;
  show_measures(self, request->dataset->kind);
  gtk_check_button_set_active(self->curve, request->settings.fits_curve);
  self->is_refreshing = FALSE;

  if (shows_table)
    show_numbers(self, effects);
}

/* Changing them */

/* A measure that had a panel moves to the front. Any other takes the place of the one that led. */
static void on_lead_picked(UnseenEffectsTools *self, const char *name) {
  Response lead = response_find(name);
  Measures before = get_measures(self);
  Measures after = {0};

  measures_add(&after, lead);
  for (guint i = measures_have(&before, lead) ? 0 : 1; i < before.count; i++)
    measures_add(&after, before.responses[i]);

  set_measures(self, &after);
}

static void on_panel_toggled(UnseenEffectsTools *self) {
  if (self->is_refreshing)
    return;

  Measures measures = {0};
  measures_add(&measures, get_measures(self).responses[0]);

  for (Response response = 0; response < N_RESPONSES; response++) {
    if (gtk_check_button_get_active(self->has_panel[response]))
      measures_add(&measures, response);
  }

  set_measures(self, &measures);
}

static void on_curve_toggled(UnseenEffectsTools *self) {
  if (self->is_refreshing)
    return;

  /* As a flag, it has no value when it is on. */
  unseen_session_set(self->session, "curve", gtk_check_button_get_active(self->curve) ? "" : NULL, NULL);
}

static void on_numbers_picked(UnseenEffectsTools *self, const char *name) {
  const FigureKind *kind = unseen_figure_panel_get_kind(self->panel);
  g_auto(AnalysisState) state = {0};
  unseen_session_get_state(self->session, &state);

  /* The order names a column of the table that is being left. */
  figures_edit(state.figures, kind, EDIT_SORT, NULL, NULL);
  figures_edit(state.figures, kind, EDIT_NUMBERS, name, NULL);
  unseen_session_change(self->session, &state);
}

/* Building */

static void add_tool(UnseenEffectsTools *self, gpointer tool, const char *signal, GCallback handler) {
  g_signal_connect_object(tool, signal, handler, self, G_CONNECT_SWAPPED);
  unseen_figure_panel_add_tool(self->panel, tool);
}

static void add_panels_menu(UnseenEffectsTools *self) {
  GtkBox *list = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  for (Response response = 0; response < N_RESPONSES; response++) {
    GtkWidget *check = gtk_check_button_new();

    g_signal_connect_object(check, "toggled", G_CALLBACK(on_panel_toggled), self, G_CONNECT_SWAPPED);
    gtk_box_append(list, check);
    self->has_panel[response] = GTK_CHECK_BUTTON(check);
  }

  const char *name = _("The measures that have a panel");
  GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", list, NULL);
  self->panels = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Panels"), "has-frame", FALSE, "popover",
                              popover, "tooltip-text", name, NULL);

  gtk_accessible_update_property(GTK_ACCESSIBLE(self->panels), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  unseen_figure_panel_add_tool(self->panel, self->panels);
}

UnseenEffectsTools *unseen_effects_tools_new(UnseenSession *session, UnseenFigurePanel *panel) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);
  g_return_val_if_fail(UNSEEN_IS_FIGURE_PANEL(panel), NULL);

  UnseenEffectsTools *self = g_object_new(UNSEEN_TYPE_EFFECTS_TOOLS, NULL);
  self->session = g_object_ref(session);
  self->panel = panel;

  self->lead = unseen_option_picker_new(NULL, _("Measure"), _("The measure that the answer is about"));
  add_tool(self, self->lead, "picked", G_CALLBACK(on_lead_picked));
  add_panels_menu(self);

  self->curve = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Curve"), "tooltip-text",
                             _("Let the line bend, and find its peak"), NULL);
  add_tool(self, self->curve, "toggled", G_CALLBACK(on_curve_toggled));

  self->numbers = unseen_option_picker_new(NULL, _("Table"), _("The table to show, copy and export"));
  add_tool(self, self->numbers, "picked", G_CALLBACK(on_numbers_picked));

  return self;
}

static void unseen_effects_tools_finalize(GObject *object) {
  UnseenEffectsTools *self = UNSEEN_EFFECTS_TOOLS(object);

  g_clear_object(&self->session);

  G_OBJECT_CLASS(unseen_effects_tools_parent_class)->finalize(object);
}

static void unseen_effects_tools_class_init(UnseenEffectsToolsClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->finalize = unseen_effects_tools_finalize;
}

static void unseen_effects_tools_init(UnseenEffectsTools *self) {
}
