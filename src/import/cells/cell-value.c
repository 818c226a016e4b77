/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/cell-value.h"

#include "data/frequencies.h"

#include <string.h>

enum {
  MAX_DIGITS = 60
};

/* Kept as digits, so that no rounding can make a fraction look whole. */
typedef struct {
  char digits[MAX_DIGITS];
  int n_digits, point;
} Decimal;

static gsize prefix_length(const char *text, const char *const *prefixes) {
  for (; *prefixes; prefixes++)
    if (g_ascii_strncasecmp(text, *prefixes, strlen(*prefixes)) == 0)
      return strlen(*prefixes);
  return 0;
}

static gboolean is_one_of(const char *text, const char *const *words) {
  for (; *words; words++)
    if (g_ascii_strcasecmp(text, *words) == 0)
      return TRUE;
  return FALSE;
}

static int take_digits(const char **text, Decimal *number) {
  int taken = 0;
  for (; g_ascii_isdigit(**text); (*text)++, taken++)
    if (number->n_digits < MAX_DIGITS)
      number->digits[number->n_digits++] = (char)(**text - '0');
  return taken;
}

static const char *scan_number(const char *text, char decimal_mark, Decimal *number) {
  const char *const group_marks[] = {decimal_mark == '.' ? "," : ".", " ", "'", "’", NULL};
  int leading = take_digits(&text, number);
  /* "1.204E+03" has no thousands. */
  const char *exponent_mark = strpbrk(text, "eE");
  gboolean may_group = leading >= 1 && leading <= 3 && number->digits[0] != 0 &&
                       !(exponent_mark && exponent_mark[1] && strchr("+-" G_CSET_DIGITS, exponent_mark[1]));
  for (gsize skip;
       may_group && (skip = prefix_length(text, group_marks)) && strspn(text + skip, G_CSET_DIGITS) == 3;) {
    text += skip;
    take_digits(&text, number);
  }
  number->point = number->n_digits;
  if (*text == decimal_mark) {
    text++;
    take_digits(&text, number);
  }
  if (number->n_digits == 0)
    return NULL;
  if (g_ascii_tolower(*text) == 'e' && g_ascii_isdigit(text[text[1] == '+' || text[1] == '-' ? 2 : 1])) {
    char *end;
    gint64 exponent = g_ascii_strtoll(text + 1, &end, 10);
    number->point += (int)CLAMP(exponent, -999, 999);
    text = end;
  }
  return text;
}

static CellValue evaluate(const Decimal *number) {
  gint64 count = 0;
  for (int i = 0; i < MAX(number->point, number->n_digits); i++) {
    int digit = i < number->n_digits ? number->digits[i] : 0;
    if (i >= number->point && digit != 0)
      return (CellValue){CELL_FRACTION, 0};
    if (i < number->point)
      count = 10 * count + digit;
    if (count > MAX_ABUNDANCE)
      return (CellValue){CELL_TOO_LARGE, 0};
  }
  return (CellValue){CELL_COUNT, count};
}

CellValue cell_value_parse(const char *text, char decimal_mark) {
  static const char *const missing[] = {"NA", "N/A", "#N/A", "<NA>", "NaN", "NULL", "\\N",
                                        "-",  "--",  "–",    "—",    ".",   NULL};
  static const char *const at_least[] = {">=", "≥", "⩾", NULL};
  static const char *const minus[] = {"-", "−", NULL};
  static const char *const or_more[] = {"+",       "or more",   "and more", "and over", "and above",
                                        "plus",    "ou plus",   "et plus",  "o más",    "o mas",
                                        "ou mais", "oder mehr", "und mehr", "of meer",  NULL};
  if (*text == '\0')
    return (CellValue){CELL_BLANK, 0};
  /* A rule, as under the header of a Markdown table, is a long dash. */
  if ((strlen(text) <= 4 && is_one_of(text, missing)) || (!text[strspn(text, "-:+")] && strstr(text, "--")))
    return (CellValue){CELL_MISSING, 0};
  if (g_ascii_isalpha(*text))
    return (CellValue){CELL_TEXT, 0};

  gsize from = prefix_length(text, at_least), negative = prefix_length(text, minus);
  gboolean above = !from && *text == '>', open = from || above;
  /* A spreadsheet's apostrophe marks a number that is stored as text. */
  text += from + negative + (above || *text == '+' || *text == '\'');
  text += open ? strspn(text, " ") : 0;
  Decimal number = {0};
  const char *rest = scan_number(text, decimal_mark, &number);
  if (!rest)
    return (CellValue){CELL_TEXT, 0};
  rest += strspn(rest, " ");
  CellValue value = evaluate(&number);
  if (g_str_equal(rest, "%") && !open)
    return (CellValue){CELL_FRACTION, 0};
  if (open ? *rest == '\0' : !negative && is_one_of(rest, or_more))
    return value.kind == CELL_COUNT ? (CellValue){CELL_OPEN, value.count + above} : (CellValue){CELL_TEXT, 0};
  if (*rest != '\0')
    return (CellValue){CELL_TEXT, 0};
  return negative && !(value.kind == CELL_COUNT && value.count == 0) ? (CellValue){CELL_NEGATIVE, 0} : value;
}

CellValue cell_value_parse_either(const char *text, char preferred_mark) {
  CellValue value = cell_value_parse(text, preferred_mark);
  return value.kind == CELL_TEXT ? cell_value_parse(text, preferred_mark == '.' ? ',' : '.') : value;
}
