/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/samples/attribute-changes.h"

#include "base/number-text.h"
#include "data/attribute-rules.h"
#include "data/attribute-text.h"

#include <math.h>
#include <string.h>

/* Takes @value. */
static void take_option(ReadingOptions *options, ReadingOption option, char *value) {
  reading_options_set(options, option, value);
  g_free(value);
}

/* Typed values */

void attribute_changes_add(ReadingOptions *options, const char *name) {
  g_return_if_fail(options != NULL);

  g_autoptr(GArray) rules = value_rules_parse(options->values[OPTION_ATTRIBUTE]);

  value_rules_add(rules, name, NULL, "");
  take_option(options, OPTION_ATTRIBUTE, value_rules_spell(rules));
}

typedef struct {
  const AttributeCells *cells;
  GArray *values; /* of ValueRule */
  GArray *bands;  /* of ListRule */
  guint n_lost;
} Typing;

/* Bands are cut after the values are typed, so their names are no values. */
static gboolean can_take_value(const Typing *self, guint row, guint column) {
  if (row >= attribute_cells_n_rows(self->cells) || column >= self->cells->columns->len)
    return FALSE;

  const Attribute *attribute = self->cells->columns->pdata[column];
  return list_rules_find(self->bands, attribute->name) == NULL;
}

static void type_value(Typing *self, guint row, guint column, const char *value) {
  if (!can_take_value(self, row, column)) {
    if (*value)
      self->n_lost++;
    return;
  }

  const Attribute *attribute = self->cells->columns->pdata[column];
  value_rules_add(self->values, attribute->name, attribute_cells_sample(self->cells, row), value);
}

static void type_line(Typing *self, guint row, guint column, const char *line) {
  g_auto(GStrv) values = g_strsplit(line, "\t", -1);

  if (!values[0])
    type_value(self, row, column, "");

  for (guint i = 0; values[i]; i++)
    type_value(self, row, column + i, g_strstrip(values[i]));
}

/* A column is often copied with its heading. */
static gboolean is_heading(const char *line, const Attribute *attribute) {
  g_autofree char *first = g_strstrip(g_strndup(line, strcspn(line, "\t")));

  return attribute_names_agree(first, attribute->name);
}

guint attribute_changes_type(ReadingOptions *options, const AttributeCells *cells, guint row, guint column,
                             const char *block) {
  g_return_val_if_fail(options != NULL, 0);
  g_return_val_if_fail(cells != NULL && column < cells->columns->len, 0);
  g_return_val_if_fail(block != NULL, 0);

  g_autoptr(GArray) values = value_rules_parse(options->values[OPTION_ATTRIBUTE]);
  g_autoptr(GArray) bands = list_rules_parse(options->values[OPTION_BANDS]);
  Typing self = {.cells = cells, .values = values, .bands = bands};

  /* With a line break at its end, which a spreadsheet adds and an entry does not. */
  g_autofree char *text = g_strconcat(block, g_str_has_suffix(block, "\n") ? "" : "\n", NULL);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  guint n_lines = g_strv_length(lines) - 1;
  guint first = n_lines > 1 && is_heading(lines[0], cells->columns->pdata[column]) ? 1 : 0;

  for (guint line = first; line < n_lines; line++)
    type_line(&self, row + line - first, column, lines[line]);

  take_option(options, OPTION_ATTRIBUTE, value_rules_spell(values));
  return self.n_lost;
}

gboolean attribute_changes_has_typed(const ReadingOptions *options, const char *name) {
  g_return_val_if_fail(options != NULL, FALSE);

  g_autoptr(GArray) rules = value_rules_parse(options->values[OPTION_ATTRIBUTE]);

  for (guint i = 0; i < rules->len; i++) {
    if (attribute_names_agree(g_array_index(rules, ValueRule, i).name, name))
      return TRUE;
  }

  return FALSE;
}

void attribute_changes_forget_typed(ReadingOptions *options, const char *name) {
  g_return_if_fail(options != NULL);

  g_autoptr(GArray) rules = value_rules_parse(options->values[OPTION_ATTRIBUTE]);

  value_rules_remove(rules, name);
  take_option(options, OPTION_ATTRIBUTE, value_rules_spell(rules));
}

/* The other choices */

static GStrv copy_list(const char *text, const char *name) {
  g_autoptr(GArray) rules = list_rules_parse(text);
  const ListRule *rule = list_rules_find(rules, name);

  return rule ? g_strdupv(rule->items) : NULL;
}

AttributeChoices attribute_choices_get(const ReadingOptions *options, const char *name) {
  g_return_val_if_fail(options != NULL, (AttributeChoices){0});

  AttributeChoices choices = {
      .cuts = copy_list(options->values[OPTION_BANDS], name),
      .order = copy_list(options->values[OPTION_LEVEL_ORDER], name),
  };

  g_auto(GStrv) categories = attribute_names_split(options->values[OPTION_CATEGORY]);
  for (guint i = 0; categories[i]; i++)
    choices.is_category |= attribute_names_agree(categories[i], name);

  return choices;
}

static void set_category(ReadingOptions *options, const char *name, gboolean is_category) {
  g_auto(GStrv) categories = attribute_names_split(options->values[OPTION_CATEGORY]);
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint i = 0; categories[i]; i++) {
    if (!attribute_names_agree(categories[i], name))
      attribute_names_add(list, categories[i]);
  }

  if (is_category)
    attribute_names_add(list, name);

  reading_options_set(options, OPTION_CATEGORY, list->len > 0 ? list->str : NULL);
}

static void set_list(ReadingOptions *options, ReadingOption option, const char *name, GStrv items) {
  take_option(options, option, list_rules_set(options->values[option], name, (const char *const *)items));
}

void attribute_choices_set(ReadingOptions *options, const char *name, const AttributeChoices *choices) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(choices != NULL);

  set_category(options, name, choices->is_category);
  set_list(options, OPTION_BANDS, name, choices->cuts);
  set_list(options, OPTION_LEVEL_ORDER, name, choices->order);
}

void attribute_choices_clear(AttributeChoices *self) {
  g_return_if_fail(self != NULL);

  g_clear_pointer(&self->cuts, g_strfreev);
  g_clear_pointer(&self->order, g_strfreev);
}

/* A comma with no space after it parts two cuts, unless it may be the decimal mark. */
static GStrv split_cuts(const char *text) {
  gboolean commas_are_in_numbers = number_has_decimal_comma() || strchr(text, ';') || strstr(text, ", ");

  return g_regex_split_simple(commas_are_in_numbers ? ",?[\\s;]+|,$" : "[\\s,]+", text, 0, 0);
}

GStrv attribute_changes_parse_cuts(const char *text) {
  g_return_val_if_fail(text != NULL, NULL);

  g_auto(GStrv) pieces = split_cuts(text);
  g_autoptr(GStrvBuilder) cuts = g_strv_builder_new();

  for (guint i = 0; pieces[i]; i++) {
    if (*pieces[i] == '\0')
      continue;

    double cut = attribute_parse_number_or_date(pieces[i]);
    if (isnan(cut))
      return NULL;

    /* A flag's number has a decimal point. */
    g_strv_builder_add(cuts, strchr(pieces[i], ',') ? number_exact(cut).text : pieces[i]);
  }

  return g_strv_builder_end(cuts);
}
