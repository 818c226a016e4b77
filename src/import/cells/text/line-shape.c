/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/line-shape.h"

#include "import/cells/text/dialect.h"

#include <string.h>

enum {
  SAMPLED_LINES = 400,
  LONGEST_NUMBER = 47
};

CellKind line_shape_kind_of(const char *text, gsize length) {
  char copy[LONGEST_NUMBER + 1];

  if (length > LONGEST_NUMBER)
    return CELL_TEXT;

  memcpy(copy, text, length);
  copy[length] = '\0';
  g_strstrip(copy);

  return cell_value_parse_either(copy, '.').kind;
}

/* Points may stand among the letters, as in "sp.". */
static gboolean is_lower_case(const char *text, gsize length) {
  for (gsize i = 0; i < length; i++) {
    if (!g_ascii_islower(text[i]) && text[i] != '.')
      return FALSE;
  }

  return TRUE;
}

static gboolean is_genus(const Field *field) {
  return field->length > 1 && g_ascii_isupper(*field->text) &&
         is_lower_case(field->text + 1, field->length - 1);
}

static gboolean is_epithet(const Field *field) {
  return field->length > 1 && is_lower_case(field->text, field->length);
}

static void add_field(LineShape *shape, const Field *field) {
  CellKind kind = line_shape_kind_of(field->text, field->length);

  if (kind == CELL_TEXT) {
    shape->trailing_numbers = 0;
  } else {
    shape->trailing_numbers++;
    if (shape->leading_numbers == shape->fields)
      shape->leading_numbers++;
  }

  if (cell_kind_is_number(kind))
    shape->numbers++;

  if (field->text > shape->start && field->text[-1] == '"')
    shape->quoted++;

  if (shape->fields == 0)
    shape->starts_binomial = is_genus(field);
  else if (shape->fields == 1 && !is_epithet(field))
    shape->starts_binomial = FALSE;

  shape->fields++;
}

static LineShape shape_of_line(char separator, const char *text, const char *end) {
  LineShape shape = {.start = text};

  while (TRUE) {
    Field field;
    const char *after = dialect_scan_field(separator, '"', text, end, &field);

    /* A run of spaces has no empty fields in it. */
    if (separator != ' ' || field.length > 0)
      add_field(&shape, &field);

    if (dialect_ends_line(*after)) {
      shape.end = after;
      return shape;
    }

    text = after + 1;
  }
}

GArray *line_shapes_sample(char separator, const char *text, const char *end) {
  g_return_val_if_fail(text != NULL, NULL);

  GArray *shapes = g_array_new(FALSE, FALSE, sizeof(LineShape));

  while (text < end && shapes->len < SAMPLED_LINES) {
    LineShape shape = shape_of_line(separator, text, end);
    gboolean is_comment = *text == '#';
    gboolean is_empty = text + strspn(text, " \t,;|") >= shape.end;

    if (!is_comment && !is_empty)
      g_array_append_val(shapes, shape);

    text = shape.end + 1;
  }

  return shapes;
}
