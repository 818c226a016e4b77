/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/line-names.h"

#include "import/detect/words.h"

#include <string.h>

enum {
  LINES_PER_EXCEPTION = 6
};

enum {
  STYLE_CAPITAL_FIRST = 1 << 0,
  STYLE_SMALL_LETTERS = 1 << 1,
  STYLE_DIGITS = 1 << 2,
  STYLE_UNDERSCORE = 1 << 3
};

#define WORDS_OF_MEASURES (WORD_COVARIATE | WORD_QUANTITY | WORD_TIME | WORD_SAMPLE | WORD_ID | WORD_TOTAL)

static guint style_of(const char *name) {
  guint style = g_unichar_isupper(g_utf8_get_char(name)) ? STYLE_CAPITAL_FIRST : 0;

  for (const char *c = name; *c; c = g_utf8_next_char(c)) {
    if (g_unichar_islower(g_utf8_get_char(c)))
      style |= STYLE_SMALL_LETTERS;
    else if (g_ascii_isdigit(*c))
      style |= STYLE_DIGITS;
    else if (*c == '_')
      style |= STYLE_UNDERSCORE;
  }

  return style;
}

static gboolean fits(NamePattern pattern, const char *name, const char *typical) {
  switch (pattern) {
  case PATTERN_TAXA:
    return words_look_binomial(name) || words_look_like_higher_taxon(name);
  case PATTERN_SERIES:
    return words_are_one_series(name, typical);
  case PATTERN_CODE:
    return strlen(name) == strlen(typical) && style_of(name) == style_of(typical);
  default:
    return style_of(name) == style_of(typical);
  }
}

/* Such as "Nematoda" among scientific names, a morphospecies, or a code with one letter more. */
static gboolean is_near_miss(const char *name, NamePattern pattern, const char *typical) {
  if (pattern == PATTERN_TAXA && words_look_latin(name))
    return TRUE;
  if (pattern == PATTERN_CODE && style_of(name) == style_of(typical) &&
      ABS((int)strlen(name) - (int)strlen(typical)) <= 1)
    return TRUE;

  return words_look_binomial(name) || (words_meaning(name).any & WORD_SPECIES);
}

/* Whether most @names follow @pattern, but for those at the ends and a few more. If so, notes which do. */
static gboolean try_pattern(LineName *found, NamePattern pattern, const GPtrArray *names, const char *typical,
                            const LineValues *values) {
  static const guint fewest[] = {
      [PATTERN_STYLE] = 3, [PATTERN_CODE] = 4, [PATTERN_SERIES] = 3, [PATTERN_TAXA] = 3};
  g_autofree bool *is_alike = g_new0(bool, names->len);
  guint n_alike = 0, n_exceptions = 0, first = NO_INDEX, last = 0;

  for (guint i = 0; i < names->len; i++) {
    is_alike[i] = fits(pattern, names->pdata[i], typical);
    if (is_alike[i]) {
      n_alike++;
      first = MIN(first, i);
      last = i;
    }
  }

  guint n_others = 0;
  guint n_unlike = 0;
  for (guint i = 0; i < names->len; i++) {
    gboolean is_other =
        !is_alike[i] && values[i].could_be_counts && !is_near_miss(names->pdata[i], pattern, typical);

    n_others += is_other;
    n_unlike += !is_alike[i] && values[i].could_be_counts;
    n_exceptions += is_other && i > first && i < last;
  }

  guint most_unlike = pattern >= PATTERN_SERIES ? n_alike : n_alike / 2;
  if (n_alike < fewest[pattern] || n_unlike > most_unlike || LINES_PER_EXCEPTION * n_exceptions > n_alike)
    return FALSE;

  for (guint i = 0; i < names->len; i++) {
    if (is_alike[i])
      found[i].follows = pattern;
    else if (!is_near_miss(names->pdata[i], pattern, typical))
      found[i].breaks = pattern;

    found[i].is_at_end = i < first || i > last;
    found[i].n_others = n_others;
  }

  return TRUE;
}

/* The middle one of those that could hold counts. */
static const char *find_typical(const GPtrArray *names, const LineValues *values) {
  g_autoptr(GPtrArray) plain = g_ptr_array_new();

  for (guint i = 0; i < names->len; i++) {
    if (values[i].could_be_counts)
      g_ptr_array_add(plain, names->pdata[i]);
  }

  return plain->len > 0 ? plain->pdata[plain->len / 2] : names->pdata[names->len / 2];
}

static NameHint find_hint(const char *name, gboolean are_samples) {
  Meaning meaning = words_meaning(name);

  /* A sample may well be called "Count", "Canopy" or "Depth 5 m". */
  if (are_samples &&
      ((meaning.whole & (WORD_COUNT | WORD_NUMBER)) == WORD_COUNT || strpbrk(name, G_CSET_DIGITS)))
    return HINT_NONE;

  if (meaning.whole || (meaning.last & WORDS_OF_MEASURES) || (!are_samples && words_name_a_setting(name)))
    return HINT_PLAIN;

  return (meaning.some & WORDS_OF_MEASURES) && !are_samples && !words_look_binomial(name) ? HINT_IN_PASSING
                                                                                          : HINT_NONE;
}

LineName *line_names_compare(const Axis *axis, const GArray *lines, const LineValues *values,
                             gboolean are_samples) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  LineName *found = g_new0(LineName, lines->len);
  guint n_missing = 0;

  for (guint i = 0; i < lines->len; i++) {
    TokenText room;
    const char *name = axis_label(axis, g_array_index(lines, guint, i), &room);

    g_ptr_array_add(names, g_strdup(name));
    found[i].hint = find_hint(name, are_samples);
    n_missing += *name == '\0';
  }

  const char *typical = find_typical(names, values);
  NamePattern pattern = are_samples ? PATTERN_SERIES : PATTERN_TAXA;
  while (pattern > PATTERN_NONE && !try_pattern(found, pattern, names, typical, values))
    pattern--;

  for (guint i = 0; i < lines->len; i++) {
    if (found[i].follows >= PATTERN_SERIES)
      found[i].hint = HINT_NONE;
    if (are_samples && words_name_a_setting(names->pdata[i]))
      found[i].breaks = PATTERN_NONE;
    if (*(const char *)names->pdata[i] == '\0')
      found[i] = (LineName){.is_missing = 2 * n_missing < lines->len};
  }

  return found;
}
