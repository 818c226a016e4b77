/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each file of inputs/ behaves as its INDEX.tsv says, and each offer that it makes can be taken. */
#include "import/import-error.h"
#include "offers.h"
#include "outcome.h"
#include "suites.h"

enum {
  FIELD_FILE,
  FIELD_EXPECT,
  FIELD_SPECIES,
  FIELD_SAMPLES = FIELD_SPECIES + 4,
  FIELD_FLAGS
};

static gboolean gives_figures(const Input *input, char **fields) {
  if (!input || input->refusal)
    return FALSE;

  const Frequencies *pooled = dataset_sample(input->dataset, 0)->frequencies;
  gint64 found[] = {pooled->observed, pooled->individuals, frequencies_at(pooled, 1),
                    frequencies_at(pooled, 2), dataset_n_samples(input->dataset)};

  for (int field = FIELD_SPECIES; field <= FIELD_SAMPLES; field++) {
    if (*fields[field] && found[field - FIELD_SPECIES] != g_ascii_strtoll(fields[field], NULL, 10))
      return FALSE;
  }

  return TRUE;
}

static gboolean offer_gives_figures(const Input *input, char **fields) {
  const Notice *doubt = input ? notices_find(input->reading.notices, "ambiguous") : NULL;
  if (!doubt || !doubt->value)
    return FALSE;

  g_autoptr(Input) other = open_with_offer(input, doubt);
  return gives_figures(other, fields);
}

static gboolean behaves(const Input *input, const GError *refusal, char **fields) {
  const char *expect = fields[FIELD_EXPECT];

  if (g_str_equal(expect, "read"))
    return gives_figures(input, fields);
  if (g_str_equal(expect, "read-or-ambiguous"))
    return gives_figures(input, fields) || offer_gives_figures(input, fields);
  if (g_str_equal(expect, "right-or-refuse"))
    return gives_figures(input, fields) || g_error_matches(refusal, IMPORT_ERROR, IMPORT_ERROR_CELL);
  if (g_str_equal(expect, "refuse"))
    return refusal != NULL;
  if (g_str_equal(expect, "flagged"))
    return refusal || (input && notices_have_warning(input->reading.notices));
  if (!input)
    return FALSE;

  gboolean is_incidence = input->dataset && input->dataset->kind == DATA_INCIDENCE;
  if (g_str_equal(expect, "not-individuals") && is_incidence)
    return TRUE;

  return notices_find(input->reading.notices, expect) != NULL;
}

static void test_input(gconstpointer line) {
  g_auto(GStrv) fields = g_strsplit(line, "\t", -1);
  g_assert_cmpuint(g_strv_length(fields), >, FIELD_FLAGS);

  g_autoptr(GFile) file =
      g_file_new_for_path(g_test_get_filename(G_TEST_DIST, "import", "inputs", fields[FIELD_FILE], NULL));
  g_assert_true(g_file_query_exists(file, NULL));

  /* The index has at most one flag, with a space before its value. */
  g_auto(ReadingOptions) options = {0};
  if (*fields[FIELD_FLAGS])
    options_from_flags(&options, g_strdelimit(fields[FIELD_FLAGS], " ", '='));

  g_autoptr(Source) source = source_new_for_file(file);
  g_autoptr(GError) error = NULL;
  g_autoptr(Input) input = input_open(source, &options, NULL, NULL, &error);

  if (!behaves(input, input ? input->refusal : error, fields)) {
    g_autofree char *outcome = outcome_of_source(source, &options);
    g_test_fail_printf("Expected “%s”, but got “%s”", (const char *)line, outcome);
  }

  if (input)
    assert_sound_account(input);
}

void add_input_tests(void) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "import", "inputs", "INDEX.tsv", NULL);
  g_autofree char *index = NULL;
  g_assert_true(g_file_get_contents(path, &index, NULL, NULL));

  g_auto(GStrv) lines = g_strsplit(g_strchomp(index), "\n", -1);
  for (char **line = lines + 1; *line; line++) {
    g_autofree char *name = g_strdup_printf("/import/inputs/%.*s", (int)strcspn(*line, "\t"), *line);
    g_test_add_data_func(name, g_intern_string(*line), test_input);
  }
}
