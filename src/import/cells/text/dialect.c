/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/dialect.h"

#include "import/cells/cell-value.h"

#include <string.h>

enum {
  SAMPLED_LINES = 400
};

/* In the order that settles a tie: each is less likely than the next to be part of a cell. */
static const struct {
  char separator;
  const char *name;
} separators[] = {{'\t', "tab"},  {';', "semicolon"}, {'|', "bar"},
                  {',', "comma"}, {' ', "space"},     {'\n', "none"}};

typedef struct {
  guint fields, numbers, leading_numbers, trailing_numbers, quoted;
  gboolean starts_binomial;
  const char *start, *end;
} LineShape;

/* The separator or line end after the closing quote at @quote, or NULL when something else follows. */
static const char *after_closing_quote(char separator, const char *quote) {
  const char *after = quote + 1;
  while (*after == ' ' && separator != ' ')
    after++;
  return dialect_ends_field(separator, *after) ? after : NULL;
}

/* R writes a quote inside a field as \". The field must then close on its line, since "C:\" is a field too.
 */
static const char *scan_backslashed(char separator, const char *text, Field *field) {
  const char *c = text + 1;
  while (*c != *text && *c != '\n' && *c != '\r')
    c += c[0] == '\\' && c[1] == *text ? 2 : 1;
  const char *after = *c == *text ? after_closing_quote(separator, c) : NULL;
  if (after)
    *field = (Field){.text = text + 1, .length = (gsize)(c - text - 1), .has_backslashes = TRUE};
  return after;
}

static const char *scan_quoted(char separator, const char *text, const char *end, Field *field) {
  Field quoted = {.text = text + 1};
  gboolean has_tab = FALSE, is_first_quote = TRUE;
  for (const char *c = quoted.text; c < end; c++) {
    quoted.line_breaks += *c == '\n' || (*c == '\r' && c[1] != '\n');
    has_tab |= *c == '\t';
    /* Many files with tabs quote nothing, and a stray quote must not swallow their rows. */
    if (separator == '\t' && has_tab && quoted.line_breaks > 0)
      return NULL;
    if (*c != *text)
      continue;
    const char *after = is_first_quote && c[-1] == '\\' ? scan_backslashed(separator, text, field) : NULL;
    if (after)
      return after;
    is_first_quote = FALSE;
    if (c[1] == *text) {
      quoted.has_doubled_quotes = TRUE;
      c++;
      continue;
    }
    after = after_closing_quote(separator, c);
    if (after) {
      quoted.length = (gsize)(c - quoted.text);
      *field = quoted;
    }
    /* A bare quote in mid-field means that the field was not quoted. */
    if (after || c[-1] != '\\')
      return after;
  }
  field->is_unclosed = separator != '\t';
  return NULL;
}

const char *dialect_scan_field(char separator, char quote, const char *text, const char *end, Field *field) {
  while (*text == ' ')
    text++;
  *field = (Field){.text = text};
  const char *after = quote && *text == quote ? scan_quoted(separator, text, end, field) : NULL;
  if (after)
    return after;
  while (!dialect_ends_field(separator, *text))
    text++;
  field->length = (gsize)(text - field->text);
  return text;
}

static CellKind field_kind(const char *text, gsize length) {
  char copy[48];
  if (length >= sizeof copy)
    return CELL_TEXT;
  memcpy(copy, text, length);
  copy[length] = '\0';
  return cell_value_parse_either(g_strstrip(copy), '.').kind;
}

static gboolean is_word(Field field, gboolean capital) {
  for (gsize i = 0; i < field.length; i++)
    if (i == 0 && capital ? !g_ascii_isupper(field.text[i])
                          : !g_ascii_islower(field.text[i]) && field.text[i] != '.')
      return FALSE;
  return field.length > 1;
}

static LineShape shape_of_line(char separator, const char *text, const char *end) {
  LineShape shape = {.start = text};
  for (;; text++) {
    Field field;
    text = dialect_scan_field(separator, '"', text, end, &field);
    if (separator != ' ' || field.length > 0) {
      CellKind kind = field_kind(field.text, field.length);
      gboolean counts = kind != CELL_TEXT;
      shape.leading_numbers += counts && shape.leading_numbers == shape.fields;
      shape.trailing_numbers = counts ? shape.trailing_numbers + 1 : 0;
      shape.numbers += cell_kind_is_number(kind);
      shape.quoted += field.text > shape.start && field.text[-1] == '"';
      if (shape.fields < 2)
        shape.starts_binomial =
            (shape.fields == 0 || shape.starts_binomial) && is_word(field, shape.fields == 0);
      shape.fields++;
    }
    if (*text == '\n' || *text == '\r')
      break;
  }
  shape.end = text;
  return shape;
}

static GArray *sample_lines(char separator, const char *text, const char *end) {
  GArray *shapes = g_array_new(FALSE, FALSE, sizeof(LineShape));
  while (text < end && shapes->len < SAMPLED_LINES) {
    LineShape shape = shape_of_line(separator, text, end);
    if (*text != '#' && text + strspn(text, " \t,;|") < shape.end)
      g_array_append_val(shapes, shape);
    text = shape.end + 1;
  }
  return shapes;
}

/* "3,0" on every line, or "1,234" and "1 234" among lines like "56", are one column of numbers. */
static gboolean only_splits_numbers(char separator, const GArray *shapes) {
  gboolean has_plain = FALSE, all_end_in_zero = separator == ',';
  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *shape = &g_array_index(shapes, LineShape, i);
    const char *start = shape->end;
    while (start > shape->start && !strchr(separator == ',' ? " \t;|" : "\t;|", start[-1]))
      start--;
    if (shape->fields < 2) {
      has_plain |= shape->numbers > 0;
    } else if (shape->numbers > 0 || i > 0) {
      if (field_kind(start, (gsize)(shape->end - start)) != CELL_COUNT ||
          !memchr(start, separator, (gsize)(shape->end - start)))
        return FALSE;
      all_end_in_zero &= shape->end[-1] == '0' &&
                         (shape->end[-2] == ',' || (shape->end[-2] == '0' && shape->end[-3] == ','));
    } else {
      all_end_in_zero = FALSE;
    }
  }
  return has_plain || all_end_in_zero;
}

/* "0,52" and "0,31", or "2,5" with "3,05" or a plain "4" below it, are one column of fractions. */
static gboolean only_splits_fractions(const GArray *shapes) {
  guint rows = 0, below_one = 0;
  gboolean is_sure = FALSE;
  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *shape = &g_array_index(shapes, LineShape, i);
    if (shape->numbers == 0 && shape->fields == 1)
      continue;
    if (shape->fields > 2 || shape->numbers < shape->fields || shape->quoted > 0)
      return FALSE;
    const char *comma = memchr(shape->start, ',', (gsize)(shape->end - shape->start));
    is_sure |= comma ? comma[1] == '0' && g_ascii_isdigit(comma[2]) : rows > 0;
    rows += comma != NULL;
    below_one += g_str_has_prefix(shape->start, "0,");
  }
  return is_sure || (rows > 1 && below_one == rows);
}

/* Whether the line has another separator or quotes, and all its commas stand inside numbers. */
static gboolean has_commas_in_numbers(const LineShape *line) {
  gboolean has_other = FALSE;
  for (const char *c = line->start; c < line->end;) {
    gsize length = strspn(c, G_CSET_DIGITS ".,");
    if (memchr(c, ',', length) &&
        (*c == ',' || c[length - 1] == ',' || !cell_kind_is_number(field_kind(c, length))))
      return FALSE;
    has_other |= *c == '\t' || *c == ';' || *c == '|' || *c == '"';
    c += MAX(length, 1);
  }
  return has_other;
}

static gboolean mostly_has_commas_in_numbers(const GArray *shapes) {
  guint split = 0, inside = 0;
  for (guint i = 0; i < shapes->len; i++) {
    const LineShape *line = &g_array_index(shapes, LineShape, i);
    split += line->fields > 1;
    inside += line->fields > 1 && has_commas_in_numbers(line);
  }
  return 2 * inside > split;
}

/* "Species 1", "Species 2" and so on are names, not a name and its count. */
static gboolean only_splits_names(const GArray *shapes) {
  const LineShape *lines = (const LineShape *)shapes->data, *last = &lines[shapes->len - 1];
  gsize length = strcspn(last->start, " \r\n");
  for (guint i = 1; i < shapes->len; i++)
    if (lines[i].fields != 2 || lines[i].leading_numbers > 0 ||
        strncmp(lines[i].start, last->start, length + 1) != 0)
      return FALSE;
  return shapes->len > 2;
}

/* Lines split by the right separator agree in width, and fall apart into numbers. Titles above do not count.
 */
static double score(char separator, const GArray *shapes) {
  const LineShape *lines = (const LineShape *)shapes->data;
  double considered = 0, split = 0, alike = 0, numbers = 0, structured = 0;
  for (guint i = 0; i < shapes->len; i++) {
    if (considered == 0 && lines[i].fields < 2)
      continue;
    considered++;
    if (lines[i].fields < 2)
      continue;
    split++;
    alike += i + 1 == shapes->len || lines[i].fields == lines[i + 1].fields;
    numbers += (double)lines[i].numbers / lines[i].fields;
    structured += lines[i].numbers > 0 || lines[i].quoted > 0;
  }
  if (split == 0 || 2 * split < considered || 4 * split < shapes->len ||
      (separator == ' ' && 2 * structured < split))
    return 0;
  if ((separator == ',' || separator == ' ') && only_splits_numbers(separator, shapes))
    return 0;
  if (separator == ',' ? only_splits_fractions(shapes) || mostly_has_commas_in_numbers(shapes)
                       : separator == ' ' && only_splits_names(shapes))
    return 0;
  return (split + alike / 2 + numbers) / considered - (separator == ' ' ? 0.75 : 0);
}

static int count_numbers_beside_name(const GArray *shapes) {
  guint rows = 0, binomials = 0, fewest_after = G_MAXUINT, fewest_before = G_MAXUINT, width = 0;
  gboolean ragged = FALSE;
  for (guint i = shapes->len; i-- > 0;) {
    const LineShape *shape = &g_array_index(shapes, LineShape, i);
    if (shape->numbers == 0 && rows > 0)
      break;
    if (shape->numbers == 0)
      continue;
    if (shape->quoted > 0 || shape->leading_numbers == shape->fields)
      return 0;
    ragged |= rows++ > 0 && shape->fields != width;
    width = shape->fields;
    binomials += shape->starts_binomial;
    fewest_after = MIN(fewest_after, shape->trailing_numbers);
    fewest_before = MIN(fewest_before, shape->leading_numbers);
  }
  if (rows == 0)
    return 0;
  if (fewest_before > 0)
    return fewest_after == 0 && (ragged || fewest_before == 1) ? -(int)fewest_before : 0;
  return ragged || binomials == rows ? (int)fewest_after : 0;
}

static char declared_separator(const char *text) {
  text += *text == '"';
  return g_ascii_strncasecmp(text, "sep=", 4) == 0 && (guchar)text[4] < 0x80 && text[4] != '\r' &&
                 text[4] != '"'
             ? text[4]
             : '\0';
}

/* Whether the first line splits, and every other into as many fields. */
static gboolean is_rectangle(const GArray *shapes) {
  const LineShape *lines = (const LineShape *)shapes->data;
  for (guint i = 0; i < shapes->len; i++)
    if (lines[i].fields < 2 || lines[i].fields != lines[0].fields)
      return FALSE;
  return shapes->len > 1;
}

static char best_separator(const char *text, gsize length, gboolean is_whole) {
  char chosen = '\n';
  double best = 0;
  gboolean best_is_rectangle = FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(separators); i++) {
    char separator = separators[i].separator;
    if (!memchr(text, separator, length))
      continue;
    g_autoptr(GArray) shapes = sample_lines(separator, text, text + length);
    if (!is_whole && shapes->len > 1)
      g_array_set_size(shapes, shapes->len - 1);
    double value = score(separator, shapes);
    gboolean rectangle = value > 0 && is_rectangle(shapes);
    /* Cells may hold lists such as "300|312|340", which split into many numbers, but not as the header does.
     */
    gboolean only_splits_cells = best_is_rectangle && !rectangle && (chosen == '\t' || separator == '|');
    gboolean undoes_split_cells = chosen == '|' && !best_is_rectangle && rectangle && separator == ',';
    if (undoes_split_cells || (value > best + 0.02 && !only_splits_cells)) {
      best = value;
      chosen = separator;
      best_is_rectangle = rectangle;
    }
  }
  return chosen;
}

Dialect dialect_detect(const char *text, gsize length, gboolean is_whole, const char *chosen) {
  const char *end = text + length;
  Dialect dialect = {declared_separator(text), .quote = '"'};
  for (guint i = 0; i < G_N_ELEMENTS(separators); i++)
    if (g_strcmp0(chosen, separators[i].name) == 0)
      dialect.separator = separators[i].separator;
  if (!dialect.separator)
    dialect.separator = best_separator(text, length, is_whole);
  if (dialect.separator == ' ') {
    g_autoptr(GArray) shapes = sample_lines(' ', text, end);
    dialect.numbers_beside_name = count_numbers_beside_name(shapes);
  }
  return dialect;
}

const char *dialect_name(Dialect self) {
  for (guint i = 0; i < G_N_ELEMENTS(separators); i++)
    if (separators[i].separator == self.separator)
      return separators[i].name;
  return "declared";
}
