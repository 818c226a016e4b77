/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/shared-levels.h"

#include "import/reading/roles.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

static const RoleRule rule_later_level = {"later-level", N_("only the first clustering level is read")};

/* The column of levels, if each of several holds every sample; or NO_INDEX. */
static guint find_levels(const Survey *survey, guint samples) {
  guint levels = survey_find(survey, WORD_LEVEL, 0);
  if (levels == NO_INDEX || samples == NO_INDEX || levels == samples)
    return NO_INDEX;

  guint n_levels = profile_distinct(survey->profile, levels);
  gboolean is_crossed = n_levels * profile_distinct(survey->profile, samples) == survey->n_rows;

  return n_levels > 1 && is_crossed ? levels : NO_INDEX;
}

void shared_levels_keep_first(const Survey *survey, guint samples) {
  g_return_if_fail(survey != NULL);

  guint levels = find_levels(survey, samples);
  if (levels == NO_INDEX)
    return;

  Reading *reading = survey->reading;
  const CellTable *table = reading->table;
  Token first = cell_table_token(table, reading_find_data_row(reading, 0), levels);

  /* Leaving these out too uncovers the next level. */
  g_autofree guint8 *is_before_next = g_new0(guint8, table->n_rows);

  for (guint row = 0; row < table->n_rows; row++) {
    if (reading->row_roles[row] == ROW_DATA && cell_table_token(table, row, levels) != first)
      roles_set_row(reading, row, ROW_IGNORED, &rule_later_level);
    else
      is_before_next[row] = reading->row_roles[row] != ROW_HEADER;
  }

  TokenText room;
  g_autofree char *lines = selection_spell_rows(reading, is_before_next);
  Notice *warning =
      notices_warn(reading->notices, "ambiguous",
                   _("The samples are listed at several clustering levels. Only the first, “%s”, was read."),
                   cell_table_token_text(table, first, &room));
  notice_offer_reading(warning, OPTION_IGNORE_ROWS, lines);
}
