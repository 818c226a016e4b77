/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The actions that correct the data or its reading, edit a figure, undo and redo. */
#include "app/window-private.h"

#include "app/groups-dialog.h"
#include "app/pages/data-cells.h"
#include "import/import-error.h"
#include "import/reading/role-edit.h"

#include <glib/gi18n.h>

static int index_of(const char *const *names, const char *name) {
  for (int i = 0; names[i]; i++)
    if (g_str_equal(names[i], name))
      return i;
  return -1;
}

static void on_role(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  Input *input = unseen_session_get_input(self->session);
  gboolean is_column = g_str_equal(g_action_get_name(G_ACTION(action)), "column-role");
  g_auto(ReadingOptions) options = {0};
  const char *name;
  guint index;
  g_variant_get(parameter, "(u&s)", &index, &name);
  int role = index_of(is_column ? column_role_names : row_role_names, name);
  if (role < 0 || index >= (is_column ? input->reading.table->n_columns : input->reading.table->n_rows))
    return;
  reading_options_copy(&options, unseen_session_get_options(self->session));
  if (is_column)
    role_edit_column(&options, &input->reading, index, role);
  else
    role_edit_row(&options, &input->reading, index, role);
  unseen_session_reread(self->session, &options);
}

static void on_edit_groups(GSimpleAction *action, GVariant *parameter, gpointer data) {
  unseen_groups_dialog_show(data, UNSEEN_WINDOW(data)->session);
}

/* What was typed is data, and no part of the reading. */
static void on_reset_reading(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenSession *session = UNSEEN_WINDOW(data)->session;
  const ReadingOptions *options = unseen_session_get_options(session);
  ReadingOptions kept = {0};
  kept.values[OPTION_CORRECT] = options->values[OPTION_CORRECT];
  kept.values[OPTION_SHEET] = kept.values[OPTION_CORRECT] ? options->values[OPTION_SHEET] : NULL;
  unseen_session_reread(session, &kept);
}

static void on_correct(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenSession *session = UNSEEN_WINDOW(data)->session;
  guint line, column;
  const char *text;
  g_variant_get(parameter, "(uu&s)", &line, &column, &text);
  if (strlen(text) > MAX_CELL_BYTES / 2)
    unseen_session_tell(session, _("That text is too long for a cell."));
  else if (line > 0 && line <= G_MAXINT32 && column > 0 && column <= MAX_COLUMNS)
    unseen_session_correct(session, line, column, text);
}

static void on_step(GSimpleAction *action, GVariant *parameter, gpointer data) {
  unseen_session_step(UNSEEN_WINDOW(data)->session, g_str_equal(g_action_get_name(G_ACTION(action)), "redo"));
}

static void on_edit_figure(GSimpleAction *action, GVariant *state, gpointer data) {
  UnseenWindow *self = data;
  self->edits_figure = g_variant_get_boolean(state);
  unseen_session_notify(self->session);
  if (self->edits_figure)
    unseen_figure_editor_focus(UNSEEN_FIGURE_EDITOR(adw_bin_get_child(self->editor_slot)));
}

void window_add_editing_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {
      {"column-role", on_role, "(us)"},
      {"row-role", on_role, "(us)"},
      {"edit-groups", on_edit_groups},
      {"reset-reading", on_reset_reading},
      {"correct", on_correct, "(uus)"},
      {"undo", on_step},
      {"redo", on_step},
      {"edit-figure", .state = "false", .change_state = on_edit_figure},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
