/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/sheets.h"

#include "import/detect/frame.h"
#include "import/detect/words.h"
#include "import/import-error.h"
#include "import/layouts/layout.h"

enum {
  SAMPLED_ROWS = 100,
  SAMPLED_COLUMNS = 100,
  CELLS_PER_SMALL_COUNT = 5,
  CELLS_PER_SLIP = 8
};
#define DESCRIBES_SURVEY (WORD_SAMPLE | WORD_SAMPLE_COUNT | WORD_COVARIATE | WORD_TIME | WORD_QUANTITY)

/* Of what was taken for the names of species. */
typedef struct {
  guint count, like_species, like_notes;
} Names;

static void add_name(Names *names, const char *name) {
  Meaning meaning = words_meaning(name);
  gboolean is_species = words_look_binomial(name) || words_look_like_higher_taxon(name) ||
                        words_look_like_sequence(name) || (meaning.first == WORD_SPECIES && !meaning.whole);
  names->count++;
  names->like_species += is_species;
  names->like_notes += !is_species && ((meaning.some & DESCRIBES_SURVEY) || g_str_has_suffix(name, ":"));
}

static Names survey_names(const Reading *reading) {
  Names names = {0};
  TokenText room;
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (species == NO_INDEX) {
    FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
      if (names.count < SAMPLED_COLUMNS)
        add_name(&names, reading_heading(reading, column, &room));
    }
    return names;
  }
  FOR_DATA_ROWS (row, reading) {
    add_name(&names, cell_table_text(reading->table, row, species, &room));
    if (names.count == SAMPLED_ROWS)
      break;
  }
  return names;
}

/* Counts are often 0, 1 or blank, and seldom anything but whole numbers. */
static gboolean has_small_counts(const Reading *reading) {
  guint cells = 0, small = 0, bad = 0, rows = 0;
  FOR_DATA_ROWS (row, reading) {
    guint columns = 0;
    FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
      CellValue value = cell_table_value(reading->table, row, column);
      cells++;
      bad += value.kind > CELL_OPEN;
      small += value.kind <= CELL_COUNT && value.count <= 1;
      if (++columns == SAMPLED_COLUMNS)
        break;
    }
    if (++rows == SAMPLED_ROWS)
      break;
  }
  return small > 0 && CELLS_PER_SMALL_COUNT * small >= cells && CELLS_PER_SLIP * bad <= cells;
}

SheetKind sheets_classify(const Reading *reading, const GError *refusal) {
  if (!reading->layout || g_error_matches(refusal, IMPORT_ERROR, IMPORT_ERROR_NO_COUNTS))
    return SHEET_NOTHING;
  TokenText room;
  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  gboolean is_headed =
      species != NO_INDEX && (words_meaning(reading_heading(reading, species, &room)).some & WORD_SPECIES);
  Names names = survey_names(reading);
  /* Notes and measurements would have labels. */
  gboolean is_bare = reading->header == NO_INDEX && species == NO_INDEX;
  gboolean is_plain = !refusal && (is_bare || layout_has(reading->layout, LAYOUT_LISTS_CLASSES));
  if (reading->known || is_headed || is_plain || 3 * names.like_species > names.count)
    return SHEET_COUNTS;
  if (2 * names.like_notes >= names.count && names.like_notes > 0)
    return SHEET_NOTES;
  if (has_small_counts(reading))
    return SHEET_COUNTS;
  /* One number for each plot measures the plots. */
  gboolean lists_samples = layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) && species == NO_INDEX &&
                           (words_meaning(reading_heading(reading, 0, &room)).some & WORD_SAMPLE);
  return refusal || lists_samples ? SHEET_NOTES : SHEET_UNCLEAR;
}

gboolean sheets_are_alike(const Reading *reading, const CellTable *other) {
  if (other->n_rows == 0 || layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return FALSE;
  const ReadingOptions no_options = {0};
  g_auto(Reading) framed;
  reading_init(&framed, other, &no_options);
  frame_find(&framed);
  if (reading->header == NO_INDEX || framed.header == NO_INDEX) {
    guint counts = reading_find_column(reading, COLUMN_COUNTS, 0), row = reading_find_data_row(&framed, 0);
    return reading->header == framed.header && other->n_columns == reading->table->n_columns &&
           counts != NO_INDEX && row != NO_INDEX && cell_table_value(other, row, counts).kind == CELL_COUNT;
  }
  guint used = 0, shared = 0;
  for (guint column = 0; column < MIN(reading->table->n_columns, SAMPLED_COLUMNS); column++) {
    TokenText room;
    if (reading->column_roles[column] == COLUMN_IGNORED)
      continue;
    used++;
    shared += reading_find_heading(&framed, reading_heading(reading, column, &room)) != NO_INDEX;
  }
  /* Each sheet of a wide table may list only its own species. One heading is shared with a mere list of
   * names. */
  gboolean is_wide = reading_count_columns(reading, COLUMN_COUNTS) > 1;
  if (used == 1)
    return shared == 1 && other->n_columns == reading->table->n_columns;
  return is_wide ? 2 * shared > used : shared == used;
}
