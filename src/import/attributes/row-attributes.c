/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/attributes/row-attributes.h"

#include "import/attributes/cell-attributes.h"
#include "import/detect/words.h"
#include "import/reading/group-roles.h"
#include "import/reading/roles.h"

enum {
  MOST_ROWS = 500
};

static gboolean may_describe_samples(const Reading *reading, guint row) {
  if (reading->row_roles[row] == ROW_GROUP)
    return TRUE;

  /* A row of one sheet says nothing of the others. */
  if (reading->row_roles[row] != ROW_IGNORED || reading_is_of_sheets(reading))
    return FALSE;

  const RoleRule *rule = roles_rule_of_row(reading, row);
  return rule && rule->may_describe_samples;
}

/* A cell for each unit. It is blank for those that the table does not list. */
static Token *read_row(const Tally *tally, guint row) {
  const Reading *reading = tally->reading;
  guint shift = row == reading->header ? reading->header_shift : 0;
  Token *tokens = g_new0(Token, tally->sample_of_unit->len);

  for (guint unit = 0; unit < tally->sample_of_unit->len; unit++) {
    tokens[unit] = TOKEN_BLANK;
    if (unit >= tally->column_of_unit->len)
      continue;

    guint column = g_array_index(tally->column_of_unit, guint, unit);
    if (column >= shift)
      tokens[unit] = cell_table_token(reading->table, row, column - shift);
  }

  return tokens;
}

static guint count_filled(const Token *tokens, guint n_tokens) {
  guint count = 0;

  for (guint i = 0; i < n_tokens; i++) {
    if (tokens[i] != TOKEN_BLANK)
      count++;
  }

  return count;
}

static gboolean repeats_header(const Reading *reading, guint row) {
  if (reading->header == NO_INDEX)
    return FALSE;

  const CellTable *table = reading->table;
  guint column = reading_find_column(reading, COLUMN_COUNTS, 0);

  return cell_table_token(table, row, 0) == cell_table_token(table, reading->header, 0) &&
         cell_table_token(table, row, column) == cell_table_token(table, reading->header, column);
}

static void add_row(GPtrArray *attributes, const Tally *tally, guint row) {
  const Reading *reading = tally->reading;
  g_autofree Token *tokens = read_row(tally, row);
  g_autofree char *name = group_roles_name_row(reading, row);
  guint n_listed = tally->column_of_unit->len;
  guint n_filled = count_filled(tokens, n_listed);

  gboolean is_chosen = reading->row_roles[row] == ROW_GROUP;
  gboolean is_title = n_filled < 2;
  if (!is_chosen && (is_title || repeats_header(reading, row) || attributes_find(attributes, name)))
    return;

  gboolean looks_merged = tokens[0] != TOKEN_BLANK && 2 * n_filled <= n_listed;
  if (is_chosen || looks_merged)
    cell_attributes_fill_gaps(tokens, n_listed);

  CellSeries series = {reading->table, name, ORIGIN_FILE, tokens, tally->sample_of_unit->len};
  cell_attributes_add(attributes, &series, reading->options, reading->notices);
}

/* The corner of the table may say what the headings are, as "Site" does. */
static const char *name_header(const Reading *reading, TokenText *room) {
  guint labels = reading_find_column(reading, COLUMN_SPECIES, 0);
  const char *corner = labels == NO_INDEX ? "" : reading_heading(reading, labels, room);

  return words_meaning(corner).whole & (WORD_SAMPLE | WORD_TIME | WORD_COVARIATE) ? corner : "name";
}

/* The headings are the samples' names, which may be years, depths or dates. */
static void add_header(GPtrArray *attributes, const Tally *tally) {
  const Reading *reading = tally->reading;
  g_autofree Token *tokens = read_row(tally, reading->header);

  TokenText room;
  CellSeries series = {reading->table, name_header(reading, &room), ORIGIN_NAMES, tokens,
                       tally->sample_of_unit->len};
  g_autoptr(Attribute) names = cell_attribute_new(&series, reading->options);

  /* Other names tell no more than the samples do, unless they are only a part of theirs. */
  gboolean repeat = names->levels->len < count_filled(tokens, series.n_tokens);
  if (attribute_is_numeric(names) || repeat || tally->keys.n_fields > 0)
    cell_attributes_add(attributes, &series, reading->options, reading->notices);
}

void row_attributes_add(GPtrArray *attributes, const Tally *tally) {
  g_return_if_fail(attributes != NULL);
  g_return_if_fail(tally != NULL);

  const Reading *reading = tally->reading;
  if (tally->column_of_unit->len == 0)
    return;

  if (reading->header != NO_INDEX)
    add_header(attributes, tally);

  guint n_tried = 0;
  for (guint row = 0; row < reading->table->n_rows; row++) {
    gboolean has_room = n_tried < MOST_ROWS || reading->row_roles[row] == ROW_GROUP;

    if (has_room && may_describe_samples(reading, row)) {
      add_row(attributes, tally, row);
      n_tried++;
    }
  }
}
