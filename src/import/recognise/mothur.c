/* SPDX-License-Identifier: GPL-3.0-or-later */

/* mothur's .rabund and .sabund. Each line is one sample at one clustering level: a label, how many numbers
 * follow, and then the size of each OTU (.rabund), or how many OTUs have 1, 2, 3… sequences (.sabund). */
#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

enum {
  FIRST_NUMBER = 2,
  /* A .sabund of so many classes is all but sure to skip one, or to rise somewhere. */
  TELLING_LENGTH = 8
};

typedef struct {
  guint first_row;
  gboolean may_be_rabund, may_be_sabund;
  gboolean is_sorted;
} Shape;

static gboolean is_level(const CellTable *table, guint row) {
  TokenText room;
  guint width = cell_table_width(table, row);
  const char *label = cell_table_text(table, row, 0, &room);
  gboolean is_distance =
      g_str_has_prefix(label, "0.") && cell_kind_is_number(cell_table_value(table, row, 0).kind);
  if (width <= FIRST_NUMBER || cell_table_value(table, row, 1).count != width - FIRST_NUMBER ||
      !(is_distance || terms_match("unique|userLabel|ASV", label)))
    return FALSE;
  for (guint column = FIRST_NUMBER; column < width; column++)
    if (cell_table_value(table, row, column).kind != CELL_COUNT)
      return FALSE;
  return TRUE;
}

/* Every level holds the same sequences, so the right way to add them up gives one total. */
static Shape study(const CellTable *table) {
  TokenText room;
  guint first = terms_match("label", cell_table_text(table, 0, 0, &room));
  Shape shape = {first, first < table->n_rows, first < table->n_rows, TRUE};
  guint64 first_sum = 0, first_weighted = 0;
  for (guint row = first; row < table->n_rows; row++) {
    if (!is_level(table, row))
      return (Shape){0};
    guint64 sum = 0, weighted = 0, before = G_MAXUINT64;
    for (guint column = FIRST_NUMBER; column < cell_table_width(table, row); column++) {
      guint64 count = (guint64)cell_table_value(table, row, column).count;
      sum += count;
      weighted += count * (column - FIRST_NUMBER + 1);
      shape.may_be_rabund &= count > 0;
      shape.is_sorted &= count <= before;
      before = count;
    }
    first_sum = row == first ? sum : first_sum;
    first_weighted = row == first ? weighted : first_weighted;
    shape.may_be_rabund &= sum == first_sum;
    shape.may_be_sabund &= weighted == first_weighted;
  }
  return shape;
}

/* The first that the user kept, or else the first that is not left out. */
static guint choose_level(const Reading *reading, guint first) {
  guint level = NO_INDEX;
  for (guint row = first; row < reading->table->n_rows; row++) {
    if (export_row_is_refused(reading, row))
      continue;
    if (roles_row_is_chosen(reading, row))
      return row;
    level = MIN(level, row);
  }
  return level;
}

static gboolean take_level(Reading *reading, guint first) {
  const CellTable *table = reading->table;
  guint row = choose_level(reading, first);
  if (row == NO_INDEX)
    return FALSE;
  export_reset_rows(reading, ROW_IGNORED);
  roles_set_row(reading, row, ROW_DATA, &rule_of_format);
  for (guint column = FIRST_NUMBER; column < cell_table_width(table, row); column++)
    export_set_column(reading, column, COLUMN_COUNTS);
  if (table->n_rows == first + 1)
    return TRUE;
  TokenText room;
  g_autofree char *next =
      g_strdup_printf("%u", cell_table_line(table, row + 1 < table->n_rows ? row + 1 : first));
  notice_offer_reading(
      notices_note(reading->notices, "clustering-level",
                   _("The sample is listed at several clustering levels. Only “%s” was read."),
                   cell_table_text(table, row, 0, &room)),
      OPTION_KEEP_ROWS, next);
  return TRUE;
}

static gboolean claim_rabund(Reading *reading) {
  Shape shape = study(reading->table);
  if (!shape.may_be_rabund || !take_level(reading, shape.first_row))
    return FALSE;
  gboolean is_telling = shape.is_sorted && reading->table->n_columns >= FIRST_NUMBER + TELLING_LENGTH;
  if (shape.may_be_sabund && !is_telling && !reading_has_option(reading, OPTION_LAYOUT))
    notice_offer_reading(
        notices_warn(reading->notices, "ambiguous", "%s",
                     _("The numbers were taken as the sizes of OTUs (.rabund), but they could "
                       "be numbers of OTUs of each size (.sabund).")),
        OPTION_LAYOUT, frequencies_layout.name);
  return TRUE;
}

static gboolean claim_sabund(Reading *reading) {
  Shape shape = study(reading->table);
  return shape.may_be_sabund && take_level(reading, shape.first_row);
}

static gboolean collect_rabund(Reading *reading, Tally *tally, GError **error) {
  guint row = reading_find_data_row(reading, 0), unit = tally_add_distinct_unit(tally, "", NULL);
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    gint64 count;
    if (!tally_read_count(tally, row, column, &count, error))
      return FALSE;
    tally_add_count(tally, tally_named_species(tally, ""), unit, count);
  }
  return TRUE;
}

static gboolean collect_sabund(Reading *reading, Tally *tally, GError **error) {
  guint row = reading_find_data_row(reading, 0);
  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    gint64 species = cell_table_value(reading->table, row, column).count;
    if (column >= FIRST_NUMBER)
      tally_add_class(tally, (FrequencyClass){.abundance = column - FIRST_NUMBER + 1, .species = species});
  }
  return TRUE;
}

const KnownExport rabund_format = {"mothur .rabund", &abundances_layout, .claim = claim_rabund,
                                   .collect = collect_rabund};
const KnownExport sabund_format = {"mothur .sabund", &frequencies_layout, .claim = claim_sabund,
                                   .collect = collect_sabund};
