/* SPDX-License-Identifier: GPL-3.0-or-later */

/* From a source to an Input:
 *
 *   1. Unpack the source into a document: the cells of one sheet.
 *   2. Take them through the stages, and again if they hold marks such as x.
 *   3. Try the other sheets, unless this one plainly holds counts.
 *   4. Read the best sheet with the user's corrections.
 *   5. Label the dataset, apply the user's edits of its species, and join the sample table to it.
 *   6. Sort the samples, apply the user's edits of their attributes, and pool them.
 *   7. Try what the notices offer.
 *
 * Start at read_document(). */
#include "import/input.h"

#include "data/groups.h"
#include "data/sample-table.h"
#include "import/attributes/group-by.h"
#include "import/cells/marks.h"
#include "import/check/unused-choices.h"
#include "import/confirmation.h"
#include "import/examples.h"
#include "import/import-error.h"
#include "import/marked.h"
#include "import/names/species-edits.h"
#include "import/names/twins.h"
#include "import/other-sheets.h"
#include "import/reading/corrected-table.h"
#include "import/reading/corrections.h"
#include "import/recognise/known-export.h"
#include "import/remedies.h"
#include "import/samples/attribute-edits.h"
#include "import/samples/sample-join.h"
#include "import/sheets.h"
#include "import/skim.h"
#include "import/stages.h"

#include <glib/gi18n.h>

typedef enum {
  DOCUMENT_IS_NEW,
  DOCUMENT_IS_REUSED /* from an earlier input, which has found the best sheet */
} DocumentOrigin;

Input *input_ref(Input *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return g_atomic_rc_box_acquire(self);
}

static void input_clear(gpointer data) {
  Input *self = data;

  g_clear_pointer(&self->dataset, dataset_unref);
  g_clear_pointer(&self->ungrouped, dataset_unref);
  g_clear_pointer(&self->described, dataset_unref);
  g_clear_pointer(&self->sample_table, sheet_match_free);
  g_clear_pointer(&self->species, species_map_free);
  g_clear_pointer(&self->ledger, ledger_free);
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
  g_return_if_fail(self != NULL);

  g_atomic_rc_box_release_full(self, input_clear);
}

static Input *input_new(Document *document, const ReadingOptions *options) {
  Input *self = g_atomic_rc_box_new0(Input);

  self->document = document_ref(document);
  self->source = document->source;
  reading_options_copy(&self->options, options);

  return self;
}

static void run_stages(Input *self, const CellTable *table, Progress *progress) {
  Attempt attempt = {.separator = self->document->separator, .progress = progress};
  reading_init(&attempt.reading, table, &self->options);
  attempt.reading.reads_marks = self->marks_view != NULL;

  stages_run(&attempt);
  notices_add_copies(attempt.reading.notices, self->document->notices);
  unused_choices_warn_of_document(self->document, &self->options, attempt.reading.notices);

  self->reading = attempt.reading;
  self->refusal = attempt.refusal;
  self->dataset = attempt.dataset;
  self->candidates = attempt.candidates;
}

/* @table is the document's own, or a corrected one. */
static Input *read_cells(Document *document, const CellTable *table, const ReadingOptions *options,
                         Progress *progress) {
  g_autoptr(Input) plain = input_new(document, options);
  run_stages(plain, table, progress);

  CellTable *marks_view = marked_view_new(plain);
  if (!marks_view)
    return g_steal_pointer(&plain);

  g_autoptr(Input) marked = input_new(document, options);
  marked->marks_view = marks_view;
  run_stages(marked, marks_view, progress);

  if (marked_is_better(marked, plain))
    return g_steal_pointer(&marked);

  return g_steal_pointer(&plain);
}

static gboolean is_sample_sheet(const Input *self) {
  const char *name = self->options.values[OPTION_SAMPLE_SHEET];
  if (!name || self->options.sample_table)
    return FALSE;

  return g_strcmp0(name, document_sheet_name(self->document)) == 0;
}

static SheetKind kind_of(const Input *self) {
  if (is_sample_sheet(self))
    return SHEET_NOTHING;

  return sheets_classify(&self->reading, self->refusal);
}

/* A workbook often starts with notes or with measurements of the sites. */
static Input *read_best_sheet(Document *first, const ReadingOptions *options, Progress *progress) {
  Input *best = read_cells(first, first->table, options, progress);

  for (guint sheet = 1; sheet < first->n_candidates; sheet++) {
    SheetKind best_kind = kind_of(best);
    if (best_kind == SHEET_COUNTS || progress_is_cancelled(progress))
      break;

    g_autoptr(Document) document = other_sheets_load(best, sheet, progress);
    if (!document)
      continue;

    g_autoptr(Input) next = read_cells(document, document->table, options, progress);
    if (kind_of(next) <= best_kind)
      continue;

    if (best_kind == SHEET_UNCLEAR)
      other_sheets_warn_passed_over(next, best);

    input_unref(best);
    best = g_steal_pointer(&next);
  }

  return best;
}

static void note_corrections(Input *self) {
  guint count = self->corrections->len;
  g_autofree char *list = corrections_describe(self->corrections, self->document->table);

  notices_note(self->reading.notices, "corrections",
               ngettext("%1$u cell was corrected: %2$s.", "%1$u cells were corrected: %2$s.", count), count,
               list);
}

static Input *read_corrected(Document *document, const ReadingOptions *options, Progress *progress,
                             GError **error) {
  g_autoptr(GArray) corrections = corrections_parse(options->values[OPTION_CORRECT]);
  CellTable *table = corrected_table_new(document->table, corrections, error);
  if (!table)
    return NULL;

  Input *self = read_cells(document, table, options, progress);
  self->corrected = table;
  self->corrections = g_steal_pointer(&corrections);

  if (!document->source->is_typed)
    note_corrections(self);

  return self;
}

static Input *read_this_sheet(Document *document, const ReadingOptions *options, Progress *progress,
                              GError **error) {
  if (options->values[OPTION_CORRECT])
    return read_corrected(document, options, progress, error);

  return read_cells(document, document->table, options, progress);
}

static Input *search_sheets(Document *first, const ReadingOptions *options, Progress *progress,
                            GError **error) {
  g_autoptr(Input) best = read_best_sheet(first, options, progress);

  /* The corrections are of the sheet that the file alone would give. */
  if (options->values[OPTION_CORRECT])
    return read_corrected(best->document, options, progress, error);

  return g_steal_pointer(&best);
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

static void warn_of_idle_options(Input *self) {
  static const ReadingOption needs_table[] = {OPTION_SAMPLE_KEY, OPTION_EMPTY_SAMPLES};

  for (guint i = 0; i < G_N_ELEMENTS(needs_table); i++) {
    if (self->options.values[needs_table[i]])
      notices_warn(self->reading.notices, "no-sample-table", _("--%s does nothing without a sample table."),
                   reading_option_info[needs_table[i]].name);
  }
}

/* A sheet or a column that the table lacks is a choice to mend, and so a refusal. */
static gboolean match_sample_table(Input *self, Progress *progress, GError **error) {
  if (!sheet_match_is_wanted(&self->options)) {
    self->sample_table = sheet_match_new_for_events(self->dataset, self->document, &self->options, progress);
    if (!self->sample_table)
      warn_of_idle_options(self);

    return TRUE;
  }

  g_autoptr(GError) cause = NULL;
  self->sample_table = sheet_match_new(self->dataset, self->document, &self->options, progress, &cause);
  if (self->sample_table)
    return TRUE;

  if (!g_error_matches(cause, IMPORT_ERROR, IMPORT_ERROR_OPTION)) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
  }

  self->refusal = g_steal_pointer(&cause);
  return TRUE;
}

static Dataset *edit_species(Input *self) {
  CountMatrix *matrix = self->ungrouped->matrix;
  if (matrix && count_matrix_names_any_species(matrix))
    self->species = species_map_new(matrix);

  species_edits_apply(self->species, &self->options, self->reading.notices);
  if (!self->species)
    return dataset_ref(self->ungrouped);

  const KnownExport *known = self->reading.known;
  gboolean names_may_be_typed = !known || known->has_free_names;
  if (names_may_be_typed)
    twins_review(self->species, &self->options, self->reading.notices);

  return species_map_apply(self->species, self->ungrouped, &self->refusal);
}

static Dataset *join_sample_table(Input *self) {
  if (!self->sample_table)
    return dataset_ref(self->ungrouped);

  return sample_join(self->ungrouped, self->sample_table, &self->options, self->reading.notices);
}

static Dataset *sort_samples(Input *self) {
  return sample_table_sort(self->ungrouped);
}

static Dataset *edit_attributes(Input *self) {
  return attribute_edits_apply(self->ungrouped, &self->options, self->reading.notices, &self->refusal);
}

static Dataset *pool_by_attributes(Input *self) {
  return group_by_apply(self->ungrouped, &self->reading, &self->refusal);
}

static Dataset *pool_groups(Input *self) {
  const char *groups = self->options.values[OPTION_GROUP];
  if (!groups)
    return dataset_ref(self->ungrouped);

  g_autoptr(GArray) rules = group_rules_parse(groups);
  g_assert(rules != NULL);

  return groups_apply(self->ungrouped, rules, &self->refusal);
}

/* A step gives the next samples, or sets the refusal. The last samples then stay, so that the choice can be
 * mended. */
static void take_step(Input *self, Dataset *(*step)(Input *)) {
  Dataset *next = self->refusal ? NULL : step(self);
  if (!next)
    return;

  dataset_unref(self->ungrouped);
  self->ungrouped = next;
}

static void arrange_samples(Input *self) {
  self->ungrouped = g_steal_pointer(&self->dataset);

  take_step(self, edit_species);
  take_step(self, join_sample_table);
  take_step(self, sort_samples);
  take_step(self, edit_attributes);
  self->described = dataset_ref(self->ungrouped);

  take_step(self, pool_by_attributes);
  if (!self->refusal)
    self->dataset = pool_groups(self);
}

static Input *read_document(Document *document, DocumentOrigin origin, const ReadingOptions *options,
                            Progress *progress, GError **error) {
  gboolean has_several_sheets = document->sheets && document->sheets->len > 1;
  gboolean picks_sheet = has_several_sheets && !options->values[OPTION_SHEET];

  g_autoptr(Input) self = NULL;
  if (picks_sheet && origin == DOCUMENT_IS_NEW)
    self = search_sheets(document, options, progress, error);
  else
    self = read_this_sheet(document, options, progress, error);

  if (!self)
    return NULL;

  if (picks_sheet)
    other_sheets_mention(self, progress);

  if (self->dataset) {
    self->ledger = ledger_new_for_reading(&self->reading);
    label_dataset(self);
    if (!match_sample_table(self, progress, error))
      return NULL;

    arrange_samples(self);
  }

  if (!progress_check(progress, error))
    return NULL;

  return g_steal_pointer(&self);
}

/* @skips is NULL to keep every cell. */
static Input *read_source(Source *source, const ReadingOptions *options, Skips *skips, Job job,
                          GError **error) {
  g_autoptr(Document) document = document_load(source, options, 0, skips, job, error);
  if (!document)
    return NULL;

  return read_document(document, DOCUMENT_IS_NEW, options, job.progress, error);
}

static Input *read_whole(Source *source, const ReadingOptions *options, Input *earlier, Job job,
                         GError **error) {
  if (earlier && reading_options_give_same_cells(options, &earlier->options))
    return read_document(earlier->document, DOCUMENT_IS_REUSED, options, job.progress, error);

  return read_source(source, options, NULL, job, error);
}

/* Whether the skipped cells could have made no difference. */
static gboolean skim_is_enough(const Skim *skim, const Input *skimmed) {
  if (!skim_skipped_any(skim))
    return TRUE;
  if (skimmed->refusal)
    return FALSE;

  return skim_agrees_with(skim, &skimmed->reading);
}

static Input *read_skimming(Source *source, const ReadingOptions *options, Job job, GError **error) {
  /* A correction says what its cell held before. */
  if (options->values[OPTION_CORRECT])
    return read_source(source, options, NULL, job, error);

  g_auto(Skim) skim;
  skim_init(&skim, options);

  Input *skimmed = read_source(source, options, &skim.skips, job, error);
  if (!skimmed)
    return NULL;
  if (skim_is_enough(&skim, skimmed))
    return skimmed;

  /* A pipe cannot be read twice, but the input holds a copy. */
  g_autoptr(Source) copy = source_ref(skimmed->source);
  input_unref(skimmed);

  return read_source(copy, options, NULL, job, error);
}

/* A RereadFunc, whose @data is the Job. The cells are reused, unless some were passed over. */
static Input *reread(Input *input, const ReadingOptions *options, gpointer data) {
  const Job *job = data;

  if (input->document->table->watch)
    return read_skimming(input->source, options, *job, NULL);

  return read_whole(input->source, options, input, *job, NULL);
}

/* Takes @input, which may be NULL. */
static Input *settle_notices(Input *input, Job job, GError **error) {
  g_autoptr(Input) self = input;
  if (!self)
    return NULL;

  remedies_try(self, reread, &job);
  if (!progress_check(job.progress, error))
    return NULL;

  if (self->dataset)
    confirmation_apply(&self->options, self->reading.notices);

  return g_steal_pointer(&self);
}

Input *input_open(Source *source, const ReadingOptions *options, Input *earlier, Progress *progress,
                  GError **error) {
  g_return_val_if_fail(source != NULL || earlier != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  Job job = job_new(progress, 0);

  return settle_notices(read_whole(source, options, earlier, job, error), job, error);
}

Input *input_skim(Source *source, const ReadingOptions *options, Job job, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  return settle_notices(read_skimming(source, options, job, error), job, error);
}
