/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Kraken's report, which Bracken also writes: a tree with one row a taxon. Its columns are the percentage,
 * the reads in the clade, the reads of the taxon itself, perhaps two of minimizers, a rank code, an ID and a
 * name. */
#include "import/recognise/kraken.h"

#include "import/layouts/layout.h"
#include "import/reading/row-filter.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"
#include "import/recognise/terms.h"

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
  RANK_ROOT = 'R'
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

/* The code of the rank in a cell, which may spell it out; or 0 for one between the main ranks. */
static char code_of_rank(const CellTable *table, guint row, guint column) {
  static const char *const words[] = {"species", "genus", "family", "order", "class", "phylum"};

  TokenText room;
  const char *rank = cell_table_text(table, row, column, &room);
  if (strlen(rank) == 1)
    return *rank;

  for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
    if (g_ascii_strcasecmp(rank, words[i]) == 0)
      return rank_codes[i];
  }

  return '\0';
}

/* Species, unless the database stops short of them. 0 when there is no taxon below the root. */
static char find_finest_rank(const CellTable *table, guint first_row, guint ranks) {
  const char *finest = strchr(rank_codes, RANK_ROOT);

  for (guint row = first_row; row < table->n_rows; row++) {
    char code = code_of_rank(table, row, ranks);
    const char *place = code ? strchr(rank_codes, code) : NULL;

    if (place && place < finest)
      finest = place;
  }

  return *finest == RANK_ROOT ? '\0' : *finest;
}

static void leave_out_unclassified(Reading *reading, guint names) {
  if (names == NO_INDEX)
    return;

  FOR_DATA_ROWS (row, reading) {
    TokenText room;
    if (terms_match("unclassified", cell_table_text(reading->table, row, names, &room)))
      roles_set_row(reading, row, ROW_IGNORED, &rule_of_format);
  }
}

/* Only the taxa of one rank count. Returns the note that says so, or NULL if there are no others. */
static Notice *keep_rank(Reading *reading, guint ranks, char wanted) {
  gboolean any_is_left_out = FALSE;

  FOR_DATA_ROWS (row, reading) {
    if (code_of_rank(reading->table, row, ranks) == wanted)
      continue;

    gboolean is_left_out = roles_set_row(reading, row, ROW_IGNORED, &rule_of_format);
    if (is_left_out)
      any_is_left_out = TRUE;
  }

  if (!any_is_left_out)
    return NULL;

  return notices_note(reading->notices, "higher-taxa",
                      _("Only the taxa of rank %c were counted, each with the reads of the taxa "
                        "below it. Reads assigned to higher taxa were left out."),
                      wanted);
}

/* With no header */

static gboolean lists_taxa(const Reading *reading, guint first_row) {
  for (guint row = first_row; row < reading->table->n_rows; row++) {
    if (!is_taxon(reading->table, row) && !export_row_is_refused(reading, row))
      return FALSE;
  }

  return TRUE;
}

static gboolean claim(Reading *reading) {
  const CellTable *table = reading->table;
  if (table->n_columns != PLAIN_WIDTH && table->n_columns != MINIMIZER_WIDTH)
    return FALSE;

  /* Some pipelines add a header of their own. */
  gboolean has_header = reading->header != NO_INDEX && !is_taxon(table, reading->header);
  guint first_row = has_header ? reading->header + 1 : 0;
  if (!lists_taxa(reading, first_row))
    return FALSE;

  guint ranks = table->n_columns - RANK_FROM_END;
  char finest = find_finest_rank(table, first_row, ranks);
  if (!finest)
    return FALSE;

  if (!has_header)
    export_reset_rows(reading, ROW_DATA);

  guint names = table->n_columns - NAME_FROM_END;
  export_set_column(reading, names, COLUMN_SPECIES);

  /* As written, every taxon counts, with its own reads. */
  if (reading_keeps_names_as_written(reading)) {
    export_set_column(reading, OWN_READS, COLUMN_COUNTS);
    leave_out_unclassified(reading, names);
    return TRUE;
  }

  export_set_column(reading, CLADE_READS, COLUMN_COUNTS);
  Notice *note = keep_rank(reading, ranks, finest);
  if (note)
    notice_offer_reading(note, OPTION_NAMES, "as-written");

  return TRUE;
}

const KnownExport kraken_format = {
    .name = "Kraken",
    .layout = &abundances_layout,
    .claim = claim,
};

/* With a header */

static gboolean heads_own_reads(const Reading *reading, guint column) {
  TokenText room;

  return terms_match(KRAKEN_OWN_READS "|*taxonReads|*_lvl", reading_heading(reading, column, &room));
}

static gboolean has_own_reads(const Reading *reading) {
  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (heads_own_reads(reading, column))
      return TRUE;
  }

  return FALSE;
}

static void count_own_reads(Reading *reading) {
  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (heads_own_reads(reading, column))
      export_set_column(reading, column, COLUMN_COUNTS);
    else if (reading->column_roles[column] == COLUMN_COUNTS)
      export_set_column(reading, column, COLUMN_IGNORED);
  }
}

/* KrakenTools puts the sum of the samples before them. */
static void set_aside_sum(Reading *reading) {
  guint first = reading_find_column(reading, COLUMN_COUNTS, 0);
  TokenText room;

  if (reading_count_columns(reading, COLUMN_COUNTS) > 1 &&
      terms_match("tot_all|tot_lvl", reading_heading(reading, first, &room)))
    export_set_column(reading, first, COLUMN_TOTAL);
}

void kraken_finish(Reading *reading) {
  g_return_if_fail(reading != NULL);

  gboolean takes_every_taxon = reading_keeps_names_as_written(reading) && has_own_reads(reading);
  if (takes_every_taxon)
    count_own_reads(reading);

  set_aside_sum(reading);

  if (takes_every_taxon) {
    leave_out_unclassified(reading, reading_find_column(reading, COLUMN_SPECIES, 0));
    return;
  }

  guint ranks = terms_find_column(reading, KRAKEN_RANK);
  char finest = find_finest_rank(reading->table, reading->header + 1, ranks);
  if (!finest || row_filter_names_column(reading, ranks))
    return;

  Notice *note = keep_rank(reading, ranks, finest);
  if (note && has_own_reads(reading))
    notice_offer_reading(note, OPTION_NAMES, "as-written");
}
