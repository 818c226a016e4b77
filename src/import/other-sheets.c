/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/other-sheets.h"

#include "import/detect/frame.h"
#include "import/layouts/layout.h"
#include "import/sheet-input.h"
#include "import/sheets.h"

#include <glib/gi18n.h>

enum {
  SHEETS_COMPARED = 3,
  SHEETS_TRIED_FOR_OFFER = 8,
  COLUMNS_COMPARED = 100
};

/* The search of one workbook. */
typedef struct {
  Source *source;
  ReadingOptions options; /* borrowed, and with no corrections, which are of one sheet */
  const char *corrections;
  Progress *progress;
  Book *book; /* NULL until another sheet is needed */
} Search;

static void search_clear(Search *self) {
  g_clear_pointer(&self->book, book_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static const char *name_of(const Input *input) {
  return document_sheet_name(input->document);
}

/* NULL when it cannot be loaded. */
static Input *read_sheet(Search *self, guint sheet) {
  if (!self->book)
    self->book = book_open(self->source, &self->options, job_new(self->progress, 1), NULL);

  g_autoptr(Document) document = self->book ? book_load(self->book, sheet, &self->options, NULL) : NULL;

  return document ? sheet_input_read(document, &self->options, self->progress, NULL) : NULL;
}

/* The best sheet */

static SheetKind kind_of(const Input *input) {
  const char *sample_sheet = input->options.sample_table ? NULL : input->options.values[OPTION_SAMPLE_SHEET];
  if (g_strcmp0(sample_sheet, name_of(input)) == 0)
    return SHEET_NOTHING;

  return sheets_classify(&input->reading, input->refusal);
}

static gboolean gives_counts(const Input *input) {
  return !input->refusal && kind_of(input) == SHEET_COUNTS;
}

/* Whether the user's corrections are for this refused sheet: they mend its fault, or change it. */
static gboolean is_being_mended(const Search *self, const Input *refused) {
  if (!self->corrections)
    return FALSE;

  ReadingOptions borrowed = self->options;
  borrowed.values[OPTION_CORRECT] = (char *)self->corrections;

  g_autoptr(Input) corrected = sheet_input_read(refused->document, &borrowed, self->progress, NULL);
  if (!corrected || !corrected->refusal)
    return TRUE;

  return !g_str_equal(corrected->refusal->message, refused->refusal->message);
}

static gboolean ends_search(const Search *self, const Input *best) {
  return kind_of(best) == SHEET_COUNTS && (!best->refusal || is_being_mended(self, best));
}

static gboolean is_better(const Input *next, const Input *best) {
  if (kind_of(best) < SHEET_COUNTS)
    return kind_of(next) > kind_of(best);

  /* A hidden sheet does not stand in for one that only needs mending. */
  return gives_counts(next) && next->document->sheet < next->document->n_shown;
}

static void warn_passed_over(Input *input, const Input *passed) {
  g_autoptr(GPtrArray) notices = notices_new();
  Notice *warning;

  if (passed->refusal)
    warning =
        notices_warn(notices, "ambiguous", _("“%1$s” was read in place of “%2$s”, which was refused. %3$s"),
                     name_of(input), name_of(passed), passed->refusal->message);
  else
    warning =
        notices_warn(notices, "ambiguous",
                     _("The sheet “%s” was passed over, because “%s” looks more like counts of species."),
                     name_of(passed), name_of(input));
  notice_offer_reading(warning, OPTION_SHEET, name_of(passed));

  /* The document is not shared yet, and will tell each later reading of its cells. */
  input->document->stands_in = passed->refusal != NULL;
  notices_add_copies(input->document->notices, notices);
  notices_add_copies(input->reading.notices, notices);
}

/* A workbook often starts with notes, with measurements of the sites, or with a working copy. Takes @first.
 */
static Input *find_best(Search *self, Input *first) {
  Input *best = first;
  gboolean has_ended = ends_search(self, best);

  for (guint sheet = 1; sheet < best->document->n_candidates; sheet++) {
    if (has_ended || progress_is_cancelled(self->progress))
      break;

    g_autoptr(Input) next = read_sheet(self, sheet);
    if (!next || !is_better(next, best))
      continue;

    if (kind_of(best) >= SHEET_UNCLEAR)
      warn_passed_over(next, best);

    input_unref(best);
    best = g_steal_pointer(&next);
    has_ended = ends_search(self, best);
  }

  return best;
}

/* The other sheets */

/* For two tables with no header: as many columns, and a count where @reading has its first. */
static gboolean has_same_shape(const Reading *reading, const Reading *other) {
  if (other->table->n_columns != reading->table->n_columns)
    return FALSE;

  guint column = reading_find_column(reading, COLUMN_COUNTS, 0);
  guint row = reading_find_data_row(other, 0);
  if (column == NO_INDEX || row == NO_INDEX)
    return FALSE;

  return cell_table_value(other->table, row, column).kind == CELL_COUNT;
}

/* Whether @other has the headings that @reading relies on. */
static gboolean has_same_headings(const Reading *reading, const Reading *other) {
  guint n_used = 0;
  guint n_shared = 0;

  for (guint column = 0; column < MIN(reading->table->n_columns, COLUMNS_COMPARED); column++) {
    if (reading->column_roles[column] == COLUMN_IGNORED)
      continue;

    TokenText room;
    const char *heading = reading_heading(reading, column, &room);

    n_used++;
    if (reading_find_heading(other, heading) != NO_INDEX)
      n_shared++;
  }

  /* One heading is shared with a mere list of names. */
  if (n_used == 1)
    return n_shared == 1 && other->table->n_columns == reading->table->n_columns;

  /* Each sheet of a wide table may list only its own species. */
  if (reading_count_columns(reading, COLUMN_COUNTS) > 1)
    return 2 * n_shared > n_used;

  return n_shared == n_used;
}

static gboolean is_laid_out_alike(const Reading *reading, const CellTable *table) {
  if (table->n_rows == 0 || layout_has(reading->layout, LAYOUT_LISTS_CLASSES))
    return FALSE;

  const ReadingOptions no_options = {0};
  g_auto(Reading) other;
  reading_init(&other, table, &no_options);
  frame_find(&other);

  gboolean has_header = reading->header != NO_INDEX;
  gboolean other_has_header = other.header != NO_INDEX;
  if (has_header != other_has_header)
    return FALSE;

  return has_header ? has_same_headings(reading, &other) : has_same_shape(reading, &other);
}

static void warn_of_like_sheet(Input *input, const Input *like) {
  Notice *warning = notices_warn(input->reading.notices, "ambiguous",
                                 _("Only the sheet “%s” was read, but “%s” is laid out in the same way. "
                                   "Each sheet may be one sample."),
                                 name_of(input), name_of(like));

  notice_offer_reading(warning, OPTION_SHEET, ALL_SHEETS);
}

/* @other, which may be NULL, has counts too. */
static void note_sheet_read(Input *input, const Input *other) {
  const Document *document = input->document;
  Notice *note = notices_note(input->reading.notices, "sheets",
                              document->is_archive ? _("The archive has %u tables. “%s” was read.")
                                                   : _("The workbook has %u sheets. “%s” was read."),
                              document->sheets->len, name_of(input));

  if (other)
    notice_offer_reading(note, OPTION_SHEET, name_of(other));
}

static void note_more_counts(Input *input, const Input *other) {
  Notice *note =
      notices_note(input->reading.notices, "sheets",
                   _("“%s” holds counts too. The sheets can be read together, as samples."), name_of(other));

  notice_offer_reading(note, OPTION_SHEET, ALL_SHEETS);
}

/* Looks among the next few sheets for one that is laid out like that of @input, and for one that has counts.
 */
static void mention_others(Search *self, Input *input) {
  const Document *document = input->document;
  guint first = document->sheet + 1;
  guint end = MIN(first + SHEETS_TRIED_FOR_OFFER, document->n_shown);
  g_autoptr(Input) like = NULL;
  g_autoptr(Input) with_counts = NULL;

  for (guint sheet = first; sheet < end; sheet++) {
    gboolean is_compared = !like && !input->refusal && sheet < first + SHEETS_COMPARED;
    if (with_counts && !is_compared)
      break;

    g_autoptr(Input) other = read_sheet(self, sheet);
    gboolean is_copy =
        other && input->dataset && other->dataset && dataset_has_same_counts(input->dataset, other->dataset);
    if (is_copy)
      continue;

    if (other && is_compared && is_laid_out_alike(&input->reading, other->document->table))
      like = input_ref(other);
    if (other && !with_counts && gives_counts(other))
      with_counts = input_ref(other);
  }

  if (like)
    warn_of_like_sheet(input, like);

  note_sheet_read(input, with_counts);
  if (with_counts && !like && !input->refusal)
    note_more_counts(input, with_counts);
}

Input *other_sheets_read_best(Document *document, gboolean is_new, const ReadingOptions *options,
                              Progress *progress, GError **error) {
  g_return_val_if_fail(document != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  gboolean has_several_sheets = document->sheets && document->sheets->len > 1;
  if (!has_several_sheets || options->values[OPTION_SHEET])
    return sheet_input_read(document, options, progress, error);

  g_auto(Search) self = {
      .source = document->source,
      .options = *options,
      .corrections = options->values[OPTION_CORRECT],
      .progress = progress,
  };
  self.options.values[OPTION_CORRECT] = NULL;

  g_autoptr(Input) best =
      is_new ? find_best(&self, sheet_input_read(document, &self.options, progress, NULL)) : NULL;

  /* The corrections are of the sheet that the file alone would give. */
  Input *input = best && !self.corrections
                     ? input_ref(best)
                     : sheet_input_read(best ? best->document : document, options, progress, error);
  if (input)
    mention_others(&self, input);

  return input;
}
