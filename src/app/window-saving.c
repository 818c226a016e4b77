/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Save, the question before unsaved work is left, and the offer of work that a crash left. */
#include "app/window-private.h"

#include "app/preferences.h"

#include "base/platform.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

void window_stay(UnseenWindow *self) {
  g_clear_pointer(&self->next_source, source_unref);
  self->departure = STAYS;
}

static void depart(UnseenWindow *self) {
  Departure departure = self->departure;
  g_autoptr(Source) source = g_steal_pointer(&self->next_source);
  self->departure = departure == CLOSES ? HAS_CLOSED : STAYS;
  if (departure == CLOSES)
    gtk_window_close(GTK_WINDOW(self));
  else if (departure == OPENS)
    unseen_session_open(self->session, source);
  else if (departure == RECOVERS)
    unseen_session_recover(self->session, source);
}

static void save_to(UnseenWindow *self, const char *path) {
  g_auto(SavedAnalysis) analysis = {0};
  UnseenFigurePanel *panel = unseen_window_get_panel(self);
  window_finish_typing(self);
  unseen_session_describe(self->session, &analysis);
  analysis.page = g_strdup(page_kinds[self->page].name);
  analysis.figure = panel ? g_strdup(unseen_figure_panel_get_kind(panel)->name) : NULL;
  unseen_session_save(self->session, &analysis, path);
}

static void save_to_file(UnseenWindow *self, GFile *file) {
  g_autofree char *chosen = g_file_get_path(file);
  gboolean gains_suffix =
      chosen && !g_str_has_suffix(chosen, SAVED_ANALYSIS_SUFFIX) && !platform_may_be_portal_file(chosen);
  g_autofree char *path = gains_suffix ? g_strconcat(chosen, SAVED_ANALYSIS_SUFFIX, NULL) : g_strdup(chosen);
  const char *objection =
      gains_suffix ? window_object_to_extended(path) : window_object_to_output(self, file);
  if (objection)
    unseen_session_fail(self->session, objection);
  else
    save_to(self, path);
}

static void on_save_as(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const Source *source = unseen_session_get_input(self->session)->source;
  const char *saved = unseen_session_get_saved_path(self->session);
  g_autoptr(GFile) neighbour = saved          ? g_file_new_for_path(saved)
                               : source->file ? g_object_ref(source->file)
                                              : NULL;
  g_autoptr(GFile) folder = neighbour ? g_file_get_parent(neighbour) : NULL;
  g_autofree char *stem = window_name_stem(source->name),
                  *name = saved ? g_filename_display_basename(saved)
                                : g_strconcat(stem, SAVED_ANALYSIS_SUFFIX, NULL);
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new(_("Save Analysis"), data, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  if (folder && g_file_query_exists(folder, NULL))
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
  window_run_chooser(self, chooser, save_to_file);
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const char *path = unseen_session_get_saved_path(UNSEEN_WINDOW(data)->session);
  if (path)
    save_to(data, path);
  else
    on_save_as(NULL, NULL, data);
}

static void on_save_to(GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(parameter, NULL));
  save_to_file(data, file);
}

static void on_answered(UnseenWindow *self, const char *response) {
  /* It may outlive the window. */
  gtk_window_set_transient_for(g_steal_pointer(&self->question), NULL);
  if (g_str_equal(response, "save"))
    on_save(NULL, NULL, self);
  else if (g_str_equal(response, "discard"))
    depart(self);
  else
    window_stay(self);
}

static void ask(UnseenWindow *self) {
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      GTK_WINDOW(self), _("Save the Analysis?"),
      _("It has typed data, corrections, groups or edits of figures that will be lost.")));
  adw_message_dialog_add_responses(dialog, "cancel", _("Cancel"), "discard", _("Discard"), "save", _("Save"),
                                   NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_answered), self, G_CONNECT_SWAPPED);
  self->question = GTK_WINDOW(dialog);
  gtk_window_present(self->question);
}

static gboolean must_wait(UnseenWindow *self) {
  window_finish_typing(self);
  if (self->question || unseen_session_is_saving(self->session))
    return TRUE;
  if (unseen_session_has_unsaved_work(self->session))
    ask(self);
  return self->question != NULL;
}

static void leave_for(UnseenWindow *self, Departure departure, Source *source) {
  window_stay(self);
  self->departure = departure;
  self->next_source = source_ref(source);
  if (!must_wait(self))
    depart(self);
}

void window_open_source(UnseenWindow *self, Source *source) {
  leave_for(self, OPENS, source);
}

gboolean window_may_close(UnseenWindow *self) {
  if (self->departure == HAS_CLOSED)
    return TRUE;
  window_stay(self);
  self->departure = CLOSES;
  return !must_wait(self);
}

static void on_saved(UnseenWindow *self, const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  preferences_add_recent(unseen_session_get_preferences(self->session), file);
  if (self->departure != STAYS && !must_wait(self))
    depart(self);
}

static void offer_orphan(UnseenWindow *self) {
  g_free(self->orphan);
  self->orphan = recovery_find_orphan();
  gtk_widget_set_visible(self->recovery_banner, self->orphan != NULL);
}

static void on_opened(UnseenWindow *self, gboolean is_new) {
  if (!is_new || !unseen_session_is_recovered(self->session) || !self->orphan)
    return;
  recovery_adopt(self->recovery, self->orphan);
  offer_orphan(self);
}

static void on_recover(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  /* Another window may have taken it. */
  offer_orphan(self);
  g_autoptr(GFile) file = self->orphan ? g_file_new_for_path(self->orphan) : NULL;
  g_autoptr(Source) source = file ? source_new_for_file(file) : NULL;
  if (source)
    leave_for(self, RECOVERS, source);
}

static void on_discard_recovered(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  g_autofree char *offered = g_strdup(self->orphan);
  offer_orphan(self);
  if (offered && g_strcmp0(offered, self->orphan) == 0)
    g_remove(offered);
  offer_orphan(self);
}

void window_add_saving_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {{"save", on_save},
                                         {"save-as", on_save_as},
                                         {"save-to", on_save_to, "s"},
                                         {"recover", on_recover},
                                         {"discard-recovered", on_discard_recovered}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

void window_watch_saving(UnseenWindow *self) {
  self->recovery = recovery_new(self->session);
  g_object_connect(self->session, "swapped-signal::saved", on_saved, self, "swapped-signal::opened",
                   on_opened, self, NULL);
  offer_orphan(self);
}
