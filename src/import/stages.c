/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/stages.h"

#include "import/check/bad-cells.h"
#include "import/check/counts-check.h"
#include "import/check/doubts.h"
#include "import/check/error-names.h"
#include "import/check/faults.h"
#include "import/check/names-check.h"
#include "import/check/omissions.h"
#include "import/detect/groups.h"
#include "import/detect/summaries.h"
#include "import/detect/totals.h"
#include "import/import-error.h"
#include "import/memory.h"
#include "import/names/ranks.h"
#include "import/names/twins.h"
#include "import/reading/roles.h"
#include "import/reading/row-filter.h"
#include "import/recognise/export-rows.h"
#include "import/recognise/known-export.h"
#include "import/recognise/recognise.h"
#include "import/tally/counted.h"
#include "import/tally/units-row.h"

#include <glib/gi18n.h>

typedef struct {
  const char *separator;
  Progress *progress;
} Context;

void attempt_clear(Attempt *self) {
  g_clear_pointer(&self->dataset, dataset_unref);
  g_clear_error(&self->refusal);
  reading_clear(&self->reading);
}

static gboolean collect_samples(Attempt *self, const Context *context, GError **error) {
  g_auto(Tally) tally;
  tally_init(&tally, &self->reading, context->progress);
  const KnownExport *known = self->reading.known;
  CollectFunc collect = known && known->collect ? known->collect : self->reading.layout->collect;
  if (!collect(&self->reading, &tally, error))
    return FALSE;
  g_autoptr(CountMatrix) matrix = NULL;
  if (!layout_has(self->reading.layout, LAYOUT_LISTS_CLASSES)) {
    incidence_add_empty_units(&tally);
    matrix = tally_make_matrix(&tally, error);
    if (!matrix)
      return FALSE;
    twins_review(&self->reading, &matrix);
  }
  g_auto(Incidence) incidence = {0};
  if (!incidence_decide(&incidence, &tally, matrix, error))
    return FALSE;
  if (incidence.form == INCIDENCE_PRESENCES)
    count_matrix_set_kind(matrix, DATA_INCIDENCE);
  self->dataset = counted_dataset(&tally, matrix, &incidence, error);
  if (!self->dataset)
    return FALSE;
  doubts_raise(&tally, self->dataset, context->separator);
  return TRUE;
}

static gboolean select_rows(Reading *reading, GError **error) {
  if (!units_row_find(reading, error) || !row_filter_apply(reading, error))
    return FALSE;
  export_rows_select(reading);
  ranks_apply(reading);
  return reading_find_data_row(reading, 0) != NO_INDEX || reading_refuse_without_counts(reading, error);
}

static gboolean tally(Attempt *self, const Context *context) {
  return incidence_check_options(&self->reading, &self->refusal) &&
         select_rows(&self->reading, &self->refusal) && collect_samples(self, context, &self->refusal);
}

static gboolean find_frame(Attempt *self, DeclaredShape *declared) {
  Reading *reading = &self->reading;
  if (reading->table->n_rows == 0)
    return reading_refuse_without_counts(reading, &self->refusal);
  *declared = frame_find(reading);
  return frame_check_chosen_header(reading, &self->refusal) &&
         roles_take_column_choices(reading, &self->refusal);
}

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
  check_columns(&survey);
}

static void read_export(Attempt *self, const Context *context) {
  roles_impose_column_choices(&self->reading);
  if (!self->refusal && groups_mark(&self->reading, &self->refusal) && tally(self, context))
    check_chosen_columns(&self->reading);
}

/* Reads the table as @candidate would have it, into an empty @self. */
static void try_candidate(Attempt *self, Candidate *candidate, const Survey *shared, const Context *context) {
  reading_init_copy(&self->reading, shared->reading);
  self->reading.layout = candidate->layout;
  g_auto(Survey) survey;
  survey_init_copy(&survey, shared, &self->reading);
  if (candidate->layout->assign(&survey, &self->refusal) && faults_check(&survey, &self->refusal) &&
      groups_mark(&self->reading, &self->refusal)) {
    omissions_note(&survey);
    if (tally(self, context))
      check_columns(&survey);
  }
  candidate->fate = self->refusal ? CANDIDATE_FAILED : CANDIDATE_TAKEN;
  candidate->failure = self->refusal ? g_strdup(self->refusal->message) : NULL;
}

/* Whether a refusal shows that the layout is wrong. A slip in one cell does not, and nor does a table of
 * cover or biomass. */
static gboolean shows_wrong_layout(const Attempt *self, const Survey *survey) {
  const Reading *reading = &self->reading;
  g_assert(survey->columns);
  guint column = reading->bad_column, n_counts = reading_count_columns(reading, COLUMN_COUNTS), n_bad = 0;
  if (!g_error_matches(self->refusal, IMPORT_ERROR, IMPORT_ERROR_CELL) ||
      !bad_cells_fill_column(survey->profile, column) || survey->columns[column].is_chosen ||
      (survey->columns[column].meaning.some & (WORD_COUNT | WORD_QUANTITY | WORD_TOTAL)))
    return FALSE;
  FOR_COLUMNS (other, reading, COLUMN_COUNTS) {
    n_bad += bad_cells_fill_column(survey->profile, other);
  }
  gboolean is_quantity = cell_table_value(reading->table, reading->bad_row, column).kind == CELL_FRACTION;
  return n_counts == 1 ? !is_quantity : 2 * n_bad <= n_counts;
}

static void warn_first(Reading *reading, char *message, const Layout *other) {
  notice_offer_reading(notices_warn(reading->notices, "ambiguous", "%s", message), OPTION_LAYOUT,
                       other->name);
  g_ptr_array_insert(reading->notices, 0,
                     g_ptr_array_steal_index(reading->notices, reading->notices->len - 1));
  g_free(message);
}

/* Replaces a refused @self by the first plausible candidate that can be read, if there is one. */
static gboolean give_way(Attempt *self, const Survey *survey, const Context *context) {
  const Candidate *failed = &g_array_index(self->candidates, Candidate, 0);
  g_autofree char *column = reading_column_name(&self->reading, self->reading.bad_column);
  for (guint i = 1; i < self->candidates->len; i++) {
    Candidate *next = &g_array_index(self->candidates, Candidate, i);
    if (next->verdict.score < SCORE_PLAUSIBLE)
      break;
    g_auto(Attempt) other = {.candidates = self->candidates};
    try_candidate(&other, next, survey, context);
    if (other.refusal)
      continue;
    attempt_clear(self);
    *self = other;
    other = (Attempt){0};
    warn_first(&self->reading,
               g_strdup_printf(_("This was read as “%s”. It looks more like “%s”, but then “%s” would have "
                                 "to hold counts, and it does not."),
                               _(next->layout->title), _(failed->layout->title), column),
               failed->layout);
    return TRUE;
  }
  return FALSE;
}

static gboolean give_same_counts(const Attempt *self, const Attempt *other) {
  const Frequencies *left = dataset_sample(self->dataset, 0)->frequencies,
                    *right = dataset_sample(other->dataset, 0)->frequencies;
  return left->n_classes == right->n_classes && left->units == right->units &&
         left->open_from == right->open_from &&
         memcmp(left->classes, right->classes, left->n_classes * sizeof *left->classes) == 0;
}

static void compare_with_rival(Attempt *self, const Survey *survey, const Context *context) {
  Candidate *best = &g_array_index(self->candidates, Candidate, 0), *rival = best + 1;
  if (best->verdict.score == SCORE_CERTAIN || rival->verdict.score == SCORE_NONE ||
      best->verdict.score - rival->verdict.score >= SCORE_CLOSE_CALL)
    return;
  if (!self->refusal) {
    g_auto(Attempt) other = {0};
    try_candidate(&other, rival, survey, context);
    if (!other.refusal)
      rival->fate = give_same_counts(self, &other) ? CANDIDATE_AGREES : CANDIDATE_DIFFERS;
    if (rival->fate == CANDIDATE_AGREES || shows_wrong_layout(&other, survey))
      return;
  }
  warn_first(&self->reading,
             g_strdup_printf(_("This was read as “%s”, but its content would also fit “%s”, which gives "
                               "another total. Check which is right."),
                             _(best->layout->title), _(rival->layout->title)),
             rival->layout);
}

/* Fills in a @self that has only its candidates. */
static void take_best(Attempt *self, const Survey *survey, const Context *context) {
  try_candidate(self, &g_array_index(self->candidates, Candidate, 0), survey, context);
  /* With no header, the second guess is no better than the first. */
  if (self->reading.header != NO_INDEX && shows_wrong_layout(self, survey) && give_way(self, survey, context))
    return;
  compare_with_rival(self, survey, context);
  bad_cells_offer(&self->reading, survey->profile);
}

/* An offer of more rows, columns or cells must not take back those that the user has listed. */
static void extend_offers(Reading *reading) {
  static const ReadingOption lists[] = {OPTION_IGNORE_ROWS, OPTION_KEEP_ROWS, OPTION_IGNORE_COLUMNS,
                                        OPTION_KEEP_COLUMNS, OPTION_IGNORE_CELLS};
  for (guint i = 0; i < reading->notices->len; i++) {
    Notice *notice = reading->notices->pdata[i];
    for (guint j = 0; j < G_N_ELEMENTS(lists); j++) {
      const char *listed = reading->options->values[lists[j]];
      if (!listed || !notice->value || !g_str_equal(notice->option, reading_option_info[lists[j]].name))
        continue;
      g_autofree char *more = notice->value;
      notice->value = g_strjoin(",", listed, more, NULL);
    }
  }
}

/* With one note of totals, the flag for all totals undoes just that one. */
static void simplify_offer_of_totals(Reading *reading) {
  guint count = 0;
  for (guint i = 0; i < reading->notices->len; i++)
    count += g_str_equal(((const Notice *)reading->notices->pdata[i])->code, "totals");
  if (count == 1)
    notice_offer_reading((Notice *)notices_find(reading->notices, "totals"), OPTION_KEEP_TOTALS, "");
}

static void read_by_rules(Attempt *self, DeclaredShape declared, const Context *context) {
  g_auto(Reading) framed = self->reading;
  self->reading = (Reading){0};
  totals_mark_named_rows(&framed);
  summaries_mark_footer(&framed);
  g_auto(Profile) profile;
  profile_init(&profile, &framed);
  g_auto(Survey) survey = {0};
  if (profile.n_rows > 0) {
    propose_survey(&survey, &profile, &framed, declared);
    self->candidates = propose_candidates(&survey);
  }
  if (self->candidates && g_array_index(self->candidates, Candidate, 0).verdict.score > SCORE_NONE) {
    take_best(self, &survey, context);
    return;
  }
  reading_init_copy(&self->reading, &framed);
  reading_refuse_without_counts(&self->reading, &self->refusal);
}

/* For the profile, the survey and the roles of each candidate, and to count the distinct values of a column.
 */
static gboolean check_room(const CellTable *table, GError **error) {
  const gsize per_column = sizeof(ColumnProfile) + sizeof(ColumnSurvey) + 32, per_row = 8, per_value = 32;
  gsize values = table->n_columns > 1 ? table->n_rows : table->n_strings;
  return memory_check(table->n_columns * per_column + table->n_rows * per_row + values * per_value, error);
}

void stages_run_if_known(Attempt *self) {
  DeclaredShape declared;
  if (find_frame(self, &declared) && recognise_export(&self->reading, &self->refusal))
    read_export(self, &(Context){0});
}

void stages_run(Attempt *self, const char *separator, Progress *progress) {
  Context context = {separator, progress};
  DeclaredShape declared = DECLARED_NOTHING;
  if (!check_room(self->reading.table, &self->refusal) || !find_frame(self, &declared))
    return;
  if (recognise_export(&self->reading, &self->refusal))
    read_export(self, &context);
  else
    read_by_rules(self, declared, &context);
  const CountMatrix *matrix = self->dataset ? self->dataset->matrix : NULL;
  if (matrix && !error_names_check(&self->reading, matrix, &self->refusal))
    g_clear_pointer(&self->dataset, dataset_unref);
  incidence_offer(&self->reading);
  simplify_offer_of_totals(&self->reading);
  extend_offers(&self->reading);
}
