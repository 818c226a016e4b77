#include "export/table-text.h"

#include "base/output-file.h"

#include <math.h>
#include <string.h>

enum {
  WIDEST_COLUMN = 60
};

/* An apostrophe keeps a spreadsheet from running a name such as "=1+1". */
static void append_text(GString *text, const char *value) {
  gboolean is_quoted = strpbrk(value, ",;\t\"\r\n") != NULL;
  g_string_append(text, is_quoted ? "\"" : "");
  if (*value && strchr("=+-@\t\r", *value))
    g_string_append_c(text, '\'');
  for (const char *c = value; *c; c++)
    g_string_append_len(g_string_append(text, *c == '"' ? "\"" : ""), c, 1);
  g_string_append(text, is_quoted ? "\"" : "");
}

char *table_to_csv(const ResultTable *table) {
  GString *text = g_string_new(NULL);
  for (guint line = 0; line <= result_table_n_rows(table); line++) {
    for (guint column = 0; column < table->columns->len; column++) {
      const ResultColumn *spec = result_table_column(table, column);
      const ResultCell *cell = line > 0 ? result_table_cell(table, line - 1, column) : NULL;
      if (!spec->key)
        continue;
      if (!cell || spec->kind == VALUE_TEXT)
        append_text(text, cell ? cell->text : spec->key);
      else if (spec->kind == VALUE_COUNT && !isnan(cell->number))
        g_string_append_printf(text, "%" G_GINT64_FORMAT, cell->count);
      else
        g_string_append(text, number_exact(cell->number).text);
      g_string_append_c(text, ',');
    }
    text->str[text->len - 1] = '\n';
  }
  return g_string_free(text, FALSE);
}

static void append_rounded(GString *text, const ResultColumn *spec, double number, gboolean is_for_file) {
  char format[16], digits[400];
  g_snprintf(format, sizeof format, "%%.%d%c", spec->digits, spec->kind == VALUE_BRIEF ? 'g' : 'f');
  if (is_for_file)
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, format, number));
  else
    g_string_append_printf(text, spec->kind == VALUE_BRIEF ? "%.*g" : "%.*f", spec->digits, number);
}

static char *table_as_shown(const ResultTable *table, gboolean is_for_file) {
  char separator = is_for_file ? ',' : '\t';
  GString *text = g_string_new(NULL);
  g_autoptr(GArray) columns = result_table_titled_columns(table);
  for (guint line = 0; line <= result_table_n_rows(table); line++)
    for (guint i = 0; i < columns->len; i++) {
      guint column = g_array_index(columns, guint, i);
      const ResultColumn *spec = result_table_column(table, column);
      const ResultCell *cell = line > 0 ? result_table_cell(table, line - 1, column) : NULL;
      if (!cell || spec->kind == VALUE_TEXT || (is_for_file && spec->kind == VALUE_SPELT))
        append_text(text, cell ? cell->text : spec->title);
      else if (!isnan(cell->number))
        append_rounded(text, spec, cell->number, is_for_file);
      g_string_append_c(text, i + 1 < columns->len ? separator : '\n');
    }
  return g_string_free(text, FALSE);
}

char *table_to_shown_csv(const ResultTable *table) {
  return table_as_shown(table, TRUE);
}

char *table_to_clipboard_text(const ResultTable *table) {
  return table_as_shown(table, FALSE);
}

static guint display_width(const char *text) {
  guint width = 0;
  for (const char *c = text; *c; c = g_utf8_next_char(c))
    width += g_unichar_iszerowidth(g_utf8_get_char(c)) ? 0 : g_unichar_iswide(g_utf8_get_char(c)) ? 2 : 1;
  return width;
}

char *text_for_terminal(const char *text) {
  GString *plain = g_string_new(NULL);
  for (const char *c = text; *c; c = g_utf8_next_char(c))
    g_string_append_unichar(plain, g_unichar_iscntrl(g_utf8_get_char(c)) ? ' ' : g_utf8_get_char(c));
  return g_string_free(plain, FALSE);
}

char *table_to_columns(const ResultTable *table) {
  GString *text = g_string_new(NULL);
  g_autoptr(GArray) columns = result_table_titled_columns(table);
  g_autofree guint *widths = g_new0(guint, columns->len);
  for (int pass = 0; pass < 2; pass++)
    for (guint line = 0; line <= result_table_n_rows(table); line++) {
      for (guint i = 0; i < columns->len; i++) {
        NumberText room;
        guint column = g_array_index(columns, guint, i);
        const ResultColumn *spec = result_table_column(table, column);
        g_autofree char *cell =
            text_for_terminal(line > 0 ? result_table_format(table, line - 1, column, &room) : spec->title);
        guint width = MIN(display_width(cell), WIDEST_COLUMN);
        widths[i] = MAX(widths[i], width);
        int padding = (int)(widths[i] - width), before = spec->kind == VALUE_TEXT ? 0 : padding;
        if (pass == 1)
          g_string_append_printf(text, "%*s%s%*s", before, "", cell, padding - before + 2, "");
      }
      while (text->len > 0 && text->str[text->len - 1] == ' ')
        g_string_truncate(text, text->len - 1);
      g_string_append(text, pass == 1 ? "\n" : "");
    }
  return g_string_free(text, FALSE);
}

static gboolean save_text(const char *text, const char *path, GError **error) {
  g_autoptr(OutputFile) file = output_file_open(path, error);
  if (file)
    fputs(text, file->stream);
  return file && output_file_commit(file, error);
}

gboolean table_save_csv(const ResultTable *table, const char *path, GError **error) {
  g_autofree char *text = table_to_csv(table);
  return save_text(text, path, error);
}

gboolean table_save_shown_csv(const ResultTable *table, const char *path, GError **error) {
  g_autofree char *text = table_to_shown_csv(table);
  return save_text(text, path, error);
}
