/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/warnings.h"

#include "base/number-text.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  FEW_SPECIES = 30
};
/* docs/trust.md has the simulations behind these. */
#define LOW_COVERAGE 0.6
#define LOW_COVERAGE_IF_UNEVEN 0.9
#define MOSTLY_SINGLETONS 0.8
/* Standard errors, which chance passes once in a hundred. */
#define FAR_SHORT 2.33

gboolean lacks_singletons(const Frequencies *frequencies) {
  double singletons = (double)frequencies_at(frequencies, 1),
         doubletons = (double)frequencies_at(frequencies, 2);
  /* Convexity makes a singleton at least as likely as a doubleton. Among very few units, though, the common
   * species pile up in the first classes. */
  gboolean is_far_short =
      3 * singletons < doubletons && doubletons - singletons > FAR_SHORT * sqrt(singletons + doubletons);
  gboolean can_compare = frequencies_is_exact_at(frequencies, 2) && frequencies->units != 2;
  return singletons == 0 || (can_compare && is_far_short);
}

/* Whether the coefficient of variation of the species' shares, as ACE or ICE estimates it, is above 1. */
static gboolean is_uneven(const Frequencies *frequencies, double coverage) {
  double pairs = 0, n = (double)frequencies_size(frequencies), detections = (double)frequencies->individuals;
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    double j = (double)frequencies->classes[i].abundance;
    pairs += j * (j - 1) * (double)frequencies->classes[i].species;
  }
  return (double)frequencies->observed * pairs > 2 * coverage * detections * (n - 1) * (detections / n);
}

static gboolean has_low_coverage(const Richness *richness, double singletons) {
  return richness->coverage < LOW_COVERAGE ||
         singletons > MOSTLY_SINGLETONS * (double)richness->frequencies->observed ||
         (richness->coverage < LOW_COVERAGE_IF_UNEVEN &&
          is_uneven(richness->frequencies, richness->coverage));
}

static void worsen(Richness *richness, Status status) {
  richness->status = MAX(richness->status, status);
}

static double chao_total(const Richness *richness) {
  return richness->estimates[estimator_of_chao(richness->frequencies->kind == DATA_INCIDENCE)].total;
}

static const char *chao_title(const Richness *richness) {
  return _(estimators[estimator_of_chao(richness->frequencies->kind == DATA_INCIDENCE)].title);
}

static void warn_of_singletons(Richness *richness) {
  gboolean in_units = richness->frequencies->kind == DATA_INCIDENCE;
  gint64 singletons = frequencies_at(richness->frequencies, 1);
  g_autofree char *finding = NULL;
  if (singletons == 0)
    finding = g_strdup(in_units ? _("Every species was found in at least two units.")
                                : _("Every species was seen at least twice."));
  else
    finding = g_strdup_printf(
        in_units ? _("Hardly any species were found in just one unit (%s, against %s in two).")
                 : _("Hardly any species were seen just once (%s, against %s seen twice)."),
        number_count(singletons).text, number_count(frequencies_at(richness->frequencies, 2)).text);
  notices_warn(richness->warnings, "no-singletons", "%s %s", finding,
               _("Either the census is complete, or rare species were filtered out, as denoising does. Every "
                 "estimator "
                 "rests on them, so none is informative: use the unfiltered counts if you have them."));
  worsen(richness, STATUS_UNINFORMATIVE);
}

static void warn_of_coverage(Richness *richness, double singletons) {
  g_autofree char *finding = g_strdup_printf(
      richness->frequencies->kind == DATA_INCIDENCE
          ? _("The sample is thin: %s of its species were found in only one unit, and its coverage is %s. "
              "Every "
              "estimator falls short on such samples, so report only a minimum, or sample more.")
          : _("The sample is thin: %s of its species were seen only once, and its coverage is %s. Every "
              "estimator falls short on such samples, so report only a minimum, or sample more."),
      number_percent(singletons / (double)richness->frequencies->observed).text,
      number_percent(richness->coverage).text);
  gboolean chao_says_more = richness->status != STATUS_UNINFORMATIVE &&
                            round(chao_total(richness)) > round(richness->estimates[ESTIMATOR_CONVEX].total);
  g_autofree char *higher =
      chao_says_more ? g_strdup_printf(_("%s, a lower bound, gives as many as %s."), chao_title(richness),
                                       number_whole(chao_total(richness)).text)
                     : NULL;
  notices_warn(richness->warnings, "low-coverage", "%s%s%s", finding, higher ? " " : "",
               higher ? higher : "");
  worsen(richness, STATUS_LOWER_BOUND);
}

static void check_total(Richness *richness) {
  const Frequencies *frequencies = richness->frequencies;
  double singletons = (double)frequencies_at(frequencies, 1);
  if (lacks_singletons(frequencies))
    warn_of_singletons(richness);
  if (has_low_coverage(richness, singletons))
    warn_of_coverage(richness, singletons);
  if (frequencies->observed < FEW_SPECIES) {
    notices_warn(richness->warnings, "few-species",
                 _("With fewer than %d species seen, the interval can miss the truth more often than it "
                   "says. Take it as a rough guide, or pool samples."),
                 FEW_SPECIES);
    worsen(richness, STATUS_ROUGH);
  }
  if (frequencies->kind == DATA_INCIDENCE && frequencies->units < FEWEST_UNITS) {
    notices_warn(
        richness->warnings, "few-units",
        _("With fewer than %d sampling units, rare species cannot be told from common ones. Take every "
          "estimate as a rough guide, or sample more units."),
        FEWEST_UNITS);
    worsen(richness, STATUS_ROUGH);
  }
}

/* Chao's estimator is no way out where the data cannot tell, or where the list is still rising past both. */
static void warn_of_shape(Richness *richness) {
  const char *finding =
      richness->frequencies->kind == DATA_INCIDENCE
          ? _("The numbers of species found in one unit, two units and so on do not fall off as the method "
              "assumes.")
          : _("The numbers of species seen once, twice and so on do not fall off as the method assumes.");
  g_autofree char *advice = NULL;
  if (!fit_gives_total(richness->fit))
    finding = _("The frequencies are not convex, so the fit does not describe them well.");
  else if (richness->trend == TREND_STILL_RISING)
    advice = g_strdup(_("The convex total may be far off, either way."));
  else if (richness->status != STATUS_UNINFORMATIVE)
    advice = g_strdup_printf(
        _("The convex total may be too high. %s, a lower bound that needs no such assumption, gives %s."),
        chao_title(richness), number_whole(chao_total(richness)).text);
  notices_warn(richness->warnings, "not-convex", "%s%s%s", finding, advice ? " " : "", advice ? advice : "");
  worsen(richness, STATUS_NOT_CONVEX);
}

static Status status_before_checks(const Richness *richness, gboolean doubts_individuals) {
  if (richness->frequencies->observed == 0)
    return STATUS_EMPTY;
  if (!richness->fit)
    return STATUS_NO_FIT;
  if (!fit_gives_total(richness->fit))
    return STATUS_NO_TOTAL;
  return doubts_individuals ? STATUS_UNINFORMATIVE : STATUS_OK;
}

void warnings_raise(Richness *richness, gboolean doubts_individuals) {
  richness->warnings = notices_new();
  richness->status = status_before_checks(richness, doubts_individuals);
  if (fit_gives_total(richness->fit))
    check_total(richness);
  if (richness->convexity.p_value <= CONVEXITY_LEVEL)
    warn_of_shape(richness);
}

static const struct {
  const char *id, *title;
} statuses[] = {
    [STATUS_OK] = {"ok", N_("OK")},
    [STATUS_ROUGH] = {"rough", N_("Rough")},
    [STATUS_NOT_CONVEX] = {"not-convex", N_("Not convex")},
    [STATUS_LOWER_BOUND] = {"lower-bound", N_("Lower bound")},
    [STATUS_UNINFORMATIVE] = {"uninformative", N_("Cannot tell")},
    [STATUS_NO_TOTAL] = {"no-total", N_("No total")},
    [STATUS_NO_FIT] = {"no-fit", N_("No fit")},
    [STATUS_EMPTY] = {"empty", N_("Empty")},
};

const char *status_id(Status status) {
  return statuses[status].id;
}

const char *status_title(Status status) {
  return _(statuses[status].title);
}
