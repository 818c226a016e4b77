/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/table-text.h"

#include "base/output-file.h"

#include <math.h>
#include <string.h>

enum {
  WIDEST_COLUMN = 60,
  COLUMN_GAP = 2
};

/* How cells are set apart in a text. */
typedef struct {
  char separator;
  gboolean (*needs_quotes)(const char *cell);
} Dialect;

/* Spreadsheets guess the separator of a file, so any that they might choose is quoted. */
static gboolean needs_quotes_in_file(const char *cell) {
  return strpbrk(cell, ",;\t\"\r\n") != NULL;
}

/* Needless quotes would show when the table is pasted into a document. */
static gboolean needs_quotes_on_clipboard(const char *cell) {
  return cell[0] == '"' || strpbrk(cell, "\t\r\n") != NULL;
}

static const Dialect commas = {.separator = ',', .needs_quotes = needs_quotes_in_file};
static const Dialect semicolons = {.separator = ';', .needs_quotes = needs_quotes_in_file};
static const Dialect tabs = {.separator = '\t', .needs_quotes = needs_quotes_on_clipboard};

static void append_text(GString *text, const char *cell, const Dialect *dialect) {
  gboolean is_quoted = dialect->needs_quotes(cell);
  gboolean looks_like_formula = cell[0] != '\0' && strchr("=+-@\t\r", cell[0]) != NULL;

  if (is_quoted)
    g_string_append_c(text, '"');

  /* An apostrophe keeps a spreadsheet from running a name such as "=1+1". */
  if (looks_like_formula)
    g_string_append_c(text, '\'');

  for (const char *c = cell; *c; c++) {
    if (is_quoted && *c == '"')
      g_string_append_c(text, '"');
    g_string_append_c(text, *c);
  }

  if (is_quoted)
    g_string_append_c(text, '"');
}

static void append_exact_cell(GString *text, const ResultColumn *spec, const ResultCell *cell) {
  if (spec->kind == VALUE_TEXT)
    append_text(text, cell->text, &commas);
  else if (spec->kind == VALUE_COUNT && !isnan(cell->number))
    g_string_append_printf(text, "%" G_GINT64_FORMAT, cell->count);
  else
    g_string_append(text, number_exact(cell->number).text);
}

/* Line 0 is the header, here and below. */
static void append_exact_line(GString *text, const ResultTable *table, guint line) {
  const char *separator = "";

  for (guint column = 0; column < table->columns->len; column++) {
    const ResultColumn *spec = result_table_column(table, column);

    if (!spec->key)
      continue;

    g_string_append(text, separator);
    separator = ",";

    if (line == 0)
      append_text(text, spec->key, &commas);
    else
      append_exact_cell(text, spec, result_table_cell(table, line - 1, column));
  }

  g_string_append_c(text, '\n');
}

char *table_to_csv(const ResultTable *table) {
  g_return_val_if_fail(table != NULL, NULL);

  GString *text = g_string_new(NULL);
  for (guint line = 0; line <= result_table_n_rows(table); line++)
    append_exact_line(text, table, line);

  return g_string_free(text, FALSE);
}

/* Starts from the text that the window shows, so that the two cannot round or word a cell differently. */
static void append_shown_cell(GString *text, const ResultTable *table, guint row, guint column,
                              const Dialect *dialect) {
  NumberText room;
  const char *shown = result_table_format(table, row, column, &room);

  /* A name stays as it is, even one that reads as a number. */
  gboolean holds_numbers = result_table_column(table, column)->kind != VALUE_TEXT;
  g_autofree char *number = holds_numbers ? number_respell_for_spreadsheet(shown) : NULL;

  if (number)
    g_string_append(text, number);
  else
    append_text(text, shown, dialect);
}

static char *table_as_shown(const ResultTable *table, const Dialect *dialect) {
  GString *text = g_string_new(NULL);
  g_autoptr(GArray) columns = result_table_titled_columns(table);

  for (guint line = 0; line <= result_table_n_rows(table); line++) {
    for (guint i = 0; i < columns->len; i++) {
      guint column = g_array_index(columns, guint, i);

      if (i > 0)
        g_string_append_c(text, dialect->separator);

      if (line == 0)
        append_text(text, result_table_column(table, column)->title, dialect);
      else
        append_shown_cell(text, table, line - 1, column, dialect);
    }
    g_string_append_c(text, '\n');
  }

  return g_string_free(text, FALSE);
}

char *table_to_shown_csv(const ResultTable *table) {
  g_return_val_if_fail(table != NULL, NULL);

  /* Where the comma marks decimals, spreadsheets read and write CSV with semicolons. */
  return table_as_shown(table, number_has_decimal_comma() ? &semicolons : &commas);
}

char *table_to_clipboard_text(const ResultTable *table) {
  g_return_val_if_fail(table != NULL, NULL);

  return table_as_shown(table, &tabs);
}

char *text_for_terminal(const char *text) {
  g_return_val_if_fail(text != NULL, NULL);

  GString *plain = g_string_new(NULL);
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    gunichar character = g_utf8_get_char(c);

    g_string_append_unichar(plain, g_unichar_iscntrl(character) ? ' ' : character);
  }

  return g_string_free(plain, FALSE);
}

static guint width_of_character(gunichar character) {
  if (g_unichar_iszerowidth(character))
    return 0;

  return g_unichar_iswide(character) ? 2 : 1;
}

/* A very long cell sticks out, rather than widen its whole column. */
static guint width_of_cell(const char *cell) {
  guint width = 0;

  for (const char *c = cell; *c; c = g_utf8_next_char(c))
    width += width_of_character(g_utf8_get_char(c));

  return MIN(width, WIDEST_COLUMN);
}

static char *cell_for_terminal(const ResultTable *table, guint line, guint column) {
  NumberText room;

  if (line == 0)
    return text_for_terminal(result_table_column(table, column)->title);

  return text_for_terminal(result_table_format(table, line - 1, column, &room));
}

static guint width_of_column(const ResultTable *table, guint column) {
  guint widest = 0;

  for (guint line = 0; line <= result_table_n_rows(table); line++) {
    g_autofree char *cell = cell_for_terminal(table, line, column);
    guint width = width_of_cell(cell);

    widest = MAX(widest, width);
  }

  return widest;
}

/* Texts go to the left, and numbers to the right. */
static void append_aligned_cell(GString *text, const ResultTable *table, guint line, guint column,
                                guint width) {
  g_autofree char *cell = cell_for_terminal(table, line, column);
  int padding = (int)(width - width_of_cell(cell));
  int before = result_table_column(table, column)->kind == VALUE_TEXT ? 0 : padding;
  int after = padding - before + COLUMN_GAP;

  g_string_append_printf(text, "%*s%s%*s", before, "", cell, after, "");
}

static void end_aligned_line(GString *text) {
  while (text->len > 0 && text->str[text->len - 1] == ' ')
    g_string_truncate(text, text->len - 1);

  g_string_append_c(text, '\n');
}

char *table_to_columns(const ResultTable *table) {
  g_return_val_if_fail(table != NULL, NULL);

  g_autoptr(GArray) columns = result_table_titled_columns(table);
  g_autofree guint *widths = g_new0(guint, columns->len);
  for (guint i = 0; i < columns->len; i++)
    widths[i] = width_of_column(table, g_array_index(columns, guint, i));

  GString *text = g_string_new(NULL);
  for (guint line = 0; line <= result_table_n_rows(table); line++) {
    for (guint i = 0; i < columns->len; i++)
      append_aligned_cell(text, table, line, g_array_index(columns, guint, i), widths[i]);
    end_aligned_line(text);
  }

  return g_string_free(text, FALSE);
}

static gboolean save_text(const char *text, const char *path, GError **error) {
  g_autoptr(OutputFile) file = output_file_open(path, error);
  if (!file)
    return FALSE;

  fputs(text, file->stream);

  return output_file_commit(file, error);
}

gboolean table_save_csv(const ResultTable *table, const char *path, GError **error) {
  g_return_val_if_fail(table != NULL, FALSE);
  g_return_val_if_fail(path != NULL, FALSE);

  g_autofree char *text = table_to_csv(table);

  return save_text(text, path, error);
}

gboolean table_save_shown_csv(const ResultTable *table, const char *path, GError **error) {
  g_return_val_if_fail(table != NULL, FALSE);
  g_return_val_if_fail(path != NULL, FALSE);

  g_autofree char *text = table_to_shown_csv(table);

  return save_text(text, path, error);
}
