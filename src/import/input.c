/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/input.h"

#include "data/groups.h"
#include "import/cells/marks.h"
#include "import/examples.h"
#include "import/layouts/layout.h"
#include "import/reading/corrections.h"
#include "import/recognise/known-export.h"
#include "import/sheets.h"
#include "import/skim.h"
#include "import/stages.h"

#include <glib/gi18n.h>

enum {
  SHEETS_COMPARED = 3
};

Input *input_ref(Input *self) {
  return g_atomic_rc_box_acquire(self);
}

static void input_clear(gpointer data) {
  Input *self = data;
  g_clear_pointer(&self->dataset, dataset_unref);
  g_clear_pointer(&self->ungrouped, dataset_unref);
  g_clear_pointer(&self->candidates, g_array_unref);
  g_clear_error(&self->refusal);
  reading_clear(&self->reading);
  reading_options_clear(&self->options);
  g_clear_pointer(&self->marks_view, marks_view_free);
  g_clear_pointer(&self->corrected, cell_table_free);
  g_clear_pointer(&self->corrections, g_array_unref);
  document_unref(self->document);
}

void input_unref(Input *self) {
  g_atomic_rc_box_release_full(self, input_clear);
}

/* Reads @table, which is the document's own, a corrected one, or else @marks_view. Takes @marks_view. */
static Input *read_table(Document *document, const CellTable *table, CellTable *marks_view,
                         const ReadingOptions *options, Progress *progress) {
  Input *self = g_atomic_rc_box_new0(Input);
  self->document = document_ref(document);
  self->source = document->source;
  self->marks_view = marks_view;
  reading_options_copy(&self->options, options);
  Attempt attempt = {0};
  reading_init(&attempt.reading, table, &self->options);
  attempt.reading.reads_marks = marks_view != NULL;
  stages_run(&attempt, document->separator, progress);
  notices_add_copies(attempt.reading.notices, document->notices);
  self->reading = attempt.reading;
  self->refusal = attempt.refusal;
  self->dataset = attempt.dataset;
  self->candidates = attempt.candidates;
  return self;
}

static gboolean is_matrix(const Input *self) {
  return self->dataset && (layout_has(self->reading.layout, LAYOUT_IS_MATRIX));
}

/* Marks beside a list of species that repeat are traits, such as being in flower. */
static gboolean is_list_of_species(const Input *self) {
  if (!self->dataset || (!layout_has(self->reading.layout, LAYOUT_REPEATS_SPECIES)))
    return FALSE;
  for (guint species = 0; species < count_matrix_n_species(self->dataset->matrix); species++) {
    const char *name = count_matrix_species_name(self->dataset->matrix, species);
    if (name && marks_say_present(name, MARKS_SIGNS | MARKS_WORDS))
      return FALSE;
  }
  return TRUE;
}

/* The reading in which marks such as x are presences, or NULL when @plain is the better one. */
static Input *read_marks(const Input *plain, Progress *progress) {
  if (reading_wants_abundance(&plain->reading) || is_list_of_species(plain))
    return NULL;
  gboolean is_chosen = reading_wants_incidence(&plain->reading);
  /* Beside a table of numbers, "yes" and "no" describe its rows. */
  MarkKinds kinds = MARKS_SIGNS | (is_matrix(plain) ? 0 : MARKS_WORDS) | (is_chosen ? MARKS_COVER : 0);
  CellTable *view = marks_view_new(plain->reading.table, kinds);
  if (!view)
    return NULL;
  g_autoptr(Input) marked = read_table(plain->document, view, view, &plain->options, progress);
  const CountMatrix *matrix = marked->dataset ? marked->dataset->matrix : NULL;
  gboolean has_presences = matrix && count_matrix_kind(matrix) == DATA_INCIDENCE;
  gboolean is_better = is_chosen ? plain->refusal || (has_presences && is_matrix(plain)) : has_presences;
  return is_better ? g_steal_pointer(&marked) : NULL;
}

static Input *read_cells(Document *document, const CellTable *table, const ReadingOptions *options,
                         Progress *progress) {
  g_autoptr(Input) plain = read_table(document, table, NULL, options, progress);
  Input *marked = read_marks(plain, progress);
  return marked ? marked : g_steal_pointer(&plain);
}

static Input *read_corrected(Document *document, const ReadingOptions *options, Progress *progress,
                             GError **error) {
  g_autoptr(GArray) corrections = corrections_parse(options->values[OPTION_CORRECT]);
  CellTable *table = corrections_apply(corrections, document->table, error);
  if (!table)
    return NULL;
  Input *self = read_cells(document, table, options, progress);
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

static SheetKind kind_of(const Input *self) {
  return sheets_classify(&self->reading, self->refusal);
}

static const char *sheet_name(const Input *self, guint sheet) {
  return self->document->sheets->pdata[sheet];
}

/* A workbook often starts with notes or with measurements of the sites. Takes @best. */
static Input *find_best_sheet(Input *best, Progress *progress) {
  guint n_sheets = best->document->n_candidates;
  for (guint sheet = 1; sheet < n_sheets && kind_of(best) != SHEET_COUNTS && progress_check(progress, NULL);
       sheet++) {
    g_autoptr(Document) document =
        document_load(best->source, &best->options, sheet, NULL, job_new(progress, 1), NULL);
    g_autoptr(Input) next = document ? read_cells(document, document->table, &best->options, progress) : NULL;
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
    input_unref(best);
    best = g_steal_pointer(&next);
  }
  return best;
}

/* The first of the next few sheets that is laid out like this one, or NO_INDEX. */
static guint find_like_sheet(const Input *self, Progress *progress) {
  const Document *own = self->document;
  for (guint sheet = own->sheet + 1; sheet < own->n_shown && sheet <= own->sheet + SHEETS_COMPARED; sheet++) {
    g_autoptr(Document) document =
        document_load(own->source, &self->options, sheet, NULL, job_new(progress, 1), NULL);
    if (document && sheets_are_alike(&self->reading, document->table))
      return sheet;
  }
  return NO_INDEX;
}

static void mention_sheets(Input *self, Progress *progress) {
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

static void label_dataset(Input *self) {
  const KnownExport *known = self->reading.known;
  DatasetLabel label = {
      .name = self->source->name,
      .noun = example_noun(self->source->example),
      .notices = self->reading.notices,
      .has_separate_lists = known && known->has_separate_lists,
  };

  dataset_set_label(self->dataset, &label);
}

static void pool_groups(Input *self) {
  self->ungrouped = self->dataset;

  const char *groups = self->options.values[OPTION_GROUP];
  if (!groups) {
    self->dataset = dataset_ref(self->ungrouped);
    return;
  }

  g_autoptr(GArray) rules = group_rules_parse(groups);
  g_assert(rules != NULL);
  self->dataset = groups_apply(self->ungrouped, rules, &self->refusal);
}

/* @document is an earlier input's if it @reuses. */
static Input *read_document(Document *document, const ReadingOptions *options, gboolean reuses,
                            Progress *progress, GError **error) {
  gboolean picks_sheet = document->sheets && document->sheets->len > 1 && !options->values[OPTION_SHEET];
  gboolean has_corrections = options->values[OPTION_CORRECT] != NULL, searches = picks_sheet && !reuses;
  /* The corrections are of the sheet that the file alone would give. */
  g_autoptr(Input) self =
      has_corrections && !searches ? NULL : read_cells(document, document->table, options, progress);
  if (searches)
    self = find_best_sheet(self, progress);
  if (has_corrections) {
    g_autoptr(Input) uncorrected = self;
    self = read_corrected(uncorrected ? uncorrected->document : document, options, progress, error);
    if (!self)
      return NULL;
  }
  if (picks_sheet)
    mention_sheets(self, progress);
  if (self->dataset) {
    label_dataset(self);
    pool_groups(self);
  }
  return progress_check(progress, error) ? g_steal_pointer(&self) : NULL;
}

static Input *read_whole(Source *source, const ReadingOptions *options, Job job, GError **error) {
  g_autoptr(Document) document = document_load(source, options, 0, NULL, job, error);
  return document ? read_document(document, options, FALSE, job.progress, error) : NULL;
}

Input *input_open(Source *source, const ReadingOptions *options, Input *earlier, Progress *progress,
                  GError **error) {
  if (earlier && reading_options_give_same_cells(options, &earlier->options))
    return read_document(earlier->document, options, TRUE, progress, error);
  return read_whole(source, options, job_new(progress, 0), error);
}

Input *input_skim(Source *source, const ReadingOptions *options, Job job, GError **error) {
  /* A correction says what its cell held before. */
  if (options->values[OPTION_CORRECT])
    return read_whole(source, options, job, error);
  g_auto(Skim) skim;
  skim_init(&skim, options);
  g_autoptr(Document) document = document_load(source, options, 0, &skim.skips, job, error);
  Input *self = document ? read_document(document, options, FALSE, job.progress, error) : NULL;
  if (!self || !skim_skipped_any(&skim) || (!self->refusal && skim_agrees_with(&skim, &self->reading)))
    return self;
  /* A pipe cannot be read twice, but the document holds a copy. */
  g_autoptr(Source) again = source_ref(document->source);
  input_unref(self);
  g_clear_pointer(&document, document_unref);
  return read_whole(again, options, job, error);
}
