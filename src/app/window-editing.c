/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The actions that correct the data or its reading, edit a figure, undo and redo. */
#include "app/window-private.h"

#include "app/groups-dialog.h"
#include "app/pages/data-cells.h"
#include "import/import-error.h"
#include "import/join/input-part.h"
#include "import/join/part-options.h"
#include "import/reading/role-edit.h"

#include <glib/gi18n.h>

enum {
  LONGEST_CORRECTION = MAX_CELL_BYTES / 2
};

/* The place of @name in @names, or -1. */
static int find_role(const char *const *names, const char *name) {
  for (int i = 0; names[i]; i++) {
    if (g_str_equal(names[i], name))
      return i;
  }

  return -1;
}

static void on_column_role(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const Reading *reading = &unseen_session_get_part(self->session)->reading;
  guint column;
  const char *name;

  g_variant_get(parameter, "(u&s)", &column, &name);

  int role = find_role(column_role_names, name);
  if (role < 0 || column >= reading->table->n_columns)
    return;

  g_auto(ReadingOptions) options = {0};
  unseen_session_copy_part_options(self->session, &options);
  role_edit_column(&options, reading, column, role);
  unseen_session_reread_part(self->session, &options);
}

static void on_add_sample_column(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const Reading *reading = &unseen_session_get_part(self->session)->reading;
  Field field = {.column = g_variant_get_uint32(parameter), .part = FIELD_WHOLE};

  if (field.column >= reading->table->n_columns)
    return;

  g_auto(ReadingOptions) options = {0};
  unseen_session_copy_part_options(self->session, &options);
  role_edit_add_sample_field(&options, reading, field);
  unseen_session_reread_part(self->session, &options);
}

static void on_row_role(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const Reading *reading = &unseen_session_get_part(self->session)->reading;
  guint row;
  const char *name;

  g_variant_get(parameter, "(u&s)", &row, &name);

  int role = find_role(row_role_names, name);
  if (role < 0 || row >= reading->table->n_rows)
    return;

  g_auto(ReadingOptions) options = {0};
  unseen_session_copy_part_options(self->session, &options);
  role_edit_row(&options, reading, row, role);
  unseen_session_reread_part(self->session, &options);
}

static void on_edit_groups(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  unseen_groups_dialog_show(GTK_WINDOW(self), self->session);
}

/* The choices of --in that correct cells, with the sheets that those are of; or NULL. */
static char *spell_corrections_of_parts(const Input *input) {
  g_autoptr(PartOptions) corrections = part_options_parse(NULL);

  for (guint i = 0; input->parts && i < input->parts->len; i++) {
    const InputPart *part = input_part_at(input->parts, i);
    char *const *values = part->input->options.values;
    if (!values[OPTION_CORRECT])
      continue;

    part_options_set(corrections, part->name, OPTION_CORRECT, values[OPTION_CORRECT]);
    if (input->source->members && !part->sheet && values[OPTION_SHEET])
      part_options_set(corrections, part->name, OPTION_SHEET, values[OPTION_SHEET]);
  }

  return part_options_spell(corrections);
}

static void on_reset_reading(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const ReadingOptions *options = unseen_session_get_options(self->session);
  g_autofree char *of_parts = spell_corrections_of_parts(unseen_session_get_input(self->session));
  ReadingOptions kept = {
      .values[OPTION_IN] = of_parts,
      .values[OPTION_ATTRIBUTE] = options->values[OPTION_ATTRIBUTE],
      .sample_table = options->sample_table,
  };

  /* What was typed or added is data, and no part of the reading. Corrections stay on their sheet. */
  if (options->values[OPTION_CORRECT] || of_parts) {
    kept.values[OPTION_CORRECT] = options->values[OPTION_CORRECT];
    kept.values[OPTION_SHEET] = options->values[OPTION_SHEET];
  }

  unseen_session_reread(self->session, &kept);
}

static void on_correct(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  guint line;
  guint column;
  const char *text;

  g_variant_get(parameter, "(uu&s)", &line, &column, &text);

  if (strlen(text) > LONGEST_CORRECTION) {
    unseen_session_tell(self->session, _("That text is too long for a cell."));
    return;
  }

  gboolean is_line = line > 0 && line <= G_MAXINT32;
  gboolean is_column = column > 0 && column <= MAX_COLUMNS;
  if (is_line && is_column)
    unseen_session_correct(self->session, line, column, text);
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  unseen_session_step(self->session, FALSE);
}

static void on_redo(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  unseen_session_step(self->session, TRUE);
}

static void on_edit_figure(GSimpleAction *action, GVariant *state, gpointer data) {
  UnseenWindow *self = data;

  /* The refresh builds the editor, or declines to on a page without figures. */
  self->edits_figure = g_variant_get_boolean(state);
  unseen_session_notify(self->session);

  if (self->edits_figure)
    unseen_figure_editor_focus(UNSEEN_FIGURE_EDITOR(adw_bin_get_child(self->editor_slot)));
}

void window_add_editing_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {
      {"column-role", on_column_role, "(us)"},
      {"add-sample-column", on_add_sample_column, "u"},
      {"row-role", on_row_role, "(us)"},
      {"edit-groups", on_edit_groups},
      {"reset-reading", on_reset_reading},
      {"correct", on_correct, "(uus)"},
      {"undo", on_undo},
      {"redo", on_redo},
      {"edit-figure", .state = "false", .change_state = on_edit_figure},
  };

  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
