/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "requests.h"

#include "analysis/comparison/comparison-tables.h"
#include "analysis/effects/effect-tables.h"
#include "analysis/effects/response-table.h"
#include "import/examples.h"
#include "import/input.h"

static Dataset *open_source(Source *taken, const ReadingOptions *options) {
  g_autoptr(Source) source = taken;
  g_autoptr(GError) error = NULL;
  g_autoptr(Input) input = input_open(source, options, NULL, NULL, &error);
  g_assert_no_error(error);
  g_assert_nonnull(input->dataset);
  return dataset_ref(input->dataset);
}

Dataset *example_dataset(const char *name) {
  return open_source(example_open(name), &(ReadingOptions){0});
}

static Dataset *four_plots(void) {
  g_auto(ReadingOptions) options = {0};
  reading_options_set(&options, OPTION_ATTRIBUTE,
                      "habitat:north=wood;habitat:south=wood;habitat:east=fen;habitat:west=fen;"
                      "height:north=10;height:south=40;height:east=25;height:west=15;"
                      "site:north=a;site:south=b;site:east=a;site:west=b");

  GString *text = g_string_new("species,north,south,east,west\n");
  for (int i = 0; i < 90; i++)
    g_string_append_printf(text, "Genus %c%c,%d,%d,%d,%d\n", 'a' + i / 10, 'a' + i % 10, 1 + i * i / 1100,
                           i * 7 % 11 * (i % 5) / 8, i / 25 * (i % 2), i / 20 * (i % 3) / 2);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
  return open_source(source_new_for_bytes(bytes, "plots.csv"), &options);
}

Request small_request(const char *model) {
  Request request = {
      .dataset = model ? NULL : four_plots(), .model = g_strdup(model), .hides_zeros = model != NULL};
  request.settings = settings_default();
  request.settings.draws = 200;
  request.settings.classes = 8;
  request.settings.bootstrap = 20;
  request.settings.finite_size = 100;
  request.settings.study = (StudySizes){{80}};
  request.settings.replications = 5;
  request.settings.samples = 20;
  request.settings.reference_draws = 100;
  request.settings.by = model ? NULL : g_intern_string("height");
  request.settings.pairs = PAIRS_ALL;
  return request;
}

Parts small_request_parts(const Request *request) {
  Parts of_files =
      NEEDS(SAMPLES) | NEEDS(UNSEEN) | NEEDS(PERTURBED) | NEEDS(FORECAST_CHECK) | parts_affected(ASPECT_ONLY);
  return request->model ? ALL_PARTS & ~of_files : ALL_PARTS;
}

Findings *gather(const Request *request, Parts wanted, const Findings *earlier, guint threads) {
  Findings *findings = findings_new(request);
  g_autoptr(GError) error = NULL;
  if (earlier)
    findings_adopt(findings, earlier);
  findings_gather(findings, wanted, job_new(NULL, threads), NULL, NULL, &error);
  g_assert_no_error(error);
  return findings;
}

static void digest(GChecksum *sum, const void *bytes, gsize size) {
  g_checksum_update(sum, bytes, (gssize)size);
}

static void digest_richness(GChecksum *sum, const Richness *richness, gboolean with_bootstrap) {
  for (guint i = 0; i < N_ESTIMATORS; i++)
    if (with_bootstrap || !estimators[i].resamples)
      digest(sum, &richness->estimates[i], 4 * sizeof(double));
  digest(sum, &richness->convexity, sizeof richness->convexity);
  digest(sum, &richness->status, sizeof richness->status);
}

static void digest_table(GChecksum *sum, const ResultTable *table) {
  for (guint row = 0; row < result_table_n_rows(table); row++)
    for (guint column = 0; column < table->columns->len; column++) {
      NumberText room;
      const char *text = result_table_format(table, row, column, &room);
      digest(sum, text, strlen(text));
      digest(sum, &result_table_cell(table, row, column)->number, sizeof(double));
    }
}

static void digest_owned_table(GChecksum *sum, ResultTable *table) {
  digest_table(sum, table);
  result_table_unref(table);
}

static void digest_part(GChecksum *sum, const Findings *findings, Part part) {
  const Marginals *marginals = findings_marginals(findings);
  const Distribution *laws =
      part == PART_FINITE ? findings_finite_laws(findings) : findings_total_law(findings);
  switch (part_info(part)->type) {
  case RESULT_PMF:
    digest(sum, findings_pmf(findings)->nodes, findings_pmf(findings)->n_nodes * sizeof(PmfNode));
    break;
  case RESULT_RICHNESS:
    digest_richness(sum, findings_richness(findings), part == PART_BOOTSTRAP);
    break;
  case RESULT_LAWS:
    if (part == PART_UNSEEN) {
      digest(sum, &findings_unseen_law(findings)->errors, sizeof(Distribution));
      digest(sum, &findings_unseen_law(findings)->total, 4 * sizeof(double));
    } else if (part == PART_PERTURBED) {
      gconstpointer fits = findings_perturbed_fits(findings);
      digest(sum, fits, g_atomic_rc_box_get_size((gpointer)fits));
    } else {
      digest(sum, laws, g_atomic_rc_box_get_size((gpointer)laws));
    }
    break;
  case RESULT_MARGINALS:
    digest(sum, marginals->laws, marginals->window->shown * sizeof(Distribution));
    digest(sum, &marginals->cycles.total, sizeof marginals->cycles.total);
    break;
  case RESULT_SAMPLES:
    for (guint i = 0; i < findings_samples(findings)->len; i++)
      digest_richness(sum, findings_samples(findings)->pdata[i], TRUE);
    break;
  case RESULT_COMPARISON:
    digest_owned_table(sum, comparison_rows_table(findings_comparison(findings)));
    digest_owned_table(sum, comparison_pairs_table(findings_comparison(findings)));
    break;
  case RESULT_EFFECTS:
    digest_owned_table(sum, effects_table(findings_effects(findings)));
    digest_owned_table(sum, effects_tests_table(findings_effects(findings)));
    digest_owned_table(sum, effects_pairs_table(findings_effects(findings)));
    digest_owned_table(sum, effects_samples_table(findings_effects(findings)));
    break;
  case RESULT_SIMILARITY:
    digest_owned_table(sum, similarity_table(findings_similarity(findings), INDEX_JACCARD));
    break;
  case RESULT_TABLE:
    digest_table(sum, findings_table(findings, part));
  }
}

static char *fingerprint(const Findings *findings, Part part) {
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_MD5);
  if (findings_has(findings, part))
    digest_part(sum, findings, part);
  return g_strdup(g_checksum_get_string(sum));
}

Parts differing_parts(const Findings *a, const Findings *b) {
  Parts differing = 0;
  for (Part part = 0; part < N_PARTS; part++) {
    if (!(a->complete & b->complete & 1U << part))
      continue;
    g_autofree char *of_a = fingerprint(a, part), *of_b = fingerprint(b, part);
    differing |= (Parts)!g_str_equal(of_a, of_b) << part;
  }
  return differing;
}
