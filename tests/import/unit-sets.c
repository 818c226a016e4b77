/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The count matrix and its views, against plain counting in a dense table. */
#include "data/unit-set.h"
#include "suites.h"

enum {
  TABLES = 60,
  SETS = 20,
  MOST_UNITS = 12,
  MOST_SPECIES = 700,
  THREADS = 4
};

typedef struct {
  guint n_species, n_units;
  gint64 counts[MOST_UNITS][MOST_SPECIES];
  CountMatrix *matrix;
} Table;

static guint below(GRand *random, guint end) {
  return (guint)g_rand_int_range(random, 0, (gint32)end);
}

/* Cells come in any order, with repeats and zeros, and counts of every packed length up to 10¹². */
static Table *random_table(guint seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();
  Table *table = g_new0(Table, 1);
  table->n_species = 1 + below(random, MOST_SPECIES);
  table->n_units = 1 + below(random, MOST_UNITS);
  for (guint unit = 0; unit < table->n_units; unit++)
    count_matrix_builder_add_unit(builder, "plot");
  guint n_cells = below(random, 1U << below(random, 12));
  gboolean repeats = FALSE, had_repeats;
  if (seed % 2)
    count_matrix_builder_expect(builder, n_cells);
  for (guint i = 0; i < n_cells; i++) {
    guint species = below(random, 1 + below(random, table->n_species)), unit = below(random, table->n_units);
    gint64 count = below(random, 4) > 0 ? below(random, 4) : MAX_ABUNDANCE >> below(random, 40);
    repeats |= count > 0 && table->counts[unit][species] > 0;
    table->counts[unit][species] += count;
    count_matrix_builder_add(builder, species, unit, count);
  }
  const char *names[MOST_SPECIES] = {NULL};
  table->matrix = count_matrix_builder_finish(builder, DATA_ABUNDANCE, names, table->n_species, &had_repeats);
  g_assert_cmpint(had_repeats, ==, repeats);
  return table;
}

static void table_free(Table *table) {
  count_matrix_unref(table->matrix);
  g_free(table);
}

static void check_cells(const Table *table, guint unit) {
  gint64 counts[MOST_SPECIES] = {0}, total = 0;
  guint lowest = 0, richness = 0;
  FOR_UNIT_CELLS (cell, table->matrix, unit) {
    g_assert_true(cell.species >= lowest && cell.count > 0);
    counts[cell.species] = cell.count;
    lowest = cell.species + 1;
    total += cell.count;
    richness++;
  }
  g_assert_cmpmem(counts, sizeof counts, table->counts[unit], sizeof counts);
  g_assert_cmpuint(count_matrix_unit_richness(table->matrix, unit), ==, richness);
  g_assert_cmpint(count_matrix_unit_total(table->matrix, unit), ==, total);
}

/* Takes @found. */
static void check_frequencies(Frequencies *found, const gint64 *by_species, guint n_species, gint64 start,
                              DataKind kind, gint64 units) {
  g_autoptr(Frequencies) expected = frequencies_from_counts(by_species, n_species, start);
  if (kind == DATA_INCIDENCE)
    frequencies_make_incidences(expected, units);
  g_assert_cmpmem(found, sizeof *found + found->n_classes * sizeof(FrequencyClass), expected,
                  sizeof *expected + expected->n_classes * sizeof(FrequencyClass));
  frequencies_unref(found);
}

static void check_set(const Table *table, const UnitSet *set) {
  gint64 sums[MOST_SPECIES] = {0}, presences[MOST_SPECIES] = {0};
  for (guint i = 0; i < set->n_units; i++)
    for (guint species = 0; species < table->n_species; species++) {
      sums[species] += table->counts[set->units[i]][species];
      presences[species] += table->counts[set->units[i]][species] > 0;
    }
  check_frequencies(unit_set_abundances(set, 0), sums, table->n_species, 0, DATA_ABUNDANCE, 0);
  check_frequencies(unit_set_abundances(set, 1), sums, table->n_species, 1, DATA_ABUNDANCE, 0);
  check_frequencies(unit_set_incidences(set), presences, table->n_species, 1, DATA_INCIDENCE, set->n_units);
  guint uniques[MOST_UNITS];
  unit_set_count_uniques(set, uniques);
  for (guint i = 0; i < set->n_units; i++) {
    guint expected = 0;
    for (guint species = 0; species < table->n_species; species++)
      expected += presences[species] == 1 && table->counts[set->units[i]][species] > 0;
    g_assert_cmpuint(uniques[i], ==, expected);
  }
}

/* Of every size from none up, and with repeated units. */
static gpointer check_sets(gpointer data) {
  const Table *table = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(table->n_species);
  for (guint round = 0; round < SETS; round++) {
    guint units[MOST_UNITS], n_units = round % (MOST_UNITS + 1);
    for (guint i = 0; i < n_units; i++)
      units[i] = below(random, table->n_units);
    check_set(table, &(UnitSet){table->matrix, units, n_units});
  }
  return NULL;
}

static void test_random_tables(void) {
  for (guint seed = 0; seed < TABLES; seed++) {
    Table *table = random_table(seed);
    for (guint unit = 0; unit < table->n_units; unit++)
      check_cells(table, unit);
    GThread *threads[THREADS];
    for (guint i = 0; i < THREADS; i++)
      threads[i] = g_thread_new("sets", check_sets, table);
    for (guint i = 0; i < THREADS; i++)
      g_thread_join(threads[i]);
    table_free(table);
  }
}

/* One species, with @count in each of the two given units. */
static CountMatrix *two_cells(guint first_unit, guint second_unit, gint64 count) {
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();
  count_matrix_builder_add_unit(builder, "A");
  count_matrix_builder_add_unit(builder, "B");
  count_matrix_builder_add(builder, 0, first_unit, count);
  count_matrix_builder_add(builder, 0, second_unit, count);
  return count_matrix_builder_finish(builder, DATA_ABUNDANCE, (const char *[]){"frog"}, 1, NULL);
}

static void test_overflow(void) {
  const gint64 half = G_MAXINT64 / 2;
  g_assert_null(two_cells(0, 0, half + 1));
  g_assert_null(two_cells(0, 1, half + 1));
  g_autoptr(CountMatrix) matrix = two_cells(0, 0, half);
  g_autoptr(Frequencies) once = unit_set_abundances(&(UnitSet){matrix, (guint[]){0, 1}, 2}, 1);
  g_assert_cmpint(once->individuals, ==, 2 * half);
  g_assert_null(unit_set_abundances(&(UnitSet){matrix, (guint[]){0, 0}, 2}, 1));
}

/* A pass over all species for each set would be 10¹¹ steps. */
static void test_many_small_sets(void) {
  enum {
    SPECIES = 2000000,
    UNITS = 20000,
    STRIDE = SPECIES / UNITS
  };
  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();
  for (guint unit = 0; unit < UNITS; unit++) {
    count_matrix_builder_add_unit(builder, "trap");
    count_matrix_builder_add(builder, 0, unit, 1);
    count_matrix_builder_add(builder, 1 + unit * STRIDE, unit, 3);
  }
  g_autofree const char **names = g_new0(const char *, SPECIES);
  g_autoptr(CountMatrix) matrix = count_matrix_builder_finish(builder, DATA_ABUNDANCE, names, SPECIES, NULL);
  for (guint unit = 1; unit < UNITS; unit++) {
    guint units[] = {unit - 1, unit}, uniques[2];
    UnitSet set = {matrix, units, 2};
    g_autoptr(Frequencies) abundances = unit_set_abundances(&set, 0), incidences = unit_set_incidences(&set);
    unit_set_count_uniques(&set, uniques);
    g_assert_cmpint(frequencies_at(abundances, 0), ==, SPECIES - 3);
    g_assert_cmpint(frequencies_at(abundances, 3), ==, 2);
    g_assert_cmpint(frequencies_at(incidences, 2), ==, 1);
    g_assert_true(uniques[0] == 1 && uniques[1] == 1);
  }
}

void add_unit_set_tests(void) {
  g_test_add_func("/import/unit-sets/random-tables", test_random_tables);
  g_test_add_func("/import/unit-sets/overflow", test_overflow);
  g_test_add_func("/import/unit-sets/many-small-sets", test_many_small_sets);
}
