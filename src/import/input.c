/* SPDX-License-Identifier: GPL-3.0-or-later */

/* From a source to an Input:
 *
 *   1. Unpack the source into a document: the cells of one sheet.
 *   2. Take them through the stages, with the user's corrections (sheet-input.c).
 *   3. Try the other sheets, unless this one plainly holds counts (other-sheets.c).
 *   4. Of all the sheets, or of several files, read each so, and join them by species (join/).
 *   5. Label the dataset, apply the user's edits of its species, and join the sample table to it.
 *   6. Sort the samples, apply the user's edits of their attributes, and pool them.
 *   7. Try what the notices offer.
 *
 * Start at read_whole(). */
#include "import/input.h"

#include "data/groups.h"
#include "data/sample-table.h"
#include "import/attributes/group-by.h"
#include "import/confirmation.h"
#include "import/examples.h"
#include "import/import-error.h"
#include "import/join/join.h"
#include "import/join/part-reading.h"
#include "import/names/non-species.h"
#include "import/names/species-edits.h"
#include "import/names/twins.h"
#include "import/other-sheets.h"
#include "import/recognise/known-export.h"
#include "import/remedies.h"
#include "import/samples/attribute-edits.h"
#include "import/samples/sample-join.h"
#include "import/skim.h"

#include <glib/gi18n.h>

static void label_dataset(Input *self) {
  const KnownExport *known = self->reading.known;
  DatasetLabel label = {
      .name = self->source->name,
      .noun = example_noun(self->source->example),
      .notices = self->reading.notices,
      .has_separate_lists = known && known->has_separate_lists,
  };

  if (self->parts && self->parts->len > 1)
    label.has_separate_lists |= !count_matrix_names_any_species(self->dataset->matrix);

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
    /* Each part has met its own events. */
    if (!self->parts)
      self->sample_table =
          sheet_match_new_for_events(self->dataset, self->document, &self->options, progress);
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
  if (names_may_be_typed) {
    non_species_warn(self->species, &self->options, self->reading.notices);
    twins_review(self->species, &self->options, self->reading.notices, self->reading.progress);
  }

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
  if (self->refusal || !progress_check(self->reading.progress, &self->refusal))
    return;

  Dataset *next = step(self);
  if (!next)
    return;

  dataset_unref(self->ungrouped);
  self->ungrouped = next;
}

static void arrange_samples(Input *self, Progress *progress) {
  self->reading.progress = progress;
  self->ungrouped = g_steal_pointer(&self->dataset);

  take_step(self, edit_species);
  take_step(self, join_sample_table);
  take_step(self, sort_samples);
  take_step(self, edit_attributes);
  self->described = dataset_ref(self->ungrouped);

  take_step(self, pool_by_attributes);
  if (!self->refusal)
    self->dataset = pool_groups(self);

  self->reading.progress = NULL;
}

/* Takes @input, which is NULL if the reading failed. */
static Input *describe_counts(Input *input, Progress *progress, GError **error) {
  g_autoptr(Input) self = input;
  if (!self)
    return NULL;

  if (self->dataset) {
    label_dataset(self);
    if (!match_sample_table(self, progress, error))
      return NULL;

    arrange_samples(self, progress);
  }

  if (!progress_check(progress, error))
    return NULL;

  return g_steal_pointer(&self);
}

/* A document that is not new comes from an earlier input, which has found the best sheet. */
static Input *read_document(Document *document, gboolean is_new, const ReadingOptions *options,
                            Progress *progress, GError **error) {
  Input *self = other_sheets_read_best(document, is_new, options, progress, error);

  if (self && self->dataset) {
    self->ledger = ledger_new_for_reading(&self->reading);
    join_mention_idle_options(self);
  }

  return describe_counts(self, progress, error);
}

/* @skips is NULL to keep every cell. */
static Input *read_source(Source *source, const ReadingOptions *options, Skips *skips, Job job,
                          GError **error) {
  g_autoptr(Document) document = document_load(source, options, 0, skips, job, error);
  if (!document)
    return NULL;

  return read_document(document, TRUE, options, job.progress, error);
}

static gboolean may_have_parts(const Source *source, const ReadingOptions *options) {
  gboolean takes_all_sheets = g_strcmp0(options->values[OPTION_SHEET], ALL_SHEETS) == 0;

  return source->members || (takes_all_sheets && !reading_options_stack_sheets(options));
}

static Input *read_parts(Source *named, const ReadingOptions *options, const Input *earlier, Job job,
                         GError **error) {
  g_autoptr(Source) source = source_make_rereadable(named, job.progress, error);
  g_autoptr(GPtrArray) parts = NULL;

  if (!source || !parts_read(source, options, earlier, job, &parts, error))
    return NULL;
  if (!parts)
    return read_source(source, options, NULL, job, error);

  return describe_counts(join_parts(source, parts, options, error), job.progress, error);
}

static Input *read_together(Source *source, const ReadingOptions *options, const Input *earlier, Job job,
                            GError **error) {
  g_autoptr(Input) guessed = read_parts(source, options, earlier, job, error);
  if (!guessed || !join_hides_sample_table(guessed))
    return g_steal_pointer(&guessed);

  ReadingOptions borrowed = *options;
  borrowed.values[OPTION_JOIN] = JOIN_APART;

  return read_parts(guessed->source, &borrowed, guessed, job, error);
}

static Input *read_whole(Source *source, const ReadingOptions *options, Input *earlier, Job job,
                         GError **error) {
  if (may_have_parts(source, options))
    return read_together(source, options, earlier, job, error);

  if (earlier && reading_options_give_same_cells(options, &earlier->options))
    return read_document(earlier->document, FALSE, options, job.progress, error);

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
  /* A correction says what its cell held before, and parts are read again for their offers. */
  if (options->values[OPTION_CORRECT] || may_have_parts(source, options))
    return read_whole(source, options, NULL, job, error);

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

  if (progress_is_cancelled(job->progress))
    return NULL;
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
  if (!source)
    source = earlier->source;

  return settle_notices(read_whole(source, options, earlier, job, error), job, error);
}

Input *input_skim(Source *source, const ReadingOptions *options, Job job, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  return settle_notices(read_skimming(source, options, job, error), job, error);
}
