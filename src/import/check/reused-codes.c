/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/reused-codes.h"

#include "import/layouts/layout.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  LONGEST_CODE = 3,
  /* A design is written from the left, and from its largest unit down. */
  MOST_DESIGN_COLUMNS = 12,
  /* The first rows show the design. */
  MOST_ROWS = 100000,
  FEWEST_ROWS_A_SAMPLE = 2
};

/* These differ between the visits to one place, or between its individuals. */
#define WORDS_OF_NO_PLACE                                                                                    \
  (WORD_TIME | WORD_SPECIES | WORD_TAXONOMY | WORD_COUNT | WORD_INDIVIDUAL | WORD_BODY)
#define HEADINGS_OF_NO_PLACE                                                                                 \
  "observer|observers|recordedBy|collector|method|sex|stage|age|notes|comments|remarks"

/* Which rows agree in some columns. */
typedef struct {
  guint *class_of_row;
  guint n_classes;
} Partition;

static Meaning meaning_of(const Reading *reading, guint column) {
  TokenText room;

  return words_meaning(reading_heading(reading, column, &room));
}

/* The user's, or else the last before the species that is headed as a sample. */
static guint find_finest(const Reading *reading, guint sample, guint species) {
  if (reading_has_option(reading, OPTION_SAMPLE_COLUMN))
    return sample;

  guint finest = sample;
  for (guint column = sample + 1; column < MIN(MIN(species, reading->table->n_columns), MOST_DESIGN_COLUMNS);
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

static gboolean holds_codes(const Reading *reading, const GArray *rows, guint column) {
  Token last = TOKEN_BLANK;

  for (guint i = 0; i < rows->len; i++) {
    Token token = cell_table_token(reading->table, g_array_index(rows, guint, i), column);

    if (token != last && !is_code(reading->table, token))
      return FALSE;
    last = token;
  }

  return TRUE;
}

static gboolean may_name_places(const Reading *reading, const GArray *rows, guint column) {
  TokenText room;
  const char *heading = reading_heading(reading, column, &room);
  Meaning meaning = words_meaning(heading);
  ColumnRole role = reading->column_roles[column];

  if (role != COLUMN_IGNORED && role != COLUMN_SAMPLE)
    return FALSE;
  if (*heading == '\0' || (meaning.some & WORDS_OF_NO_PLACE) || terms_match(HEADINGS_OF_NO_PLACE, heading))
    return FALSE;

  gboolean may_be_numbered = (meaning.some & WORD_SAMPLE) || terms_match("block|treatment|zone", heading);
  for (guint i = 0; i < rows->len; i++) {
    CellKind kind = cell_table_value(reading->table, g_array_index(rows, guint, i), column).kind;

    if (kind != CELL_TEXT && !(kind == CELL_COUNT && may_be_numbered))
      return FALSE;
  }

  return !fields_hold_dates(reading, column);
}

/* Splits the classes by @column, and returns whether there are more now. It leaves them as they are if most
 * would have only one row. */
static gboolean refine(Partition *self, const CellTable *table, const GArray *rows, guint column) {
  g_autofree guint64 *keys = g_new(guint64, rows->len);
  g_autofree guint *classes = g_new(guint, rows->len);
  g_autoptr(GHashTable) class_of_key = g_hash_table_new(g_int64_hash, g_int64_equal);

  for (guint i = 0; i < rows->len; i++) {
    const guint64 odd_multiplier = G_GUINT64_CONSTANT(0x9E3779B97F4A7C15); /* spreads both halves */
    Token token = cell_table_token(table, g_array_index(rows, guint, i), column);
    keys[i] = (((guint64)token << 32) | self->class_of_row[i]) * odd_multiplier;

    gpointer class;
    if (!g_hash_table_lookup_extended(class_of_key, &keys[i], NULL, &class)) {
      class = GUINT_TO_POINTER(g_hash_table_size(class_of_key));
      g_hash_table_insert(class_of_key, &keys[i], class);
    }

    classes[i] = GPOINTER_TO_UINT(class);
  }

  guint n_classes = g_hash_table_size(class_of_key);
  if (n_classes == self->n_classes || n_classes * FEWEST_ROWS_A_SAMPLE > rows->len)
    return FALSE;

  g_free(self->class_of_row);
  *self = (Partition){.class_of_row = g_steal_pointer(&classes), .n_classes = n_classes};

  return TRUE;
}

/* From the left, and ending with @finest. It is alone if its codes are not reused. */
static GArray *find_design(const Reading *reading, const GArray *rows, guint finest) {
  GArray *fields = g_array_new(FALSE, FALSE, sizeof(Field));
  Partition samples = {.class_of_row = g_new0(guint, rows->len), .n_classes = 1};

  gboolean parts_rows = refine(&samples, reading->table, rows, finest);

  for (Field field = {0}; parts_rows && field.column < MIN(finest, MOST_DESIGN_COLUMNS); field.column++) {
    if (may_name_places(reading, rows, field.column) && refine(&samples, reading->table, rows, field.column))
      g_array_append_val(fields, field);
  }

  Field last = {.column = finest};
  g_array_append_val(fields, last);

  g_free(samples.class_of_row);
  return fields;
}

static GArray *list_first_rows(const Reading *reading) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));

  FOR_DATA_ROWS (row, reading) {
    if (rows->len == MOST_ROWS)
      break;
    g_array_append_val(rows, row);
  }

  return rows;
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

  g_autoptr(GArray) rows = list_first_rows(reading);
  if (!holds_codes(reading, rows, finest))
    return;

  g_autoptr(GArray) design = find_design(reading, rows, finest);
  if (design->len > 1)
    offer_design(reading, design, sample, finest);
}
