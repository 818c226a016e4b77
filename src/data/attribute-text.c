/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/attribute-text.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define MINUS_SIGN "−"
#define GROUPED_THOUSANDS "^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\\.[0-9]*)?$"

enum {
  DAYS_OF_COMMON_YEAR = 365,
  LAST_YEAR = 9999
};

static guint days_of_year(GDateYear year) {
  return g_date_is_leap_year(year) ? DAYS_OF_COMMON_YEAR + 1 : DAYS_OF_COMMON_YEAR;
}

double attribute_date_in_years(const GDate *date) {
  g_return_val_if_fail(g_date_valid(date), NAN);

  GDateYear year = g_date_get_year(date);

  return year + (g_date_get_day_of_year(date) - 1.0) / days_of_year(year);
}

DateText attribute_spell_date(double years) {
  DateText spelt = {""};

  gboolean is_in_calendar = years >= 1 && years < LAST_YEAR + 1;
  if (!is_in_calendar)
    return spelt;

  GDateYear year = (GDateYear)years;
  GDate date = {0};
  g_date_set_dmy(&date, 1, G_DATE_JANUARY, year);
  g_date_add_days(&date, (guint)lround((years - year) * days_of_year(year)));

  g_snprintf(spelt.text, sizeof spelt.text, "%04d-%02d-%02d", g_date_get_year(&date),
             (int)g_date_get_month(&date), g_date_get_day(&date));
  return spelt;
}

/* Reads exactly @n_digits, which @end must follow. Returns 0 otherwise, and no date has a part of 0. */
static guint read_part(const char **text, gsize n_digits, char end) {
  if (strspn(*text, DIGITS) != n_digits || (*text)[n_digits] != end)
    return 0;

  guint part = (guint)g_ascii_strtoull(*text, NULL, 10);
  *text += end ? n_digits + 1 : n_digits;

  return part;
}

double attribute_parse_date(const char *text) {
  g_return_val_if_fail(text != NULL, NAN);

  GDateYear year = (GDateYear)read_part(&text, strlen("YYYY"), '-');
  GDateMonth month = (GDateMonth)read_part(&text, strlen("MM"), '-');
  GDateDay day = (GDateDay)read_part(&text, strlen("DD"), '\0');
  if (!g_date_valid_dmy(day, month, year))
    return NAN;

  GDate date = {0};
  g_date_set_dmy(&date, day, month, year);

  return attribute_date_in_years(&date);
}

double attribute_parse_number(const char *text) {
  g_return_val_if_fail(text != NULL, NAN);

  g_autoptr(GString) plain = g_string_new(text);
  g_string_replace(plain, MINUS_SIGN, "-", 1);

  if (strchr(plain->str, ',')) {
    gboolean groups_thousands = g_regex_match_simple(GROUPED_THOUSANDS, plain->str, 0, 0);
    g_string_replace(plain, ",", groups_thousands ? "" : ".", 0);
  }

  /* strtod() would also take "inf" and "0x1F". */
  if (plain->len == 0 || strspn(plain->str, DIGITS "+-.eE") != plain->len)
    return NAN;

  char *end;
  double number = g_ascii_strtod(plain->str, &end);

  return *end == '\0' && isfinite(number) ? number : NAN;
}

double attribute_parse_number_or_date(const char *text) {
  double date = attribute_parse_date(text);

  return isnan(date) ? attribute_parse_number(text) : date;
}
