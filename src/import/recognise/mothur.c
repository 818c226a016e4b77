/* SPDX-License-Identifier: GPL-3.0-or-later */

/* mothur's .rabund and .sabund. Each line is one sample at one clustering level: a label, how many numbers
 * follow, and then the size of each OTU (.rabund), or how many OTUs have 1, 2, 3… sequences (.sabund). */
#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

/* The columns of a level. */
enum {
  FIELD_LABEL,
  FIELD_LENGTH,
  FIELD_FIRST_NUMBER
};

enum {
  /* A .sabund of so many classes is all but sure to skip one, or to rise somewhere. */
  TELLING_LENGTH = 8
};

typedef struct {
  guint64 sequences_as_rabund;
  guint64 sequences_as_sabund;
  gboolean has_zero;
  gboolean rises;
} Level;

typedef struct {
  guint first_row;
  gboolean may_be_rabund;
  gboolean may_be_sabund;
  gboolean is_sorted;
} Shape;

/* In a .sabund. */
static guint abundance_of_column(guint column) {
  return column - FIELD_FIRST_NUMBER + 1;
}

static gboolean has_label_of_level(const CellTable *table, guint row) {
  TokenText room;
  const char *label = cell_table_text(table, row, FIELD_LABEL, &room);
  gboolean is_number = cell_kind_is_number(cell_table_value(table, row, FIELD_LABEL).kind);
  gboolean is_distance = is_number && g_str_has_prefix(label, "0.");

  return is_distance || terms_match("unique|userLabel|ASV", label);
}

static gboolean is_level(const CellTable *table, guint row) {
  guint width = cell_table_width(table, row);
  if (width <= FIELD_FIRST_NUMBER || !has_label_of_level(table, row))
    return FALSE;

  if (cell_table_value(table, row, FIELD_LENGTH).count != width - FIELD_FIRST_NUMBER)
    return FALSE;

  for (guint column = FIELD_FIRST_NUMBER; column < width; column++) {
    if (cell_table_value(table, row, column).kind != CELL_COUNT)
      return FALSE;
  }

  return TRUE;
}

static Level add_up_level(const CellTable *table, guint row) {
  Level level = {0};
  guint64 before = G_MAXUINT64;

  for (guint column = FIELD_FIRST_NUMBER; column < cell_table_width(table, row); column++) {
    guint64 count = (guint64)cell_table_value(table, row, column).count;

    level.sequences_as_rabund += count;
    level.sequences_as_sabund += count * abundance_of_column(column);

    if (count == 0)
      level.has_zero = TRUE;
    if (count > before)
      level.rises = TRUE;

    before = count;
  }

  return level;
}

/* Every level holds the same sequences, so the right way to add them up gives one total. */
static Shape study(const CellTable *table) {
  TokenText room;
  gboolean has_header = terms_match("label", cell_table_text(table, 0, FIELD_LABEL, &room));
  guint first_row = has_header ? 1 : 0;
  if (first_row >= table->n_rows)
    return (Shape){0};

  Shape shape = {.first_row = first_row, .may_be_rabund = TRUE, .may_be_sabund = TRUE, .is_sorted = TRUE};
  Level first = {0};

  for (guint row = first_row; row < table->n_rows; row++) {
    if (!is_level(table, row))
      return (Shape){0};

    Level level = add_up_level(table, row);
    if (row == first_row)
      first = level;

    if (level.has_zero || level.sequences_as_rabund != first.sequences_as_rabund)
      shape.may_be_rabund = FALSE;
    if (level.sequences_as_sabund != first.sequences_as_sabund)
      shape.may_be_sabund = FALSE;
    if (level.rises)
      shape.is_sorted = FALSE;
  }

  return shape;
}

/* The first that the user kept, or else the first that is not left out, or else NO_INDEX. */
static guint choose_level(const Reading *reading, guint first_row) {
  guint level = NO_INDEX;

  for (guint row = first_row; row < reading->table->n_rows; row++) {
    if (export_row_is_refused(reading, row))
      continue;

    if (roles_row_is_chosen(reading, row))
      return row;

    level = MIN(level, row);
  }

  return level;
}

/* Offers the next level, and after the last the first. */
static void note_other_levels(Reading *reading, guint row, guint first_row) {
  const CellTable *table = reading->table;
  guint next_row = row + 1 < table->n_rows ? row + 1 : first_row;
  g_autofree char *next_line = g_strdup_printf("%u", cell_table_line(table, next_row));

  TokenText room;
  Notice *notice = notices_note(reading->notices, "clustering-level",
                                _("The sample is listed at several clustering levels. Only “%s” was read."),
                                cell_table_text(table, row, FIELD_LABEL, &room));
  notice_offer_reading(notice, OPTION_KEEP_ROWS, next_line);
}

/* Returns FALSE, and changes nothing, when the user has left them all out. */
static gboolean take_level(Reading *reading, guint first_row) {
  const CellTable *table = reading->table;
  guint row = choose_level(reading, first_row);
  if (row == NO_INDEX)
    return FALSE;

  export_reset_rows(reading, ROW_IGNORED);
  roles_set_row(reading, row, ROW_DATA, &rule_of_format);
  for (guint column = FIELD_FIRST_NUMBER; column < cell_table_width(table, row); column++)
    export_set_column(reading, column, COLUMN_COUNTS);

  guint n_levels = table->n_rows - first_row;
  if (n_levels > 1)
    note_other_levels(reading, row, first_row);

  return TRUE;
}

static void warn_of_sabund(Reading *reading) {
  Notice *notice = notices_warn(reading->notices, "ambiguous", "%s",
                                _("The numbers were taken as the sizes of OTUs (.rabund), but they could "
                                  "be numbers of OTUs of each size (.sabund)."));

  notice_offer_reading(notice, OPTION_LAYOUT, frequencies_layout.name);
}

static gboolean claim_rabund(Reading *reading) {
  Shape shape = study(reading->table);
  if (!shape.may_be_rabund)
    return FALSE;

  if (!take_level(reading, shape.first_row))
    return FALSE;

  gboolean is_telling = shape.is_sorted && reading->table->n_columns >= FIELD_FIRST_NUMBER + TELLING_LENGTH;
  if (shape.may_be_sabund && !is_telling && !reading_has_option(reading, OPTION_LAYOUT))
    warn_of_sabund(reading);

  return TRUE;
}

static gboolean claim_sabund(Reading *reading) {
  Shape shape = study(reading->table);
  if (!shape.may_be_sabund)
    return FALSE;

  return take_level(reading, shape.first_row);
}

static gboolean collect_rabund(Reading *reading, Tally *tally, GError **error) {
  guint row = reading_find_data_row(reading, 0);
  guint unit = tally_add_distinct_unit(tally, "");

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    gint64 count;
    if (!tally_read_count(tally, row, column, &count, error))
      return FALSE;

    guint species = tally_named_species(tally, "");
    tally_add_count(tally, species, unit, count);
  }

  return TRUE;
}

static gboolean collect_sabund(Reading *reading, Tally *tally, GError **error) {
  guint row = reading_find_data_row(reading, 0);

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if (column < FIELD_FIRST_NUMBER)
      continue;

    gint64 species = cell_table_value(reading->table, row, column).count;
    tally_add_class(tally, (FrequencyClass){.abundance = abundance_of_column(column), .species = species});
  }

  return TRUE;
}

const KnownExport rabund_format = {
    .name = "mothur .rabund",
    .layout = &abundances_layout,
    .claim = claim_rabund,
    .collect = collect_rabund,
};

const KnownExport sabund_format = {
    .name = "mothur .sabund",
    .layout = &frequencies_layout,
    .claim = claim_sabund,
    .collect = collect_sabund,
};
