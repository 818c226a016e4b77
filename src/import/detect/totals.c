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
  gboolean is_list; /* of one column, where sums often match by chance */
} Search;

/* Positions among the lines. */
typedef struct {
  guint first;
  guint end;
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
static gboolean mark(const Search *search, guint position, Run parts, const RoleRule *rule) {
  Line *line = &search->lines[position];
  if (rule == &rule_total_by_sum && judge_label(search, position) == LABEL_OF_TOTAL)
    rule = &rule_named_total;

  if (!line->is_total && !axis_mark_total(&search->axis, line->index, rule))
    doubted_lines_warn(&search->axis, &line->index, 1, DOUBT_TOTAL_COUNTED);

  line->is_total = line->is_proven = TRUE;
  for (guint i = parts.first; i < parts.end; i++)
    search->lines[i].is_summed = TRUE;

  return TRUE;
}

/* Whether chance cannot explain a match with any of many runs, or with the one run of all the others. */
static gboolean is_certain(const Search *search, const Line *line, Label label, gboolean is_grand) {
  double bits_needed = label == LABEL_LIKE_OTHERS ? 2 * CERTAIN_BITS : CERTAIN_BITS;
  if (!is_grand)
    bits_needed += 2 * log2(search->n_lines);

  return line->presences.sum >= 2 && line->surprise >= bits_needed;
}

/* Whether to take as a total a line that @n_parts neighbours add up to; @is_grand when they are all the
 * others. */
static gboolean accept(const Search *search, guint position, guint n_parts, gboolean is_grand) {
  const Line *line = &search->lines[position];
  Label label = judge_label(search, position);
  guint64 nonzero = line->presences.sum;

  /* The few counts of a rare species often equal those of its neighbours together. */
  gboolean may_be_rare = !search->axis.is_rows && !is_grand && line->surprise < RARE_BITS;

  if (label == LABEL_OF_TOTAL)
    return n_parts >= 2 || line->is_total || !may_be_rare;
  if (may_be_rare || n_parts < 2)
    return label == LABEL_MISSING && is_grand;
  if (label == LABEL_MISSING || (label == LABEL_OF_SUMMARY && nonzero >= 2) ||
      is_certain(search, line, label, is_grand))
    return TRUE;
  if (!is_grand || (nonzero < 3 && n_parts < 4) || line->surprise < DOUBTFUL_BITS)
    return FALSE;

  gboolean is_likely =
      search->axis.is_rows ? nonzero >= 3 || n_parts >= 6 : nonzero >= 3 && line->surprise >= RARE_BITS;
  gboolean is_left_out = is_likely && label != LABEL_LIKE_OTHERS;

  doubted_lines_warn(&search->axis, &line->index, 1,
                     is_left_out ? DOUBT_TOTAL_LEFT_OUT : DOUBT_TOTAL_COUNTED);
  return is_left_out;
}

/* Where a run of parts can start. */
typedef struct {
  guint step;
  guint n_parts;
} Start;

/* A total equals the sum of a run of the lines just before it, or just after it, other totals aside. */
static void sweep(const Search *search, gboolean backward) {
  guint n_lines = search->n_lines;
  g_autoptr(GHashTable) start_at_hash = g_hash_table_new(NULL, NULL);
  g_autofree Start *starts = g_new0(Start, n_lines + 1);
  guint n_parts = 0;
  guint n_all = 0;
  guint64 hash = 0;

  for (guint i = 0; i < n_lines; i++)
    n_all += is_part(&search->lines[i]);

  for (guint step = 0; step < n_lines; step++) {
    guint position = backward ? n_lines - 1 - step : step;
    const Line *line = &search->lines[position];
    if (line->counts.sum == 0 || line->is_proven)
      continue;

    const Start *start = g_hash_table_lookup(start_at_hash, GSIZE_TO_POINTER(hash - line->counts.hash));
    if (start) {
      Run run = backward ? (Run){position + 1, n_lines - start->step} : (Run){start->step, position};
      gboolean is_grand = start->n_parts == 0 && n_parts + 1 >= n_all;

      /* A list that is sorted from its commonest species down starts with half of the individuals now and
       * then. */
      gboolean needs_blank = search->is_list && (backward || !is_grand);
      gboolean is_allowed = !needs_blank || line->is_total || judge_label(search, position) == LABEL_MISSING;

      if (is_allowed && accept(search, position, n_parts - start->n_parts, is_grand)) {
        mark(search, position, run, &rule_total_by_sum);
        n_all--;
      }
    }

    if (is_part(line)) {
      starts[n_parts] = (Start){step, n_parts};
      g_hash_table_insert(start_at_hash, GSIZE_TO_POINTER(hash), &starts[n_parts++]);
      hash += line->counts.hash;
    }
  }
}

static Digest digest_of(const Line *line, gboolean of_presences) {
  if (!is_part(line))
    return (Digest){0};

  return of_presences ? line->presences : line->counts;
}

/* The run within @range whose counts or presences add up to @wanted. It is empty if there is none. */
static Run find_run(const Search *search, Digest wanted, Run range, gboolean of_presences) {
  Run run = {range.first, range.first};
  Digest total = {0};

  while (run.end < range.end) {
    Digest added = digest_of(&search->lines[run.end++], of_presences);
    total.sum += added.sum;
    total.hash += added.hash;

    while (total.sum > wanted.sum) {
      Digest dropped = digest_of(&search->lines[run.first++], of_presences);
      total.sum -= dropped.sum;
      total.hash -= dropped.hash;
    }

    if (total.hash == wanted.hash)
      return run;
  }

  return (Run){0};
}

/* A total or a richness of a run that need not be next to it. */
static gboolean sums_up_far_run(const Search *search, guint position, Label label, gboolean of_presences) {
  const Line *line = &search->lines[position];
  Run run = find_run(search, line->counts, (Run){0, position}, of_presences);
  if (run.end == 0)
    run = find_run(search, line->counts, (Run){position + 1, search->n_lines}, of_presences);

  guint n_parts = run.end - run.first;
  gboolean is_of_most = 2 * n_parts >= search->n_lines && line->counts.sum > line->presences.sum;
  gboolean is_named = label <= LABEL_OF_SUMMARY && line->presences.sum >= 2;
  gboolean is_richness = of_presences && line->presences.sum >= 4 && line->surprise >= DOUBTFUL_BITS + 2;
  gboolean is_sure = n_parts >= 3 && is_certain(search, line, label, FALSE);

  if (n_parts < 2 || !(is_sure || (is_of_most && (is_named || is_richness))))
    return FALSE;

  return mark(search, position, run, of_presences ? &rule_richness : &rule_total_by_sum);
}

static gint64 count_at(const Search *search, guint position, guint crossing) {
  Token token = axis_token(&search->axis, search->lines[position].index, crossing);

  return cell_table_token_value(search->axis.reading->table, token).count;
}

/* A total that was typed in goes stale when a count is corrected. It is still near the sum of @run, and
 * equals it at most crossings. */
static gboolean nearly_sums_up(const Search *search, guint position, Run run, Label label) {
  guint64 stated = search->lines[position].counts.sum;
  guint64 sum = 0;
  guint n_parts = 0;

  for (guint i = run.first; i < run.end; i++) {
    sum += i == position ? 0 : digest_of(&search->lines[i], FALSE).sum;
    n_parts += i != position && is_part(&search->lines[i]);
  }

  if (n_parts < (label == LABEL_OF_TOTAL ? 2 : 4) || MAX(sum, stated) - MIN(sum, stated) > sum / 8)
    return FALSE;

  g_autoptr(GArray) crossings = axis_list_crossings(&search->axis);
  guint n_equal = 0;

  for (guint k = 0; k < crossings->len; k++) {
    guint crossing = g_array_index(crossings, guint, k);
    gint64 rest = count_at(search, position, crossing);
    if (rest == 0)
      continue;

    for (guint i = run.first; i < run.end; i++)
      rest -= i != position && is_part(&search->lines[i]) ? count_at(search, i, crossing) : 0;
    n_equal += rest == 0;
  }

  guint64 nonzero = search->lines[position].presences.sum;
  gboolean is_proven =
      label <= LABEL_MISSING ? 2 * n_equal + 1 >= nonzero : n_equal >= 3 && 4 * n_equal >= 3 * nonzero;

  return is_proven && mark(search, position, run, &rule_total_by_sum);
}

/* The lines back to the total before it. */
static Run block_before(const Search *search, guint position) {
  guint first = position;
  while (first > 0 && !search->lines[first - 1].is_total)
    first--;

  return (Run){first, position};
}

static void examine(const Search *search, guint position) {
  const Line *line = &search->lines[position];
  if (line->is_proven || line->counts.sum == 0)
    return;

  Label label = judge_label(search, position);
  gboolean is_last = position + 1 == search->n_lines;

  if (search->is_list) {
    if (label == LABEL_MISSING && is_last)
      nearly_sums_up(search, position, (Run){0, position}, label);
    return;
  }

  if (label == LABEL_LIKE_OTHERS || sums_up_far_run(search, position, label, FALSE) ||
      sums_up_far_run(search, position, label, TRUE))
    return;
  if (label == LABEL_OF_TOTAL && nearly_sums_up(search, position, block_before(search, position), label))
    return;

  nearly_sums_up(search, position, (Run){0, search->n_lines}, label);
}

static gboolean names_a_family(const Axis *axis, guint line) {
  TokenText room;

  return words_look_like_higher_taxon(axis_label(axis, line, &room));
}

/* Families that stand above their species, and between them add up to all of those. */
static void mark_families(const Search *search) {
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
      mark(search, i, (Run){0}, &rule_total_by_sum);
  }
}

static void search_lines(const Search *search) {
  if (search->n_lines < 2)
    return;

  mark_families(search);
  sweep(search, FALSE);
  sweep(search, TRUE);

  for (guint position = 0; position < search->n_lines; position++) {
    if (position < END_LINES || position + END_LINES >= search->n_lines)
      examine(search, position);
  }
}

/* The candidates, and those that only their heading keeps from being one, if they could be a part or a
 * richness. */
static Line *digest_columns(const Survey *survey, guint *n_lines) {
  const Reading *reading = survey->reading;
  Line *lines = g_new0(Line, survey->n_columns);

  FOR_DATA_ROWS (row, reading) {
    FOR_STORED_CELLS (cell, reading->table, row) {
      add_count(&lines[cell->column], row, cell_table_token_value(reading->table, cell->token).count);
    }
  }

  for (guint column = 0, next = 0; column < survey->n_columns; column++) {
    const ColumnProfile *facts = &survey->facts[column];
    gboolean is_candidate = next < survey->candidates->len && survey_candidate(survey, next) == column;
    gboolean is_likely = facts->nonzero < facts->numbers || (facts->heading.whole & WORD_STATISTIC);
    gboolean is_spare = facts->texts == 0 && survey_is_free(survey, column) && !survey->counts_are_chosen;

    /* The whole numbers among fractions add up only by chance. */
    gboolean may_add_up = facts->not_whole == 0 && reading->column_choices[column] != CHOICE_TO_KEEP;

    next += is_candidate;
    if (may_add_up && (is_candidate || (is_spare && is_likely))) {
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
  for (guint i = 0; i < search.n_lines; i++)
    n_summed += lines[i].is_summed && !lines[i].is_total;

  gboolean sums_most = 2 * n_summed > survey->candidates->len;
  for (guint column = 0; column < survey->n_columns; column++)
    survey->columns[column].is_unsummed = sums_most && survey->facts[column].nonzero > 0;

  for (guint i = 0; i < search.n_lines; i++) {
    ColumnSurvey *column = &survey->columns[lines[i].index];
    column->is_unsummed &= !lines[i].is_summed && !lines[i].is_total;

    /* Among several others, a "Total" that is no sum does not make the table a list. */
    if ((column->meaning.some & WORD_TOTAL) && !lines[i].is_total && search.n_lines > 3)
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

/* As opposed to "Total species", which need be no sum. */
static gboolean is_labelled_as_sum(const Reading *reading, guint row) {
  FOR_LABEL_CELLS (cell, reading->table, row) {
    TokenText room;
    if (words_meaning(cell_table_token_text(reading->table, cell->token, &room)).whole == WORD_TOTAL)
      return TRUE;
  }

  return FALSE;
}

/* A row that only its label made a total, and that is no larger than the others, may be one of them. A matrix
 * goes on to weigh it by its values, and a list can only warn. */
static void review_unproven(const Search *search) {
  Reading *reading = search->axis.reading;
  gboolean is_matrix = layout_has(reading->layout, LAYOUT_IS_MATRIX) && !search->is_list;
  g_autoptr(GArray) doubted = g_array_new(FALSE, FALSE, sizeof(guint));
  guint64 largest = 0;

  for (guint i = 0; i < search->n_lines; i++)
    largest = MAX(largest, digest_of(&search->lines[i], FALSE).sum);

  for (const Line *line = search->lines; line < search->lines + search->n_lines; line++) {
    if (!line->is_total || line->is_proven || line->counts.sum > GREATEST_LEAP * largest)
      continue;

    gboolean stands_alone = line == search->lines || !line[-1].is_total;
    gboolean spans_table = line->presences.sum >= 2 || cell_table_filler(reading->table, line->index) == 0;
    gboolean has_counts = line->counts.sum > 0;

    if (is_matrix && has_counts && stands_alone && spans_table)
      roles_set_row(reading, line->index, ROW_DATA, &rule_no_sum);
    else if (!is_matrix && (has_counts || largest == 0) && line->counts.sum <= largest &&
             is_labelled_as_sum(reading, line->index))
      g_array_append_val(doubted, line->index);
  }

  doubted_lines_warn(&search->axis, (const guint *)doubted->data, doubted->len, DOUBT_NO_SUM);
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
