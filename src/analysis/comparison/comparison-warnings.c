/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/comparison-warnings.h"

#include "base/name-list.h"
#include "base/number-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of the sample's own size. A little over 2, since a doubled size is found from its coverage. */
#define FURTHEST_RELIABLE_REACH 2.001
#define LOW_COVERAGE 0.5

typedef gboolean (*RowTest)(const ComparedSample *row);

static guint count_rows(const Comparison *self, RowTest test) {
  guint count = 0;

  for (guint i = 0; i < self->rows->len; i++)
    if (test(comparison_row(self, i)))
      count++;

  return count;
}

static char *list_rows(const Comparison *self, RowTest test) {
  g_auto(NameList) list = {0};

  for (guint i = 0; i < self->rows->len; i++) {
    const ComparedSample *row = comparison_row(self, i);

    if (test(row))
      name_list_add(&list, row->entrant.title, NULL);
  }

  return g_strdup(name_list_text(&list));
}

static void warn_of_left_out(Comparison *self) {
  const GArray *left_out = self->lineup->left_out;
  if (left_out->len == 0)
    return;

  g_auto(NameList) list = {0};
  for (guint i = 0; i < left_out->len; i++) {
    const Entrant *entrant = &g_array_index(left_out, Entrant, i);

    name_list_add(&list, entrant->title, exclusion_text(entrant->exclusion));
  }

  notices_warn(
      self->warnings, "left-out",
      ngettext("%1$u sample was left out: %2$s.", "%1$u samples were left out: %2$s.", left_out->len),
      left_out->len, name_list_text(&list));
}

static gboolean is_far_extrapolated(const ComparedSample *row) {
  return row->size > FURTHEST_RELIABLE_REACH * (double)frequencies_size(row->entrant.frequencies);
}

static void warn_of_far_extrapolation(Comparison *self) {
  if (count_rows(self, is_far_extrapolated) == 0)
    return;

  g_autofree char *names = list_rows(self, is_far_extrapolated);
  notices_warn(self->warnings, "far-extrapolation",
               _("Richness is unreliable past twice a sample’s size, and this standard is further for: %s."),
               names);
}

static gboolean has_no_singletons(const ComparedSample *row) {
  return frequencies_at(row->entrant.frequencies, 1) == 0;
}

static void warn_of_no_singletons(Comparison *self) {
  gboolean most_have_none = 2 * count_rows(self, has_no_singletons) > self->rows->len;
  if (!most_have_none)
    return;

  g_autofree char *names = list_rows(self, has_no_singletons);
  Notice *notice = notices_warn(self->warnings, "no-singletons",
                                _("Coverage rests on the species seen once, and these have none: %s. If rare "
                                  "species were filtered out, compare at equal size."),
                                names);
  notice_offer(notice, "equal-size", "smallest");
}

static void warn_of_low_coverage(Comparison *self) {
  double coverage = 1 - self->standard.deficit;

  if (coverage < LOW_COVERAGE)
    notices_warn(self->warnings, "low-coverage",
                 _("At a coverage of %s, the comparison speaks only of the commonest species."),
                 number_percent(round(100 * coverage) / 100).text);
}

static void warn_of_unequal_units(Comparison *self) {
  UnitRange units = {0};
  guint n_large_enough = 0;

  for (guint i = 0; i < self->rows->len; i++) {
    const Sample *sample = comparison_row(self, i)->entrant.sample;

    unit_range_admit(&units, sample);
    if (sample->units.n_units >= FEWEST_COMPARED_UNITS)
      n_large_enough++;
  }

  if (comparison_is_by_units(self) || !unit_range_is_unequal(units))
    return;

  Notice *notice = notices_warn(
      self->warnings, "unequal-units",
      _("By individuals, a group with more sampling units looks richer, and these have from %1$u to %2$u. "
        "The tests allow for that, so intervals can lie apart with no clear difference."),
      units.fewest, units.most);

  /* A chosen size would be read as a number of units. */
  gboolean has_chosen_size = self->standard.kind == STANDARD_SIZE && self->standard.is_chosen;
  if (n_large_enough >= 2 && !has_chosen_size)
    notice_offer(notice, "basis", basis_names[BASIS_UNITS]);
}

static void warn_of_unmet_basis(Comparison *self, const Settings *settings) {
  BasisChoice choice = self->lineup->choice;
  if (settings->basis == BASIS_AUTOMATIC || settings->basis == choice.basis)
    return;

  g_autofree char *explanation = basis_explain(choice);
  /* Translators: %s is a sentence, such as "The basis is individuals, since…". */
  notices_warn(self->warnings, "other-basis", _("The chosen basis does not suit these samples. %s"),
               explanation);
}

static gboolean has_one_replicate(const ComparedSample *row) {
  return row->replicates == REPLICATES_NAMED && row->n_replicates < FEWEST_TESTED_REPLICATES;
}

static gboolean has_few_replicates(const ComparedSample *row) {
  return row->n_replicates >= FEWEST_TESTED_REPLICATES && row->n_replicates < FEWEST_TELLING_REPLICATES;
}

static void warn_of_few_replicates(Comparison *self) {
  if (count_rows(self, has_one_replicate) > 0) {
    g_autofree char *names = list_rows(self, has_one_replicate);

    notices_warn(
        self->warnings, "one-replicate",
        _("One replicate shows nothing of how replicates vary, so there is no interval or test for: %s."),
        names);
  }

  if (count_rows(self, has_few_replicates) > 0) {
    g_autofree char *names = list_rows(self, has_few_replicates);

    notices_warn(self->warnings, "few-replicates",
                 _("Two replicates give very wide intervals, and can hardly show a difference for: %s."),
                 names);
  }
}

static void warn_of_unequal_replicates(Comparison *self) {
  UnitRange range = {.fewest = G_MAXUINT};
  gboolean is_nested = FALSE;

  for (guint i = 0; i < self->rows->len; i++) {
    const ComparedSample *row = comparison_row(self, i);

    range.fewest = MIN(range.fewest, row->n_replicates);
    range.most = MAX(range.most, row->n_replicates);
    if (row->n_replicates < row->entrant.sample->units.n_units)
      is_nested = TRUE;
  }

  if (is_nested && unit_range_is_unequal(range))
    notices_warn(self->warnings, "unequal-replicates",
                 _("A group with more replicates looks richer, and these have from %1$u to %2$u. The tests "
                   "allow for that, so intervals can lie apart with no clear difference."),
                 range.fewest, range.most);
}

static void warn_of_unnamed_replicates(Comparison *self) {
  const Replication *replication = self->lineup->replication;
  guint count = 0;

  for (guint i = 0; i < self->rows->len; i++) {
    g_autoptr(GArray) replicates =
        replication_list(replication, &comparison_row(self, i)->entrant.sample->units);

    for (guint j = 0; j < replicates->len; j++)
      if (g_array_index(replicates, guint, j) >= replication->n_named)
        count++;
  }

  if (count > 0)
    notices_warn(self->warnings, "no-replicate",
                 ngettext("%1$u sample has no value of “%2$s”, and counts as a replicate of its own.",
                          "%1$u samples have no value of “%2$s”, and each counts as a replicate of its own.",
                          count),
                 count, replication->name);
}

static void warn_of_replicates(Comparison *self, const Settings *settings) {
  if (!self->lineup->replication) {
    if (settings->replicate_by)
      notices_warn(
          self->warnings, "unused-replicates", "%s",
          _("The replicates were not used, since these are single samples. Choose what to compare them by."));
    return;
  }

  warn_of_unnamed_replicates(self);
  warn_of_few_replicates(self);
  warn_of_unequal_replicates(self);
}

static gboolean lacks_an_interval(const ComparedSample *row) {
  if (has_one_replicate(row))
    return FALSE;

  for (int q = 0; q < N_HILL_ORDERS; q++)
    if (isnan(row->orders[q].lower))
      return TRUE;

  return FALSE;
}

static void warn_of_missing_intervals(Comparison *self) {
  if (!comparison_has_errors(self) || count_rows(self, lacks_an_interval) == 0)
    return;

  g_autofree char *names = list_rows(self, lacks_an_interval);
  notices_warn(self->warnings, "no-interval",
               _("Too few species were seen more than once to give every interval for: %s."), names);
}

void comparison_warnings_add(Comparison *self, const Settings *settings) {
  g_return_if_fail(self != NULL);

  notices_add_copies(self->warnings, self->lineup->pooling->warnings);
  warn_of_left_out(self);
  warn_of_replicates(self, settings);
  warn_of_far_extrapolation(self);

  if (self->standard.kind != STANDARD_SIZE) {
    warn_of_no_singletons(self);
    warn_of_low_coverage(self);
  }

  warn_of_unequal_units(self);
  warn_of_unmet_basis(self, settings);
  warn_of_missing_intervals(self);
}
