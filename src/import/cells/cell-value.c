/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/cell-value.h"

#include "data/frequencies.h"

#include <math.h>
#include <string.h>

enum {
  MAX_DIGITS = 60,
  MAX_EXPONENT = 999,
  GROUP_DIGITS = 3,
  LONGEST_MISSING_WORD = 4 /* in bytes */
};

static const char *const missing_words[] = {"NA", "N/A", "#N/A", "<NA>", "NaN", "NULL", "\\N",
                                            "-",  "--",  "–",    "—",    ".",   NULL};
static const char *const at_least_signs[] = {">=", "≥", "⩾", NULL};
static const char *const minus_signs[] = {"-", "−", NULL};
static const char *const or_more_words[] = {"+",       "or more",   "and more", "and over", "and above",
                                            "plus",    "ou plus",   "et plus",  "o más",    "o mas",
                                            "ou mais", "oder mehr", "und mehr", "of meer",  NULL};

/* What may stand before a number. */
typedef enum {
  SIGN_NONE,
  SIGN_MINUS,
  SIGN_AT_LEAST,
  SIGN_ABOVE
} Sign;

/* Kept as digits, so that no rounding can make a fraction look whole. */
typedef struct {
  char digits[MAX_DIGITS];
  int n_digits;
  int point; /* how many digits stand before the decimal mark; an exponent can move it outside them */
} Decimal;

/* Of the first of @prefixes that @text has, or 0. */
static gsize prefix_length(const char *text, const char *const *prefixes) {
  for (; *prefixes; prefixes++) {
    if (**prefixes != *text)
      continue;

    gsize length = strlen(*prefixes);
    if (strncmp(text, *prefixes, length) == 0)
      return length;
  }

  return 0;
}

static gboolean is_one_of(const char *text, const char *const *words) {
  for (; *words; words++) {
    if (g_ascii_strcasecmp(text, *words) == 0)
      return TRUE;
  }

  return FALSE;
}

static gboolean is_missing(const char *text) {
  if (strnlen(text, LONGEST_MISSING_WORD + 1) <= LONGEST_MISSING_WORD && is_one_of(text, missing_words))
    return TRUE;

  /* A rule, as under the header of a Markdown table, is a long dash. */
  return !g_ascii_isalnum(*text) && text[strspn(text, "-:+")] == '\0' && strstr(text, "--");
}

/* Each scan_…() returns the text after what it has read. */
static const char *scan_sign(const char *text, Sign *sign) {
  gsize length = prefix_length(text, at_least_signs);
  if (length > 0) {
    *sign = SIGN_AT_LEAST;
    return text + length + strspn(text + length, " ");
  }

  if (*text == '>') {
    *sign = SIGN_ABOVE;
    return text + 1 + strspn(text + 1, " ");
  }

  length = prefix_length(text, minus_signs);
  if (length > 0) {
    *sign = SIGN_MINUS;
    return text + length;
  }

  /* A spreadsheet's apostrophe marks a number that is stored as text. */
  *sign = SIGN_NONE;
  return *text == '+' || *text == '\'' ? text + 1 : text;
}

static const char *scan_digits(const char *text, Decimal *number) {
  for (; g_ascii_isdigit(*text); text++) {
    if (number->n_digits < MAX_DIGITS) {
      number->digits[number->n_digits] = (char)(*text - '0');
      number->n_digits++;
    }
  }

  return text;
}

static gboolean has_exponent(const char *text) {
  const char *mark = strpbrk(text, "eE");

  return mark && mark[1] != '\0' && strchr("+-" G_CSET_DIGITS, mark[1]);
}

/* Thousands, as after the 1 of "1,234,567". */
static const char *scan_groups(const char *text, char decimal_mark, Decimal *number) {
  const char *const group_marks[] = {decimal_mark == '.' ? "," : ".", " ", "'", "’", NULL};

  while (TRUE) {
    gsize mark_length = prefix_length(text, group_marks);
    if (mark_length == 0 || strspn(text + mark_length, G_CSET_DIGITS) != GROUP_DIGITS)
      return text;

    text = scan_digits(text + mark_length, number);
  }
}

static const char *scan_exponent(const char *text, Decimal *number) {
  if (g_ascii_tolower(*text) != 'e')
    return text;

  gboolean has_sign = text[1] == '+' || text[1] == '-';
  if (!g_ascii_isdigit(text[has_sign ? 2 : 1]))
    return text;

  char *end;
  gint64 exponent = g_ascii_strtoll(text + 1, &end, 10);
  number->point += (int)CLAMP(exponent, -MAX_EXPONENT, MAX_EXPONENT);

  return end;
}

/* NULL when there is no number. */
static const char *scan_number(const char *text, char decimal_mark, Decimal *number) {
  text = scan_digits(text, number);

  /* "1.204E+03" has no thousands. */
  gboolean is_first_group =
      number->n_digits >= 1 && number->n_digits <= GROUP_DIGITS && number->digits[0] != 0;
  if (is_first_group && !has_exponent(text))
    text = scan_groups(text, decimal_mark, number);

  number->point = number->n_digits;
  if (*text == decimal_mark)
    text = scan_digits(text + 1, number);

  if (number->n_digits == 0)
    return NULL;

  return scan_exponent(text, number);
}

static CellValue evaluate(const Decimal *number) {
  gint64 count = 0;

  for (int i = 0; i < MAX(number->point, number->n_digits); i++) {
    int digit = i < number->n_digits ? number->digits[i] : 0;

    if (i < number->point)
      count = 10 * count + digit;
    else if (digit != 0)
      return (CellValue){.kind = CELL_FRACTION};

    if (count > MAX_ABUNDANCE)
      return (CellValue){.kind = CELL_TOO_LARGE};
  }

  return (CellValue){.kind = CELL_COUNT, .count = count};
}

/* What @value means between @sign and @suffix. */
static CellValue qualify(CellValue value, Sign sign, const char *suffix) {
  gboolean has_bound = sign == SIGN_AT_LEAST || sign == SIGN_ABOVE;

  if (!has_bound && g_str_equal(suffix, "%"))
    return (CellValue){.kind = CELL_FRACTION};

  gboolean says_or_more = sign == SIGN_NONE && is_one_of(suffix, or_more_words);
  if (*suffix != '\0' && !says_or_more)
    return (CellValue){.kind = CELL_TEXT};

  if (has_bound || says_or_more) {
    if (value.kind != CELL_COUNT)
      return (CellValue){.kind = CELL_TEXT};

    gint64 least = sign == SIGN_ABOVE ? value.count + 1 : value.count;
    return (CellValue){.kind = CELL_OPEN, .count = least};
  }

  gboolean is_zero = value.kind == CELL_COUNT && value.count == 0;
  if (sign == SIGN_MINUS && !is_zero)
    return (CellValue){.kind = CELL_NEGATIVE};

  return value;
}

CellValue cell_value_parse(const char *text, char decimal_mark) {
  if (*text == '\0')
    return (CellValue){.kind = CELL_BLANK};

  if (is_missing(text))
    return (CellValue){.kind = CELL_MISSING};

  if (g_ascii_isalpha(*text))
    return (CellValue){.kind = CELL_TEXT};

  Sign sign;
  Decimal number = {0};
  text = scan_sign(text, &sign);
  text = scan_number(text, decimal_mark, &number);
  if (!text)
    return (CellValue){.kind = CELL_TEXT};

  const char *suffix = text + strspn(text, " ");
  return qualify(evaluate(&number), sign, suffix);
}

CellValue cell_value_parse_either(const char *text, char preferred_mark) {
  CellValue value = cell_value_parse(text, preferred_mark);
  if (value.kind != CELL_TEXT || g_ascii_isalpha(*text))
    return value;

  char other_mark = preferred_mark == '.' ? ',' : '.';
  return cell_value_parse(text, other_mark);
}

static double parse_real(const char *text, char decimal_mark) {
  Sign sign;
  Decimal number = {0};
  text = scan_number(scan_sign(text, &sign), decimal_mark, &number);
  if (!text || sign == SIGN_AT_LEAST || sign == SIGN_ABOVE)
    return NAN;

  const char *suffix = text + strspn(text, " ");
  if (*suffix != '\0' && !g_str_equal(suffix, "%"))
    return NAN;

  /* As in "0.125e3", so that it is rounded only once. */
  char plain[MAX_DIGITS + sizeof "0.e-9999"] = "0.";
  char *end = plain + strlen(plain);
  for (int i = 0; i < number.n_digits; i++, end++)
    *end = (char)('0' + number.digits[i]);
  g_snprintf(end, sizeof "e-9999", "e%d", number.point);

  double size = g_ascii_strtod(plain, NULL);
  if (!isfinite(size))
    return NAN;

  return sign == SIGN_MINUS ? -size : size;
}

double cell_value_parse_real(const char *text, char preferred_mark) {
  double number = parse_real(text, preferred_mark);

  return isnan(number) ? parse_real(text, preferred_mark == '.' ? ',' : '.') : number;
}
