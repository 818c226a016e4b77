#include "analysis/richness/headline.h"

#include "analysis/reasons.h"
#include "base/number-text.h"

#include <glib/gi18n.h>
#include <math.h>

char *headline_answer(const Richness *richness) {
  double total = round(richness->estimates[ESTIMATOR_CONVEX].total),
         observed = (double)richness->frequencies->observed;
  NumberText all = number_whole(total), seen = number_count(richness->frequencies->observed),
             unseen = number_whole(total - observed);
  gboolean is_rising = richness->trend == TREND_STILL_RISING;
  switch (richness->status) {
  case STATUS_OK:
    if (is_rising)
      return g_strdup_printf(_("About %s species, probably more: %s seen, %s or more unseen."), all.text,
                             seen.text, unseen.text);
    return g_strdup_printf(
        /* Translators: the form follows the number unseen. */
        ngettext("About %s species: %s seen, %s unseen.", "About %s species: %s seen, %s unseen.",
                 number_plural(total - observed)),
        all.text, seen.text, unseen.text);
  case STATUS_ROUGH:
    if (is_rising)
      return g_strdup_printf(_("Roughly %s species, probably more: %s seen, %s or more unseen."), all.text,
                             seen.text, unseen.text);
    return g_strdup_printf(
        /* Translators: the form follows the number unseen. */
        ngettext("Roughly %s species: %s seen, %s unseen.", "Roughly %s species: %s seen, %s unseen.",
                 number_plural(total - observed)),
        all.text, seen.text, unseen.text);
  case STATUS_NOT_CONVEX:
    return g_strdup_printf(is_rising ? _("Perhaps %s species, but that may be far off: %s seen.")
                                     : _("Perhaps %s species, but that may be too high: %s seen."),
                           all.text, seen.text);
  case STATUS_LOWER_BOUND:
    return g_strdup_printf(
        /* Translators: the form follows the number seen. */
        ngettext("At least %s species: %s seen, %s or more unseen.",
                 "At least %s species: %s seen, %s or more unseen.", number_plural(observed)),
        all.text, seen.text, unseen.text);
  case STATUS_UNINFORMATIVE:
    return g_strdup_printf(ngettext("These data cannot tell how many species are unseen: %s seen.",
                                    "These data cannot tell how many species are unseen: %s seen.",
                                    number_plural(observed)),
                           seen.text);
  case STATUS_NO_TOTAL:
    if (richness->frequencies->start == 0)
      return g_strdup_printf(_("Convex fit to %s counts from 0, which have no species total."), seen.text);
    return g_strdup_printf(_("Convex fit from class %lld on, which gives no species total."),
                           (long long)convex_pmf_first(richness->fit));
  default:
    return g_strdup(reason_text(richness->problem));
  }
}

char *headline_interval(const Richness *richness, double level) {
  Estimate estimate = richness->estimates[ESTIMATOR_CONVEX];
  if (isnan(estimate.lower))
    return g_strdup(isnan(estimate.total) ? "" : _("There is no interval without draws."));
  NumberText percent = number_percent(level), lower = number_whole(estimate.lower),
             upper = number_whole(estimate.upper);
  if (richness->status == STATUS_UNINFORMATIVE)
    return g_strdup_printf(_("The formula gives %s (%s interval %s to %s), which should not be reported."),
                           number_whole(estimate.total).text, percent.text, lower.text, upper.text);
  if (richness->status == STATUS_LOWER_BOUND)
    return g_strdup_printf(_("%s interval %s to %s for this lower bound. The true total may be far higher."),
                           percent.text, lower.text, upper.text);
  return g_strdup_printf(_("%s interval %s to %s, if the rarest species follow the trend of the others."),
                         percent.text, lower.text, upper.text);
}

char *headline_unseen(const Richness *richness, double level) {
  Estimate estimate = richness->estimates[ESTIMATOR_CONVEX];
  if (isnan(estimate.lower))
    return NULL;
  if (richness->status == STATUS_UNINFORMATIVE)
    return headline_answer(richness);
  const char *format =
      richness->status == STATUS_NOT_CONVEX
          ? _("Perhaps %1$s to %2$s species are unseen (%3$s interval), but that may be far off.")
      : richness->status == STATUS_LOWER_BOUND
          ? _("At least %1$s to %2$s species are unseen (%3$s interval), and perhaps far more.")
      : richness->trend == TREND_STILL_RISING
          ? _("From %1$s to %2$s species are unseen (%3$s interval), and probably more.")
      : richness->status == STATUS_ROUGH
          ? _("Roughly %1$s to %2$s species are unseen (%3$s interval): the sample is small.")
          : _("From %1$s to %2$s species are unseen (%3$s interval), if the rarest follow the trend of the "
              "others.");
  double seen = (double)richness->frequencies->observed;
  return g_strdup_printf(format, number_whole(estimate.lower - seen).text,
                         number_whole(estimate.upper - seen).text, number_percent(level).text);
}

/* To a power of ten that is at most a tenth of the interval's width, because more digits would mean nothing.
 */
static NumberText rounded_for(double value, ForecastPoint point, double observed) {
  double step = pow(10, fmax(floor(log10(point.upper - point.lower)) - 1, 0));
  return number_whole(fmax(round(value / step) * step, observed));
}

char *headline_forecast(const Richness *richness, const Settings *settings) {
  const SampleForecast *forecast = &richness->forecast;
  if (forecast->reason)
    return g_strdup(fit_gives_total(richness->fit) ? reason_text(forecast->reason) : "");
  ForecastPoint point = {forecast_main_effort(settings)};
  sample_forecast_fill(forecast, settings->level, &point, 1);
  double observed = forecast->model.observed;
  NumberText species = rounded_for(point.species, point, observed),
             lower = rounded_for(point.lower, point, observed),
             upper = rounded_for(point.upper, point, observed);
  GString *text = g_string_new(NULL);
  if (settings->fraction > 0)
    g_string_printf(text, _("If this sample is %s of the area, all of it holds about %s species (%s to %s)."),
                    number_percent(settings->fraction).text, species.text, lower.text, upper.text);
  else if (point.effort == 10)
    g_string_printf(text, _("Ten times the effort would bring the list to about %s species (%s to %s)."),
                    species.text, lower.text, upper.text);
  else
    g_string_printf(text, _("%s times the effort would bring the list to about %s species (%s to %s)."),
                    number_brief(point.effort, 4).text, species.text, lower.text, upper.text);
  if (forecast->basis->units > 0 && richness->frequencies->units == 0)
    g_string_append_printf(g_string_append_c(text, ' '),
                           _("This forecast counts the %s sampling units, not the pooled individuals."),
                           number_count(forecast->basis->units).text);
  return g_string_free(text, FALSE);
}

static char *describe_further_effort(const Richness *richness) {
  NumberText target = number_percent(TARGET_COVERAGE), effort = number_whole(richness->effort);
  gulong plural = number_plural(richness->effort);
  if (!(richness->effort > 0) || richness->frequencies->open_from > 0)
    return NULL;
  return g_strdup_printf(richness->frequencies->units > 0
                             ? ngettext("About %s more unit would bring it to %s.",
                                        "About %s more units would bring it to %s.", plural)
                             : ngettext("About %s more individual would bring it to %s.",
                                        "About %s more individuals would bring it to %s.", plural),
                         effort.text, target.text);
}

char *headline_effort(const Richness *richness) {
  if (isnan(richness->coverage) || richness->status == STATUS_UNINFORMATIVE)
    return g_strdup("");
  g_autofree char *coverage = g_strdup_printf(richness->frequencies->open_from > 0 ? _("at least %s") : "%s",
                                              number_percent(richness->coverage).text);
  g_autofree char *meaning = g_strdup_printf(
      richness->frequencies->units > 0 ? _("Sample coverage is %s. That is a share of the occurrences, not "
                                           "of the species: many rare ones can still be missing.")
                                       : _("Sample coverage is %s. That is a share of the individuals, not "
                                           "of the species: many rare ones can still be missing."),
      coverage);
  g_autofree char *further = describe_further_effort(richness);
  return g_strjoin(" ", meaning, further, NULL);
}

const char *headline_caveat(const Richness *richness) {
  switch (richness->status) {
  case STATUS_UNINFORMATIVE:
    return _("These data cannot tell how many species are unseen: no total should be reported.");
  case STATUS_LOWER_BOUND:
    return _("The sample is thin: any total is a lower bound, and the truth may be far higher.");
  case STATUS_NOT_CONVEX:
    return _("The counts are not convex, as the method assumes: the convex total may be far off.");
  case STATUS_ROUGH:
    return richness->trend == TREND_STILL_RISING
               ? _("The sample is small: the total is rough, and there are probably more species.")
               : _("The sample is small: the total and its interval are rough.");
  default:
    return richness->trend == TREND_STILL_RISING
               ? _("The species list is still rising: there are probably more species than the convex total.")
               : NULL;
  }
}

char *headline_individuals(const Frequencies *frequencies) {
  NumberText count = number_count(frequencies->individuals);
  return frequencies->open_from > 0 ? g_strdup_printf(_("at least %s"), count.text) : g_strdup(count.text);
}
