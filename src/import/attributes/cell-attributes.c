/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each distinct cell is read once, since there may be a million units and a few values. */
#include "import/attributes/cell-attributes.h"

#include "data/attribute-text.h"
#include "import/reading/fields.h"
#include "import/tally/name-index.h"

#include <math.h>

enum {
  TEXT_BLOCK = 1024
};

/* The distinct cells of a series, but for the gaps. */
typedef struct {
  GArray *values;       /* of AttributeValue, in the order met */
  GStringChunk *texts;  /* those of them that the table does not hold */
  guint n_numbers;      /* among the values */
  guint *value_of_unit; /* or NO_INDEX */
} Values;

static void values_clear(Values *self) {
  g_array_unref(self->values);
  g_string_chunk_free(self->texts);
  g_free(self->value_of_unit);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Values, values_clear)

static DateSurvey survey_dates(const CellSeries *series, const ReadingOptions *options) {
  if (series->dates)
    return *series->dates;

  DateSurvey dates = date_survey_new(series->table, series->name, options);
  for (guint unit = 0; unit < series->n_tokens; unit++) {
    if (!date_survey_add(&dates, series->tokens[unit]))
      break;
  }

  return dates;
}

/* @dates is NULL for a series that holds none. */
static AttributeValue read_value(const CellTable *table, Token token, const DateSurvey *dates,
                                 GStringChunk *texts) {
  GDate date;
  if (dates && date_survey_read(dates, token, &date)) {
    double years = attribute_date_in_years(&date);
    return (AttributeValue){g_string_chunk_insert(texts, attribute_spell_date(years).text), years};
  }

  if (token < TOKEN_STRING) {
    TokenText room;
    const char *digits = g_string_chunk_insert(texts, cell_table_token_text(table, token, &room));
    return (AttributeValue){digits, dates ? NAN : (double)token};
  }

  const CellString *string = &table->strings[token - TOKEN_STRING];
  gboolean is_number = !dates && cell_kind_is_number(string->value.kind);

  return (AttributeValue){string->text,
                          is_number ? cell_value_parse_real(string->text, table->decimal_mark) : NAN};
}

static void values_init(Values *self, const CellSeries *series, const DateSurvey *dates) {
  *self = (Values){
      .values = g_array_new(FALSE, FALSE, sizeof(AttributeValue)),
      .texts = g_string_chunk_new(TEXT_BLOCK),
      .value_of_unit = g_new(guint, series->n_tokens),
  };

  g_autoptr(GHashTable) value_of_token = g_hash_table_new(NULL, NULL);

  for (guint unit = 0; unit < series->n_tokens; unit++) {
    Token token = series->tokens[unit];
    gpointer index = GUINT_TO_POINTER(NO_INDEX);

    gboolean is_gap = cell_kind_is_gap(cell_table_token_value(series->table, token).kind);
    if (!is_gap && !g_hash_table_lookup_extended(value_of_token, GUINT_TO_POINTER(token), NULL, &index)) {
      AttributeValue value = read_value(series->table, token, dates, self->texts);

      index = GUINT_TO_POINTER(self->values->len);
      g_hash_table_insert(value_of_token, GUINT_TO_POINTER(token), index);
      g_array_append_val(self->values, value);
      if (!isnan(value.number))
        self->n_numbers++;
    }

    self->value_of_unit[unit] = GPOINTER_TO_UINT(index);
  }
}

/* Texts are merged as the names of samples are. Its units are the values. */
static Attribute *new_category(const CellSeries *series, const GArray *values,
                               const ReadingOptions *options) {
  Attribute *category = attribute_new(series->name, values->len);
  category->origin = series->origin;

  NameIndex levels;
  name_index_init(&levels, options->values[OPTION_NO_MERGE_NAMES] == NULL);

  for (guint i = 0; i < values->len; i++) {
    const char *text = g_array_index(values, AttributeValue, i).text;
    guint level = name_index_find_or_add(&levels, text);

    if (level == category->levels->len)
      attribute_add_level(category, text);
    attribute_set_level(category, i, level);
  }

  name_index_clear(&levels);
  return category;
}

/* Turns an attribute of the values into one of the units that hold them. */
static void spread_over_units(Attribute *attribute, Values *values, guint n_units) {
  guint *levels = g_steal_pointer(&values->value_of_unit);

  for (guint unit = 0; unit < n_units; unit++) {
    if (levels[unit] != NO_INDEX)
      levels[unit] = attribute->level_of_unit[levels[unit]];
  }

  g_free(attribute->level_of_unit);
  attribute->level_of_unit = levels;
  attribute->n_units = n_units;
}

/* Whether numbers with some texts among them are a number depends on how many units hold each. */
static Attribute *new_mixed(const CellSeries *series, const Values *values) {
  g_autofree AttributeValue *of_units = g_new0(AttributeValue, series->n_tokens);

  for (guint unit = 0; unit < series->n_tokens; unit++) {
    if (values->value_of_unit[unit] != NO_INDEX)
      of_units[unit] = g_array_index(values->values, AttributeValue, values->value_of_unit[unit]);
  }

  return attribute_new_from_values(series->name, series->origin, of_units, series->n_tokens);
}

static Attribute *new_attribute(const CellSeries *series, const DateSurvey *dates,
                                const ReadingOptions *options) {
  g_auto(Values) values;
  values_init(&values, series, dates);

  guint n_values = values.values->len;
  if (values.n_numbers > 0 && values.n_numbers < n_values)
    return new_mixed(series, &values);

  Attribute *attribute = NULL;
  if (values.n_numbers == 0)
    attribute = new_category(series, values.values, options);
  else
    attribute = attribute_new_numeric(series->name, series->origin,
                                      &g_array_index(values.values, AttributeValue, 0), n_values);

  spread_over_units(attribute, &values, series->n_tokens);
  return attribute;
}

Attribute *cell_attribute_new(const CellSeries *series, const ReadingOptions *options) {
  g_return_val_if_fail(series != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  DateSurvey dates = survey_dates(series, options);

  return new_attribute(series, date_survey_found_dates(&dates) ? &dates : NULL, options);
}

/* @whole is the attribute of the dates themselves. */
static Attribute *new_part_of_dates(const CellSeries *series, const Attribute *whole, const DateSurvey *dates,
                                    FieldPart part, const ReadingOptions *options) {
  g_autofree Token *of_level = g_new0(Token, whole->levels->len);
  g_autofree Token *tokens = g_new(Token, series->n_tokens);

  for (guint unit = 0; unit < series->n_tokens; unit++) {
    guint level = whole->level_of_unit[unit];

    if (level != NO_INDEX && of_level[level] == 0)
      of_level[level] = field_part_of_date(dates, series->tokens[unit], part);
    tokens[unit] = level == NO_INDEX ? TOKEN_BLANK : of_level[level];
  }

  g_autofree char *name = field_part_name(series->name, part);
  CellSeries parts = {series->table, name, ORIGIN_DATE, tokens, series->n_tokens};

  return new_attribute(&parts, NULL, options);
}

void cell_attributes_add(GPtrArray *attributes, const CellSeries *series, const ReadingOptions *options,
                         GPtrArray *notices) {
  g_return_if_fail(attributes != NULL);
  g_return_if_fail(series != NULL);
  g_return_if_fail(options != NULL);

  DateSurvey dates = survey_dates(series, options);
  gboolean holds_dates = date_survey_found_dates(&dates);

  g_autoptr(Attribute) attribute = new_attribute(series, holds_dates ? &dates : NULL, options);
  if (attribute->levels->len == 0)
    return;

  g_ptr_array_add(attributes, attribute_ref(attribute));
  if (!holds_dates)
    return;

  g_ptr_array_add(attributes, new_part_of_dates(series, attribute, &dates, FIELD_YEAR, options));
  g_ptr_array_add(attributes, new_part_of_dates(series, attribute, &dates, FIELD_MONTH, options));
  if (notices)
    date_survey_warn(&dates, series->name, notices);
}

void cell_attributes_fill_gaps(Token *tokens, guint n_tokens) {
  for (guint i = 1; i < n_tokens; i++) {
    if (tokens[i] == TOKEN_BLANK)
      tokens[i] = tokens[i - 1];
  }
}
