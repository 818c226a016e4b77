/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/frame.h"

#include "import/detect/header.h"
#include "import/detect/words.h"
#include "import/import-error.h"
#include "import/reading/roles.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_header = {"header", N_("the words or the shape are those of a header")};
static const RoleRule rule_above_header = {"above-header", N_("what stands above the header is a title"),
                                           .may_describe_samples = TRUE};
static const RoleRule rule_comment = {"comment", N_("a comment starts with “#”")};
static const RoleRule rule_repeated_header = {
    "repeated-header", N_("the header is repeated or continued there"), .may_describe_samples = TRUE};
static const RoleRule rule_remark = {"remark", N_("a title or a remark stands there, with no counts")};
static const RoleRule rule_table_size = {"table-size", N_("the numbers there give the size of the table")};

static void leave_out_rows_before(Reading *reading, guint end, const RoleRule *rule) {
  for (guint row = 0; row < end; row++)
    roles_set_row(reading, row, ROW_IGNORED, rule);
}

/* EstimateS puts the numbers of species and samples on a line of their own. */
static DeclaredShape skip_dimensions(const Body *body) {
  const CellTable *table = body->reading->table;
  for (guint row = 0; row < MIN(table->n_rows, 3); row++) {
    gint64 first = cell_table_value(table, row, 0).count, second = cell_table_value(table, row, 1).count;
    gint64 rows_left = table->n_rows - row - 1, width = cell_table_width(table, row);
    gboolean titled = row > 0 && cell_table_value(table, row - 1, 0).kind == CELL_TEXT &&
                      cell_table_width(table, row - 1) != body->width;
    gboolean narrow =
        width + 2 <= body->width && cell_table_width(table, MIN(row + 1, table->n_rows - 1)) > width;
    if (first < 2 || second < 1 || (width > 4 && !(titled && narrow)) ||
        !(narrow || (titled && (!body->is_numeric[0] || width < body->width))))
      continue;
    for (int swapped = 0; swapped < 2; swapped++) {
      gint64 extra_rows = rows_left - (swapped ? second : first),
             extra_columns = body->width - (swapped ? first : second);
      if (extra_rows < 0 || extra_rows > 2 || extra_columns < 0 || extra_columns > 2)
        continue;
      leave_out_rows_before(body->reading, row + 1, &rule_table_size);
      return swapped ? DECLARED_SPECIES_COLUMNS : DECLARED_SPECIES_ROWS;
    }
  }
  return DECLARED_NOTHING;
}

static gboolean repeats_header(const Reading *reading, guint row) {
  const CellTable *table = reading->table;
  guint width = cell_table_width(table, row);
  for (guint column = 0; column < width; column++)
    if (cell_table_token(table, row, column) != cell_table_token(table, reading->header, column))
      return FALSE;
  return width == cell_table_width(table, reading->header);
}

static gboolean is_lone_text(const Body *body, guint row, gboolean must_be_prose) {
  const CellTable *table = body->reading->table;
  RowShape shape = row_shape(body, row);
  TokenText room;
  guint last = cell_table_width(table, row) - 1;
  return shape.filled == 1 && cell_table_value(table, row, last).kind == CELL_TEXT &&
         (!must_be_prose || words_look_like_prose(cell_table_text(table, row, last, &room)));
}

/* Nothing but "(m)", "[ind.]" and the like. */
static gboolean is_units_row(const CellTable *table, guint row) {
  FOR_STORED_CELLS (cell, table, row) {
    TokenText room;
    if (cell_table_token_value(table, cell->token).kind == CELL_TEXT &&
        !strchr("([", *cell_table_token_text(table, cell->token, &room)))
      return FALSE;
  }
  return cell_table_width(table, row) > 1;
}

/* "Year:" and its value, above a table of bare numbers. */
static gboolean states_a_fact(const Body *body, guint row) {
  TokenText room;
  const CellTable *table = body->reading->table;
  return body->reading->header == NO_INDEX && body->is_numeric[0] && cell_table_width(table, row) == 2 &&
         g_str_has_suffix(cell_table_text(table, row, 0, &room), ":");
}

static gboolean is_name_list(const Body *body) {
  return body->width == 1 && body->n_numeric == 0;
}

static gboolean continues_header(const Body *body, guint row) {
  RowShape shape = row_shape(body, row);
  return body->reading->header != NO_INDEX && shape.numbers == 0 &&
         ((body->n_numeric >= 2 && shape.texts_among_numbers >= 2) ||
          is_units_row(body->reading->table, row));
}

static gboolean is_title(const Body *body, guint row) {
  const CellTable *table = body->reading->table;
  gboolean has_header = body->reading->header != NO_INDEX;
  if ((has_header && body->width > 1) || is_name_list(body) || row + 1 == table->n_rows)
    return FALSE;
  gboolean stands_apart = cell_table_line(table, row + 1) > cell_table_line(table, row) + 1;
  return is_lone_text(body, row, has_header || !(body->is_numeric[0] || stands_apart));
}

static void set_aside_comments(Reading *reading) {
  Token corner =
      reading->header == NO_INDEX ? TOKEN_BLANK : cell_table_token(reading->table, reading->header, 0);
  FOR_DATA_ROWS (row, reading) {
    Token first = cell_table_opening(reading->table, row);
    if (first >= TOKEN_STRING && row_is_comment(reading->table, row))
      roles_set_row(reading, row, ROW_IGNORED, &rule_comment);
    else if (first == corner && reading->header != NO_INDEX && repeats_header(reading, row))
      roles_set_row(reading, row, ROW_IGNORED, &rule_repeated_header);
  }
}

static void set_aside_top(const Body *body) {
  Reading *reading = body->reading;
  FOR_DATA_ROWS (row, reading) {
    if (continues_header(body, row))
      roles_set_row(reading, row, ROW_IGNORED, &rule_repeated_header);
    else if (is_title(body, row) || states_a_fact(body, row))
      roles_set_row(reading, row, ROW_IGNORED, &rule_remark);
    else if (!roles_row_is_chosen(reading, row))
      return;
  }
}

static void set_aside_footnotes(const Body *body) {
  Reading *reading = body->reading;
  for (guint row = reading->table->n_rows; row-- > 1 && !is_name_list(body);) {
    if (reading->row_roles[row] != ROW_IGNORED && !is_lone_text(body, row, TRUE))
      return;
    if (reading->row_roles[row] == ROW_DATA)
      roles_set_row(reading, row, ROW_IGNORED, &rule_remark);
  }
}

/* A row that starts like the header, but goes on otherwise, heads another table. */
static void warn_of_second_table(Reading *reading) {
  const CellTable *table = reading->table;
  Token corner = cell_table_token(table, reading->header, 0);
  guint first = NO_INDEX;
  if (cell_table_token_value(table, corner).kind != CELL_TEXT || cell_table_width(table, reading->header) < 2)
    return;
  FOR_DATA_ROWS (row, reading) {
    if (cell_table_opening(table, row) == corner &&
        roles_set_row(reading, row, ROW_IGNORED, &rule_repeated_header))
      first = MIN(first, row);
  }
  if (first == NO_INDEX)
    return;
  g_autofree char *lines =
      g_strdup_printf("%u-%u", cell_table_line(table, first), cell_table_line(table, table->n_rows - 1));
  notice_offer_reading(
      notices_warn(reading->notices, "ambiguous",
                   _("Line %u starts another table, with other headings. Its rows were counted "
                     "under the first header."),
                   cell_table_line(table, first)),
      OPTION_IGNORE_ROWS, lines);
}

/* 0 when the user chose none. */
static guint chosen_header_line(const Reading *reading) {
  const char *line = reading->options->values[OPTION_HEADER];
  return line ? (guint)g_ascii_strtoull(line, NULL, 10) : 0;
}

static guint chosen_header(const Reading *reading) {
  guint line = chosen_header_line(reading), row = cell_table_row_from_line(reading->table, line);
  gboolean exists = line > 0 && row < reading->table->n_rows && cell_table_line(reading->table, row) == line;
  return exists ? row : NO_INDEX;
}

gboolean frame_check_chosen_header(const Reading *reading, GError **error) {
  guint line = chosen_header_line(reading);
  if (line == 0 || chosen_header(reading) != NO_INDEX)
    return TRUE;
  return import_refuse(error, IMPORT_ERROR_OPTION,
                       _("Line %u is empty or past the end, so it cannot be the header."), line);
}

/* R leaves out the heading of the row names. A last column with no heading looks the same, unless the first
 * heading says what the names are. */
static gboolean is_header_short(const Body *body) {
  const Reading *reading = body->reading;
  TokenText room;
  guint width = cell_table_width(reading->table, reading->header), full = 0, rows = 0;
  guint first = words_meaning(reading_heading(reading, 0, &room)).whole;
  if (cell_table_token(reading->table, reading->header, 0) == TOKEN_BLANK ||
      width == reading->table->n_columns)
    return FALSE;
  FOR_DATA_ROWS (row, reading) {
    full += cell_table_width(reading->table, row) == width + 1;
    rows++;
  }
  gboolean names_first_column =
      !body->is_numeric[0] && body->is_numeric[1] && (first & (WORD_SPECIES | WORD_SAMPLE | WORD_NAME));
  return 2 * full > rows && !names_first_column;
}

static void mark_header(const Body *body) {
  Reading *reading = body->reading;
  gboolean is_chosen = reading_has_option(reading, OPTION_HEADER);
  guint row = is_chosen ? chosen_header(reading) : header_find(body);
  if (!is_chosen && row != NO_INDEX && header_is_made_up(body, row))
    row++;
  if (row == NO_INDEX ||
      !roles_set_row(reading, row, ROW_HEADER, is_chosen ? &rule_chosen_by_user : &rule_header))
    return;
  reading->header = row;
  leave_out_rows_before(reading, row, &rule_above_header);
}

/* R's t() turns a column of names into the row under "V1", "V2", …, with its heading in the corner. */
static DeclaredShape shape_of_transposed(const Body *body) {
  const Reading *reading = body->reading;
  const CellTable *table = reading->table;
  if (reading->header != 1 || !header_is_made_up(body, 0))
    return DECLARED_NOTHING;
  TokenText room;
  gboolean has_row_names =
      cell_table_token(table, 0, 0) == TOKEN_BLANK || cell_table_width(table, 0) < cell_table_width(table, 1);
  guint corner = has_row_names ? words_meaning(reading_heading(reading, 0, &room)).whole : 0;
  if (corner & WORD_SPECIES)
    return DECLARED_SPECIES_COLUMNS;
  return corner & WORD_SAMPLE ? DECLARED_SPECIES_ROWS : DECLARED_NOTHING;
}

DeclaredShape frame_find(Reading *reading) {
  roles_take_row_choices(reading);
  Body body;
  body_init(&body, reading);
  DeclaredShape declared = skip_dimensions(&body);
  mark_header(&body);
  set_aside_comments(reading);
  set_aside_top(&body);
  set_aside_footnotes(&body);
  if (reading->header != NO_INDEX) {
    warn_of_second_table(reading);
    reading->header_shift = is_header_short(&body);
  }
  return declared == DECLARED_NOTHING ? shape_of_transposed(&body) : declared;
}
