/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/fields.h"

#include "data/attribute.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const suffixes[N_FIELD_PARTS] = {
    [FIELD_WHOLE] = "",
    [FIELD_YEAR] = ".year",
    [FIELD_MONTH] = ".month",
};

/* The columns that @item names, with their @part. None if it names no field. */
static ColumnSpan find_item(const Reading *reading, const char *item, FieldPart *part) {
  gsize length = strlen(item);

  for (*part = FIELD_WHOLE; *part < N_FIELD_PARTS; (*part)++) {
    gsize suffix_length = strlen(suffixes[*part]);
    if (length <= suffix_length || g_ascii_strcasecmp(item + length - suffix_length, suffixes[*part]) != 0)
      continue;

    g_autofree char *stem = g_strndup(item, length - suffix_length);
    ColumnSpan span = selection_find_columns(reading, stem);
    if (span.first < span.end)
      return span;
  }

  return (ColumnSpan){0};
}

gboolean fields_are_named_by(const char *item, gconstpointer reading) {
  FieldPart part;
  ColumnSpan span = find_item(reading, item, &part);

  return span.first < span.end;
}

gboolean fields_contain(const GArray *fields, Field field) {
  for (guint i = 0; i < fields->len; i++) {
    Field other = g_array_index(fields, Field, i);

    if (other.column == field.column && other.part == field.part)
      return TRUE;
  }

  return FALSE;
}

GArray *fields_parse(const Reading *reading, const char *list, char **unknown) {
  g_return_val_if_fail(reading != NULL, NULL);

  GArray *fields = g_array_new(FALSE, FALSE, sizeof(Field));
  if (!list)
    return fields;

  g_auto(GStrv) items = selection_split(list, fields_are_named_by, reading);
  for (char **item = items; *item; item++) {
    Field field;
    ColumnSpan span = find_item(reading, *item, &field.part);

    if (span.first == span.end && unknown && !*unknown)
      *unknown = g_strdup(*item);

    for (field.column = span.first; field.column < span.end; field.column++) {
      if (!fields_contain(fields, field))
        g_array_append_val(fields, field);
    }
  }

  return fields;
}

GArray *fields_of_samples(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, NULL);

  GArray *fields = fields_parse(reading, reading_option(reading, OPTION_SAMPLE_COLUMN), NULL);
  Field found = {.column = reading_find_column(reading, COLUMN_SAMPLE, 0)};

  if (fields->len == 0 && found.column != NO_INDEX)
    g_array_append_val(fields, found);

  /* The layout has no place for them. */
  if (fields->len > 0 && reading->column_roles[g_array_index(fields, Field, 0).column] == COLUMN_IGNORED)
    g_array_set_size(fields, 0);

  return fields;
}

char *field_reference(const Reading *reading, Field field) {
  g_return_val_if_fail(reading != NULL, NULL);

  g_autofree char *column = reading_column_reference(reading, field.column);

  return field_part_name(column, field.part);
}

char *fields_spell(const Reading *reading, const GArray *fields) {
  g_return_val_if_fail(reading != NULL, NULL);

  GString *list = g_string_new(NULL);

  for (guint i = 0; i < fields->len; i++) {
    g_autofree char *item = field_reference(reading, g_array_index(fields, Field, i));

    attribute_names_add(list, item);
  }

  return g_string_free(list, fields->len == 0);
}

char *field_part_name(const char *name, FieldPart part) {
  return g_strconcat(name, suffixes[part], NULL);
}

static char *name_column(const Reading *reading, guint column) {
  TokenText room;
  const char *heading = reading_heading(reading, column, &room);
  guint number = cell_table_column_number(reading->table, column);

  if (column == 0 && reading_is_of_sheets(reading))
    return g_strdup(NAME_OF_SHEETS);
  if (*heading == '\0')
    return g_strdup_printf(_("column %u"), number);
  if (reading_find_heading(reading, heading) != column)
    return g_strdup_printf("%s (%u)", heading, number);

  return g_strdup(heading);
}

char *field_name(const Reading *reading, Field field) {
  g_return_val_if_fail(reading != NULL, NULL);

  g_autofree char *column = name_column(reading, field.column);

  return field_part_name(column, field.part);
}

Token field_part_of_date(const DateSurvey *dates, Token token, FieldPart part) {
  g_assert(part == FIELD_YEAR || part == FIELD_MONTH);

  GDate date;
  if (!date_survey_read(dates, token, &date))
    return TOKEN_BLANK;

  return part == FIELD_YEAR ? (Token)g_date_get_year(&date) : (Token)g_date_get_month(&date);
}

DateSurvey fields_survey_dates(const Reading *reading, guint column) {
  TokenText room;
  const char *heading = reading_heading(reading, column, &room);
  DateSurvey dates = date_survey_new(reading->table, heading, reading->options);

  FOR_DATA_ROWS (row, reading) {
    if (!date_survey_add(&dates, cell_table_token(reading->table, row, column)))
      break;
  }

  return dates;
}

gboolean fields_hold_dates(const Reading *reading, guint column) {
  g_return_val_if_fail(reading != NULL, FALSE);

  DateSurvey dates = fields_survey_dates(reading, column);

  return date_survey_found_dates(&dates);
}
