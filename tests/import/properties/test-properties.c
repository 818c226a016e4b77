/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Two properties of the importer, on made-up tables of every layout, each changed in every way:
 *
 *   1. The counts are the true ones, or there is a warning or a refusal.
 *   2. Of the tables whose change is harmless, nine in ten are read rightly with no warning.
 *
 * "-m thorough" tries more seeds, and UNSEEN_SEEDS gives their number. With UNSEEN_SHOW_DOUBTED, the tables
 * that count against the second property are printed too. */
#include "../outcome.h"
#include "table-changes.h"

#include <string.h>

#define LEAST_SHARE_UNDOUBTED 0.9

enum {
  QUICK_SEEDS = 60,
  THOROUGH_SEEDS = 2000
};

typedef struct {
  const char *name;
  void (*write)(MadeTable *table);
  int largest_count;
  gboolean is_matrix;
} Writer;

static const Writer writers[] = {
    {"frequencies", made_table_write_frequencies, 30},
    {"abundances", made_table_write_abundances, 60},
    {"species-rows", made_table_write_species_rows, 90, .is_matrix = TRUE},
    {"species-columns", made_table_write_species_columns, 90, .is_matrix = TRUE},
    {"long", made_table_write_long, 90},
    {"records", made_table_write_records, 20},
};

typedef enum {
  READ_RIGHTLY,
  READ_RIGHTLY_WITH_WARNING,
  MISREAD_WITH_WARNING,
  REFUSED,
  MISREAD_SILENTLY,
  N_RESULTS
} Result;

static guint count_seeds(void) {
  const char *given = g_getenv("UNSEEN_SEEDS");
  if (given)
    return (guint)g_ascii_strtoull(given, NULL, 10);

  return g_test_thorough() ? THOROUGH_SEEDS : QUICK_SEEDS;
}

static gboolean has_true_counts(const Dataset *dataset, const MadeTable *table) {
  const gint64 *counts = &g_array_index(table->true_counts, gint64, 0);
  g_autoptr(Frequencies) truth = frequencies_from_counts(counts, table->true_counts->len, 1);
  const Frequencies *found = dataset_sample(dataset, 0)->frequencies;

  return found->n_classes == truth->n_classes &&
         memcmp(found->classes, truth->classes, found->n_classes * sizeof *found->classes) == 0;
}

static Result judge(const Input *input, const MadeTable *table, const TableChange *change) {
  if (!input || !input->dataset)
    return REFUSED;

  gboolean samples_fit = !change->keeps_samples || dataset_n_samples(input->dataset) == table->true_samples;
  gboolean is_right = samples_fit && has_true_counts(input->dataset, table);

  if (notices_have_warning(input->reading.notices))
    return is_right ? READ_RIGHTLY_WITH_WARNING : MISREAD_WITH_WARNING;

  return is_right ? READ_RIGHTLY : MISREAD_SILENTLY;
}

static Result try_table(const Writer *writer, const TableChange *change, guint32 seed) {
  g_auto(MadeTable) table;
  made_table_init(&table, seed, writer->largest_count);
  writer->write(&table);
  change->apply(&table);

  g_autofree char *text = made_table_to_csv(&table);
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Input) input = open_bytes(bytes, NULL, NULL);
  Result result = judge(input, &table, change);

  gboolean shows_doubted = change->is_harmless && g_getenv("UNSEEN_SHOW_DOUBTED");
  if (result == MISREAD_SILENTLY || (result != READ_RIGHTLY && shows_doubted)) {
    g_autofree char *outcome = outcome_of_bytes(bytes, NULL);
    g_test_message("%s: %s, %s, seed %u, of %d species in %u samples, gave “%s”:\n%s",
                   result == MISREAD_SILENTLY ? "Misread" : "Doubted", writer->name, change->name, seed,
                   table.n_species, table.true_samples, outcome, text);
  }

  return result;
}

static void test_layout(gconstpointer data) {
  const Writer *writer = data;
  guint n_seeds = count_seeds();
  guint n_harmless = 0;
  guint n_undoubted = 0;

  guint n_changes = n_table_changes + (writer->is_matrix ? n_matrix_changes : 0);

  for (guint i = 0; i < n_changes; i++) {
    const TableChange *change =
        i < n_table_changes ? &table_changes[i] : &matrix_changes[i - n_table_changes];
    guint results[N_RESULTS] = {0};

    for (guint32 seed = 0; seed < n_seeds; seed++)
      results[try_table(writer, change, seed * n_changes + i)]++;

    g_test_message("Sum: %s, %s: %u right, %u right with a warning, %u wrong with one, %u refused, %u silent",
                   writer->name, change->name, results[READ_RIGHTLY], results[READ_RIGHTLY_WITH_WARNING],
                   results[MISREAD_WITH_WARNING], results[REFUSED], results[MISREAD_SILENTLY]);
    if (results[MISREAD_SILENTLY] > 0)
      g_test_fail();

    if (change->is_harmless) {
      n_harmless += n_seeds;
      n_undoubted += results[READ_RIGHTLY];
    }
  }

  if (n_undoubted < LEAST_SHARE_UNDOUBTED * n_harmless)
    g_test_fail_printf("Only %u of %u plain tables were read rightly with no warning", n_undoubted,
                       n_harmless);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_set_nonfatal_assertions();

  for (guint i = 0; i < G_N_ELEMENTS(writers); i++) {
    g_autofree char *path = g_strconcat("/import/properties/", writers[i].name, NULL);
    g_test_add_data_func(path, &writers[i], test_layout);
  }

  return g_test_run();
}
