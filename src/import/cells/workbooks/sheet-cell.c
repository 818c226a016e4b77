/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/sheet-cell.h"

#include <math.h>
#include <string.h>

/* A little past the year 9999, where a spreadsheet's dates end. */
#define MOST_DAYS 3e6
/* A whole number below this is its own token. */
#define END_OF_PLAIN_COUNTS 1e9

enum {
  MINUTES_A_DAY = 1440
};

Token sheet_cell_text(TableBuilder *builder, const char *text) {
  return table_builder_intern(builder, text, strlen(text));
}

Token sheet_cell_boolean(TableBuilder *builder, gboolean value) {
  return sheet_cell_text(builder, value ? "TRUE" : "FALSE");
}

Token *sheet_cell_new_blanks(guint count) {
  Token *tokens = g_new(Token, count + 1);

  for (guint i = 0; i < count; i++)
    tokens[i] = TOKEN_BLANK;

  return tokens;
}

static GDate date_of_day(guint day, NumberStyle style) {
  GDate date;

  g_date_clear(&date, 1);
  if (style == STYLE_DATE_FROM_1904)
    g_date_set_dmy(&date, 1, G_DATE_JANUARY, 1904);
  else
    g_date_set_dmy(&date, 30, G_DATE_DECEMBER, 1899);

  g_date_add_days(&date, day);
  return date;
}

/* Less than a day is a time alone, and midnight is the day alone. */
static Token spell_date(TableBuilder *builder, double days, NumberStyle style) {
  g_autoptr(GString) text = g_string_new(NULL);
  GDate date = date_of_day((guint)days, style);
  int minutes = (int)((days - floor(days)) * MINUTES_A_DAY + 0.5) % MINUTES_A_DAY;

  if (days >= 1)
    g_string_append_printf(text, "%04d-%02d-%02d ", g_date_get_year(&date), g_date_get_month(&date),
                           g_date_get_day(&date));
  if (days < 1 || minutes > 0)
    g_string_append_printf(text, "%02d:%02d", minutes / 60, minutes % 60);

  return sheet_cell_text(builder, text->str);
}

/* To the 15 digits that a spreadsheet shows, so that a formula's 2.9999999999999996 is the 3 on screen. */
static Token spell_number(TableBuilder *builder, double number) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(text, sizeof text, "%.15g", number);

  const char *point = strchr(text, '.');
  gboolean could_pass_for_thousands = point && strlen(point) == strlen(".000");
  if (could_pass_for_thousands)
    g_strlcat(text, "0", sizeof text);

  return sheet_cell_text(builder, text);
}

Token sheet_cell_number(TableBuilder *builder, double number, NumberStyle style) {
  if (style != STYLE_NUMBER && number >= 0 && number < MOST_DAYS)
    return spell_date(builder, number, style);

  if (number >= 0 && number < END_OF_PLAIN_COUNTS && number == floor(number))
    return (Token)number;

  return spell_number(builder, number);
}

void sheet_cell_put(TableBuilder *builder, guint column, Token token) {
  if (token == TOKEN_BLANK)
    return;

  while (builder->column < column)
    table_builder_add(builder, TOKEN_BLANK);
  table_builder_add(builder, token);
}

/* Such as "#DIV/0!" or "#NAME?", in any language. */
static gboolean is_excel_error(const char *text) {
  if (text[0] != '#')
    return FALSE;
  if (g_str_equal(text, "#N/A"))
    return TRUE;

  const char *word = text + 1;
  const char *end = word + strspn(word, G_CSET_A_2_Z "/0");

  return end > word && (g_str_equal(end, "!") || g_str_equal(end, "?"));
}

static gboolean is_libreoffice_error(const char *text) {
  return g_str_has_prefix(text, "Err:5") && strlen(text) == strlen("Err:502");
}

gboolean sheet_cell_is_error(const char *text) {
  g_return_val_if_fail(text != NULL, FALSE);

  return is_excel_error(text) || is_libreoffice_error(text) || g_str_equal(text, UNSAVED_FORMULA);
}

gboolean sheet_format_id_is_date(guint id, GHashTable *own_formats) {
  static const struct {
    guint first;
    guint last;
  } built_in_dates[] = {
      {14, 22}, /* Western dates and times */
      {27, 36}, /* East Asian */
      {45, 47}, /* minutes and seconds */
      {50, 58}, /* East Asian */
      {71, 81}, /* Thai */
  };

  g_return_val_if_fail(own_formats != NULL, FALSE);

  gpointer is_date;
  if (g_hash_table_lookup_extended(own_formats, GUINT_TO_POINTER(id), NULL, &is_date))
    return is_date != NULL;

  for (guint i = 0; i < G_N_ELEMENTS(built_in_dates); i++)
    if (id >= built_in_dates[i].first && id <= built_in_dates[i].last)
      return TRUE;

  return FALSE;
}

gboolean sheet_format_code_is_date(const char *code) {
  g_return_val_if_fail(code != NULL, FALSE);

  for (const char *c = code; *c; c++) {
    /* Some programs write "General" in their own language. */
    if (g_ascii_strncasecmp(c, "standard", strlen("standard")) == 0)
      return FALSE;

    /* Letters mean nothing in quotes or brackets, nor after a sign that takes the next character. */
    if (*c == '"' || *c == '[') {
      char closing = *c == '"' ? '"' : ']';

      c = strchr(c + 1, closing);
      if (!c)
        return FALSE;
    } else if (strchr("\\_*", *c) && c[1]) {
      c++;
    } else if (strchr("dmyhDMYH", *c)) {
      return TRUE;
    }
  }

  return FALSE;
}
