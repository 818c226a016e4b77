/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/reused-codes.h"

#include "import/detect/excerpt.h"
#include "import/layouts/layout.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  LONGEST_CODE = 3,
  /* A design is written from the left, and from its largest unit down. */
  FIRST_COLUMNS = 12,
  FEWEST_ROWS_A_SAMPLE = 2
};

/* These differ between the visits to one place, or between its individuals. */
#define WORDS_OF_NO_PLACE                                                                                    \
  (WORD_TIME | WORD_SPECIES | WORD_TAXONOMY | WORD_COUNT | WORD_INDIVIDUAL | WORD_BODY)
#define HEADINGS_OF_NO_PLACE                                                                                 \
  "observer|observers|recordedBy|collector|method|sex|stage|age|notes|comments|remarks"

static Meaning meaning_of(const Reading *reading, guint column) {
  TokenText room;

  return words_meaning(reading_heading(reading, column, &room));
}

/* The user's, or else the last before the species that is headed as a sample. */
static guint find_finest(const Reading *reading, guint sample, guint species) {
  if (reading_has_option(reading, OPTION_SAMPLE_COLUMN))
    return sample;

  guint finest = sample;
  for (guint column = sample + 1; column < MIN(MIN(species, reading->table->n_columns), FIRST_COLUMNS);
       column++) {
    guint meaning = meaning_of(reading, column).whole;

    if (reading->column_roles[column] == COLUMN_IGNORED && (meaning & WORD_SAMPLE) && !(meaning & WORD_TIME))
      finest = column;
  }

  return finest;
}

/* Such as 3, "B", "T12" or "Plot 4". */
static gboolean is_code(const CellTable *table, Token token) {
  TokenText room;
  const char *text = cell_table_token_text(table, token, &room);

  return strlen(text) <= LONGEST_CODE || (words_meaning(text).first & WORD_SAMPLE);
}

static gboolean holds_codes(const Reading *reading, const Excerpt *excerpt, guint column) {
  Token last = TOKEN_BLANK;

  for (guint i = 0; i < excerpt->n_rows; i++) {
    Token token = cell_table_token(reading->table, excerpt->rows[i], column);

    if (token != last && !is_code(reading->table, token))
      return FALSE;
    last = token;
  }

  return TRUE;
}

static gboolean may_name_places(const Reading *reading, const Excerpt *excerpt, guint column) {
  TokenText room;
  const char *heading = reading_heading(reading, column, &room);
  Meaning meaning = words_meaning(heading);
  ColumnRole role = reading->column_roles[column];

  if (role != COLUMN_IGNORED && role != COLUMN_SAMPLE)
    return FALSE;
  if (*heading == '\0' || (meaning.some & WORDS_OF_NO_PLACE) || terms_match(HEADINGS_OF_NO_PLACE, heading))
    return FALSE;

  gboolean may_be_numbered = (meaning.some & WORD_SAMPLE) || terms_match("block|treatment|zone", heading);
  for (guint i = 0; i < excerpt->n_rows; i++) {
    CellKind kind = cell_table_value(reading->table, excerpt->rows[i], column).kind;

    if (kind != CELL_TEXT && !(kind == CELL_COUNT && may_be_numbered))
      return FALSE;
  }

  return !fields_hold_dates(reading, column);
}

/* From the left, and ending with @finest. It is alone if its codes are not reused. */
static GArray *find_design(const Reading *reading, const Excerpt *excerpt, guint finest, guint species) {
  GArray *fields = g_array_new(FALSE, FALSE, sizeof(Field));
  guint columns[1 + FIRST_COLUMNS] = {finest};
  guint n_samples = excerpt_group_by(excerpt, finest).n_groups;

  for (Field field = {0}; n_samples > 1 && field.column < MIN(finest, FIRST_COLUMNS); field.column++) {
    gboolean describes_species = species != NO_INDEX &&
                                 excerpt_group_by(excerpt, species).pairs >= TELLING_LIST_ROWS &&
                                 excerpt_agreement(excerpt, species, field.column) == 1;
    if (describes_species || !may_name_places(reading, excerpt, field.column))
      continue;

    columns[1 + fields->len] = field.column;

    guint n_finer = excerpt_group(excerpt, columns, 2 + fields->len).n_groups;
    if (n_finer > n_samples && n_finer * FEWEST_ROWS_A_SAMPLE <= excerpt->n_rows) {
      g_array_append_val(fields, field);
      n_samples = n_finer;
    }
  }

  Field last = {.column = finest};
  g_array_append_val(fields, last);

  return fields;
}

static void offer_design(Reading *reading, const GArray *design, guint sample, guint finest) {
  g_autofree char *outer = reading_column_name(reading, g_array_index(design, Field, 0).column);
  g_autofree char *inner = reading_column_name(reading, finest);
  g_autofree char *taken = reading_column_name(reading, sample);
  g_autofree char *list = fields_spell(reading, design);
  Notice *notice = NULL;

  if (sample == finest)
    notice =
        notices_warn(reading->notices, "reused-codes",
                     _("The same “%1$s” occurs with different values of “%2$s”, and was taken as one sample. "
                       "If its codes are used again in each, it takes several columns to name a sample."),
                     inner, outer);
  else
    notice =
        notices_note(reading->notices, "reused-codes",
                     _("Each “%1$s” was taken as one sample. “%2$s” divides them further, but uses its codes "
                       "again, so it takes several columns to name those samples."),
                     taken, inner);

  notice_offer_reading(notice, OPTION_SAMPLE_COLUMN, list);
}

void reused_codes_check(const Tally *tally) {
  g_return_if_fail(tally != NULL);

  Reading *reading = tally->reading;
  const RowKeys *keys = &tally->keys;

  gboolean is_own_list = layout_has(reading->layout, LAYOUT_IS_LIST) && !reading->known;
  gboolean has_one_column =
      keys->n_fields == 1 && keys->n_sample_fields == 1 && keys->fields[0].field.part == FIELD_WHOLE;
  if (!is_own_list || !has_one_column || reading->header == NO_INDEX)
    return;

  guint sample = keys->fields[0].field.column;
  guint finest = find_finest(reading, sample, tally->first_species_column);
  if (finest == 0 || (meaning_of(reading, finest).some & WORD_TIME))
    return;

  Excerpt excerpt;
  excerpt_init(&excerpt, reading, reading->table->n_rows);
  if (!holds_codes(reading, &excerpt, finest))
    return;

  g_autoptr(GArray) design = find_design(reading, &excerpt, finest, tally->first_species_column);
  if (design->len > 1)
    offer_design(reading, design, sample, finest);
}
