/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A random table, written in each container, reads back cell for cell and gives its counts. */
#include "grid-files.h"
#include "outcome.h"
#include "suites.h"

#include <string.h>

enum {
  TRIALS = 100,
  MOST_SPECIES = 20,
  MOST_SITES = 5
};

typedef enum {
  SHAPE_MATRIX,
  SHAPE_MATRIX_WITH_BLANKS,
  SHAPE_RECORDS
} Shape;

typedef struct {
  const char *name;
  GridWriter write;
  Shape shape;
} Kind;

typedef struct {
  guint n_species, n_sites;
  gint64 counts[MOST_SPECIES][MOST_SITES], pooled[MOST_SPECIES];
} Community;

static Community draw_community(GRand *random) {
  Community self = {(guint)g_rand_int_range(random, 8, MOST_SPECIES + 1),
                    (guint)g_rand_int_range(random, 2, MOST_SITES + 1)};
  for (guint species = 0; species < self.n_species; species++)
    for (guint site = 0; site < self.n_sites; site++) {
      int count = species == 0             ? g_rand_int_range(random, 2, G_MAXINT32)
                  : g_rand_boolean(random) ? 0
                                           : g_rand_int_range(random, 1, 2 + 40 / (int)species);
      self.pooled[species] += self.counts[species][site] = count;
    }
  return self;
}

/* Each holds something that a container must escape. */
static char *species_name(guint species) {
  static const char *const authors[] = {"", " Müller", " A & B, 1758", " <L.>", " \"green\" d'Orb", " 𠮷田"};
  return g_strdup_printf("%cana viridis%s", 'A' + species, authors[species % G_N_ELEMENTS(authors)]);
}

static char *site_name(guint site) {
  return g_strdup_printf("Étang %u", site + 1);
}

static char *count_text(gint64 count, Shape shape) {
  return count == 0 && shape == SHAPE_MATRIX_WITH_BLANKS ? g_strdup("")
                                                         : g_strdup_printf("%" G_GINT64_FORMAT, count);
}

static void add_matrix(GPtrArray *rows, const Community *community, Shape shape) {
  for (guint row = 0; row <= community->n_species; row++) {
    char **cells = g_new0(char *, community->n_sites + 2);
    cells[0] = row ? species_name(row - 1) : g_strdup("#OTU ID");
    for (guint site = 0; site < community->n_sites; site++)
      cells[site + 1] = row ? count_text(community->counts[row - 1][site], shape) : site_name(site);
    g_ptr_array_add(rows, cells);
  }
}

static void add_records(GPtrArray *rows, const Community *community) {
  g_ptr_array_add(rows, g_strsplit("eventID scientificName individualCount", " ", -1));
  for (guint site = 0; site < community->n_sites; site++)
    for (guint species = 0; species < community->n_species; species++) {
      gint64 count = community->counts[species][site];
      if (count == 0)
        continue;
      char *cells[] = {site_name(site), species_name(species), count_text(count, SHAPE_RECORDS), NULL};
      g_ptr_array_add(rows, g_memdup2(cells, sizeof cells));
    }
}

static void assert_cells(const CellTable *table, const GPtrArray *rows) {
  g_assert_cmpuint(table->n_rows, ==, rows->len);
  g_assert_cmpuint(table->n_columns, ==, g_strv_length(rows->pdata[0]));
  for (guint row = 0; row < table->n_rows; row++)
    for (guint column = 0; column < table->n_columns; column++) {
      TokenText room;
      g_assert_cmpstr(cell_table_text(table, row, column, &room), ==, ((char **)rows->pdata[row])[column]);
    }
}

static void assert_reads_back(GBytes *bytes, const GPtrArray *rows, const Community *community) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Input) input = open_bytes(bytes, NULL, &error);
  g_assert_no_error(error);
  assert_cells(input->document->table, rows);
  g_assert_no_error(input->refusal);
  g_autoptr(Frequencies) pooled = frequencies_from_counts(community->pooled, community->n_species, 1);
  const Frequencies *found = dataset_sample(input->dataset, 0)->frequencies;
  g_assert_cmpmem(found->classes, found->n_classes * sizeof(FrequencyClass), pooled->classes,
                  pooled->n_classes * sizeof(FrequencyClass));
  g_assert_cmpuint(dataset_n_samples(input->dataset), ==, community->n_sites);
}

static void test_kind(gconstpointer data) {
  const Kind *kind = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint trial = 0; trial < TRIALS; trial++) {
    Community community = draw_community(random);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    if (kind->shape == SHAPE_RECORDS)
      add_records(rows, &community);
    else
      add_matrix(rows, &community, trial % 2 ? kind->shape : SHAPE_MATRIX);
    g_autoptr(GBytes) bytes = kind->write(rows, random);
    g_autoptr(GBytes) gzipped = gzip_bytes(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    assert_reads_back(bytes, rows, &community);
    assert_reads_back(gzipped, rows, &community);
  }
}

void add_container_round_trip_tests(void) {
  static const Kind kinds[] = {
      {"xlsx", grid_as_xlsx, SHAPE_MATRIX_WITH_BLANKS},    {"ods", grid_as_ods, SHAPE_MATRIX_WITH_BLANKS},
      {"xls", grid_as_xls, SHAPE_MATRIX_WITH_BLANKS},      {"zip", grid_as_zip, SHAPE_MATRIX_WITH_BLANKS},
      {"darwin-core", grid_as_darwin_core, SHAPE_RECORDS}, {"sparse-biom", grid_as_sparse_biom, SHAPE_MATRIX},
      {"dense-biom", grid_as_dense_biom, SHAPE_MATRIX}};
  for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
    g_autofree char *path = g_strconcat("/import/container-round-trip/", kinds[i].name, NULL);
    g_test_add_data_func(path, &kinds[i], test_kind);
  }
}
