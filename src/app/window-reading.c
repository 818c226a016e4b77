/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The actions of the Data page that check a reading: its tables, its questions, the edits of its species, and
 * its confirmation. */
#include "app/window-private.h"

#include "app/pages/data/answer-actions.h"
#include "import/names/species-edits.h"

#include <glib/gi18n.h>

static UnseenDataPage *get_data_page(UnseenWindow *self) {
  return UNSEEN_DATA_PAGE(window_get_page(self, PAGE_DATA));
}

static void on_table(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  window_show_page(self, PAGE_DATA);
  unseen_data_page_show_table(get_data_page(self), g_variant_get_string(parameter, NULL));
}

static void on_part(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  window_finish_typing(self);
  unseen_session_show_part(self->session, g_variant_get_uint32(parameter));
}

static void on_count_part(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  unseen_session_count_part(self->session, g_variant_get_boolean(parameter));
}

static void on_ask(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  window_show_page(self, PAGE_DATA);
  unseen_data_page_ask(get_data_page(self), g_variant_get_string(parameter, NULL));
}

static void on_answer(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const char *question;
  const char *answer;

  g_variant_get(parameter, "(&s&s)", &question, &answer);

  if (answer_action_plain(self->session, question_find(question), answer))
    unseen_data_page_note_answer(get_data_page(self));
}

static void on_answer_at(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const char *question;
  int row;
  int column;
  const char *kind;

  g_variant_get(parameter, "(&sii&s)", &question, &row, &column, &kind);

  if (answer_action_pick(self->session, question_find(question), row, column, kind))
    unseen_data_page_note_answer(get_data_page(self));
}

static void on_confirm_reading(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;

  unseen_session_set(self->session, reading_option_info[OPTION_CONFIRM_READING].name, "", NULL);
  window_update_after_loading(self);
}

/* Its index among the species as read, or NO_INDEX. */
static guint find_species(UnseenWindow *self, const char *name) {
  const CountMatrix *as_read = species_map_as_read(unseen_session_get_input(self->session)->species);

  for (guint species = 0; species < count_matrix_n_species(as_read); species++) {
    if (g_strcmp0(count_matrix_species_name(as_read, species), name) == 0)
      return species;
  }

  return NO_INDEX;
}

static void on_leave_out_species(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const char *name = g_variant_get_string(parameter, NULL);

  if (find_species(self, name) == NO_INDEX)
    return;

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, unseen_session_get_options(self->session));
  species_edits_leave_out(&options, name);
  unseen_session_reread(self->session, &options);
}

static void on_rename_species(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const char *name;
  const char *new_name;

  g_variant_get(parameter, "(&s&s)", &name, &new_name);
  if (find_species(self, name) == NO_INDEX)
    return;

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, unseen_session_get_options(self->session));
  species_edits_rename(&options, name, new_name);
  unseen_session_reread(self->session, &options);
}

static void on_restore_species(GSimpleAction *action, GVariant *parameter, gpointer data) {
  UnseenWindow *self = data;
  const char *name = g_variant_get_string(parameter, NULL);
  const ReadingOptions *before = unseen_session_get_options(self->session);

  guint species = find_species(self, name);
  if (species == NO_INDEX)
    return;

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, before);
  species_edits_put_back(&options, unseen_session_get_input(self->session)->species, species);
  species_edits_rename(&options, name, NULL);

  if (reading_options_equal(&options, before) && before->values[OPTION_MERGE_TWINS])
    unseen_session_tell(self->session, _("To part near twins, untick “Merge near twins” in the sidebar."));
  else
    unseen_session_reread(self->session, &options);
}

void window_add_reading_actions(UnseenWindow *self) {
  static const GActionEntry entries[] = {
      {"table", on_table, "s", "'counts'"},
      {"part", on_part, "u"},
      {"count-part", on_count_part, "b"},
      {"ask", on_ask, "s"},
      {"answer", on_answer, "(ss)"},
      {"answer-at", on_answer_at, "(siis)"},
      {"confirm-reading", on_confirm_reading},
      {"leave-out-species", on_leave_out_species, "s"},
      {"rename-species", on_rename_species, "(ss)"},
      {"restore-species", on_restore_species, "s"},
  };

  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
