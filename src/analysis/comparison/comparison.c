#include "analysis/comparison/comparison.h"

#include "analysis/comparison/intervals.h"
#include "analysis/comparison/pairs.h"
#include "analysis/reasons.h"
#include "base/number-text.h"
#include "stats/diversity.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  NAMES_LISTED = 4
};
/* Of the sample's own size. A little over 2, since a doubled size is found from its coverage. */
#define FURTHEST_RELIABLE_REACH 2.001
#define LOW_COVERAGE 0.5

static void comparison_clear(gpointer data) {
  Comparison *self = data;
  g_clear_pointer(&self->dataset, dataset_unref);
  g_array_unref(self->rows);
  g_array_unref(self->pairs);
  g_array_unref(self->left_out);
  g_ptr_array_unref(self->warnings);
}

void comparison_unref(Comparison *self) {
  g_atomic_rc_box_release_full(self, comparison_clear);
}

static void list_name(GString *list, guint position, const char *name, const char *aside) {
  if (position == NAMES_LISTED)
    g_string_append(list, ", …");
  if (position >= NAMES_LISTED)
    return;
  g_string_append_printf(list, "%s%s", position > 0 ? ", " : "", name);
  if (aside)
    g_string_append_printf(list, " (%s)", aside);
}

static void warn_of_left_out(Comparison *self) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint i = 0; i < self->left_out->len; i++) {
    const Entrant *entrant = &g_array_index(self->left_out, Entrant, i);
    list_name(list, i, entrant->title, exclusion_text(entrant->exclusion));
  }
  if (self->left_out->len > 0)
    notices_warn(
        self->warnings, "left-out",
        ngettext("%1$u sample was left out: %2$s.", "%1$u samples were left out: %2$s.", self->left_out->len),
        self->left_out->len, list->str);
}

static gboolean is_far_extrapolated(const ComparedSample *row) {
  return row->size > FURTHEST_RELIABLE_REACH * (double)frequencies_size(row->entrant.sample->frequencies);
}

static gboolean lacks_singletons(const ComparedSample *row) {
  const Frequencies *frequencies = row->entrant.sample->frequencies;
  return frequencies_at(frequencies, 1) == 0;
}

/* NULL when no row meets @test. */
static char *list_rows(const Comparison *self, gboolean (*test)(const ComparedSample *row), guint *count) {
  GString *list = g_string_new(NULL);
  *count = 0;
  for (guint i = 0; i < self->rows->len; i++)
    if (test(comparison_row(self, i)))
      list_name(list, (*count)++, comparison_row(self, i)->entrant.title, NULL);
  return g_string_free(list, *count == 0);
}

static void warn_of_standard(Comparison *self) {
  guint count;
  g_autofree char *far = list_rows(self, is_far_extrapolated, &count);
  if (far)
    notices_warn(
        self->warnings, "far-extrapolation",
        _("Richness is unreliable past twice a sample’s size, and this standard is further for: %s."), far);
  if (self->standard.kind == STANDARD_SIZE)
    return;
  g_autofree char *complete = list_rows(self, lacks_singletons, &count);
  if (2 * count > self->rows->len)
    notice_offer(
        notices_warn(self->warnings, "no-singletons",
                     _("Coverage rests on the species seen once, and these have none: %s. If rare species "
                       "were filtered out, compare at equal size."),
                     complete),
        "equal-size", "smallest");
  if (1 - self->standard.deficit < LOW_COVERAGE)
    notices_warn(self->warnings, "low-coverage",
                 _("At a coverage of %s, the comparison speaks only of the commonest species."),
                 number_percent(round(100 * (1 - self->standard.deficit)) / 100).text);
}

static void warn_of_missing_intervals(Comparison *self) {
  gboolean is_missing = FALSE;
  for (guint i = 0; i < self->rows->len; i++)
    is_missing |= isnan(comparison_row(self, i)->orders[0].lower);
  if (is_missing && self->resamples >= 2)
    notices_warn(self->warnings, "no-interval", "%s", reason_text(REASON_TOO_LARGE_TO_RESAMPLE));
}

static void standardise(Comparison *self, const GArray *entrants) {
  for (guint i = 0; i < entrants->len; i++)
    standard_admit(&self->standard, g_array_index(entrants, Entrant, i).sample->frequencies);
  for (guint i = 0; i < entrants->len; i++) {
    Entrant entrant = g_array_index(entrants, Entrant, i);
    HillPoint point = standard_apply(self->standard, entrant.sample->frequencies);
    ComparedSample row = {entrant, point.size, point.coverage};
    for (int q = 0; q < N_HILL_ORDERS; q++)
      row.orders[q] = (Bounded){isfinite(point.orders[q]) ? point.orders[q] : NAN, NAN, NAN};
    g_array_append_val(self->rows, row);
  }
}

Comparison *comparison_new(const Request *request, Job job, GError **error) {
  const Settings *settings = &request->settings;
  g_autoptr(Comparison) self = g_atomic_rc_box_new(Comparison);
  *self = (Comparison){.standard = settings_standard(settings),
                       .level = settings->level,
                       .resamples = settings_resplits(settings),
                       .rows = g_array_new(FALSE, FALSE, sizeof(ComparedSample)),
                       .pairs = g_array_new(FALSE, TRUE, sizeof(ComparedPair)),
                       .left_out = g_array_new(FALSE, FALSE, sizeof(Entrant)),
                       .warnings = notices_new()};
  if (!request->model && request->dataset->samples->len == 1) {
    reason_fail(REASON_ONE_SAMPLE, error);
    return NULL;
  }
  g_autoptr(GArray) entrants = entrants_list_sound(request, self->left_out, error);
  if (!entrants)
    return NULL;
  self->dataset = dataset_ref(request->dataset);
  self->has_overlap = entrants_share_names(request);
  standardise(self, entrants);
  gboolean has_pairs = settings->pairs == PAIRS_AUTOMATIC ? entrants->len <= MOST_PAIRED_SAMPLES
                                                          : settings->pairs == PAIRS_ALL;
  if (has_pairs && entrants->len > MOST_PAIRED_ON_REQUEST) {
    reason_fail(REASON_TOO_MANY_PAIRS, error);
    return NULL;
  }
  /* A pair costs about two rows. */
  guint shares = has_pairs ? entrants->len : 1;
  Job of_rows = job_part(job, 0, shares), of_pairs = job;
  of_pairs.from += of_rows.span;
  of_pairs.span -= of_rows.span;
  if (!intervals_add(self, settings->seed, of_rows) || (has_pairs && !pairs_add(self, settings, of_pairs)))
    return NULL;
  warn_of_left_out(self);
  warn_of_standard(self);
  warn_of_missing_intervals(self);
  return g_steal_pointer(&self);
}
