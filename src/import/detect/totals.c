/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/totals.h"

#include "base/bit-length.h"
#include "import/check/doubted-lines.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>
#include <math.h>

static const RoleRule rule_total_by_sum = {"total-by-sum", N_("the values are the sums of others")};
static const RoleRule rule_named_total = {"total-by-label", N_("the label names a total")};
static const RoleRule rule_richness = {"richness", N_("the values count the entries that are not zero")};
static const RoleRule rule_no_sum = {"no-sum",
                                     N_("the label names a summary, but the values sum nothing up")};

enum {
  /* How unlikely a match by chance is. */
  CERTAIN_BITS = 18,
  RARE_BITS = 10,
  DOUBTFUL_BITS = 5,

  /* The crossings at which a line must give the richness of all the others, or of some of them. */
  FEWEST_OF_ALL = 4,
  FEWEST_OF_SOME = 8,

  END_LINES = 24,   /* where a total can stand apart from its parts */
  GREATEST_LEAP = 2 /* from the largest line to one that is still like it */
};

/* The hash is linear in the values, so the hash of a sum is the sum of the hashes. */
typedef struct {
  guint64 sum;
  guint64 hash;
} Digest;

typedef struct {
  guint index;
  float surprise; /* in bits */
  Digest counts;
  Digest presences; /* 1 for each count above 0 */
  bool is_total, is_proven, is_summed;
} Line;

typedef struct {
  Axis axis;
  Line *lines;
  guint n_lines;
  guint n_parts;    /* the lines that are neither empty nor totals */
  gboolean is_list; /* of one column, where sums often match by chance */
} Search;

/* The lines that add up to another. */
typedef struct {
  guint first, last; /* positions */
  guint n_parts;     /* 0 when there are none */
  gboolean gives_richness;
} Run;

typedef enum {
  LABEL_OF_TOTAL,
  LABEL_MISSING,
  LABEL_OF_SUMMARY, /* such as "N" or "Richness" */
  LABEL_UNLIKE_OTHERS,
  LABEL_LIKE_OTHERS
} Label;

static void add_count(Line *line, guint crossing, gint64 count) {
  if (count <= 0)
    return;

  guint64 weight = (crossing + G_GUINT64_CONSTANT(1)) * 0x9e3779b97f4a7c15;
  weight = (weight ^ (weight >> 29)) * 0xbf58476d1ce4e5b9;
  weight = (weight ^ (weight >> 32)) | 1;

  line->counts.sum += (guint64)count;
  line->counts.hash += weight * (guint64)count;
  line->presences.sum++;
  line->presences.hash += weight;
  line->surprise += (float)bit_length((guint64)count);
}

static gboolean is_part(const Line *line) {
  return line->counts.sum > 0 && !line->is_total;
}

static Label judge_label(const Search *search, guint position) {
  TokenText room;
  TokenText other_room;
  const char *label = axis_label(&search->axis, search->lines[position].index, &room);
  const char *other =
      axis_label(&search->axis, search->lines[position > 0 ? position - 1 : 1].index, &other_room);

  if (search->lines[position].is_total || words_name_a_total(label))
    return LABEL_OF_TOTAL;
  if (!*label)
    return *other ? LABEL_MISSING : LABEL_UNLIKE_OTHERS;

  /* "S" and "N" after longer names are no series. */
  TokenText middle_room;
  const char *middle = axis_label(&search->axis, search->lines[search->n_lines / 2].index, &middle_room);
  if (words_look_binomial(label) || words_are_one_series(label, label[1] ? other : middle))
    return LABEL_LIKE_OTHERS;

  gboolean is_summary = (words_meaning(label).whole & (WORD_COUNT | WORD_SPECIES_COUNT | WORD_STATISTIC)) ||
                        g_str_equal(label, "S");

  return is_summary ? LABEL_OF_SUMMARY : LABEL_UNLIKE_OTHERS;
}

/* Marks the line at @position, or warns if the user chose it as counts. */
static void mark(Search *search, guint position, const RoleRule *rule) {
  Line *line = &search->lines[position];

  if (!line->is_total && !axis_mark_total(&search->axis, line->index, rule))
    doubted_lines_warn(&search->axis, &line->index, 1, DOUBT_TOTAL_COUNTED);

  search->n_parts -= is_part(line);
  line->is_total = line->is_proven = TRUE;
}

static Digest digest_of(const Line *line, gboolean of_presences) {
  if (!is_part(line))
    return (Digest){0};

  return of_presences ? line->presences : line->counts;
}

/* The nearest run in the direction of @step whose counts, or presences, add up to the line at @position. The
 * search for a near one stops where the sum is passed, so all of those together take little more than one
 * pass. */
static Run find_run(const Search *search, guint position, int step, gboolean may_be_far,
                    gboolean of_presences) {
  Digest wanted = search->lines[position].counts;
  Digest total = {0};
  guint near = position + step;
  guint n_parts = 0;

  for (guint far = near; far < search->n_lines; far += step) {
    Digest added = digest_of(&search->lines[far], of_presences);
    total = (Digest){total.sum + added.sum, total.hash + added.hash};
    n_parts += added.sum > 0;

    if (total.sum > wanted.sum && !may_be_far)
      break;

    for (; total.sum > wanted.sum; near += step) {
      Digest dropped = digest_of(&search->lines[near], of_presences);
      total = (Digest){total.sum - dropped.sum, total.hash - dropped.hash};
      n_parts -= dropped.sum > 0;
    }

    if (total.hash == wanted.hash)
      return (Run){MIN(near, far), MAX(near, far), n_parts, of_presences};
  }

  return (Run){0};
}

/* Whether chance cannot explain a match with any of many runs, or with the one run of all the others. */
static gboolean is_certain(const Search *search, const Line *line, Label label, gboolean is_grand) {
  double bits_needed = label == LABEL_LIKE_OTHERS ? 2 * CERTAIN_BITS : CERTAIN_BITS;
  if (!is_grand)
    bits_needed += 2 * log2(search->n_lines);

  return line->presences.sum >= 2 && line->surprise >= bits_needed;
}

/* A richness, or a total that stands apart from its parts, takes in most of the table. */
static gboolean accept_far(const Search *search, const Line *line, Label label, Run run) {
  gboolean is_of_most = 2 * run.n_parts + 1 >= search->n_parts && line->counts.sum > line->presences.sum;
  gboolean is_of_all = run.n_parts + is_part(line) == search->n_parts;
  gboolean is_named = label <= LABEL_OF_SUMMARY && line->presences.sum >= 2;
  gboolean is_richness =
      run.gives_richness && line->presences.sum >= (is_of_all ? FEWEST_OF_ALL : FEWEST_OF_SOME);

  if (label == LABEL_LIKE_OTHERS || run.n_parts < 2)
    return FALSE;

  return (is_of_most && (is_named || is_richness)) ||
         (run.n_parts > 2 && is_certain(search, line, label, FALSE));
}

/* Whether @run reaches from @line to the next total, or to the end. A shorter one may add up by chance. */
static gboolean fills_block(const Search *search, const Line *line, Run run) {
  int step = &search->lines[run.first] > line ? 1 : -1;
  guint next = (step > 0 ? run.last : run.first) + step;

  while (next < search->n_lines && !search->lines[next].is_total && !is_part(&search->lines[next]))
    next += step;

  return next >= search->n_lines || search->lines[next].is_total;
}

static gboolean accept_near(const Search *search, const Line *line, Label label, Run run) {
  gboolean is_grand = run.n_parts + is_part(line) == search->n_parts;
  guint64 nonzero = line->presences.sum;

  /* The few counts of a rare species often equal those of its neighbours together. */
  gboolean may_be_rare = !search->axis.is_rows && !is_grand && line->surprise < RARE_BITS;

  /* So does the first of a sorted list, now and then. */
  if (search->is_list && label > LABEL_MISSING && (!is_grand || &search->lines[run.first] > line))
    return FALSE;
  if (label == LABEL_OF_TOTAL)
    return line->is_total ? fills_block(search, line, run) : run.n_parts >= 2 || !may_be_rare;
  if (may_be_rare || run.n_parts < 2)
    return label == LABEL_MISSING && is_grand;
  if (label == LABEL_MISSING || (label == LABEL_OF_SUMMARY && nonzero >= 2) ||
      is_certain(search, line, label, is_grand))
    return TRUE;
  if (!is_grand || (nonzero < 3 && run.n_parts < 4) || line->surprise < DOUBTFUL_BITS)
    return FALSE;

  gboolean is_likely =
      search->axis.is_rows ? nonzero >= 3 || run.n_parts >= 6 : nonzero >= 3 && line->surprise >= RARE_BITS;
  gboolean is_left_out = is_likely && label != LABEL_LIKE_OTHERS;

  doubted_lines_warn(&search->axis, &line->index, 1,
                     is_left_out ? DOUBT_TOTAL_LEFT_OUT : DOUBT_TOTAL_COUNTED);
  return is_left_out;
}

static void examine(Search *search, guint position, int step, gboolean may_be_far) {
  const Line *line = &search->lines[position];
  if (line->is_proven || line->counts.sum == 0)
    return;

  Run run = find_run(search, position, step, may_be_far, FALSE);
  if (may_be_far && run.n_parts < 2)
    run = find_run(search, position, step, may_be_far, TRUE);
  if (run.n_parts == 0)
    return;

  Label label = judge_label(search, position);
  if (!(may_be_far ? accept_far : accept_near)(search, line, label, run))
    return;

  const RoleRule *rule_of_sum = label == LABEL_OF_TOTAL ? &rule_named_total : &rule_total_by_sum;
  mark(search, position, run.gives_richness ? &rule_richness : rule_of_sum);

  for (guint i = run.first; i <= run.last; i++)
    search->lines[i].is_summed = TRUE;
}

static gboolean names_a_family(const Axis *axis, guint line) {
  TokenText room;

  return words_look_like_higher_taxon(axis_label(axis, line, &room));
}

/* Families that stand above their species, and between them add up to all of those. */
static void mark_families(Search *search) {
  guint64 balance = 0;
  guint n_families = 0;

  if (!names_a_family(&search->axis, search->lines[0].index))
    return;

  for (guint i = 0; i < search->n_lines; i++) {
    gboolean is_family = names_a_family(&search->axis, search->lines[i].index);
    guint64 hash = digest_of(&search->lines[i], FALSE).hash;
    if (is_family && balance != 0)
      return;

    n_families += is_family;
    balance += is_family ? hash : -hash;
  }

  for (guint i = 0; i < search->n_lines && n_families > 1 && balance == 0; i++) {
    if (names_a_family(&search->axis, search->lines[i].index))
      mark(search, i, &rule_total_by_sum);
  }
}

/* A last line with no name need only be near the sum, which may have gone stale. */
static void mark_rough_total(Search *search) {
  guint last = search->n_lines - 1;
  guint64 stated = digest_of(&search->lines[last], FALSE).sum;
  guint64 sum = 0;

  for (guint i = 0; i < last; i++)
    sum += digest_of(&search->lines[i], FALSE).sum;

  gboolean is_near = MAX(sum, stated) - MIN(sum, stated) <= sum / 10;
  if (is_near && search->n_parts > 4 && judge_label(search, last) == LABEL_MISSING)
    mark(search, last, &rule_total_by_sum);
}

static void search_lines(Search *search) {
  guint n_lines = search->n_lines;
  if (n_lines < 2)
    return;

  for (guint i = 0; i < n_lines; i++)
    search->n_parts += is_part(&search->lines[i]);

  /* Subtotals are met before the total that follows them, or that precedes them. */
  mark_families(search);
  for (guint i = 0; i < n_lines; i++)
    examine(search, i, -1, FALSE);
  for (guint i = n_lines; i-- > 0;)
    examine(search, i, 1, FALSE);

  for (guint i = 0; i < MIN(n_lines, END_LINES) && !search->is_list; i++) {
    examine(search, n_lines - 1 - i, -1, TRUE);
    examine(search, i, 1, TRUE);
  }

  mark_rough_total(search);
}

/* The whole numbers among fractions add up only by chance. A richness may have been ruled out by its heading.
 */
static Line *digest_columns(const Survey *survey, guint *n_lines) {
  const Reading *reading = survey->reading;
  Line *lines = g_new0(Line, survey->n_columns);

  FOR_DATA_ROWS (row, reading) {
    FOR_STORED_CELLS (cell, reading->table, row) {
      add_count(&lines[cell->column], row, cell_table_token_value(reading->table, cell->token).count);
    }
  }

  for (guint column = 0, next = 0; column < survey->n_columns; column++) {
    gboolean is_candidate = next < survey->candidates->len && survey_candidate(survey, next) == column;
    gboolean is_statistic =
        (survey->columns[column].meaning.whole & WORD_STATISTIC) && survey_is_free(survey, column);
    gboolean may_add_up =
        survey->facts[column].not_whole == 0 && reading->column_choices[column] != CHOICE_TO_KEEP;

    next += is_candidate;
    if (may_add_up && (is_candidate || is_statistic)) {
      lines[column].index = column;
      lines[(*n_lines)++] = lines[column];
    }
  }

  return lines;
}

static void drop_totals_from_candidates(Survey *survey) {
  guint n_kept = 0;

  for (guint i = 0; i < survey->candidates->len; i++) {
    guint column = survey_candidate(survey, i);
    if (survey->reading->column_roles[column] != COLUMN_TOTAL)
      g_array_index(survey->candidates, guint, n_kept++) = column;
  }

  g_array_set_size(survey->candidates, n_kept);
}

void totals_mark_columns(Survey *survey) {
  gboolean is_bare_line = survey->n_rows == 1 && survey->reading->header == NO_INDEX;
  if (is_bare_line || reading_has_option(survey->reading, OPTION_KEEP_TOTALS))
    return;

  Search search = {.axis = axis_of_columns(survey->reading)};
  g_autofree Line *lines = digest_columns(survey, &search.n_lines);

  search.lines = lines;
  search_lines(&search);
  drop_totals_from_candidates(survey);

  guint n_summed = 0;
  guint64 largest = 0;
  for (guint i = 0; i < search.n_lines; i++) {
    n_summed += lines[i].is_summed && !lines[i].is_total;
    largest = MAX(largest, lines[i].counts.sum);
  }

  gboolean sums_most = 2 * n_summed > survey->candidates->len;
  for (guint column = 0; column < survey->n_columns; column++)
    survey->columns[column].is_unsummed = sums_most && survey->facts[column].nonzero > 0;

  for (guint i = 0; i < search.n_lines; i++) {
    ColumnSurvey *column = &survey->columns[lines[i].index];
    column->is_unsummed &= !lines[i].is_summed && !lines[i].is_total;

    /* Among several others, a "Total" that is no sum does not make the table a list. */
    gboolean has_peers = search.n_lines > 3 || (search.n_lines == 3 && lines[i].counts.sum < largest);
    if ((column->meaning.some & WORD_TOTAL) && !lines[i].is_total && has_peers)
      column->meaning = (Meaning){0};
  }
}

/* What a search could find in a list: a family, a row with no label, a named total that is no larger than
 * some count, or a last count that is the sum of the others. It spares a long list its array of lines. */
static gboolean list_needs_search(const Axis *axis) {
  const Reading *reading = axis->reading;
  const CellTable *table = reading->table;
  guint column = reading_find_column(reading, COLUMN_COUNTS, 0);
  gint64 least_total = G_MAXINT64;
  gint64 largest = 0;
  gint64 last = 0;
  guint64 sum = 0;

  for (guint row = 0; row < table->n_rows; row++) {
    gint64 count = cell_table_value(table, row, column).count;
    if (reading->row_roles[row] == ROW_TOTAL)
      least_total = MIN(least_total, count);
    if (reading->row_roles[row] != ROW_DATA || roles_row_is_chosen(reading, row))
      continue;

    gboolean is_unnamed =
        axis->labels != NO_INDEX && cell_table_token(table, row, axis->labels) == TOKEN_BLANK;
    if (is_unnamed || (sum == 0 && names_a_family(axis, row)))
      return TRUE;

    sum += (guint64)count;
    largest = MAX(largest, count);
    last = count > 0 ? count : last;
  }

  return sum == 2 * (guint64)last || least_total <= largest;
}

/* It is empty when the row has other things than counts in it. */
static Line digest_row(const Reading *reading, guint row) {
  const CellTable *table = reading->table;
  Line line = {.index = row, .is_total = reading->row_roles[row] == ROW_TOTAL};

  FOR_STORED_CELLS (cell, table, row) {
    if (reading->column_roles[cell->column] != COLUMN_COUNTS)
      continue;

    CellValue value = cell_table_token_value(table, cell->token);
    if (line.is_total && value.kind > CELL_COUNT)
      return (Line){.index = row, .is_total = TRUE};

    add_count(&line, cell->column, value.count);
  }

  return line;
}

/* A row that only its label made a total, and that is no larger than the others, may be one of them. A matrix
 * goes on to weigh it by its values, and a list can only warn. */
static void review_unproven(const Search *search) {
  Reading *reading = search->axis.reading;
  gboolean is_matrix = layout_has(reading->layout, LAYOUT_IS_MATRIX) && !search->is_list;
  g_autoptr(GArray) doubted = g_array_new(FALSE, FALSE, sizeof(guint));
  guint64 largest = 0;
  gboolean has_proven = FALSE;

  for (guint i = 0; i < search->n_lines; i++) {
    largest = MAX(largest, digest_of(&search->lines[i], FALSE).sum);
    has_proven |= search->lines[i].is_proven;
  }

  for (const Line *line = search->lines; line < search->lines + search->n_lines; line++) {
    if (!line->is_total || line->is_proven || line->counts.sum > GREATEST_LEAP * largest)
      continue;

    gboolean stands_alone = line == search->lines || !line[-1].is_total;
    gboolean spans_table = line->presences.sum >= 2 || cell_table_filler(reading->table, line->index) == 0;
    gboolean has_counts = line->counts.sum > 0;
    gboolean is_unnamed = search->axis.labels != NO_INDEX &&
                          cell_table_token(reading->table, line->index, search->axis.labels) == TOKEN_BLANK;
    gboolean is_explained =
        is_unnamed || (has_proven && !stands_alone) || (has_counts && line->counts.sum == search->n_parts);

    if (is_matrix && has_counts && stands_alone && spans_table)
      roles_set_row(reading, line->index, ROW_DATA, &rule_no_sum);
    else if (!is_matrix && (has_counts || largest == 0) && line->counts.sum <= largest && !is_explained)
      g_array_append_val(doubted, line->index);
  }

  /* By their lines, since the word for a total need not stand among the names. */
  Axis by_line = {.reading = reading, .is_rows = TRUE, .labels = NO_INDEX};
  doubted_lines_warn(&by_line, (const guint *)doubted->data, doubted->len, DOUBT_NO_SUM);
}

void totals_mark_rows(Reading *reading) {
  guint n_columns = reading_count_columns(reading, COLUMN_COUNTS);
  Search search = {.axis = axis_of_rows(reading), .is_list = n_columns <= 1};

  if (reading_has_option(reading, OPTION_KEEP_TOTALS) || (n_columns == 1 && !list_needs_search(&search.axis)))
    return;

  g_autofree Line *lines = g_new(Line, reading->table->n_rows);
  search.lines = lines;

  for (guint row = 0; row < reading->table->n_rows; row++) {
    gboolean is_listed =
        reading->row_roles[row] == ROW_TOTAL || (reading->row_roles[row] == ROW_DATA && n_columns > 0);
    if (is_listed && !roles_row_is_chosen(reading, row))
      lines[search.n_lines++] = digest_row(reading, row);
  }

  search_lines(&search);
  review_unproven(&search);
}
