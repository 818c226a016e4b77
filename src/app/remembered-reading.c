/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/remembered-reading.h"

#include "base/flag-text.h"

#include <glib/gi18n.h>

char *remembered_shape_of(const Input *input, const ReadingOptions *options) {
  static const ReadingOption of_lines[] = {OPTION_IGNORE_ROWS, OPTION_KEEP_ROWS, OPTION_IGNORE_CELLS,
                                           OPTION_CORRECT};
  const CellTable *table = input->document->table;
  const Reading *reading = &input->reading;
  guint header = reading->header == NO_INDEX
                     ? table->n_rows
                     : cell_table_row_from_line(table, cell_table_line(reading->table, reading->header));
  g_autoptr(GChecksum) headings = g_checksum_new(G_CHECKSUM_MD5);
  for (guint column = 0; header < table->n_rows && column < cell_table_width(table, header); column++) {
    TokenText room;
    const char *heading = cell_table_text(table, header, column, &room);
    g_checksum_update(headings, (const guchar *)heading, (gssize)strlen(heading) + 1);
  }
  gboolean names_lines = FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(of_lines); i++)
    names_lines |= options->values[of_lines[i]] != NULL;
  return g_strdup_printf("%u %u %s", table->n_columns, names_lines ? table->n_rows : 0,
                         g_checksum_get_string(headings));
}

static void note_first(Input *input, const char *code, const char *format, const ReadingOptions *options) {
  g_autoptr(GString) flags = g_string_new(NULL);
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    g_autofree char *flag =
        options->values[option] ? flag_text(reading_option_info[option].name, options->values[option]) : NULL;
    if (flag)
      g_string_append_printf(flags, "%s%s", flags->len ? " " : "", flag);
  }
  GPtrArray *notices = input->reading.notices;
  notices_note(notices, code, format, flags->str);
  g_ptr_array_insert(notices, 0, g_ptr_array_steal_index(notices, notices->len - 1));
}

Input *remembered_reading_open(Source *source, const ReadingOptions *options, const char *shape,
                               gboolean announces, Progress *progress, GError **error) {
  const ReadingOptions none = {0};
  if (reading_options_equal(options, &none))
    return input_open(source, &none, NULL, progress, error);
  g_autoptr(Input) chosen = input_open(source, options, NULL, progress, NULL);
  g_autofree char *found = chosen ? remembered_shape_of(chosen, options) : NULL;
  if (chosen && (!shape || g_str_equal(shape, found))) {
    if (announces)
      note_first(chosen, "remembered", _("Your earlier choices for this file were applied: %s"), options);
    return g_steal_pointer(&chosen);
  }
  Input *plain = input_open(source, &none, NULL, progress, error);
  if (plain)
    note_first(plain, "forgotten",
               _("The file’s shape has changed, so your earlier choices were dropped: %s"), options);
  return plain;
}
