/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The stages that follow Unpack:
 *
 *   a known export:   Frame → Recognise →                     Select → Tally → Check
 *   any other table:  Frame → Recognise → Profile → Propose → Select → Tally → Check
 *
 * A stage that fails leaves its refusal in the attempt. Start at stages_run(), at the end. */
#include "import/stages.h"

#include "import/check/counts-check.h"
#include "import/check/doubts.h"
#include "import/check/error-names.h"
#include "import/check/faults.h"
#include "import/check/names-check.h"
#include "import/check/omissions.h"
#include "import/check/other-samples.h"
#include "import/check/pooled-effort.h"
#include "import/check/reused-codes.h"
#include "import/check/unused-choices.h"
#include "import/detect/propose.h"
#include "import/detect/summaries.h"
#include "import/ledger/losses.h"
#include "import/memory.h"
#include "import/names/lineages.h"
#include "import/names/ranks.h"
#include "import/offers.h"
#include "import/reading/group-roles.h"
#include "import/reading/hidden-rows.h"
#include "import/reading/roles.h"
#include "import/reading/row-filter.h"
#include "import/recognise/export-rows.h"
#include "import/recognise/known-export.h"
#include "import/recognise/recognise.h"
#include "import/rivals.h"
#include "import/tally/counted.h"
#include "import/tally/units-row.h"

enum {
  /* For the profile, the survey and the roles of each candidate. */
  BYTES_PER_COLUMN = sizeof(ColumnProfile) + sizeof(ColumnSurvey) + 32,
  BYTES_PER_ROW = 12,
  /* To count the distinct values of a column. */
  BYTES_PER_VALUE = 32
};

static gboolean check_room(const CellTable *table, GError **error) {
  gsize n_columns = table->n_columns;
  gsize n_rows = table->n_rows;
  gsize n_values = n_columns > 1 ? n_rows : table->n_strings;
  gsize bytes = n_columns * BYTES_PER_COLUMN + n_rows * BYTES_PER_ROW + n_values * BYTES_PER_VALUE;

  return memory_check(bytes, error);
}

/* Asked between the stages, each of which is a few passes over the table. */
static gboolean may_go_on(Attempt *self) {
  if (self->refusal)
    return FALSE;

  return progress_check(self->progress, &self->refusal);
}

/* Frame: the header, and the titles and remarks around the table. */
static gboolean find_frame(Reading *reading, DeclaredShape *declared, GError **error) {
  if (reading->table->n_rows == 0)
    return reading_refuse_without_counts(reading, error);

  *declared = frame_find(reading);
  recognise_header(reading);
  if (!frame_check_chosen_header(reading, error))
    return FALSE;

  return roles_take_column_choices(reading, error);
}

/* Select: the rows that pass the filter, and name species. */
static gboolean select_rows(Reading *reading, GError **error) {
  if (!units_row_find(reading, error))
    return FALSE;
  if (!row_filter_apply(reading, error))
    return FALSE;

  hidden_rows_apply(reading);
  export_rows_select(reading);
  lineages_leave_out_ancestors(reading);
  ranks_apply(reading);

  if (reading_find_data_row(reading, 0) == NO_INDEX)
    return reading_refuse_without_counts(reading, error);

  return TRUE;
}

static CollectFunc collector_of(const Reading *reading) {
  if (reading->known && reading->known->collect)
    return reading->known->collect;

  return reading->layout->collect;
}

/* Tally: the roles → a matrix with names, and its samples. */
static Dataset *tally_rows(Reading *reading, Tally *tally, GError **error) {
  CollectFunc collect = collector_of(reading);
  if (!row_keys_check(&tally->keys, error) || !collect(reading, tally, error))
    return NULL;

  g_autoptr(CountMatrix) matrix = NULL;
  if (!layout_has(reading->layout, LAYOUT_LISTS_CLASSES)) {
    incidence_add_empty_units(tally);
    matrix = tally_make_matrix(tally, error);
    if (!matrix)
      return NULL;
  }

  g_auto(Incidence) incidence = {0};
  if (!incidence_decide(&incidence, tally, matrix, error))
    return NULL;
  if (incidence.form == INCIDENCE_PRESENCES)
    count_matrix_set_kind(matrix, DATA_INCIDENCE);

  return counted_dataset(tally, matrix, &incidence, error);
}

/* Takes a reading whose roles are settled through Select and Tally, and raises doubts about its counts. */
static gboolean count_species(Attempt *self) {
  Reading *reading = &self->reading;

  if (!may_go_on(self) || !incidence_check_options(reading, &self->refusal))
    return FALSE;
  if (!select_rows(reading, &self->refusal))
    return FALSE;

  g_auto(Tally) tally;
  tally_init(&tally, reading, self->progress);
  self->dataset = tally_rows(reading, &tally, &self->refusal);
  if (!self->dataset || progress_is_cancelled(self->progress))
    return FALSE;

  doubts_raise(&tally, self->dataset, self->separator);
  names_check_blanks(reading);
  reused_codes_check(&tally);
  pooled_effort_check(&tally);
  unused_choices_warn(reading);

  return TRUE;
}

/* Check: whether the right columns were taken for the names and the counts. */
static void check_columns(const Survey *survey) {
  names_check(survey);
  counts_check(survey);
}

/* An export's own columns need no check, but those that the user put in their place do. */
static void check_chosen_columns(Reading *reading) {
  if (!reading_has_option(reading, OPTION_SPECIES_COLUMN) &&
      !reading_has_option(reading, OPTION_COUNT_COLUMNS))
    return;

  g_auto(Profile) profile;
  profile_init(&profile, reading);

  g_auto(Survey) survey;
  survey_init(&survey, &profile, reading, DECLARED_NOTHING);
  propose_list(&survey);

  check_columns(&survey);
}

/* Check: a spreadsheet's error, such as #REF!, is no species. */
static void check_species_names(Attempt *self) {
  if (!self->dataset || !self->dataset->matrix)
    return;

  if (!error_names_check(&self->reading, self->dataset->matrix, &self->refusal))
    g_clear_pointer(&self->dataset, dataset_unref);
}

/* Recognise has given the columns their roles, or has refused the export. */
static void read_export(Attempt *self) {
  roles_impose_column_choices(&self->reading);
  if (self->refusal)
    return;

  if (!group_roles_mark(&self->reading, &self->refusal))
    return;
  if (!count_species(self))
    return;

  check_chosen_columns(&self->reading);
}

/* A ReadAsFunc. Each layout works on its own copy of the reading and the survey. */
static void read_as(Attempt *self, const Layout *layout, const Survey *shared) {
  reading_init_copy(&self->reading, shared->reading);
  self->reading.layout = layout;

  g_auto(Survey) survey;
  survey_init_copy(&survey, shared, &self->reading);

  if (!may_go_on(self) || !layout->assign(&survey, &self->refusal))
    return;
  if (!faults_check(&survey, &self->refusal))
    return;
  if (!group_roles_mark(&self->reading, &self->refusal))
    return;

  omissions_note(&survey);
  if (!count_species(self))
    return;

  check_columns(&survey);
  other_samples_offer(&survey);
}

static void refuse_without_layout(Attempt *self, const Reading *framed) {
  reading_init_copy(&self->reading, framed);

  if (may_go_on(self))
    reading_refuse_without_counts(&self->reading, &self->refusal);
}

/* Profile and Propose: facts about each column, and from them a score for each layout. */
static void read_by_rules(Attempt *self, DeclaredShape declared) {
  g_auto(Reading) framed = self->reading;
  self->reading = (Reading){0};

  if (lineages_leave_out_clades(&framed))
    declared = DECLARED_SPECIES_ROWS;

  summaries_mark_named_totals(&framed);
  summaries_mark_footer(&framed);

  g_auto(Profile) profile;
  profile_init(&profile, &framed);
  if (profile.n_rows == 0 || progress_is_cancelled(self->progress)) {
    refuse_without_layout(self, &framed);
    return;
  }

  g_auto(Survey) survey;
  propose_survey(&survey, &profile, &framed, declared);
  self->candidates = propose_candidates(&survey);

  const Candidate *best = &g_array_index(self->candidates, Candidate, 0);
  if (best->verdict.score > SCORE_NONE)
    rivals_take_best(self, &survey, read_as);
  else
    refuse_without_layout(self, &framed);
}

static void run_all(Attempt *self) {
  Reading *reading = &self->reading;
  DeclaredShape declared = DECLARED_NOTHING;

  if (!may_go_on(self) || !check_room(reading->table, &self->refusal))
    return;
  if (!find_frame(reading, &declared, &self->refusal) || !may_go_on(self))
    return;

  if (recognise_export(reading, &self->refusal))
    read_export(self);
  else
    read_by_rules(self, declared);

  check_species_names(self);
  if (self->dataset)
    losses_warn(reading, self->dataset->matrix);

  offers_finish(reading);
}

void stages_run(Attempt *self) {
  g_return_if_fail(self != NULL);

  self->reading.progress = self->progress;
  run_all(self);
  self->reading.progress = NULL;
}

void stages_run_if_known(Attempt *self) {
  g_return_if_fail(self != NULL);

  DeclaredShape declared = DECLARED_NOTHING;
  if (!find_frame(&self->reading, &declared, &self->refusal))
    return;

  if (recognise_export(&self->reading, &self->refusal))
    read_export(self);
}
