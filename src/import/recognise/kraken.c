/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Kraken's report, which Bracken also writes: a tree with one row a taxon. Its columns are the percentage,
 * the reads in the clade, the reads of the taxon itself, perhaps two of minimizers, a rank code, an ID and a
 * name. */
#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  PLAIN_WIDTH = 6,
  MINIMIZER_WIDTH = 8
};

/* The columns. */
enum {
  PERCENTAGE = 0,
  CLADE_READS = 1,
  OWN_READS = 2,

  RANK_FROM_END = 3,
  ID_FROM_END = 2,
  NAME_FROM_END = 1
};

enum {
  RANK_ROOT = 'R',
  RANK_UNCLASSIFIED = 'U'
};

/* From the finest. A digit after one marks a rank below it, and Kraken 1 writes a dash for those. */
static const char rank_codes[] = "SGFOCPKDRU-";

static const char *rank_of(const CellTable *table, guint row, TokenText *room) {
  return cell_table_text(table, row, table->n_columns - RANK_FROM_END, room);
}

static gboolean is_rank_or_blank(const char *text) {
  if (*text == '\0')
    return TRUE;

  if (!strchr(rank_codes, *text))
    return FALSE;

  const char *depth = text + 1;
  return strspn(depth, G_CSET_DIGITS) == strlen(depth);
}

static gboolean has_reads(const CellTable *table, guint row) {
  if (!cell_kind_is_number(cell_table_value(table, row, PERCENTAGE).kind))
    return FALSE;

  CellValue clade = cell_table_value(table, row, CLADE_READS);
  CellValue own = cell_table_value(table, row, OWN_READS);

  return clade.kind == CELL_COUNT && own.kind == CELL_COUNT && own.count <= clade.count;
}

static gboolean has_id_and_name(const CellTable *table, guint row) {
  return cell_table_value(table, row, table->n_columns - ID_FROM_END).kind == CELL_COUNT &&
         cell_table_value(table, row, table->n_columns - NAME_FROM_END).kind == CELL_TEXT;
}

static gboolean is_taxon(const CellTable *table, guint row) {
  TokenText room;
  const char *rank = rank_of(table, row, &room);

  return is_rank_or_blank(rank) && has_reads(table, row) && has_id_and_name(table, row);
}

/* Species, unless the database stops short of them. 0 when it is no report. */
static char find_finest_rank(const Reading *reading, guint first_row) {
  const char *finest = strchr(rank_codes, RANK_ROOT);

  for (guint row = first_row; row < reading->table->n_rows; row++) {
    if (!is_taxon(reading->table, row) && !export_row_is_refused(reading, row))
      return 0;

    TokenText room;
    const char *rank = rank_of(reading->table, row, &room);
    if (strlen(rank) != 1)
      continue;

    const char *place = strchr(rank_codes, *rank);
    if (place && place < finest)
      finest = place;
  }

  if (*finest == RANK_ROOT)
    return 0;

  return *finest;
}

/* Every taxon counts, with its own reads. */
static void take_names_as_written(Reading *reading) {
  export_set_column(reading, OWN_READS, COLUMN_COUNTS);

  FOR_DATA_ROWS (row, reading) {
    TokenText room;
    if (*rank_of(reading->table, row, &room) == RANK_UNCLASSIFIED)
      roles_set_row(reading, row, ROW_IGNORED, &rule_of_format);
  }
}

/* Only the taxa of one rank count, with the reads of their clades. */
static void take_rank(Reading *reading, char wanted) {
  export_set_column(reading, CLADE_READS, COLUMN_COUNTS);

  gboolean any_is_left_out = FALSE;
  FOR_DATA_ROWS (row, reading) {
    TokenText room;
    const char *rank = rank_of(reading->table, row, &room);
    if (rank[0] == wanted && rank[1] == '\0')
      continue;

    gboolean is_left_out = roles_set_row(reading, row, ROW_IGNORED, &rule_of_format);
    if (is_left_out)
      any_is_left_out = TRUE;
  }

  if (!any_is_left_out)
    return;

  Notice *notice = notices_note(reading->notices, "higher-taxa",
                                _("Only the taxa of rank %c were counted, each with the reads of the taxa "
                                  "below it. Reads assigned to higher taxa were left out."),
                                wanted);
  notice_offer_reading(notice, OPTION_NAMES, "as-written");
}

static gboolean claim(Reading *reading) {
  const CellTable *table = reading->table;
  if (table->n_columns != PLAIN_WIDTH && table->n_columns != MINIMIZER_WIDTH)
    return FALSE;

  /* Some pipelines add a header. */
  gboolean has_header = reading->header != NO_INDEX && !is_taxon(table, reading->header);
  guint first_row = has_header ? reading->header + 1 : 0;
  char finest = find_finest_rank(reading, first_row);
  if (!finest)
    return FALSE;

  if (!has_header)
    export_reset_rows(reading, ROW_DATA);

  export_set_column(reading, table->n_columns - NAME_FROM_END, COLUMN_SPECIES);

  if (reading_keeps_names_as_written(reading))
    take_names_as_written(reading);
  else
    take_rank(reading, finest);

  return TRUE;
}

const KnownExport kraken_format = {
    .name = "Kraken",
    .layout = &abundances_layout,
    .claim = claim,
};
