/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/number-text.h"

#include "base/platform.h"

#include <glib/gi18n.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MINUS_SIGN "−"
#define UNDEFINED "–"

/* From here on a number is written with an exponent. */
#define END_OF_FIXED_NOTATION 1e19
/* It fits any long, and takes the same plural form as larger round numbers. */
#define HIGHEST_PLURAL 1000000000

enum {
  USUAL_PERCENT_DIGITS = 3,
  MOST_PERCENT_DIGITS = 15
};

/* Puts the locale's marks between the groups of digits, which printf() does not do on every system. */
static NumberText grouped(const char *sign, const char *format, ...) G_GNUC_PRINTF(2, 3);

static NumberText grouped(const char *sign, const char *format, ...) {
  NumberText number;
  va_list arguments;

  va_start(arguments, format);
  g_vsnprintf(number.text, sizeof number.text, format, arguments);
  va_end(arguments);

  g_autoptr(GString) text = g_string_new(number.text);
  DigitGrouping grouping = platform_get_digit_grouping();
  const char *size = grouping.sizes;
  gssize n_ungrouped = (gssize)strspn(text->str, G_CSET_DIGITS);

  /* The sizes go leftwards from the decimal mark, and the last one repeats. */
  while (*size > 0 && *size < CHAR_MAX && n_ungrouped > *size) {
    n_ungrouped -= *size;
    g_string_insert(text, n_ungrouped, grouping.mark);

    if (size[1] != '\0')
      size++;
  }

  g_snprintf(number.text, sizeof number.text, "%s%s", sign, text->str);
  return number;
}

NumberText number_count(gint64 count) {
  guint64 size = count < 0 ? -(guint64)count : (guint64)count;

  return grouped(count < 0 ? "-" : "", "%" G_GUINT64_FORMAT, size);
}

NumberText number_whole(double value) {
  return number_fixed(round(value), 0);
}

NumberText number_fixed(double value, int decimals) {
  if (!isfinite(value))
    return (NumberText){UNDEFINED};

  /* What rounds to zero has no sign. */
  const char *sign = value <= -0.5 * pow(10, -decimals) ? MINUS_SIGN : "";

  if (fabs(value) < END_OF_FIXED_NOTATION)
    return grouped(sign, "%.*f", decimals, fabs(value));

  return grouped(sign, "%.3g", fabs(value));
}

NumberText number_brief(double value, int digits) {
  gboolean has_more_whole_digits = fabs(value) >= pow(10, digits) - 0.5;
  if (!isfinite(value) || value == 0 || has_more_whole_digits)
    return number_whole(value);

  return grouped(value < 0 ? MINUS_SIGN : "", "%.*g", digits, fabs(value));
}

NumberText number_exact(double value) {
  static const char *const shorter_formats[] = {"%.15g", "%.16g"};

  NumberText number = {""};
  if (!isfinite(value))
    return number;

  /* This turns −0 into 0. */
  value += 0.0;

  for (guint i = 0; i < G_N_ELEMENTS(shorter_formats); i++) {
    g_ascii_formatd(number.text, sizeof number.text, shorter_formats[i], value);
    if (g_ascii_strtod(number.text, NULL) == value)
      return number;
  }

  g_ascii_formatd(number.text, sizeof number.text, "%.17g", value);
  return number;
}

gulong number_plural(double value) {
  return value < HIGHEST_PLURAL ? (gulong)lround(fabs(value)) : HIGHEST_PLURAL;
}

/* The margin is for a share that lies just halfway, as 0.9995 does. */
static gboolean rounds_up_to_one(double share, int digits) {
  return share < 1 && 1 - share <= 0.5000001 * pow(10, -digits);
}

NumberText number_percent(double share) {
  /* A share short of 1 gets just the digits that keep it from reading as 100%. */
  int digits = USUAL_PERCENT_DIGITS;
  while (digits < MOST_PERCENT_DIGITS && rounds_up_to_one(share, digits))
    digits++;

  NumberText percent = number_brief(100 * share, digits);
  NumberText number;

  /* Translators: a percentage. xgettext:c-format */
  g_snprintf(number.text, sizeof number.text, C_("percentage", "%s%%"), percent.text);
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
  DigitGrouping grouping = platform_get_digit_grouping();

  g_string_replace(plain, MINUS_SIGN, "-", 0);
  if (grouping.mark[0] != '\0')
    g_string_replace(plain, grouping.mark, "", 0);

  return reads_as_one_number(plain->str) ? g_strdup(plain->str) : NULL;
}

gboolean number_has_decimal_comma(void) {
  return g_str_equal(localeconv()->decimal_point, ",");
}
