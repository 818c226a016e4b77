/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/dialect.h"

#include "import/cells/text/separator-score.h"

#include <string.h>

#define DECLARATION "sep="
/* Scores that are closer than this are a tie. */
#define SCORE_MARGIN 0.02

/* In the order that settles a tie: each is less likely than the next to be part of a cell. */
static const struct {
  char separator;
  const char *name;
} separators[] = {{'\t', "tab"},  {';', "semicolon"}, {'|', "bar"},
                  {',', "comma"}, {' ', "space"},     {'\n', "none"}};

typedef struct {
  char separator;
  double score;
  gboolean makes_rectangle;
} Candidate;

/* The last lines with numbers, when spaces split them. */
typedef struct {
  guint n_lines;
  guint n_binomials;
  guint fewest_leading;  /* numbers, on any of the lines */
  guint fewest_trailing; /* likewise */
  gboolean is_ragged;
} NamedRows;

const char *dialect_name(Dialect self) {
  for (guint i = 0; i < G_N_ELEMENTS(separators); i++) {
    if (separators[i].separator == self.separator)
      return separators[i].name;
  }

  return "declared";
}

/* Or 0. @name may be NULL. */
static char named_separator(const char *name) {
  for (guint i = 0; i < G_N_ELEMENTS(separators); i++) {
    if (g_strcmp0(name, separators[i].name) == 0)
      return separators[i].separator;
  }

  return '\0';
}

const char *dialect_find_declaration(const char *text) {
  g_return_val_if_fail(text != NULL, NULL);

  if (*text == '"')
    text++;

  if (g_ascii_strncasecmp(text, DECLARATION, strlen(DECLARATION)) != 0)
    return NULL;

  return text + strlen(DECLARATION);
}

/* Or 0. */
static char declared_separator(const char *text) {
  const char *declared = dialect_find_declaration(text);
  if (!declared)
    return '\0';

  gboolean is_ascii = (guchar)*declared < 0x80;
  if (!is_ascii || *declared == '\r' || *declared == '"')
    return '\0';

  return *declared;
}

/* Whether the first line splits, and every other into as many fields. */
static gboolean is_rectangle(const GArray *shapes) {
  if (shapes->len < 2)
    return FALSE;

  guint width = line_shape_at(shapes, 0)->fields;
  for (guint i = 1; i < shapes->len; i++) {
    if (line_shape_at(shapes, i)->fields != width)
      return FALSE;
  }

  return width >= 2;
}

static Candidate try_separator(char separator, const char *text, gsize length, gboolean is_whole) {
  g_autoptr(GArray) shapes = line_shapes_sample(separator, text, text + length);

  /* The last line may be cut short. */
  if (!is_whole && shapes->len > 1)
    g_array_set_size(shapes, shapes->len - 1);

  double score = separator_score(separator, shapes);

  return (Candidate){
      .separator = separator,
      .score = score,
      .makes_rectangle = score > 0 && is_rectangle(shapes),
  };
}

/* Cells may hold lists such as "300|312|340", which split into many numbers, but not as the header does. */
static gboolean is_better(Candidate next, Candidate best) {
  gboolean mends_rectangle = next.makes_rectangle && !best.makes_rectangle;
  if (mends_rectangle && best.separator != '\t' && next.separator == ',')
    return TRUE;

  gboolean breaks_rectangle = best.makes_rectangle && !next.makes_rectangle;
  if (breaks_rectangle && next.separator != ' ')
    return FALSE;

  return next.score > best.score + SCORE_MARGIN;
}

static char best_separator(const char *text, gsize length, gboolean is_whole) {
  Candidate best = {.separator = '\n'};

  for (guint i = 0; i < G_N_ELEMENTS(separators); i++) {
    char separator = separators[i].separator;
    if (!memchr(text, separator, length))
      continue;

    Candidate next = try_separator(separator, text, length, is_whole);
    if (is_better(next, best))
      best = next;
  }

  return best.separator;
}

/* Goes up from the end, as far as the header. Returns FALSE unless every line has a name, and no quotes. */
static gboolean find_named_rows(const GArray *shapes, NamedRows *rows) {
  guint width = 0;

  *rows = (NamedRows){.fewest_leading = G_MAXUINT, .fewest_trailing = G_MAXUINT};

  for (guint i = shapes->len; i > 0; i--) {
    const LineShape *line = line_shape_at(shapes, i - 1);

    if (line->numbers == 0 && rows->n_lines > 0)
      break;
    if (line->numbers == 0)
      continue;

    if (line->quoted > 0 || line->leading_numbers == line->fields)
      return FALSE;

    if (rows->n_lines > 0 && line->fields != width)
      rows->is_ragged = TRUE;
    width = line->fields;

    rows->n_lines++;
    if (line->starts_binomial)
      rows->n_binomials++;
    rows->fewest_leading = MIN(rows->fewest_leading, line->leading_numbers);
    rows->fewest_trailing = MIN(rows->fewest_trailing, line->trailing_numbers);
  }

  return rows->n_lines > 0;
}

/* Names show that they hold spaces by lines of different widths, or by being binomials. */
static int count_numbers_beside_name(const char *text, gsize length) {
  g_autoptr(GArray) shapes = line_shapes_sample(' ', text, text + length);
  NamedRows rows;

  if (!find_named_rows(shapes, &rows))
    return 0;

  if (rows.fewest_leading > 0) {
    gboolean name_is_last = rows.fewest_trailing == 0 && (rows.is_ragged || rows.fewest_leading == 1);

    return name_is_last ? -(int)rows.fewest_leading : 0;
  }

  gboolean names_have_spaces = rows.is_ragged || rows.n_binomials == rows.n_lines;
  return names_have_spaces ? (int)rows.fewest_trailing : 0;
}

Dialect dialect_detect(const char *text, gsize length, gboolean is_whole, const char *chosen) {
  Dialect dialect = {.separator = named_separator(chosen), .quote = '"'};

  if (!dialect.separator)
    dialect.separator = declared_separator(text);
  if (!dialect.separator)
    dialect.separator = best_separator(text, length, is_whole);

  if (dialect.separator == ' ')
    dialect.numbers_beside_name = count_numbers_beside_name(text, length);

  return dialect;
}
