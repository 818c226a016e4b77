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
  CLADE_READS = 1,
  OWN_READS = 2,
  PLAIN_WIDTH = 6,
  MINIMIZER_WIDTH = 8,
  RANK_FROM_END = 3
};

/* From the finest. A digit after one marks a rank below it, and Kraken 1 writes a dash for those. */
static const char rank_codes[] = "SGFOCPKDRU-";

static const char *rank_of(const CellTable *table, guint row, TokenText *room) {
  return cell_table_text(table, row, table->n_columns - RANK_FROM_END, room);
}

static gboolean is_taxon(const CellTable *table, guint row) {
  TokenText room;
  const char *rank = rank_of(table, row, &room);
  CellValue clade = cell_table_value(table, row, CLADE_READS), own = cell_table_value(table, row, OWN_READS);
  gboolean has_code = *rank && strchr(rank_codes, *rank) && !rank[1 + strspn(rank + 1, G_CSET_DIGITS)];
  return (has_code || !*rank) && cell_kind_is_number(cell_table_value(table, row, 0).kind) &&
         clade.kind == CELL_COUNT && own.kind == CELL_COUNT && own.count <= clade.count &&
         cell_table_value(table, row, table->n_columns - 2).kind == CELL_COUNT &&
         cell_table_value(table, row, table->n_columns - 1).kind == CELL_TEXT;
}

/* Species, unless the database stops short of them. 0 when it is no report. */
static char find_finest_rank(const Reading *reading, guint first) {
  const char *finest = strchr(rank_codes, 'R');
  for (guint row = first; row < reading->table->n_rows; row++) {
    TokenText room;
    if (!is_taxon(reading->table, row) && !export_row_is_refused(reading, row))
      return 0;
    const char *rank = rank_of(reading->table, row, &room);
    const char *place = strlen(rank) == 1 ? strchr(rank_codes, *rank) : NULL;
    finest = place && place < finest ? place : finest;
  }
  return *finest == 'R' ? '\0' : *finest;
}

static void keep_rank(Reading *reading, char finest) {
  guint left_out = 0;
  FOR_DATA_ROWS (row, reading) {
    TokenText room;
    const char *rank = rank_of(reading->table, row, &room);
    gboolean counts = reading_keeps_names_as_written(reading) ? *rank != 'U' : rank[0] == finest && !rank[1];
    if (!counts)
      left_out += roles_set_row(reading, row, ROW_IGNORED, &rule_of_format);
  }
  if (left_out == 0 || reading_keeps_names_as_written(reading))
    return;
  notice_offer_reading(
      notices_note(reading->notices, "higher-taxa",
                   _("Only the taxa of rank %c were counted, each with the reads of the taxa "
                     "below it. Reads assigned to higher taxa were left out."),
                   finest),
      OPTION_NAMES, "as-written");
}

static gboolean claim(Reading *reading) {
  const CellTable *table = reading->table;
  if (table->n_columns != PLAIN_WIDTH && table->n_columns != MINIMIZER_WIDTH)
    return FALSE;
  /* Some pipelines add a header. */
  guint first = reading->header == NO_INDEX || is_taxon(table, reading->header) ? 0 : reading->header + 1;
  char finest = find_finest_rank(reading, first);
  if (!finest)
    return FALSE;
  if (first == 0)
    export_reset_rows(reading, ROW_DATA);
  export_set_column(reading, table->n_columns - 1, COLUMN_SPECIES);
  export_set_column(reading, reading_keeps_names_as_written(reading) ? OWN_READS : CLADE_READS,
                    COLUMN_COUNTS);
  keep_rank(reading, finest);
  return TRUE;
}

const KnownExport kraken_format = {"Kraken", &abundances_layout, .claim = claim};
