/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Lines split by the right separator agree in width, and fall apart into numbers. But commas and spaces also
 * stand inside numbers and names, and splitting those can look just as good. */
#include "import/cells/text/separator-score.h"

#include <string.h>

/* Nearly every text has spaces. */
#define SPACE_HANDICAP 0.75

/* Numbers of lines. */
typedef struct {
  double considered; /* from the first that splits, so that titles do not count */
  double split;
  double alike;      /* split, and as wide as the next */
  double numeric;    /* split; each counts by the share of its fields that are numbers */
  double structured; /* split, and with a number or a quote */
} LineCounts;

/* Whether the line's last cell would be a count that holds @separator, as "1,234" does. */
static gboolean ends_in_split_count(char separator, const LineShape *line) {
  const char *other_separators = separator == ',' ? " \t;|" : "\t;|";
  const char *start = line->end;

  while (start > line->start && !strchr(other_separators, start[-1]))
    start--;

  gsize length = (gsize)(line->end - start);
  return line_shape_kind_of(start, length) == CELL_COUNT && memchr(start, separator, length);
}

/* ",0" or ",00", on a line that ends_in_split_count(). */
static gboolean ends_in_zero_fraction(const LineShape *line) {
  const char *end = line->end;

  if (end[-1] != '0')
    return FALSE;

  return end[-2] == ',' || (end[-2] == '0' && end[-3] == ',');
}

/* "3,0" on every line, or "1,234" and "1 234" among lines like "56", are one column of numbers. */
static gboolean only_splits_numbers(char separator, const GArray *shapes) {
  gboolean has_plain = FALSE;
  gboolean all_end_in_zero = separator == ',';

  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *line = line_shape_at(shapes, i);

    if (line->fields < 2) {
      if (line->numbers > 0)
        has_plain = TRUE;
      continue;
    }

    gboolean is_header = i == 0 && line->numbers == 0;
    if (is_header) {
      all_end_in_zero = FALSE;
      continue;
    }

    if (!ends_in_split_count(separator, line))
      return FALSE;

    if (!ends_in_zero_fraction(line))
      all_end_in_zero = FALSE;
  }

  return has_plain || all_end_in_zero;
}

/* "0,52" and "0,31", or "2,5" with "3,05" or a plain "4" below it, are one column of fractions. */
static gboolean only_splits_fractions(const GArray *shapes) {
  guint with_comma = 0;
  guint below_one = 0;
  gboolean is_sure = FALSE;

  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *line = line_shape_at(shapes, i);
    if (line->numbers == 0 && line->fields == 1)
      continue;

    if (line->fields > 2 || line->numbers < line->fields || line->quoted > 0)
      return FALSE;

    const char *comma = memchr(line->start, ',', (gsize)(line->end - line->start));
    gboolean has_leading_zero = comma && comma[1] == '0' && g_ascii_isdigit(comma[2]);
    gboolean is_plain_below = !comma && with_comma > 0;

    if (has_leading_zero || is_plain_below)
      is_sure = TRUE;
    if (comma)
      with_comma++;
    if (g_str_has_prefix(line->start, "0,"))
      below_one++;
  }

  return is_sure || (with_comma > 1 && below_one == with_comma);
}

static gboolean is_number_around_commas(const char *text, gsize length) {
  if (text[0] == ',' || text[length - 1] == ',')
    return FALSE;

  return cell_kind_is_number(line_shape_kind_of(text, length));
}

/* Whether the line has another separator or quotes, and all its commas stand inside numbers. */
static gboolean has_commas_in_numbers(const LineShape *line) {
  gboolean has_other = FALSE;
  const char *c = line->start;

  while (c < line->end) {
    gsize length = strspn(c, G_CSET_DIGITS ".,");
    if (memchr(c, ',', length) && !is_number_around_commas(c, length))
      return FALSE;

    if (*c == '\t' || *c == ';' || *c == '|' || *c == '"')
      has_other = TRUE;

    c += MAX(length, 1);
  }

  return has_other;
}

static gboolean mostly_has_commas_in_numbers(const GArray *shapes) {
  guint split = 0;
  guint inside = 0;

  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *line = line_shape_at(shapes, i);
    if (line->fields < 2)
      continue;

    split++;
    if (has_commas_in_numbers(line))
      inside++;
  }

  return 2 * inside > split;
}

/* "Species 1", "Species 2" and so on are names, not a name and its count. The first line may be a header. */
static gboolean only_splits_names(const GArray *shapes) {
  if (shapes->len <= 2)
    return FALSE;

  const char *word = line_shape_at(shapes, shapes->len - 1)->start;
  gsize length_with_space = strcspn(word, " \r\n") + 1;

  for (guint i = 1; i < shapes->len; i++) {
    const LineShape *line = line_shape_at(shapes, i);

    if (line->fields != 2 || line->leading_numbers > 0)
      return FALSE;

    if (strncmp(line->start, word, length_with_space) != 0)
      return FALSE;
  }

  return TRUE;
}

/* Whether @separator stands in the line only between quotes, in what another separator makes one cell. */
static gboolean is_only_in_quotes(char separator, const LineShape *line) {
  gboolean is_quoted = FALSE;

  for (const char *c = line->start; c < line->end; c++) {
    if (*c == '"')
      is_quoted = !is_quoted;
    else if (*c == separator && !is_quoted)
      return FALSE;
  }

  return !is_quoted;
}

static gboolean mostly_splits_quotes(char separator, const GArray *shapes) {
  guint split = 0;
  guint inside = 0;

  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *line = line_shape_at(shapes, i);

    split += line->fields >= 2;
    inside += line->fields >= 2 && is_only_in_quotes(separator, line);
  }

  return 2 * inside > split;
}

static gboolean only_splits_cells(char separator, const GArray *shapes) {
  if (mostly_splits_quotes(separator, shapes))
    return TRUE;

  switch (separator) {
  case ',':
    return only_splits_numbers(',', shapes) || only_splits_fractions(shapes) ||
           mostly_has_commas_in_numbers(shapes);
  case ' ':
    return only_splits_numbers(' ', shapes) || only_splits_names(shapes);
  default:
    return FALSE;
  }
}

static LineCounts count_lines(const GArray *shapes) {
  LineCounts counts = {0};

  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *line = line_shape_at(shapes, i);
    gboolean is_split = line->fields >= 2;
    gboolean is_last = i + 1 == shapes->len;

    if (is_split || counts.considered > 0)
      counts.considered++;
    if (!is_split)
      continue;

    counts.split++;
    counts.numeric += (double)line->numbers / line->fields;
    if (is_last || line->fields == line_shape_at(shapes, i + 1)->fields)
      counts.alike++;
    if (line->numbers > 0 || line->quoted > 0)
      counts.structured++;
  }

  return counts;
}

double separator_score(char separator, const GArray *shapes) {
  g_return_val_if_fail(shapes != NULL, 0);

  LineCounts lines = count_lines(shapes);

  gboolean splits_too_few =
      lines.split == 0 || 2 * lines.split < lines.considered || 4 * lines.split < shapes->len;
  gboolean splits_prose = separator == ' ' && 2 * lines.structured < lines.split;
  if (splits_too_few || splits_prose || only_splits_cells(separator, shapes))
    return 0;

  double score = (lines.split + lines.alike / 2 + lines.numeric) / lines.considered;
  return separator == ' ' ? score - SPACE_HANDICAP : score;
}
