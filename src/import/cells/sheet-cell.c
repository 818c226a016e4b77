/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/sheet-cell.h"

#include <math.h>
#include <string.h>

#define MOST_DAYS 3e6
enum {
  MINUTES_A_DAY = 1440
};

Token sheet_cell_text(TableBuilder *builder, const char *text) {
  return table_builder_intern(builder, text, strlen(text));
}

static Token spell_date(TableBuilder *builder, double days, NumberStyle style) {
  g_autoptr(GString) text = g_string_new(NULL);
  GDate date;
  g_date_clear(&date, 1);
  if (style == STYLE_DATE_FROM_1904)
    g_date_set_dmy(&date, 1, G_DATE_JANUARY, 1904);
  else
    g_date_set_dmy(&date, 30, G_DATE_DECEMBER, 1899);
  g_date_add_days(&date, (guint)days);
  int minutes = (int)((days - floor(days)) * MINUTES_A_DAY + 0.5) % MINUTES_A_DAY;
  if (days >= 1)
    g_string_append_printf(text, "%04d-%02d-%02d ", g_date_get_year(&date), g_date_get_month(&date),
                           g_date_get_day(&date));
  if (days < 1 || minutes > 0)
    g_string_append_printf(text, "%02d:%02d", minutes / 60, minutes % 60);
  return sheet_cell_text(builder, text->str);
}

Token sheet_cell_number(TableBuilder *builder, double number, NumberStyle style) {
  if (style != STYLE_NUMBER && number >= 0 && number < MOST_DAYS)
    return spell_date(builder, number, style);
  if (number >= 0 && number < 1e9 && number == floor(number))
    return (Token)number;
  /* To the 15 digits that a spreadsheet shows, so that a formula's 2.9999999999999996 is the 3 on screen. */
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(text, sizeof text, "%.15g", number);
  /* A stored fraction must not pass for thousands. */
  const char *point = strchr(text, '.');
  if (point && strlen(point) == 4)
    g_strlcat(text, "0", sizeof text);
  return sheet_cell_text(builder, text);
}

void sheet_cell_put(TableBuilder *builder, guint column, Token token) {
  if (token == TOKEN_BLANK)
    return;
  while (builder->column < column)
    table_builder_add(builder, TOKEN_BLANK);
  table_builder_add(builder, token);
}

gboolean sheet_format_id_is_date(guint id, GHashTable *own_formats) {
  gpointer is_date;
  if (g_hash_table_lookup_extended(own_formats, GUINT_TO_POINTER(id), NULL, &is_date))
    return is_date != NULL;
  /* Western dates and times, East Asian ones, minutes and seconds, more East Asian ones, and Thai ones. */
  static const guint ranges[][2] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};
  for (guint i = 0; i < G_N_ELEMENTS(ranges); i++)
    if (id >= ranges[i][0] && id <= ranges[i][1])
      return TRUE;
  return FALSE;
}

gboolean sheet_format_code_is_date(const char *code) {
  for (const char *c = code; *c; c++) {
    /* Some programs write "General" in their own language. */
    if (g_ascii_strncasecmp(c, "standard", strlen("standard")) == 0)
      return FALSE;
    if (*c == '"' || *c == '[') {
      c = strchr(c + 1, *c == '"' ? '"' : ']');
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

gboolean sheet_cell_is_error(const char *text) {
  if (*text == '#') {
    const char *end = text + 1 + strspn(text + 1, G_CSET_A_2_Z "/0");
    return g_str_equal(text, "#N/A") || (end > text + 1 && (g_str_equal(end, "!") || g_str_equal(end, "?")));
  }
  /* LibreOffice's own errors are numbered. */
  return g_str_equal(text, UNSAVED_FORMULA) || (g_str_has_prefix(text, "Err:5") && strlen(text) == 7);
}
