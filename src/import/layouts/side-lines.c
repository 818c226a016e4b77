/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/side-lines.h"

#include "base/name-pattern.h"
#include "import/check/doubted-lines.h"
#include "import/detect/totals.h"
#include "import/layouts/layout.h"
#include "import/layouts/line-names.h"
#include "import/tally/units-row.h"

#include <glib/gi18n.h>

static const RoleRule rule_not_whole = {"not-whole",
                                        N_("fractions, words or sums stand there, beside plain counts"),
                                        .may_describe_samples = TRUE};
static const RoleRule rule_unlike_the_counts = {
    "unlike-the-counts", N_("the values or the name are unlike those of the counts beside them"),
    .may_describe_samples = TRUE};
static const RoleRule rule_probably_no_counts = {"probably-no-counts",
                                                 N_("the values could be counts, but more speaks against it"),
                                                 .may_describe_samples = TRUE};

/* The sums of the clues against a line. */
enum {
  ODDITY_DOUBTED = 2, /* it is counted, with a warning */
  ODDITY_LEFT_OUT,    /* with a warning */
  ODDITY_PLAIN
};

enum {
  MOST_LINES = 300, /* of more, the first and the last are weighed */
  LONGEST_ASIDE = 6
};

typedef struct {
  const Survey *survey;
  const Axis *axis;
  gboolean are_samples;
  GArray *lines; /* of guint */

  /* One of each for each line. */
  LineValues *values;
  LineName *names;
  bool *is_cut_off;
} Sieve;

static guint line_at(const Sieve *self, guint i) {
  return g_array_index(self->lines, guint, i);
}

static gboolean is_unsummed(const Sieve *self, guint i) {
  return !self->axis->is_rows && self->survey->columns[line_at(self, i)].is_unsummed;
}

static gboolean is_named_oddly(const LineName *name) {
  return name->hint != HINT_NONE || name->breaks != PATTERN_NONE;
}

static double weigh_oddity(const Sieve *self, guint i) {
  const LineValues *values = &self->values[i];
  const LineName *name = &self->names[i];
  gboolean is_species = !self->are_samples;
  gboolean may_be_summary = name->hint != HINT_NONE && (values->is_full || !values->could_be_counts);
  gboolean is_exposed = is_species ? name->is_at_end || (values->is_dense && name->breaks >= PATTERN_CODE)
                                   : name->is_at_end && (values->is_dense || name->n_others <= 2);

  const Clue clues[] = {
      {"no-count", 4, values->is_no_count},
      {"odd-fraction", 2, values->has_slip && is_named_oddly(name)},
      {"odd-score", 1, values->is_even && !values->is_full && name->breaks != PATTERN_NONE},
      {"odd-company", 1, name->breaks == PATTERN_TAXA && name->is_at_end && name->n_others > 1},
      {"unlike-counts", 1, !values->could_be_counts || (values->is_full && is_named_oddly(name))},
      {"ordered", values->is_full ? 2 : 1, values->is_ordered},
      {"steady", 1, values->is_steady},
      {"excess", 1, values->excess},
      {"lacks-rare", 1, values->lacks_rare},
      {"agrees", -2,
       values->agrees && values->excess < 2 && !may_be_summary &&
           !(values->is_steady && is_named_oddly(name))},

      {"cut-off", is_species ? 2 : 1, self->is_cut_off[i]},
      {"outside-total", values->is_full ? 4 : 2, is_unsummed(self, i)},

      {"hint", 1, name->hint - (name->hint && values->could_be_counts)},
      {"unnamed", 3, name->is_missing && values->is_full},
      {"odd-name", 1, name->breaks != PATTERN_NONE},
      {"odd-and-exposed", 1, name->breaks != PATTERN_NONE && is_exposed},
      {"one-of-the-codes", values->could_be_counts ? -2 : -1, name->follows == PATTERN_CODE},
      {"one-of-the-names", -4, name->follows >= PATTERN_SERIES},
  };
  return CLUES_ADD_UP(clues);
}

/* Whether text, or numbers that are plainly no counts, stand between line @i and the one before it. */
static gboolean follows_barrier(const Sieve *self, guint i) {
  const Reading *reading = self->axis->reading;

  for (guint column = line_at(self, i - 1) + 1; column < line_at(self, i); column++) {
    const ColumnProfile *facts = &self->survey->facts[column];
    gboolean is_filled = 2 * (facts->texts + facts->nonzero) > self->survey->n_rows;
    gboolean is_plainly_out = reading->column_roles[column] != COLUMN_TOTAL &&
                              roles_rule_of_column(reading, column) != &rule_probably_no_counts;

    if (is_filled && is_plainly_out && !self->survey->columns[column].is_excluded)
      return TRUE;
  }

  return FALSE;
}

/* The counts stand together. A few columns that are parted from them belong with what parts them. */
static void find_cut_off(Sieve *self) {
  guint n_lines = self->lines->len;
  guint start = 0;

  for (guint end = 1; end <= n_lines; end++) {
    if (end < n_lines && !follows_barrier(self, end))
      continue;

    gboolean is_aside = end - start <= LONGEST_ASIDE && 4 * (end - start) <= n_lines;
    for (; start < end; start++)
      self->is_cut_off[start] = is_aside;
  }
}

/* Returns whether there are lines to compare. @self must be cleared either way. */
static gboolean sieve_init(Sieve *self, const Survey *survey, const Axis *axis) {
  gboolean samples_are_rows = layout_has(survey->reading->layout, LAYOUT_SPECIES_IN_COLUMNS);
  GArray *lines = axis_list_lines(axis);

  axis_keep_ends(lines, MOST_LINES);
  if (lines->len > 0 && axis->is_rows && units_row_is_likely(axis->reading, g_array_index(lines, guint, 0)))
    g_array_remove_index(lines, 0);

  *self = (Sieve){
      .survey = survey, .axis = axis, .are_samples = axis->is_rows == samples_are_rows, .lines = lines};
  if (lines->len < 2)
    return FALSE;

  self->values = line_values_compare(axis, lines, self->are_samples);
  self->names = line_names_compare(axis, lines, self->values, self->are_samples);
  self->is_cut_off = g_new0(bool, lines->len);

  if (!axis->is_rows)
    find_cut_off(self);

  return TRUE;
}

static void sieve_clear(Sieve *self) {
  g_array_unref(self->lines);
  g_free(self->values);
  g_free(self->names);
  g_free(self->is_cut_off);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sieve, sieve_clear)

/* The user has then dealt with it, as a species. */
static gboolean is_ignored_species(const Sieve *self, guint i) {
  const char *list = reading_option(self->axis->reading, OPTION_IGNORE_SPECIES);
  TokenText room;

  return list && !self->are_samples && !self->values[i].is_no_count &&
         name_pattern_list_matches(list, axis_label(self->axis, line_at(self, i), &room));
}

static gboolean is_kept(const Sieve *self, guint i) {
  if (axis_is_kept(self->axis, line_at(self, i)) || is_ignored_species(self, i))
    return TRUE;
  if (!reading_has_option(self->axis->reading, OPTION_KEEP_TOTALS) || self->values[i].is_no_count)
    return FALSE;

  /* Any line may be a total, unless it is named as a measurement. */
  TokenText room;
  guint meaning = words_meaning(axis_label(self->axis, line_at(self, i), &room)).some;

  return self->names[i].hint == HINT_NONE || (meaning & (WORD_TOTAL | WORD_COUNT | WORD_STATISTIC));
}

/* Whether only lines that are unlike counts stand between line @i and the first or the last. */
static gboolean is_at_edge(const Sieve *self, guint i) {
  guint before = i;
  guint after = i + 1;

  while (before > 0 && !self->values[before - 1].could_be_counts)
    before--;
  while (after < self->lines->len && !self->values[after].could_be_counts)
    after++;

  return before == 0 || after == self->lines->len;
}

/* No name is enough to drop in silence what looks like the counts beside it, and odd values need a second
 * sign. */
static int judge(const Sieve *self, guint i) {
  const LineValues *values = &self->values[i];
  const LineName *name = &self->names[i];
  if (is_kept(self, i) || (values->is_empty && !self->are_samples))
    return 0;

  gboolean stands_apart = self->is_cut_off[i] || is_unsummed(self, i) || name->is_missing;
  gboolean is_marked =
      stands_apart || is_named_oddly(name) || (values->is_no_count && !values->is_often_zero);
  gboolean is_among_species = !is_at_edge(self, i) || (name->follows >= PATTERN_CODE && !values->is_ordered);
  gboolean is_large_and_steady = values->is_steady && values->excess > 0;
  if (!self->are_samples && !is_marked && is_among_species && !is_large_and_steady)
    return 0;

  int most = ODDITY_PLAIN;
  if (!is_marked && values->excess < 2 && !values->is_ordered)
    most = ODDITY_DOUBTED;
  else if (values->could_be_counts && !stands_apart)
    most = name->is_at_end ? ODDITY_LEFT_OUT : ODDITY_DOUBTED;

  return MIN((int)weigh_oddity(self, i), most);
}

/* Where all are odd, none is. */
static gboolean has_norm(const Sieve *self) {
  for (guint i = 0; i < self->lines->len; i++) {
    if (judge(self, i) < ODDITY_DOUBTED)
      return TRUE;
  }

  return FALSE;
}

static const RoleRule *rule_for(const Sieve *self, guint i, int oddity) {
  if (oddity < ODDITY_PLAIN)
    return &rule_probably_no_counts;

  return self->values[i].is_no_count ? &rule_not_whole : &rule_unlike_the_counts;
}

/* Acts on the lines whose oddity is at @least that, and adds those that it leaves out in doubt to @unsure. */
static void sift(const Survey *survey, const Axis *axis, int least, GArray *unsure) {
  if (axis->is_rows && survey->declared == DECLARED_SPECIES_ROWS)
    return;

  g_auto(Sieve) sieve;
  if (!sieve_init(&sieve, survey, axis) || !has_norm(&sieve))
    return;

  g_autoptr(GArray) counted = g_array_new(FALSE, FALSE, sizeof(guint));
  gboolean is_odd_name = FALSE;

  for (guint i = 0; i < sieve.lines->len; i++) {
    guint line = line_at(&sieve, i);
    int oddity = judge(&sieve, i);
    if (oddity < least)
      continue;

    if (oddity < ODDITY_LEFT_OUT || !axis_leave_out(axis, line, rule_for(&sieve, i, oddity))) {
      g_array_append_val(counted, line);
      is_odd_name = counted->len == 1 && sieve.names[i].breaks == PATTERN_TAXA;
    } else if (oddity < ODDITY_PLAIN) {
      g_array_append_val(unsure, line);
    }
  }

  doubted_lines_warn(axis, (const guint *)counted->data, counted->len,
                     is_odd_name ? DOUBT_ODD_NAME : DOUBT_COUNTED);
}

void side_lines_leave_out(const Survey *survey) {
  Axis columns = axis_of_columns(survey->reading);
  Axis rows = axis_of_rows(survey->reading);
  g_autoptr(GArray) unsure_columns = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) unsure_rows = g_array_new(FALSE, FALSE, sizeof(guint));

  /* Side columns blur the rows, and side rows blur the columns, so the plainest go first. */
  if (!survey->counts_are_chosen) {
    sift(survey, &columns, ODDITY_PLAIN, unsure_columns);
    sift(survey, &columns, ODDITY_LEFT_OUT, unsure_columns);
  }

  totals_mark_rows(survey->reading);
  sift(survey, &rows, ODDITY_PLAIN, unsure_rows);

  sift(survey, &columns, survey->counts_are_chosen ? ODDITY_PLAIN : ODDITY_DOUBTED, unsure_columns);
  sift(survey, &rows, ODDITY_DOUBTED, unsure_rows);

  doubted_lines_warn(&columns, (const guint *)unsure_columns->data, unsure_columns->len, DOUBT_LEFT_OUT);
  doubted_lines_warn(&rows, (const guint *)unsure_rows->data, unsure_rows->len, DOUBT_LEFT_OUT);
}
