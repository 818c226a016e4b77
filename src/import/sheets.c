/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/sheets.h"

#include "import/detect/words.h"
#include "import/import-error.h"
#include "import/layouts/layout.h"

enum {
  SAMPLED_ROWS = 100,
  SAMPLED_COLUMNS = 100,
  NAMES_PER_SPECIES = 3,
  NAMES_PER_NOTE = 2,
  CELLS_PER_SMALL_COUNT = 5,
  CELLS_PER_SLIP = 8
};

#define DESCRIBES_SURVEY (WORD_SAMPLE | WORD_SAMPLE_COUNT | WORD_COVARIATE | WORD_TIME | WORD_QUANTITY)

/* Of what was taken for the names of species. */
typedef struct {
  guint count;
  guint like_species;
  guint like_notes;
} Names;

/* Of what was taken for counts. */
typedef struct {
  guint count;
  guint small; /* 0, 1 or a gap */
  guint bad;   /* anything but a whole number or a gap */
} Cells;

static gboolean looks_like_species(const char *name, Meaning meaning) {
  if (words_look_binomial(name) || words_look_like_higher_taxon(name) || words_look_like_sequence(name))
    return TRUE;

  /* Such as "Species 12". */
  return meaning.first == WORD_SPECIES && !meaning.whole;
}

static void add_name(Names *names, const char *name) {
  Meaning meaning = words_meaning(name);

  names->count++;
  if (looks_like_species(name, meaning))
    names->like_species++;
  else if ((meaning.some & DESCRIBES_SURVEY) || g_str_has_suffix(name, ":"))
    names->like_notes++;
}

static Names sample_headings(const Reading *reading) {
  Names names = {0};

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    TokenText room;
    add_name(&names, reading_heading(reading, column, &room));
    if (names.count == SAMPLED_COLUMNS)
      break;
  }

  return names;
}

static Names sample_names(const Reading *reading) {
  guint column = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (column == NO_INDEX)
    return sample_headings(reading);

  Names names = {0};
  FOR_DATA_ROWS (row, reading) {
    TokenText room;
    add_name(&names, cell_table_text(reading->table, row, column, &room));
    if (names.count == SAMPLED_ROWS)
      break;
  }

  return names;
}

static void add_cells_of_row(Cells *cells, const Reading *reading, guint row) {
  guint n_columns = 0;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    CellValue value = cell_table_value(reading->table, row, column);

    cells->count++;
    if (value.kind > CELL_OPEN)
      cells->bad++;
    else if (value.kind <= CELL_COUNT && value.count <= 1)
      cells->small++;

    n_columns++;
    if (n_columns == SAMPLED_COLUMNS)
      break;
  }
}

/* Counts are often 0, 1 or blank, and seldom anything but whole numbers. */
static gboolean has_small_counts(const Reading *reading) {
  Cells cells = {0};
  guint n_rows = 0;

  FOR_DATA_ROWS (row, reading) {
    add_cells_of_row(&cells, reading, row);

    n_rows++;
    if (n_rows == SAMPLED_ROWS)
      break;
  }

  gboolean many_are_small = cells.small > 0 && CELLS_PER_SMALL_COUNT * cells.small >= cells.count;
  gboolean few_are_bad = CELLS_PER_SLIP * cells.bad <= cells.count;

  return many_are_small && few_are_bad;
}

static gboolean heading_speaks_of(const Reading *reading, guint column, WordKind kind) {
  TokenText room;
  const char *heading = reading_heading(reading, column, &room);

  return (words_meaning(heading).some & kind) != 0;
}

/* Whether the form of the table is enough, whatever its names and numbers are. */
static gboolean has_form_of_counts(const Reading *reading, const GError *refusal) {
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);

  if (reading->known)
    return TRUE;
  if (species != NO_INDEX && heading_speaks_of(reading, species, WORD_SPECIES))
    return TRUE;
  if (refusal)
    return FALSE;

  /* Notes and measurements would have labels. */
  gboolean is_bare = reading->header == NO_INDEX && species == NO_INDEX;

  return is_bare || layout_has(reading->layout, LAYOUT_LISTS_CLASSES);
}

/* One number for each plot measures the plots. */
static gboolean measures_samples(const Reading *reading) {
  if (!layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES))
    return FALSE;
  if (reading_find_column(reading, COLUMN_SPECIES, 0) != NO_INDEX)
    return FALSE;

  return heading_speaks_of(reading, 0, WORD_SAMPLE);
}

SheetKind sheets_classify(const Reading *reading, const GError *refusal) {
  g_return_val_if_fail(reading != NULL, SHEET_NOTHING);

  if (!reading->layout || g_error_matches(refusal, IMPORT_ERROR, IMPORT_ERROR_NO_COUNTS))
    return SHEET_NOTHING;
  if (has_form_of_counts(reading, refusal))
    return SHEET_COUNTS;

  Names names = sample_names(reading);
  if (NAMES_PER_SPECIES * names.like_species > names.count)
    return SHEET_COUNTS;
  if (names.like_notes > 0 && NAMES_PER_NOTE * names.like_notes >= names.count)
    return SHEET_NOTES;

  if (has_small_counts(reading))
    return SHEET_COUNTS;
  if (refusal || measures_samples(reading))
    return SHEET_NOTES;

  return SHEET_UNCLEAR;
}
