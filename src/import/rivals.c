/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/rivals.h"

#include "import/check/bad-cells.h"
#include "import/detect/propose.h"
#include "import/import-error.h"

#include <glib/gi18n.h>

static Candidate *candidate_at(const Attempt *attempt, guint rank) {
  return &g_array_index(attempt->candidates, Candidate, rank);
}

/* At the same table, with no reading yet. */
static Attempt another_attempt(const Attempt *attempt) {
  return (Attempt){
      .separator = attempt->separator,
      .progress = attempt->progress,
      .candidates = attempt->candidates,
  };
}

static void try_candidate(Attempt *attempt, Candidate *candidate, const Survey *survey, ReadAsFunc read_as) {
  read_as(attempt, candidate->layout, survey);

  if (attempt->refusal) {
    candidate->fate = CANDIDATE_FAILED;
    candidate->failure = g_strdup(attempt->refusal->message);
  } else {
    candidate->fate = CANDIDATE_TAKEN;
  }
}

/* By the user, or by its heading. */
static gboolean is_said_to_hold_numbers(const ColumnSurvey *column) {
  return column->is_chosen || (column->meaning.some & (WORD_COUNT | WORD_QUANTITY | WORD_TOTAL));
}

static guint count_bad_columns(const Reading *reading, const Profile *profile) {
  guint n_bad = 0;

  FOR_COLUMNS (column, reading, COLUMN_COUNTS) {
    if (bad_cells_fill_column(profile, column))
      n_bad++;
  }

  return n_bad;
}

/* Whether a refusal shows that the layout is wrong. A slip in one cell does not, and nor does a table of
 * cover or biomass. */
static gboolean shows_wrong_layout(const Attempt *attempt, const Survey *survey) {
  const Reading *reading = &attempt->reading;
  guint column = reading->bad_column;

  if (!g_error_matches(attempt->refusal, IMPORT_ERROR, IMPORT_ERROR_CELL))
    return FALSE;
  if (!bad_cells_fill_column(survey->profile, column))
    return FALSE;
  if (is_said_to_hold_numbers(&survey->columns[column]))
    return FALSE;

  guint n_columns = reading_count_columns(reading, COLUMN_COUNTS);
  if (n_columns == 1)
    return cell_table_value(reading->table, reading->bad_row, column).kind != CELL_FRACTION;

  return 2 * count_bad_columns(reading, survey->profile) <= n_columns;
}

/* The warning goes before all other notices, and offers the @other layout. */
static void warn_first(Reading *reading, const char *message, const Layout *other) {
  GPtrArray *notices = reading->notices;

  Notice *warning = notices_warn(notices, "ambiguous", "%s", message);
  notice_offer_reading(warning, OPTION_LAYOUT, other->name);

  g_ptr_array_steal_index(notices, notices->len - 1);
  g_ptr_array_insert(notices, 0, warning);
}

/* Replaces a refused @attempt by the first plausible candidate that can be read, if there is one. */
static gboolean give_way(Attempt *attempt, const Survey *survey, ReadAsFunc read_as) {
  const Layout *failed = candidate_at(attempt, 0)->layout;
  g_autofree char *column = reading_column_name(&attempt->reading, attempt->reading.bad_column);

  for (guint rank = 1; rank < attempt->candidates->len; rank++) {
    Candidate *next = candidate_at(attempt, rank);
    if (next->verdict.score < SCORE_PLAUSIBLE)
      break;

    Attempt other = another_attempt(attempt);
    try_candidate(&other, next, survey, read_as);
    if (other.refusal) {
      attempt_clear(&other);
      continue;
    }

    attempt_clear(attempt);
    *attempt = other;

    g_autofree char *message =
        g_strdup_printf(_("This was read as “%s”. It looks more like “%s”, but then “%s” would have "
                          "to hold counts, and it does not."),
                        _(next->layout->title), _(failed->title), column);
    warn_first(&attempt->reading, message, failed);
    return TRUE;
  }

  return FALSE;
}

/* The second candidate, if it scores nearly as well as the first; or NULL. */
static Candidate *find_close_rival(const Attempt *attempt) {
  const Candidate *best = candidate_at(attempt, 0);
  if (best->verdict.score == SCORE_CERTAIN)
    return NULL;

  Candidate *rival = candidate_at(attempt, 1);
  if (rival->verdict.score == SCORE_NONE)
    return NULL;

  double lead = best->verdict.score - rival->verdict.score;
  return lead < SCORE_CLOSE_CALL ? rival : NULL;
}

/* Reads the table as @rival too. It is no worry if it gives the same counts, or is plainly wrong. */
static gboolean dismiss_rival(const Attempt *attempt, Candidate *rival, const Survey *survey,
                              ReadAsFunc read_as) {
  g_auto(Attempt) other = another_attempt(attempt);

  try_candidate(&other, rival, survey, read_as);
  if (other.refusal)
    return shows_wrong_layout(&other, survey);

  gboolean agrees = frequencies_equal(dataset_sample(attempt->dataset, 0)->frequencies,
                                      dataset_sample(other.dataset, 0)->frequencies);
  rival->fate = agrees ? CANDIDATE_AGREES : CANDIDATE_DIFFERS;

  return agrees;
}

static void compare_with_rival(Attempt *attempt, const Survey *survey, ReadAsFunc read_as) {
  const Candidate *best = candidate_at(attempt, 0);
  Candidate *rival = find_close_rival(attempt);

  if (!rival)
    return;
  if (!attempt->refusal && dismiss_rival(attempt, rival, survey, read_as))
    return;

  g_autofree char *message =
      g_strdup_printf(_("This was read as “%s”, but its content would also fit “%s”, which gives "
                        "another total. Check which is right."),
                      _(best->layout->title), _(rival->layout->title));
  warn_first(&attempt->reading, message, rival->layout);
}

void rivals_take_best(Attempt *attempt, const Survey *survey, ReadAsFunc read_as) {
  g_return_if_fail(attempt != NULL);
  g_return_if_fail(attempt->candidates != NULL);
  g_return_if_fail(survey != NULL);
  g_return_if_fail(read_as != NULL);

  try_candidate(attempt, candidate_at(attempt, 0), survey, read_as);

  /* With no header, the second guess is no better than the first. */
  gboolean has_header = attempt->reading.header != NO_INDEX;
  if (has_header && shows_wrong_layout(attempt, survey)) {
    if (give_way(attempt, survey, read_as))
      return;
  }

  compare_with_rival(attempt, survey, read_as);
  bad_cells_offer(&attempt->reading, survey->profile);
}
