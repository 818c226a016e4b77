/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/dataset.h"

#include "import/cells/marks.h"
#include "import/layouts/layout.h"
#include "import/reading/corrections.h"
#include "import/sample-groups.h"
#include "import/sheets.h"
#include "import/skim.h"
#include "import/stages.h"

#include <glib/gi18n.h>

enum {
  SHEETS_COMPARED = 3
};

Dataset *dataset_ref(Dataset *self) {
  return g_atomic_rc_box_acquire(self);
}

static void dataset_clear(gpointer data) {
  Dataset *self = data;
  g_clear_pointer(&self->samples, g_array_unref);
  g_clear_pointer(&self->members, g_array_unref);
  g_clear_pointer(&self->matrix, count_matrix_free);
  g_clear_pointer(&self->candidates, g_array_unref);
  g_clear_error(&self->refusal);
  reading_clear(&self->reading);
  reading_options_clear(&self->options);
  g_clear_pointer(&self->marks_view, marks_view_free);
  g_clear_pointer(&self->corrected, cell_table_free);
  g_clear_pointer(&self->corrections, g_array_unref);
  document_unref(self->document);
}

void dataset_unref(Dataset *self) {
  g_atomic_rc_box_release_full(self, dataset_clear);
}

/* Reads @table, which is the document's own, a corrected one, or else @marks_view. Takes @marks_view. */
static Dataset *read_table(Document *document, const CellTable *table, CellTable *marks_view,
                           const ReadingOptions *options, Progress *progress) {
  Dataset *self = g_atomic_rc_box_new0(Dataset);
  self->document = document_ref(document);
  self->marks_view = marks_view;
  reading_options_copy(&self->options, options);
  Attempt attempt = {0};
  reading_init(&attempt.reading, table, &self->options);
  attempt.reading.reads_marks = marks_view != NULL;
  stages_run(&attempt, document->separator, progress);
  notices_add_copies(attempt.reading.notices, document->notices);
  self->reading = attempt.reading;
  self->refusal = attempt.refusal;
  self->matrix = attempt.matrix;
  self->samples = attempt.samples;
  self->candidates = attempt.candidates;
  return self;
}

static gboolean is_matrix(const Dataset *self) {
  return self->samples &&
         (self->reading.layout == &species_rows_layout || self->reading.layout == &species_columns_layout);
}

/* Marks beside a list of species that repeat are traits, such as being in flower. */
static gboolean is_list_of_species(const Dataset *self) {
  if (!self->samples || (self->reading.layout != &records_layout && self->reading.layout != &long_layout))
    return FALSE;
  for (guint species = 0; species < count_matrix_n_species(self->matrix); species++) {
    const char *name = count_matrix_species_name(self->matrix, species);
    if (name && marks_say_present(name, MARKS_SIGNS | MARKS_WORDS))
      return FALSE;
  }
  return TRUE;
}

/* The reading in which marks such as x are presences, or NULL when @plain is the better one. */
static Dataset *read_marks(const Dataset *plain, Progress *progress) {
  if (reading_wants_abundance(&plain->reading) || is_list_of_species(plain))
    return NULL;
  gboolean is_chosen = reading_wants_incidence(&plain->reading);
  /* Beside a table of numbers, "yes" and "no" describe its rows. */
  MarkKinds kinds = MARKS_SIGNS | (is_matrix(plain) ? 0 : MARKS_WORDS) | (is_chosen ? MARKS_COVER : 0);
  CellTable *view = marks_view_new(plain->reading.table, kinds);
  if (!view)
    return NULL;
  g_autoptr(Dataset) marked = read_table(plain->document, view, view, &plain->options, progress);
  gboolean has_presences = marked->matrix && count_matrix_kind(marked->matrix) == DATA_INCIDENCE;
  gboolean is_better = is_chosen ? plain->refusal || (has_presences && is_matrix(plain)) : has_presences;
  return is_better ? g_steal_pointer(&marked) : NULL;
}

static Dataset *read_cells(Document *document, const CellTable *table, const ReadingOptions *options,
                           Progress *progress) {
  g_autoptr(Dataset) plain = read_table(document, table, NULL, options, progress);
  Dataset *marked = read_marks(plain, progress);
  return marked ? marked : g_steal_pointer(&plain);
}

static Dataset *read_corrected(Document *document, const ReadingOptions *options, Progress *progress,
                               GError **error) {
  g_autoptr(GArray) corrections = corrections_parse(options->values[OPTION_CORRECT]);
  CellTable *table = corrections_apply(corrections, document->table, error);
  if (!table)
    return NULL;
  Dataset *self = read_cells(document, table, options, progress);
  self->corrected = table;
  self->corrections = g_array_ref(corrections);
  g_autofree char *list = corrections_describe(corrections, document->table);
  if (!document->source->is_typed)
    notices_note(
        self->reading.notices, "corrections",
        ngettext("%1$u cell was corrected: %2$s.", "%1$u cells were corrected: %2$s.", corrections->len),
        corrections->len, list);
  return self;
}

static SheetKind kind_of(const Dataset *self) {
  return sheets_classify(&self->reading, self->refusal);
}

static const char *sheet_name(const Dataset *self, guint sheet) {
  return self->document->sheets->pdata[sheet];
}

/* A workbook often starts with notes or with measurements of the sites. Takes @best. */
static Dataset *find_best_sheet(Dataset *best, Progress *progress) {
  guint n_sheets = best->document->n_candidates;
  for (guint sheet = 1; sheet < n_sheets && kind_of(best) != SHEET_COUNTS && progress_check(progress, NULL);
       sheet++) {
    g_autoptr(Document) document =
        document_load(best->document->source, &best->options, sheet, NULL, job_new(progress, 1), NULL);
    g_autoptr(Dataset) next =
        document ? read_cells(document, document->table, &best->options, progress) : NULL;
    if (!next || kind_of(next) <= kind_of(best))
      continue;
    if (kind_of(best) == SHEET_UNCLEAR) {
      const char *passed = sheet_name(best, best->document->sheet);
      notice_offer_reading(
          notices_warn(next->reading.notices, "ambiguous",
                       _("The sheet “%s” was passed over, because “%s” looks more like counts of species."),
                       passed, sheet_name(next, sheet)),
          OPTION_SHEET, passed);
    }
    dataset_unref(best);
    best = g_steal_pointer(&next);
  }
  return best;
}

/* The first of the next few sheets that is laid out like this one, or NO_INDEX. */
static guint find_like_sheet(const Dataset *self, Progress *progress) {
  const Document *own = self->document;
  for (guint sheet = own->sheet + 1; sheet < own->n_shown && sheet <= own->sheet + SHEETS_COMPARED; sheet++) {
    g_autoptr(Document) document =
        document_load(own->source, &self->options, sheet, NULL, job_new(progress, 1), NULL);
    if (document && sheets_are_alike(&self->reading, document->table))
      return sheet;
  }
  return NO_INDEX;
}

static void mention_sheets(Dataset *self, Progress *progress) {
  guint n_sheets = self->document->sheets->len, own = self->document->sheet,
        like = self->refusal ? NO_INDEX : find_like_sheet(self, progress);
  if (like != NO_INDEX)
    notice_offer_reading(notices_warn(self->reading.notices, "ambiguous",
                                      _("Only the sheet “%s” was read, but “%s” is laid out in the same way. "
                                        "Each sheet may be one sample."),
                                      sheet_name(self, own), sheet_name(self, like)),
                         OPTION_SHEET, ALL_SHEETS);
  notice_offer_reading(notices_note(self->reading.notices, "sheets",
                                    self->document->is_archive
                                        ? _("The archive has %u tables. “%s” was read.")
                                        : _("The workbook has %u sheets. “%s” was read."),
                                    n_sheets, sheet_name(self, own)),
                       OPTION_SHEET, sheet_name(self, (own + 1) % n_sheets));
}

static void pool_groups(Dataset *self) {
  if (!self->samples)
    return;
  gboolean has_groups = reading_has_option(&self->reading, OPTION_GROUP);
  self->members = self->samples;
  self->samples = has_groups ? sample_groups_make(self->members, &self->reading, &self->refusal)
                             : g_array_ref(self->members);
}

/* @document is an earlier dataset's if it @reuses. */
static Dataset *read_document(Document *document, const ReadingOptions *options, gboolean reuses,
                              Progress *progress, GError **error) {
  gboolean picks_sheet = document->sheets && document->sheets->len > 1 && !options->values[OPTION_SHEET];
  gboolean has_corrections = options->values[OPTION_CORRECT] != NULL, searches = picks_sheet && !reuses;
  /* The corrections are of the sheet that the file alone would give. */
  g_autoptr(Dataset) self =
      has_corrections && !searches ? NULL : read_cells(document, document->table, options, progress);
  if (searches)
    self = find_best_sheet(self, progress);
  if (has_corrections) {
    g_autoptr(Dataset) uncorrected = self;
    self = read_corrected(uncorrected ? uncorrected->document : document, options, progress, error);
    if (!self)
      return NULL;
  }
  if (picks_sheet)
    mention_sheets(self, progress);
  pool_groups(self);
  return progress_check(progress, error) ? g_steal_pointer(&self) : NULL;
}

static Dataset *read_whole(Source *source, const ReadingOptions *options, Job job, GError **error) {
  g_autoptr(Document) document = document_load(source, options, 0, NULL, job, error);
  return document ? read_document(document, options, FALSE, job.progress, error) : NULL;
}

Dataset *dataset_open(Source *source, const ReadingOptions *options, Dataset *earlier, Progress *progress,
                      GError **error) {
  if (earlier && reading_options_give_same_cells(options, &earlier->options))
    return read_document(earlier->document, options, TRUE, progress, error);
  return read_whole(source, options, job_new(progress, 0), error);
}

Dataset *dataset_skim(Source *source, const ReadingOptions *options, Job job, GError **error) {
  /* A correction says what its cell held before. */
  if (options->values[OPTION_CORRECT])
    return read_whole(source, options, job, error);
  g_auto(Skim) skim;
  skim_init(&skim, options);
  g_autoptr(Document) document = document_load(source, options, 0, &skim.skips, job, error);
  Dataset *self = document ? read_document(document, options, FALSE, job.progress, error) : NULL;
  if (!self || !skim_skipped_any(&skim) || (!self->refusal && skim_agrees_with(&skim, &self->reading)))
    return self;
  /* A pipe cannot be read twice, but the document holds a copy. */
  g_autoptr(Source) again = source_ref(document->source);
  dataset_unref(self);
  g_clear_pointer(&document, document_unref);
  return read_whole(again, options, job, error);
}

const Sample *dataset_sample(const Dataset *self, guint index) {
  g_assert(self->samples && index < self->samples->len);
  return &g_array_index(self->samples, Sample, index);
}

guint dataset_n_samples(const Dataset *self) {
  return MAX(self->samples->len - 1, 1);
}

const char *dataset_sample_title(const Dataset *self, guint index) {
  return index > 0                ? dataset_sample(self, index)->name
         : self->samples->len > 1 ? _("All samples pooled")
                                  : _("Whole sample");
}

guint dataset_find_sample(const Dataset *self, const char *name) {
  /* From the end, so that a sample of the user's own called "pooled" is found first. */
  for (guint index = self->samples->len; index-- > 0;)
    if (g_str_equal(dataset_sample(self, index)->name, name))
      return index;
  return NO_INDEX;
}
