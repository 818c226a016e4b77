/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/reasons.h"

#include <glib/gi18n.h>

G_DEFINE_QUARK(unseen - analysis - error, analysis_error)

static const char *const texts[N_REASONS] = {
    [REASON_NO_SPECIES] = N_("No species was seen"),
    [REASON_COUNTS_FROM_ZERO] = N_("Counts that start at 0 have no species total"),
    [REASON_OPEN_CLASS] = N_("The open class hides frequencies that it needs"),
    [REASON_FIT_LACKS_RARE_CLASSES] = N_("The fit does not cover the species seen once and twice"),
    [REASON_ONLY_SINGLETONS] = N_("Every rare species was seen only once"),
    [REASON_NONE_UNSEEN] = N_("No unseen species estimated, so no interval"),
    [REASON_ONE_INDIVIDUAL] = N_("Needs at least two individuals"),
    [REASON_INTERVAL_NEEDS_DRAWS] = N_("The interval needs draws"),
    [REASON_ONE_DRAW] = N_("A single draw gives no standard error"),
    [REASON_TOO_MANY_TO_RESAMPLE] = N_("Too many different counts to resample"),
    [REASON_EMPTY_SAMPLE] = N_("No species was seen in this sample."),
    [REASON_RANGE_TOO_NARROW] = N_("The cut-off or the open class leaves fewer than two classes to fit."),
    [REASON_RANGE_EMPTY] = N_("No count lies in the range to fit."),
    [REASON_NO_FIT] = N_("There is no fit to draw."),
    [REASON_NO_TOTAL] =
        N_("There is no species total unless counts start at 1 and the fit covers the first classes."),
    [REASON_NO_DRAWS] = N_("This needs at least one draw."),
    [REASON_TOO_MANY_TO_REFIT] =
        N_("Samples of this size would hold too many different counts to refit. Choose a smaller size."),
    [REASON_SUM_TOO_LARGE] = N_("The counts add up to more than the limit of 63 bits (9.2e18)."),
    [REASON_MODEL_HAS_NO_SAMPLES] = N_("A model has no samples to compare. Open a file instead."),
    [REASON_NO_SAMPLE_HAS_TOTAL] = N_("No sample has a species total."),
    [REASON_INEXACT_COUNTS] = N_("Resampling a community needs the exact abundance of every species, so "
                                 "counts cannot start at 0 or end in an open class."),
    [REASON_NO_CURVE] = N_("A curve needs exact first classes from 1 on, and more than one sampling unit."),
    [REASON_CLASS_NOT_SIMULATED] = N_("That class is not among those simulated."),
    [REASON_NEEDS_INDIVIDUALS] = N_("Applies to abundances, and these are incidence data"),
    [REASON_NEEDS_UNITS] = N_("Applies to incidence data, and these are abundances"),
    [REASON_ONE_UNIT] = N_("One sampling unit gives no estimate."),
    [REASON_FORECAST_FROM_ZERO] = N_("There is no forecast for counts that start at 0."),
    [REASON_FORECAST_DOUBTS_COUNTS] =
        N_("There is no forecast, because the numbers may be neither individuals nor presences."),
    [REASON_FORECAST_LACKS_SINGLETONS] =
        N_("There is no forecast, because the rarest species, on which it rests, are missing."),
    [REASON_FORECAST_LACKS_CLASSES] =
        N_("There is no forecast, because it needs at least three exact classes, or three sampling units."),
    [REASON_FORECAST_LACKS_RARE_SPECIES] =
        N_("There is no forecast, because the sample has no rare species."),
    [REASON_FORECAST_LACKS_UNITS] =
        N_("There is no forecast from units, because this sample is not divided into any."),
    [REASON_FORECAST_LACKS_INDIVIDUALS] =
        N_("There is no forecast on that basis, because these are incidence data."),
    [REASON_MODEL_HAS_NO_DATA] =
        N_("This check hides part of your own data. Open a file instead of a model."),
    [REASON_NOTHING_TO_HIDE] =
        N_("This check needs an effort above 1 that leaves at least five sampling units to forecast from."),
    [REASON_ONE_SAMPLE] = N_("A comparison needs at least two samples or groups."),
    [REASON_NONE_TO_COMPARE] = N_("No sample that could take part is chosen."),
    [REASON_UNITS_NEED_GROUPS] =
        N_("Each sample is a single sampling unit. Group the samples to compare them."),
    [REASON_COMPARISON_NEEDS_EXACT_COUNTS] = N_(
        "This needs the exact count of every species, so counts cannot start at 0 or end in an open class."),
    [REASON_SPECIES_UNMATCHED] =
        N_("These lists do not name their species, so it is unknown which they share."),
    [REASON_NO_PAIRS] =
        N_("No pair was tested. Past 30 samples, or along a number, pairs are tested only on request."),
    [REASON_TOO_MANY_PAIRS] = N_("These samples make too many pairs. Group them, or choose fewer."),
    [REASON_TOO_MANY_TO_RANK] =
        N_("These samples have too many species to draw. Group them, or choose fewer."),
    [REASON_TOO_LARGE_TO_RESAMPLE] = N_("This sample is too large to resample in a reasonable time."),
    [REASON_NOTHING_TO_COMPARE_BY] =
        N_("Choose what to compare the samples by, such as habitat or elevation."),
};

const char *reason_text(Reason reason) {
  g_return_val_if_fail(reason < N_REASONS, NULL);

  if (reason == REASON_NONE)
    return NULL;

  g_assert(texts[reason] != NULL);
  return _(texts[reason]);
}

gboolean reason_fail(Reason reason, GError **error) {
  g_assert(reason != REASON_NONE);

  g_set_error_literal(error, ANALYSIS_ERROR, (int)reason, reason_text(reason));
  return FALSE;
}
