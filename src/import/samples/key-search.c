/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A key is scored by the share of the units that it gives a row, the share of its values that occur once, and
 * how far it can be trusted: any two columns of small numbers have values in common. Three kinds are tried:
 *
 *   1. One column, against the names of the samples or of the units, or against an attribute.
 *   2. The best of those with more such pairs, while its values are repeated: site, and then year.
 *   3. Several columns that together spell the names.
 *
 * Only a few pairs are matched in full, so the time is linear in the cells. */
#include "import/samples/key-search.h"

#include "data/sample-table.h"
#include "import/detect/words.h"
#include "import/samples/key-spelling.h"
#include "import/samples/key-text.h"

#include <string.h>

enum {
  MOST_COLUMNS_TRIED = 100,
  MOST_TARGETS_TRIED = 100,
  LEVELS_PROBED = 500,
  MOST_PAIRS_MATCHED = 16
};

/* How far a match can be trusted, by what the column is compared with and by what speaks for it. */
#define TRUST_NAMES_SAME_HEADING 1.0
#define TRUST_NAMES_SAMPLE_HEADING 0.97
#define TRUST_NAMES_WORDS 0.94
#define TRUST_NAMES_ROW_NUMBERS 0.55
#define TRUST_NAMES_OTHER_NUMBERS 0.5
#define TRUST_ATTRIBUTE_SAME_HEADING 0.9
#define TRUST_ATTRIBUTE_SAME_MEASURE 0.75
#define TRUST_ATTRIBUTE_WORDS 0.7
#define TRUST_ATTRIBUTE_NUMBERS 0.0

/* Below it a key is a coincidence, unless words match the very names. */
#define LEAST_SCORE 0.15
/* Scores closer than this are equal. */
#define SCORE_TOLERANCE 1e-9

/* One column and one target that have values in common. */
typedef struct {
  guint column;
  Attribute *target;
  double trust;
  double promise; /* a quick estimate of its score */
} Pair;

typedef struct {
  const Dataset *dataset;
  const SampleSheet *sheet;
  const GPtrArray *columns;
  const GArray *chosen;
  Progress *progress;

  GPtrArray *targets; /* of Attribute */
  guint n_names;      /* the first targets, which name the samples and the units */
  GPtrArray *parts;   /* as for key_spelling_find() */
  GArray *pairs;      /* of Pair, the most promising first */

  FoundKey found;
} Search;

void found_key_clear(FoundKey *self) {
  g_return_if_fail(self != NULL);

  g_clear_pointer(&self->match, key_match_free);
  g_clear_pointer(&self->rival, key_match_free);
}

/* What is compared */

static Attribute *name_units(const CountMatrix *matrix) {
  guint n_units = count_matrix_n_units(matrix);
  Attribute *names = attribute_new("unit", n_units);
  g_autoptr(GHashTable) levels = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint unit = 0; unit < n_units; unit++) {
    const char *name = count_matrix_unit_name(matrix, unit);
    if (*name == '\0')
      continue;

    gpointer level;
    if (!g_hash_table_lookup_extended(levels, name, NULL, &level)) {
      level = GUINT_TO_POINTER(attribute_add_level(names, name));
      g_hash_table_insert(levels, (gpointer)name, level);
    }

    attribute_set_level(names, unit, GPOINTER_TO_UINT(level));
  }

  return names;
}

static void list_targets(Search *self) {
  const Dataset *dataset = self->dataset;
  g_autoptr(Attribute) units = name_units(dataset->matrix);

  if (dataset->split_by)
    g_ptr_array_add(self->targets, attribute_ref(dataset->split_by));
  if (!sample_table_repeats_names(dataset, units))
    g_ptr_array_add(self->targets, attribute_ref(units));
  self->n_names = self->targets->len;

  for (guint i = 0; i < MIN(dataset->attributes->len, MOST_TARGETS_TRIED); i++) {
    Attribute *attribute = dataset->attributes->pdata[i];

    /* Plots may be numbered 1, 2 and 2b. */
    if (attribute != dataset->split_by)
      g_ptr_array_add(self->targets,
                      attribute_ref(attribute->as_written ? attribute->as_written : attribute));
  }
}

static gboolean may_serve(const Search *self, guint column) {
  if (!self->chosen)
    return column < MOST_COLUMNS_TRIED;

  for (guint i = 0; i < self->chosen->len; i++) {
    if (g_array_index(self->chosen, guint, i) == column)
      return TRUE;
  }

  return FALSE;
}

static GPtrArray *loosen_column(const Search *self, guint column) {
  GPtrArray *cells = g_ptr_array_new_full(self->sheet->rows->len, g_free);

  for (guint row = 0; row < self->sheet->rows->len; row++) {
    TokenText room;
    const char *part = key_match_part(self->sheet, self->columns, row, column, &room);

    g_ptr_array_add(cells, part ? key_text(part, KEY_LOOSE) : NULL);
  }

  return cells;
}

static void free_cells(gpointer cells) {
  if (cells)
    g_ptr_array_unref(cells);
}

/* Trust */

static gboolean have_same_heading(const char *heading, const Attribute *target) {
  g_autofree char *first = key_text(heading, KEY_LOOSE);
  g_autofree char *second = key_text(target->name, KEY_LOOSE);

  return g_str_equal(first, second);
}

static double trust_in(const Search *self, guint column, guint target) {
  const char *heading = self->sheet->names->pdata[column];
  const Attribute *values = self->columns->pdata[column];
  gboolean holds_numbers = values->kind == ATTRIBUTE_NUMBER;
  gboolean is_same_heading = have_same_heading(heading, self->targets->pdata[target]);
  gboolean has_heading = sample_sheet_has_heading(self->sheet, column);
  gboolean speaks_of_samples =
      has_heading && (words_meaning(heading).whole & (WORD_SAMPLE | WORD_ID | WORD_NAME));

  /* The samples' names are also the attribute of the column that they came from. */
  if (is_same_heading && sample_table_repeats_names(self->dataset, self->targets->pdata[target]))
    return TRUST_NAMES_SAME_HEADING;

  if (target >= self->n_names) {
    if (is_same_heading)
      return holds_numbers && !speaks_of_samples ? TRUST_ATTRIBUTE_SAME_MEASURE
                                                 : TRUST_ATTRIBUTE_SAME_HEADING;

    return holds_numbers ? TRUST_ATTRIBUTE_NUMBERS : TRUST_ATTRIBUTE_WORDS;
  }

  if (is_same_heading)
    return TRUST_NAMES_SAME_HEADING;
  if (speaks_of_samples)
    return TRUST_NAMES_SAMPLE_HEADING;
  if (!holds_numbers)
    return TRUST_NAMES_WORDS;

  return has_heading ? TRUST_NAMES_OTHER_NUMBERS : TRUST_NAMES_ROW_NUMBERS;
}

/* Pairs */

/* Some of its levels, evenly spread, in the loose form. */
static GPtrArray *choose_probes(const Attribute *target) {
  GPtrArray *probes = g_ptr_array_new_with_free_func(g_free);
  gsize n_levels = target->levels->len;
  gsize n_probes = MIN(n_levels, LEVELS_PROBED);

  for (gsize i = 0; i < n_probes; i++)
    g_ptr_array_add(probes, key_text(target->levels->pdata[i * n_levels / n_probes], KEY_LOOSE));

  return probes;
}

static double share_found(const GPtrArray *probes, GHashTable *values) {
  guint n_found = 0;

  for (guint i = 0; i < probes->len; i++) {
    if (g_hash_table_contains(values, probes->pdata[i]))
      n_found++;
  }

  return (double)n_found / MAX(probes->len, 1);
}

/* @probes has those of each target. */
static void pair_column(Search *self, guint column, const GPtrArray *probes) {
  const GPtrArray *cells = self->parts->pdata[column];
  g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint row = 0; row < cells->len; row++) {
    if (cells->pdata[row])
      g_hash_table_add(values, cells->pdata[row]);
  }

  for (guint target = 0; target < self->targets->len; target++) {
    double share = share_found(probes->pdata[target], values);
    if (share == 0)
      continue;

    Pair pair = {.column = column, .target = self->targets->pdata[target]};
    pair.trust = trust_in(self, column, target);

    /* A pair with no trust of its own may still complete a key, as a year does. */
    pair.promise = share * MAX(pair.trust, LEAST_SCORE);
    g_array_append_val(self->pairs, pair);
  }
}

static int most_promising_first(gconstpointer a, gconstpointer b) {
  const Pair *first = a;
  const Pair *second = b;

  return (first->promise < second->promise) - (first->promise > second->promise);
}

static void list_pairs(Search *self) {
  g_autoptr(GPtrArray) probes = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  for (guint target = 0; target < self->targets->len; target++)
    g_ptr_array_add(probes, choose_probes(self->targets->pdata[target]));

  for (guint column = 0; column < self->parts->len; column++) {
    if (self->parts->pdata[column] && !progress_is_cancelled(self->progress))
      pair_column(self, column, probes);
  }

  g_array_sort(self->pairs, most_promising_first);
  g_array_set_size(self->pairs, MIN(self->pairs->len, MOST_PAIRS_MATCHED));
}

/* Weighing */

static gboolean give_same_rows(const KeyMatch *first, const KeyMatch *second) {
  gsize size = first->key.targets[0]->n_units * sizeof(guint);

  return memcmp(first->row_of_unit, second->row_of_unit, size) == 0;
}

static gboolean is_acceptable(const Search *self, const KeyMatch *match, double trust, double score) {
  if (match->share_matched == 0)
    return FALSE;
  if (self->chosen)
    return match->key.n_columns == self->chosen->len;

  return score >= LEAST_SCORE || trust >= TRUST_NAMES_WORDS;
}

/* Keeps @key if it is the best so far. Returns its score. */
static double weigh(Search *self, const Key *key, double trust) {
  if (progress_is_cancelled(self->progress))
    return 0;

  FoundKey *found = &self->found;
  g_autoptr(KeyMatch) match = key_match_new(key, self->sheet, self->columns);

  /* The user's word makes up for it. */
  if (self->chosen)
    trust = MAX(trust, LEAST_SCORE);

  double score = match->share_matched * match->share_distinct * trust;
  if (!is_acceptable(self, match, trust, score))
    return score;

  if (!found->match || score > found->score + SCORE_TOLERANCE) {
    found_key_clear(found);
    found->match = g_steal_pointer(&match);
    found->score = score;
    return score;
  }

  gboolean is_as_good = score > found->score - SCORE_TOLERANCE;
  if (is_as_good && !self->chosen && !found->rival && !give_same_rows(match, found->match))
    found->rival = g_steal_pointer(&match);

  return score;
}

static gboolean can_extend(const Key *key, const Pair *pair) {
  for (guint i = 0; i < key->n_columns; i++) {
    if (key->columns[i] == pair->column || key->targets[i] == pair->target)
      return FALSE;
  }

  return key->n_columns < MOST_KEY_COLUMNS;
}

static Key extend(Key key, const Pair *pair) {
  key.columns[key.n_columns] = pair->column;
  key.targets[key.n_targets] = pair->target;
  key.n_columns++;
  key.n_targets++;

  return key;
}

/* Adds the pair that helps most, for as long as one helps or the user has chosen more columns. */
static void try_pairs(Search *self) {
  Key key = {0};
  double trust = 0;
  double score = 0;

  while (TRUE) {
    const Pair *best = NULL;
    double best_score = self->chosen ? 0 : score + SCORE_TOLERANCE;

    for (guint i = 0; i < self->pairs->len; i++) {
      const Pair *pair = &g_array_index(self->pairs, Pair, i);
      if (!can_extend(&key, pair))
        continue;

      Key longer = extend(key, pair);
      double longer_score = weigh(self, &longer, key.n_columns == 0 ? pair->trust : trust);
      if (longer_score > best_score) {
        best = pair;
        best_score = longer_score;
      }
    }

    if (!best)
      return;

    if (key.n_columns == 0)
      trust = best->trust;
    key = extend(key, best);
    score = best_score;

    gboolean is_perfect = score > trust - SCORE_TOLERANCE;
    if (is_perfect && !self->chosen)
      return;
  }
}

static void try_spellings(Search *self) {
  g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(Key));

  for (guint target = 0; target < self->n_names && !progress_is_cancelled(self->progress); target++)
    key_spelling_find(keys, self->targets->pdata[target], self->parts, self->sheet->rows->len);

  for (guint i = 0; i < keys->len; i++)
    weigh(self, &g_array_index(keys, Key, i), TRUST_NAMES_WORDS);
}

FoundKey key_search(const Dataset *dataset, const SampleSheet *sheet, const GPtrArray *columns,
                    const GArray *chosen, Progress *progress) {
  g_return_val_if_fail(dataset != NULL, (FoundKey){0});
  g_return_val_if_fail(sheet != NULL, (FoundKey){0});

  gboolean key_is_too_long = chosen && chosen->len > MOST_KEY_COLUMNS;
  if (!dataset->matrix || key_is_too_long)
    return (FoundKey){0};

  g_autoptr(GPtrArray) targets = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(free_cells);
  g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
  Search search = {
      .dataset = dataset,
      .sheet = sheet,
      .columns = columns,
      .chosen = chosen,
      .progress = progress,
      .targets = targets,
      .parts = parts,
      .pairs = pairs,
  };

  list_targets(&search);
  for (guint column = 0; column < columns->len; column++) {
    gboolean is_wanted = !progress_is_cancelled(progress) && may_serve(&search, column);

    g_ptr_array_add(parts, is_wanted ? loosen_column(&search, column) : NULL);
  }

  list_pairs(&search);
  try_pairs(&search);
  if (search.found.score < TRUST_NAMES_WORDS - SCORE_TOLERANCE)
    try_spellings(&search);

  return search.found;
}
