/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/number-text.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MINUS_SIGN "−"
#define UNDEFINED "–"

NumberText number_count(gint64 count) {
  NumberText number;
  g_snprintf(number.text, sizeof number.text, "%'lld", (long long)count);
  return number;
}

NumberText number_whole(double value) {
  return number_fixed(round(value), 0);
}

NumberText number_fixed(double value, int decimals) {
  NumberText number = {UNDEFINED};
  const char *sign = value <= -0.5 * pow(10, -decimals) ? MINUS_SIGN : "";
  if (fabs(value) < 1e19)
    g_snprintf(number.text, sizeof number.text, "%s%'.*f", sign, decimals, fabs(value));
  else if (isfinite(value))
    g_snprintf(number.text, sizeof number.text, "%s%.3g", sign, fabs(value));
  return number;
}

NumberText number_brief(double value, int digits) {
  if (!isfinite(value) || value == 0 || fabs(value) >= pow(10, digits) - 0.5)
    return number_whole(value);
  NumberText number;
  g_snprintf(number.text, sizeof number.text, "%s%'.*g", value < 0 ? MINUS_SIGN : "", digits, fabs(value));
  return number;
}

NumberText number_exact(double value) {
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  NumberText number = {""};
  for (guint i = 0; i < G_N_ELEMENTS(formats) && isfinite(value); i++) {
    g_ascii_formatd(number.text, sizeof number.text, formats[i], value + 0.0);
    gboolean is_last = i + 1 == G_N_ELEMENTS(formats);
    if (is_last || g_ascii_strtod(number.text, NULL) == value)
      break;
  }
  return number;
}

gulong number_plural(double value) {
  return value < 1e9 ? (gulong)lround(fabs(value)) : 1000000000;
}

NumberText number_percent(double share) {
  NumberText number;
  /* A share short of 1 gets just the digits that keep it from reading as 100%. */
  int digits = 3;
  while (share < 1 && digits < 15 && 1 - share <= 0.5000001 * pow(10, -digits))
    digits++;
  /* Translators: a percentage. xgettext:c-format */
  g_snprintf(number.text, sizeof number.text, C_("percentage", "%s%%"),
             number_brief(100 * share, digits).text);
  return number;
}

static gboolean reads_as_one_number(const char *text) {
  char *end;
  double value = strtod(text, &end);

  return end > text && *end == '\0' && isfinite(value);
}

char *number_respell_for_spreadsheet(const char *shown) {
  g_return_val_if_fail(shown != NULL, NULL);

  if (g_str_equal(shown, UNDEFINED))
    return g_strdup("");

  g_autoptr(GString) plain = g_string_new(shown);
  const char *thousands_mark = localeconv()->thousands_sep;

  g_string_replace(plain, MINUS_SIGN, "-", 0);
  if (thousands_mark[0] != '\0')
    g_string_replace(plain, thousands_mark, "", 0);

  return reads_as_one_number(plain->str) ? g_strdup(plain->str) : NULL;
}

gboolean number_has_decimal_comma(void) {
  return g_str_equal(localeconv()->decimal_point, ",");
}
