/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The actions that analyse, navigate and change settings. */
#include "app/window-private.h"

#include "app/help.h"

#include <glib/gi18n.h>

static gboolean waits_for_loading(UnseenWindow *self, const char *action) {
  window_finish_typing(self);
  self->after_loading = unseen_session_is_loading(self->session) ? action : NULL;
  return self->after_loading != NULL;
}

static void on_update(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  if (unseen_window_get_panel(self) && !waits_for_loading(self, "update"))
    unseen_page_update(window_get_shown_page(self));
}

static void on_fit(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  if (waits_for_loading(self, "fit"))
    return;
  unseen_session_gather(self->session, SUBJECT_DATA, NEEDS(RICHNESS) | NEEDS(BOOTSTRAP));
  window_show_page(self, PAGE_FIT);
  on_update(NULL, NULL, self);
}

static void on_simulate(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  if (waits_for_loading(self, "simulate"))
    return;
  unseen_limit_page_simulate(UNSEEN_LIMIT_PAGE(window_get_page(self, PAGE_LIMIT)),
                             window_get_shown_page(self));
  window_show_page(self, PAGE_LIMIT);
  on_update(NULL, NULL, self);
}

static void on_check_forecast(GSimpleAction *action, GVariant *parameter, gpointer data) {
  unseen_figure_panel_choose(unseen_page_get_panel(window_get_page(data, PAGE_FIT)), "forecast-check");
  window_show_page(data, PAGE_FIT);
  on_update(NULL, NULL, data);
}

static void on_cancel(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  self->after_loading = NULL;
  if (!self->question)
    window_stay(self);
  unseen_session_cancel(self->session);
}

static void on_page(GSimpleAction *action, GVariant *parameter, gpointer data) {
  PageId page = page_find(g_variant_get_string(parameter, NULL));
  if (page < N_PAGES)
    window_show_page(data, page);
}

static void on_figure(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenFigurePanel *panel = unseen_window_get_panel(data);
  if (panel && unseen_figure_panel_choose(panel, g_variant_get_string(parameter, NULL)))
    window_fill_page(data);
}

static void on_sample(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  UnseenPage *page = window_get_shown_page(self);
  gboolean follows = page && unseen_page_follows_sample(page);
  unseen_session_set_sample(self->session, g_variant_get_uint32(parameter));
  if (follows) {
    unseen_session_gather(self->session, SUBJECT_DATA, NEEDS(RICHNESS));
    on_update(NULL, NULL, self);
  }
}

static void on_overlay(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  unseen_session_toggle_overlay(self->session, g_variant_get_uint32(parameter));
  UnseenFigurePanel *panel = unseen_window_get_panel(self);
  if (panel && unseen_figure_panel_choose(panel, "accumulation"))
    on_update(NULL, NULL, self);
}

static void on_compare_sample(GSimpleAction *action, GVariant *parameter, gpointer data) {
  unseen_session_toggle_compared(UNSEEN_WINDOW(data)->session, g_variant_get_uint32(parameter));
  on_update(NULL, NULL, data);
}

static void on_compare_all(GSimpleAction *action, GVariant *parameter, gpointer data) {
  unseen_session_set(UNSEEN_WINDOW(data)->session, "only", g_variant_get_boolean(parameter) ? NULL : "",
                     NULL);
  on_update(NULL, NULL, data);
}

static void on_set(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  g_autoptr(GError) error = NULL;
  const char *name, *value;
  g_variant_get(parameter, "(&s&s)", &name, &value);
  UnseenFigurePanel *panel = unseen_window_get_panel(self);
  FigureEdit edit = figure_edit_find(name);
  if (edit < N_FIGURE_EDITS)
    unseen_session_edit_figure(self->session, panel ? unseen_figure_panel_get_kind(panel) : NULL, edit, value,
                               &error);
  else
    unseen_session_set(self->session, name, value, &error);
  if (error)
    unseen_session_tell(self->session, error->message);
  /* Taking up a warning's offer should show its effect at once. */
  else if (!setting_find(name) && panel)
    waits_for_loading(self, "update");
}

static void on_model(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  g_autoptr(GError) error = NULL;
  if (!unseen_session_set_model(self->session, g_variant_get_string(parameter, NULL), &error))
    unseen_session_tell(self->session, error->message);
}

static void on_draw_sample(GSimpleAction *action, GVariant *parameter, gpointer data) {
  unseen_page_draw_sample(window_get_shown_page(data));
  on_update(NULL, NULL, data);
}

static void on_toggle_sidebar(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  self->hides_sidebar = !self->hides_sidebar;
  unseen_session_notify(self->session);
}

static void on_help(GSimpleAction *action, GVariant *parameter, gpointer data) {
  help_show_tutorial(data);
}

static void on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer data) {
  help_show_shortcuts(data);
}

void window_add_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {
      {"fit", on_fit},
      {"simulate", on_simulate},
      {"check-forecast", on_check_forecast},
      {"update", on_update},
      {"cancel", on_cancel},
      {"page", on_page, "s"},
      {"figure", on_figure, "s"},
      {"sample", on_sample, "u"},
      {"overlay", on_overlay, "u"},
      {"compare-sample", on_compare_sample, "u"},
      {"compare-all", on_compare_all, "b"},
      {"set", on_set, "(ss)"},
      {"model", on_model, "s"},
      {"draw-sample", on_draw_sample},
      {"toggle-sidebar", on_toggle_sidebar},
      {"help", on_help},
      {"shortcuts", on_shortcuts},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

void window_update_actions(UnseenWindow *self) {
  UnseenSession *session = self->session;
  const Input *input = unseen_session_get_input(session);
  gboolean has_samples = input && input->dataset, is_loading = unseen_session_is_loading(session),
           has_choices = FALSE;
  UnseenPage *page = window_get_shown_page(self);
  gboolean has_figure = window_get_exported_panel(self) != NULL;
  for (int option = 0; option < N_READING_OPTIONS; option++)
    has_choices |= option != OPTION_CORRECT && unseen_session_get_options(session)->values[option] != NULL;
  const struct {
    const char *name;
    gboolean is_enabled;
  } states[] = {
      {"fit", has_samples || is_loading},
      {"simulate", has_samples || is_loading || !page_kinds[self->page].needs_data},
      {"cancel", unseen_session_get_tasks(session)->running->len > 0},
      {"reload", input && input->source->file},
      {"save", input != NULL},
      {"save-as", input != NULL},
      {"save-to", input != NULL},
      {"correct", input != NULL},
      {"undo", unseen_session_can_step(session, FALSE)},
      {"redo", unseen_session_can_step(session, TRUE)},
      {"edit-figure", unseen_window_get_panel(self) != NULL},
      {"column-role", input != NULL},
      {"row-role", input != NULL},
      {"edit-groups", input && input->ungrouped && input->ungrouped->samples->len > 1},
      {"reset-reading", has_choices},
      {"draw-sample", page && unseen_page_can_draw_sample(page)},
      {"export", has_figure},
      {"export-figure", has_figure},
      {"copy-figure", has_figure},
      {"copy-table", has_figure},
      {"copy-command", has_figure || has_samples},
      {"check-forecast", has_samples},
      {"export-report", has_samples},
      {"export-draws", window_get_simulation(self) != NULL},
      {"export-sample", unseen_session_get_findings(session, SUBJECT_MODEL, PART_RICHNESS) != NULL},
  };
  for (guint i = 0; i < G_N_ELEMENTS(states); i++)
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), states[i].name)),
        states[i].is_enabled);
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "edit-figure")),
                            g_variant_new_boolean(self->edits_figure));
}
