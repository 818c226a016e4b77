/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/headline.h"

#include "analysis/reasons.h"
#include "analysis/richness/warnings.h"
#include "base/number-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* Readers take a bare range to be at this level. */
#define USUAL_LEVEL 0.95

/* Either may be empty. */
static char *join_sentences(const char *first, const char *second) {
  return g_strstrip(g_strjoin(" ", first, second, NULL));
}

static char *describe_range(double lower, double upper, double level) {
  if (level == USUAL_LEVEL)
    return g_strdup_printf(_("%s to %s"), number_whole(lower).text, number_whole(upper).text);

  return g_strdup_printf(_("%s interval %s to %s"), number_percent(level).text, number_whole(lower).text,
                         number_whole(upper).text);
}

static char *describe_seen(gint64 observed) {
  gulong plural = number_plural((double)observed);

  return g_strdup_printf(ngettext("%s species seen.", "%s species seen.", plural),
                         number_count(observed).text);
}

static char *describe_total(Estimate convex, double level) {
  NumberText total = number_whole(convex.total);

  if (isnan(convex.lower))
    return g_strdup_printf(_("The convex fit puts the total at %s."), total.text);

  g_autofree char *range = describe_range(convex.lower, convex.upper, level);
  return g_strdup_printf(_("The convex fit puts the total at %s (%s)."), total.text, range);
}

static char *describe_counts_from_zero(const Richness *richness) {
  NumberText counts = number_count(richness->frequencies->observed);

  if (!richness->fit)
    return g_strdup_printf(_("No fit to %s counts from 0."), counts.text);

  return g_strdup_printf(_("Convex fit to %s counts from 0, which have no species total."), counts.text);
}

char *headline_answer(const Richness *richness, double level) {
  g_return_val_if_fail(richness != NULL, NULL);

  if (richness->status == STATUS_EMPTY)
    return g_strdup(reason_text(richness->problem));
  if (richness->frequencies->start == 0)
    return describe_counts_from_zero(richness);

  g_autofree char *seen = describe_seen(richness->frequencies->observed);
  if (!fit_gives_total(richness->fit))
    return g_steal_pointer(&seen);

  g_autofree char *total = describe_total(richness->estimates[ESTIMATOR_CONVEX], level);
  return join_sentences(seen, total);
}

static char *judge_trend(const Richness *richness) {
  double lower = richness->estimates[ESTIMATOR_CONVEX].lower;

  if (richness->trend != TREND_STILL_RISING)
    return g_strdup(_("The total assumes that the rarest species follow the trend of the others, and real "
                      "communities often hold more."));

  if (isnan(lower))
    return g_strdup(_("The list is still rising, so there are probably more: these data set no maximum."));

  return g_strdup_printf(_("The list is still rising, so take %s as a minimum: these data set no maximum."),
                         number_whole(lower).text);
}

static char *judge_small_sample(const Richness *richness) {
  g_autofree char *trend = judge_trend(richness);

  return join_sentences(_("The sample is small, so these figures are rough."), trend);
}

static char *judge_thin_sample(const Richness *richness) {
  double lower = richness->estimates[ESTIMATOR_CONVEX].lower;

  if (isnan(lower))
    return g_strdup(_("The sample is thin, so the true total may be far higher."));

  return g_strdup_printf(_("The sample is thin, so take %s as a minimum: the true total may be far higher."),
                         number_whole(lower).text);
}

static const char *judge_shape(const Richness *richness) {
  if (richness->trend == TREND_STILL_RISING)
    return _("The counts are not convex, as the fit assumes, so this total may be far off either way.");

  return _("The counts are not convex, as the fit assumes, so this total may be too high.");
}

static const char *judge_uninformative(const Richness *richness) {
  if (lacks_singletons(richness->frequencies))
    return _("Do not report this total. The rarest species are missing: either the list is nearly complete, "
             "or rare species were removed.");

  return _("Do not report this total. The numbers may be neither individuals nor presences.");
}

static char *explain_missing_total(const Richness *richness) {
  /* For these, the answer has said it already. */
  if (richness->frequencies->start == 0)
    return g_strdup("");

  return g_strdup_printf(_("A convex fit from class %lld on gives no species total."),
                         (long long)convex_pmf_first(richness->fit));
}

char *headline_verdict(const Richness *richness) {
  g_return_val_if_fail(richness != NULL, NULL);

  switch (richness->status) {
  case STATUS_OK:
    return judge_trend(richness);
  case STATUS_ROUGH:
    return judge_small_sample(richness);
  case STATUS_NOT_CONVEX:
    return g_strdup(judge_shape(richness));
  case STATUS_LOWER_BOUND:
    return judge_thin_sample(richness);
  case STATUS_UNINFORMATIVE:
    return g_strdup(judge_uninformative(richness));
  case STATUS_NO_TOTAL:
    return explain_missing_total(richness);
  case STATUS_NO_FIT:
    return g_strdup(reason_text(richness->problem));
  case STATUS_EMPTY:
    return g_strdup("");
  }

  g_return_val_if_reached(NULL);
}

char *headline_with_verdict(const Richness *richness, double level) {
  g_return_val_if_fail(richness != NULL, NULL);

  g_autofree char *answer = headline_answer(richness, level);
  g_autofree char *verdict = headline_verdict(richness);

  return join_sentences(answer, verdict);
}

char *headline_key(const Richness *richness, double level) {
  g_return_val_if_fail(richness != NULL, NULL);

  if (!fit_gives_total(richness->fit))
    return g_strdup("");
  if (isnan(richness->estimates[ESTIMATOR_CONVEX].lower))
    return g_strdup(_("The total has no interval without draws."));

  /* At any other level, each range names it. */
  if (level != USUAL_LEVEL)
    return g_strdup("");

  return g_strdup_printf(_("Ranges in brackets are %s intervals."), number_percent(level).text);
}

/* To a power of ten that is at most a tenth of the interval's width, because more digits would mean nothing.
 * The limits move outwards, so that the interval holds no less often. */
static ForecastPoint round_for_people(ForecastPoint point, double observed) {
  double step = pow(10, fmax(floor(log10(point.upper - point.lower)) - 1, 0));

  point.species = fmax(round(point.species / step) * step, observed);
  point.lower = fmax(floor(point.lower / step) * step, observed);
  point.upper = ceil(point.upper / step) * step;

  return point;
}

static char *describe_forecast(ForecastPoint point, const Settings *settings) {
  NumberText species = number_whole(point.species);
  g_autofree char *range = describe_range(point.lower, point.upper, settings->level);

  if (settings->fraction > 0)
    return g_strdup_printf(_("If this sample is %s of the area, all of it holds about %s species (%s)."),
                           number_percent(settings->fraction).text, species.text, range);
  if (point.effort == 2)
    return g_strdup_printf(_("Twice the effort would find about %s species (%s)."), species.text, range);
  if (point.effort == 10)
    return g_strdup_printf(_("Ten times the effort would find about %s species (%s)."), species.text, range);

  return g_strdup_printf(_("%s times the effort would find about %s species (%s)."),
                         number_brief(point.effort, 4).text, species.text, range);
}

char *headline_forecast(const Richness *richness, const Settings *settings) {
  g_return_val_if_fail(richness != NULL, NULL);
  g_return_val_if_fail(settings != NULL, NULL);

  const SampleForecast *forecast = &richness->forecast;
  if (forecast->reason != REASON_NONE)
    return g_strdup(fit_gives_total(richness->fit) ? reason_text(forecast->reason) : "");

  ForecastPoint point = {.effort = forecast_main_effort(settings)};
  sample_forecast_fill(forecast, settings->level, &point, 1);
  point = round_for_people(point, forecast->model.observed);

  g_autofree char *sentence = describe_forecast(point, settings);
  gboolean has_turned_to_units =
      forecast->basis->kind == DATA_INCIDENCE && richness->frequencies->kind == DATA_ABUNDANCE;
  if (!has_turned_to_units)
    return g_steal_pointer(&sentence);

  g_autofree char *basis =
      g_strdup_printf(_("This forecast counts the %s sampling units, not the pooled individuals."),
                      number_count(forecast->basis->units).text);
  return join_sentences(sentence, basis);
}

/* An open class hides some individuals, so what follows from their number is a lower bound. */
static char *qualify_if_open(const Frequencies *frequencies, NumberText number) {
  if (frequencies->open_from > 0)
    return g_strdup_printf(_("at least %s"), number.text);

  return g_strdup(number.text);
}

static char *describe_coverage(const Richness *richness) {
  g_autofree char *coverage = qualify_if_open(richness->frequencies, number_percent(richness->coverage));

  if (richness->frequencies->kind == DATA_INCIDENCE)
    return g_strdup_printf(_("Sample coverage is %s. That is a share of the occurrences, not "
                             "of the species: many rare ones can still be missing."),
                           coverage);

  return g_strdup_printf(_("Sample coverage is %s. That is a share of the individuals, not "
                           "of the species: many rare ones can still be missing."),
                         coverage);
}

static char *describe_further_effort(const Richness *richness) {
  NumberText target = number_percent(TARGET_COVERAGE);
  NumberText effort = number_whole(richness->effort);
  gulong plural = number_plural(richness->effort);

  if (richness->frequencies->kind == DATA_INCIDENCE)
    return g_strdup_printf(ngettext("About %s more unit would bring it to %s.",
                                    "About %s more units would bring it to %s.", plural),
                           effort.text, target.text);

  return g_strdup_printf(ngettext("About %s more individual would bring it to %s.",
                                  "About %s more individuals would bring it to %s.", plural),
                         effort.text, target.text);
}

char *headline_effort(const Richness *richness) {
  g_return_val_if_fail(richness != NULL, NULL);

  if (isnan(richness->coverage) || richness->status == STATUS_UNINFORMATIVE)
    return g_strdup("");

  g_autofree char *coverage = describe_coverage(richness);
  gboolean knows_further_effort = richness->effort > 0 && richness->frequencies->open_from == 0;
  if (!knows_further_effort)
    return g_steal_pointer(&coverage);

  g_autofree char *further = describe_further_effort(richness);
  return join_sentences(coverage, further);
}

const char *headline_caveat(const Richness *richness) {
  g_return_val_if_fail(richness != NULL, NULL);

  gboolean is_rising = richness->trend == TREND_STILL_RISING;

  switch (richness->status) {
  case STATUS_UNINFORMATIVE:
    return _("These data cannot tell how many species are unseen: no total should be reported.");

  case STATUS_LOWER_BOUND:
    return _("The sample is thin: the true total may be far higher than any estimate.");

  case STATUS_NOT_CONVEX:
    return _("The counts are not convex, as the method assumes: the fit, its intervals and its total may be "
             "far off.");

  case STATUS_ROUGH:
    if (is_rising)
      return _("The sample is small: the total is rough, and there are probably more species.");
    return _("The sample is small: the total and its interval are rough.");

  default:
    if (is_rising)
      return _("The species list is still rising: there are probably more species than the convex total.");
    return NULL;
  }
}

char *headline_individuals(const Frequencies *frequencies) {
  g_return_val_if_fail(frequencies != NULL, NULL);

  return qualify_if_open(frequencies, number_count(frequencies->individuals));
}
