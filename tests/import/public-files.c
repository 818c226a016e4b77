/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Real files that belong to their authors, and so are kept outside the project. INDEX.tsv lists them. */
#include "offers.h"
#include "outcome.h"
#include "suites.h"

#include <string.h>

enum {
  FIELD_FILE,
  FIELD_EXPECT,
  FIELD_SPECIES,
  FIELD_SAMPLES = FIELD_SPECIES + 4
};

static void check_file(const char *folder, char **fields) {
  g_autoptr(GFile) file = g_file_new_build_filename(folder, fields[FIELD_FILE], NULL);
  g_autoptr(Source) source = source_new_for_file(file);
  g_autoptr(Input) input = input_open(source, &(ReadingOptions){0}, NULL, NULL, NULL);
  const char *expect = fields[FIELD_EXPECT];
  g_test_message("%s", fields[FIELD_FILE]);
  g_assert_nonnull(input);
  assert_sound_account(input);
  if (g_str_equal(expect, "refuse")) {
    g_autofree char *outcome = outcome_of_input(input);
    g_assert_true(outcome_matches(outcome, "refused: is a fraction"));
    return;
  }
  g_assert_no_error(input->refusal);
  gboolean is_incidence = notices_find(input->reading.notices, "incidence") != NULL;
  if (is_incidence)
    g_assert_cmpstr(expect, ==, "not-individuals");
  else if (!g_str_has_prefix(expect, "read"))
    g_assert_nonnull(notices_find(input->reading.notices, expect));
  for (guint i = 0; i < input->reading.notices->len && g_str_equal(expect, "read"); i++)
    g_assert_false(((Notice *)input->reading.notices->pdata[i])->is_warning);
  const Frequencies *pooled = dataset_sample(input->dataset, 0)->frequencies;
  gint64 found[] = {pooled->observed, pooled->individuals, frequencies_at(pooled, 1),
                    frequencies_at(pooled, 2), dataset_n_samples(input->dataset)};
  for (int field = FIELD_SPECIES; field <= FIELD_SAMPLES; field++)
    if (!g_str_equal(fields[field], "NA"))
      g_assert_cmpint(found[field - FIELD_SPECIES], ==, g_ascii_strtoll(fields[field], NULL, 10));
}

static void test_public_files(void) {
  g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "..", "shared", "public-files", NULL);
  g_autofree char *path = g_build_filename(folder, "INDEX.tsv", NULL), *index = NULL;
  if (!g_file_get_contents(path, &index, NULL, NULL)) {
    g_test_skip("The public files are not here.");
    return;
  }
  g_auto(GStrv) lines = g_strsplit(g_strchomp(index), "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), >, 1);
  for (char **line = lines + 1; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, "\t", -1);
    g_assert_cmpuint(g_strv_length(fields), >, FIELD_SAMPLES);
    check_file(folder, fields);
  }
}

/* Splits the lines "site,species,count" itself, and counts the sites of each species. */
static void check_survey(const char *path) {
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  g_autoptr(GHashTable) sites = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) counts = g_array_new(FALSE, TRUE, sizeof(gint64));
  for (char **line = lines + 1; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ",", -1);
    guint species = (guint)g_ascii_strtoull(fields[1] + strlen("sp"), NULL, 10);
    g_hash_table_add(sites, g_strdup(fields[0]));
    g_array_set_size(counts, MAX(counts->len, species + 1));
    g_array_index(counts, gint64, species)++;
  }
  g_autoptr(Frequencies) expected = frequencies_from_counts((gint64 *)counts->data, counts->len, 1);
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Input) input = open_bytes(bytes, "--data=incidence", NULL);
  g_test_message("%s", path);
  g_assert_no_error(input->refusal);
  g_assert_false(notices_have_warning(input->reading.notices));
  const Frequencies *found = dataset_sample(input->dataset, 0)->frequencies;
  g_assert_cmpint(found->units, ==, g_hash_table_size(sites));
  g_assert_cmpmem(found->classes, found->n_classes * sizeof(FrequencyClass), expected->classes,
                  expected->n_classes * sizeof(FrequencyClass));
}

static void test_surveys(void) {
  g_autofree char *folder =
      g_test_build_filename(G_TEST_DIST, "..", "..", "shared", "communities", "surveys", NULL);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  if (!files) {
    g_test_skip("The surveys are not here.");
    return;
  }
  guint checked = 0;
  for (const char *name; (name = g_dir_read_name(files)); checked++) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    check_survey(path);
  }
  g_assert_cmpuint(checked, >, 0);
}

typedef struct {
  const char *file;
  gint64 n_species;
  guint n_samples;
} Study;

static const Study studies[] = {
    {"cacao-dung-beetles.csv", 24, 47},
    {"smokies-ants.csv", 38, 29},
    {"pyrenees-orthoptera.csv", 37, 28},
    {"scottish-fish.csv", 120, 26},
};

static gboolean fits_study(const Input *input, const Study *study) {
  return input && input->dataset && dataset_n_samples(input->dataset) == study->n_samples &&
         dataset_sample(input->dataset, 0)->frequencies->observed == study->n_species;
}

/* Each opens with its own samples, at once or after one offer, and with no doubt of its reading. */
static void test_study(gconstpointer data) {
  const Study *study = data;
  g_autoptr(GFile) file = g_file_new_for_path(
      g_test_get_filename(G_TEST_DIST, "..", "..", "shared", "studies", study->file, NULL));
  if (!g_file_query_exists(file, NULL)) {
    g_test_skip("The studies are not here.");
    return;
  }

  g_autoptr(Source) source = source_new_for_file(file);
  g_autoptr(Input) input = input_open(source, &(ReadingOptions){0}, NULL, NULL, NULL);
  g_assert_nonnull(input);
  g_assert_null(notices_find(input->reading.notices, "ambiguous"));

  gboolean fits = fits_study(input, study);
  for (guint i = 0; i < input->reading.notices->len && !fits; i++) {
    const Notice *notice = input->reading.notices->pdata[i];
    g_autoptr(Input) other = notice->value ? open_with_offer(input, notice) : NULL;

    fits = fits_study(other, study);
  }

  g_assert_true(fits);
}

void add_public_file_tests(void) {
  for (guint i = 0; i < G_N_ELEMENTS(studies); i++) {
    g_autofree char *path = g_strconcat("/import/studies/", studies[i].file, NULL);
    g_test_add_data_func(path, &studies[i], test_study);
  }

  g_test_add_func("/import/public-files", test_public_files);
  g_test_add_func("/import/public-files/surveys", test_surveys);
}
