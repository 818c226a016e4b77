/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/description.h"

#include "analysis/comparison/accumulation.h"
#include "analysis/comparison/intervals.h"
#include "analysis/comparison/verdict.h"
#include "base/number-text.h"
#include "base/sentences.h"
#include "config.h"
#include "import/join/input-part.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

static const char *title_of_separator(const char *name) {
  static const struct {
    const char *name;
    const char *title;
  } separators[] = {
      {"comma", N_("commas")}, {"semicolon", N_("semicolons")}, {"tab", N_("tabs")},
      {"bar", N_("bars")},     {"space", N_("spaces")},
  };

  for (guint i = 0; i < G_N_ELEMENTS(separators); i++)
    if (g_str_equal(separators[i].name, name))
      return _(separators[i].title);

  return NULL;
}

/* A record that has a count is no single individual. */
static const char *title_of_layout(const Reading *reading) {
  gboolean has_counts =
      layout_has(reading->layout, LAYOUT_COUNTS_ROWS) && reading_count_columns(reading, COLUMN_COUNTS) > 0;

  return has_counts ? _("One row a record, with its count") : _(reading->layout->title);
}

static const char *title_of_layouts(const Input *input) {
  const char *title = title_of_layout(&input->reading);

  for (guint i = 0; input->parts && i < input->parts->len; i++) {
    const InputPart *part = input_part_at(input->parts, i);

    if (part->use == USE_COUNTED && !g_str_equal(title, title_of_layout(&part->input->reading)))
      return _("Tables of several layouts");
  }

  return title;
}

static void describe_layout(GString *text, const Input *input) {
  const Dataset *dataset = input->dataset;
  guint n_samples = dataset_n_samples(dataset);

  sentences_add(text, ngettext("%s, with %s sample.", "%s, with %s samples.", n_samples),
                title_of_layouts(input), number_count(n_samples).text);

  if (dataset->kind == DATA_INCIDENCE) {
    gint64 units = dataset_sample(dataset, 0)->frequencies->units;

    sentences_add(text,
                  ngettext("Read as presence in %s sampling unit.", "Read as presence in %s sampling units.",
                           number_plural((double)units)),
                  number_count(units).text);
  }
}

static void describe_text_file(GString *text, const Document *document) {
  const char *separator = title_of_separator(document->separator);

  if (separator)
    sentences_add(text, _("Text in %s, separated by %s."), document->encoding, separator);
  else
    sentences_add(text, _("Text in %s."), document->encoding);
}

static void describe_source(GString *text, const Input *input) {
  const Document *document = input->document;
  gboolean is_of_sheets = document->is_stacked || input->parts;
  guint n_files = source_n_files(input->source);

  if (n_files > 1)
    sentences_add(text, ngettext("%u file.", "%u files.", n_files), n_files);
  else if (is_of_sheets && document->is_archive)
    sentences_add(text, "%s", _("The tables of an archive."));
  else if (is_of_sheets)
    sentences_add(text, "%s", _("The sheets of a workbook."));
  else if (document->sheets && document->is_archive)
    sentences_add(text, _("Table “%s” of an archive."), document_sheet_name(document));
  else if (document->sheets)
    sentences_add(text, _("Sheet “%s” of a workbook."), document_sheet_name(document));
  else if (document->encoding)
    describe_text_file(text, document);
  else
    sentences_add(text, "%s", _("A BIOM table."));
}

char *describe_reading(const Input *input) {
  g_return_val_if_fail(input != NULL, NULL);

  GString *text = g_string_new(NULL);

  if (input->dataset)
    describe_layout(text, input);
  describe_source(text, input);

  return g_string_free(text, FALSE);
}

/* A fit to all of the classes, from 1 to the number of @units, ends there by nature. */
static gboolean is_restricted(const ConvexPmf *fit, gint64 units) {
  if (!fit || !fit->bounded)
    return FALSE;

  return convex_pmf_first(fit) > 1 || convex_pmf_last(fit) != units;
}

static void describe_fit(GString *text, const Richness *richness) {
  const ConvexPmf *fit = richness->fit;
  gint64 units = richness->frequencies->units;

  if (richness->frequencies->kind == DATA_INCIDENCE)
    sentences_add(
        text,
        _("We fitted the numbers of species found in 1, 2, … of the %s sampling units by the convex "
          "least-squares estimator (Durot et al. 2013), using Unseen %s."),
        number_count(units).text, UNSEEN_VERSION);
  else
    sentences_add(text,
                  _("We fitted the abundance distribution by the convex least-squares estimator (Durot "
                    "et al. 2013), using Unseen %s."),
                  UNSEEN_VERSION);

  if (is_restricted(fit, units))
    sentences_add(
        text,
        _("The fit was restricted to the classes %lld to %lld; species outside them were counted as seen."),
        (long long)convex_pmf_first(fit), (long long)convex_pmf_last(fit));
}

static void describe_forecast(GString *text, const SampleForecast *forecast) {
  if (forecast->reason)
    return;

  if (forecast->basis->kind == DATA_INCIDENCE)
    sentences_add(text, "%s",
                  _("The species that more sampling units would find were forecast from the number of "
                    "units that held each species, taken as binomial."));
  else
    sentences_add(text, "%s",
                  _("The species that more effort would find were forecast from the counts of "
                    "individuals, taken as Poisson."));

  sentences_add(
      text, "%s",
      _("The species’ rates of detection follow a smooth curve, fitted under a mixture of priors that "
        "favours a long tail of rare species but allows it to stop abruptly, and the interval comes from "
        "Laplace’s approximation. The forecast assumes more effort of the same kind: later years and new "
        "ground usually bring more. It is Unseen’s own method and has not been peer-reviewed."));
}

static void describe_intervals(GString *text, const Findings *findings, const Settings *settings) {
  NumberText level = number_percent(settings->level);

  if (total_law_is_normal(findings_richness(findings)->fit))
    sentences_add(text,
                  _("The total’s %s interval is Unseen’s own. It is derived from the limit law of the fit "
                    "(Balabdaoui et al. 2017), which here makes the total normal."),
                  level.text);
  else
    sentences_add(
        text,
        _("The total’s %s interval is Unseen’s own. It is derived from %s draws of the limit law of "
          "the fit (Balabdaoui et al. 2017)."),
        level.text, number_count(settings->draws).text);

  if (findings_has(findings, PART_BAND))
    sentences_add(text, "%s",
                  _("The intervals and the band of the classes are Unseen’s own too. Each is the smallest "
                    "that holds two others: one from that limit law, and one from convex fits to the counts "
                    "with Gaussian noise added."));

  sentences_add(
      text,
      _("Convexity was tested by the distance of the observed frequencies from the nearest convex "
        "sequence (Balabdaoui et al., arXiv:1701.04367), against %s draws of its least favourable null law."),
      number_count(MIN(settings->draws, CONVEXITY_MAX_DRAWS)).text);
}

static void describe_estimators(GString *text, const Frequencies *frequencies) {
  if (frequencies->kind == DATA_ABUNDANCE) {
    sentences_add(text, "%s",
                  _("For comparison we computed Chao1 and its bias-corrected form (Chao 1987), iChao1 (Chiu "
                    "et al. 2014), ACE with rare species of up to 10 individuals (Chao and Lee 1992) and two "
                    "jackknives (Burnham and Overton 1978), with log-normal intervals. They follow the R "
                    "package SpadeR, except for the interval of iChao1."));
    return;
  }

  sentences_add(text, "%s",
                _("For comparison we computed Chao2 and its bias-corrected form (Chao 1987), iChao2 (Chiu et "
                  "al. 2014), ICE with infrequent species in up to 10 units (Lee and Chao 1994) and two "
                  "jackknives (Burnham and Overton 1978), with log-normal intervals. They follow the R "
                  "package SpadeR, except for the interval of iChao2."));
  if (frequencies_at(frequencies, 2) == 0)
    sentences_add(text, "%s",
                  _("As no species was found in exactly two units, the intervals of the bias-corrected Chao2 "
                    "and of ICE use the variances for that case, and differ from SpadeR’s too."));
}

static void describe_total(GString *text) {
  sentences_add(
      text, "%s",
      _("The total number of species was estimated as D + 2m₁ − m₂, where D is the number of species seen, "
        "and m₁ and m₂ are the fitted numbers in the first two classes (Durot et al. 2015). This assumes "
        "that the distribution is convex with no extra mass at zero; with such mass, the total is a lower "
        "bound."));
}

static void describe_draws(GString *text, const Findings *findings) {
  Settings settings = findings_settings(findings);

  if (settings.draws <= 0)
    return;

  describe_intervals(text, findings, &settings);

  if (settings.bootstrap > 0)
    sentences_add(text, _("The bootstrap interval used %s resamples from the fit."),
                  number_count(settings.bootstrap).text);

  sentences_add(text, _("The random seed was %llu."), (unsigned long long)settings.seed);
}

char *describe_methods(const Findings *findings) {
  g_return_val_if_fail(findings != NULL && findings_richness(findings) != NULL, NULL);

  const Richness *richness = findings_richness(findings);
  GString *text = g_string_new(NULL);

  describe_fit(text, richness);
  if (!fit_gives_total(richness->fit))
    return g_string_free(text, FALSE);

  describe_total(text);
  describe_draws(text, findings);
  describe_forecast(text, &richness->forecast);
  describe_estimators(text, richness->frequencies);
  sentences_add(text, "%s",
                _("Rarefaction, extrapolation and sample coverage follow iNEXT (Chao et al. 2014)."));

  return g_string_free(text, FALSE);
}

static gboolean has_blocks(const Comparison *comparison) {
  for (guint i = 0; i < comparison->rows->len; i++) {
    const ComparedSample *row = comparison_row(comparison, i);
    guint n_left_out =
        comparison->lineup->replication ? row->n_replicates : row->entrant.sample->units.n_units;

    if (n_left_out > MOST_JACKKNIFE_BLOCKS)
      return TRUE;
  }

  return FALSE;
}

static void describe_pooling(GString *text, const Pooling *pooling) {
  if (!pooling->terms)
    return;

  if (pooling->terms[1])
    sentences_add(text, _("The samples were pooled for each combination of “%1$s” and “%2$s”."),
                  pooling->terms[0], pooling->terms[1]);
  else
    sentences_add(text, _("The samples were pooled for each value of “%s”."), pooling->terms[0]);
}

static void describe_named_replicates(GString *text, const Comparison *comparison) {
  sentences_add(text,
                _("The values of “%1$s” (n = %2$s) were taken as the independent replicates. Each group’s "
                  "variance was "
                  "the jackknife over its replicates, or that of unclumped counts if that was larger."),
                comparison->lineup->replication->name, number_count(comparison->n_replicates).text);

  if (has_blocks(comparison))
    sentences_add(text, _("Past %1$d replicates, they were left out in %1$d blocks."), MOST_JACKKNIFE_BLOCKS);
}

static void describe_unnamed_replicates(GString *text, const Comparison *comparison) {
  gboolean has_unit_replicates = comparison_has_replicates(comparison, REPLICATES_UNITS);

  if (has_unit_replicates && comparison_is_by_units(comparison))
    sentences_add(text, "%s",
                  _("Each group’s variance was the jackknife over its sampling units, or that of "
                    "independent binomial counts of its species if that was larger."));
  else if (has_unit_replicates)
    sentences_add(text, "%s",
                  _("The variance of a group of three or more sampling units was the jackknife over its "
                    "units, or over its individuals if that was larger."));

  if (has_blocks(comparison))
    sentences_add(text, _("Past %1$d units, they were left out in %1$d blocks."), MOST_JACKKNIFE_BLOCKS);

  if (comparison_has_replicates(comparison, REPLICATES_INDIVIDUALS))
    sentences_add(text, "%s",
                  _("The variance of a sample of one or two sampling units was the jackknife over its "
                    "individuals, which takes them as independent."));

  if (comparison_has_replicates(comparison, REPLICATES_DETECTIONS))
    sentences_add(text, "%s",
                  _("The variance of incidence frequencies took each species’ frequency as an independent "
                    "binomial count."));
}

static void describe_variances(GString *text, const Comparison *comparison) {
  if (comparison->lineup->replication)
    describe_named_replicates(text, comparison);
  else
    describe_unnamed_replicates(text, comparison);

  sentences_add(text, "%s",
                _("The standard error of richness was at least half a species, scaled down by any "
                  "rarefaction. Intervals were symmetric on the log scale."));
}

/* Which ways of testing the pairs took. */
typedef struct {
  gboolean independent;
  gboolean paired;
  gboolean resplit;
  gboolean redealt;
} PairTests;

static PairTests list_pair_tests(const Comparison *comparison) {
  PairTests tests = {0};

  for (guint i = 0; i < comparison->pairs->len; i++) {
    const ComparedPair *pair = comparison_pair(comparison, i);

    tests.independent |= pair->n_shared == 0;
    tests.paired |= pair->n_shared > 0;
    tests.resplit |= pair->is_resplit;
    tests.redealt |= pair->is_redealt;
  }

  return tests;
}

static void describe_pair_tests(GString *text, const Comparison *comparison) {
  PairTests tests = list_pair_tests(comparison);

  if (tests.independent && comparison->lineup->replication)
    sentences_add(
        text, "%s",
        _("Groups with no replicate in common were tested with the same variances by Welch’s t test, on that "
          "scale "
          "and the plain one. No difference was accepted while one’s interval held the other’s estimate."));
  else if (tests.independent)
    sentences_add(
        text, "%s",
        _("Differences were tested with the same variances by Welch’s t test on that scale, and also "
          "on the plain scale where sampling units were the replicates. None was accepted while one "
          "sample’s interval held the other’s estimate."));

  if (tests.paired)
    sentences_add(
        text, "%s",
        _("A replicate that lay in two groups was left out of both at once, and their difference was tested "
          "by a t test with that paired jackknife, on the log scale and the plain one."));

  if (tests.redealt)
    sentences_add(
        text, "%s",
        _("Where the groups’ replicates were unequal, the margin was at least that from the root mean square "
          "difference over random reassignments of the replicates."));

  if (tests.resplit)
    sentences_add(
        text,
        _("For groups with different numbers of units, the margin was at least that from the root mean "
          "square difference over every re-split of their units, or over %s random ones if there were more."),
        number_count(comparison->resplits).text);

  if (comparison->pairs->len > 1)
    sentences_add(text, "%s", _("The p-values were adjusted within each order by Holm’s (1979) method."));
}

char *describe_comparison(const Comparison *comparison) {
  g_return_val_if_fail(comparison != NULL, NULL);

  g_autofree char *standard = verdict_standard(comparison);
  g_autofree char *basis = basis_explain(comparison->lineup->choice);
  GString *text = g_string_new(NULL);

  describe_pooling(text, comparison->lineup->pooling);
  sentences_add(
      text,
      _("%s, we compared the Hill numbers of orders 0, 1 and 2 (Chao and Jost 2012, Chao et al. 2014)."),
      standard);
  sentences_add(text, "%s", basis);
  if (!comparison_has_errors(comparison))
    return g_string_free(text, FALSE);

  describe_variances(text, comparison);
  if (comparison->pairs->len == 0)
    return g_string_free(text, FALSE);

  describe_pair_tests(text, comparison);
  if (comparison->has_overlap)
    sentences_add(
        text, "%s",
        _("Shared species were estimated after Pan et al. (2009), and similarity after Chao et al. (2005)."));

  return g_string_free(text, FALSE);
}
