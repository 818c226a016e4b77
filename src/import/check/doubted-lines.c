/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/doubted-lines.h"

#include "import/reading/selection.h"

#include <glib/gi18n.h>

enum {
  NAMES_LISTED = 4
};

static void append_name(GString *names, const Axis *axis, guint line) {
  const CellTable *table = axis->reading->table;
  TokenText room;
  const char *label = axis_label(axis, line, &room);

  if (*label)
    g_string_append_printf(names, _("“%s”"), label);
  else if (axis->is_rows)
    g_string_append_printf(names, _("Line %u"), cell_table_line(table, line));
  else
    g_string_append_printf(names, _("Column %u"), cell_table_column_number(table, line));
}

static char *list_names(const Axis *axis, const guint *lines, guint n_lines) {
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < MIN(n_lines, NAMES_LISTED); i++) {
    if (i > 0)
      g_string_append(names, ", ");
    append_name(names, axis, lines[i]);
  }

  if (n_lines > NAMES_LISTED)
    g_string_append(names, ", …");

  return g_string_free(names, FALSE);
}

static Notice *warn(GPtrArray *notices, const char *names, guint n_lines, LineDoubt doubt) {
  switch (doubt) {
  case DOUBT_LEFT_OUT:
    return notices_warn(notices, "ambiguous",
                        ngettext("%s was left out as an ID or a measurement, but could hold counts.",
                                 "%s were left out as IDs or measurements, but could hold counts.", n_lines),
                        names);
  case DOUBT_COUNTED:
    return notices_warn(notices, "ambiguous",
                        ngettext("%s was counted, but is unlike the rest, and could be a measurement.",
                                 "%s were counted, but are unlike the rest, and could be measurements.",
                                 n_lines),
                        names);
  case DOUBT_ODD_NAME:
    return notices_warn(notices, "odd-name",
                        _("%s was counted as a species, though the rest have Latin names. If it describes "
                          "the samples, leave it out of the counts."),
                        names);
  case DOUBT_TOTAL_LEFT_OUT:
    return notices_warn(notices, "ambiguous",
                        _("%s equals the sum of all the others, so it was left out as a total. That could be "
                          "a coincidence."),
                        names);
  case DOUBT_NO_SUM:
    return notices_warn(notices, "ambiguous",
                        ngettext("%s was left out as a total, but does not add up as one.",
                                 "%s were left out as totals, but do not add up as such.", n_lines),
                        names);
  default:
    return notices_warn(notices, "ambiguous",
                        _("%s was counted, but it sums up others, and could be a total or a richness."),
                        names);
  }
}

static void offer_reverse(Notice *notice, const Axis *axis, const guint8 *flags, gboolean are_left_out) {
  if (axis->is_rows) {
    g_autofree char *rows = selection_spell_rows(axis->reading, flags);
    notice_offer_reading(notice, are_left_out ? OPTION_KEEP_ROWS : OPTION_IGNORE_ROWS, rows);
  } else {
    g_autofree char *columns = selection_spell_columns(axis->reading, flags);
    notice_offer_reading(notice, are_left_out ? OPTION_KEEP_COLUMNS : OPTION_IGNORE_COLUMNS, columns);
  }
}

void doubted_lines_warn(const Axis *axis, const guint *lines, guint n_lines, LineDoubt doubt) {
  g_return_if_fail(axis != NULL);

  if (n_lines == 0)
    return;

  const CellTable *table = axis->reading->table;
  g_autofree guint8 *flags = g_new0(guint8, axis->is_rows ? table->n_rows : table->n_columns);
  for (guint i = 0; i < n_lines; i++)
    flags[lines[i]] = TRUE;

  g_autofree char *names = list_names(axis, lines, n_lines);
  Notice *notice = warn(axis->reading->notices, names, n_lines, doubt);

  offer_reverse(notice, axis, flags,
                doubt == DOUBT_LEFT_OUT || doubt == DOUBT_TOTAL_LEFT_OUT || doubt == DOUBT_NO_SUM);
}
