/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/basis.h"

#include <glib/gi18n.h>

/* Of the most units in a group to the fewest. */
#define LARGEST_FAIR_RATIO 1.5

void unit_range_admit(UnitRange *self, const Sample *sample) {
  guint n_units = sample->units.n_units;

  self->fewest = self->n_samples == 0 ? n_units : MIN(self->fewest, n_units);
  self->most = MAX(self->most, n_units);
  self->n_samples++;
  if (n_units > 1)
    self->n_divided++;
}

gboolean unit_range_is_unequal(UnitRange self) {
  return self.most > LARGEST_FAIR_RATIO * self.fewest;
}

static BasisChoice choose_unasked(UnitRange units, const Settings *settings) {
  gboolean has_chosen_size = settings->standard == STANDARD_SIZE && settings->equal_size > 0;

  if (units.n_divided == 0)
    return (BasisChoice){BASIS_INDIVIDUALS, GROUND_UNDIVIDED, units};
  if (!unit_range_is_unequal(units))
    return (BasisChoice){BASIS_INDIVIDUALS, GROUND_SIMILAR_UNITS, units};
  if (units.fewest < FEWEST_UNITS)
    return (BasisChoice){BASIS_INDIVIDUALS, GROUND_FEW_UNITS, units};

  /* "500 individuals" must not turn into 500 plots. */
  if (has_chosen_size)
    return (BasisChoice){BASIS_INDIVIDUALS, GROUND_CHOSEN_SIZE, units};

  return (BasisChoice){BASIS_UNITS, GROUND_UNEQUAL_UNITS, units};
}

/* The setting serves the forecast too, so one that these samples do not allow is no error. */
BasisChoice basis_choose(UnitRange units, DataKind kind, const Settings *settings) {
  if (kind == DATA_INCIDENCE)
    return (BasisChoice){BASIS_UNITS, GROUND_PRESENCES, units};
  if (settings->basis == BASIS_AUTOMATIC)
    return choose_unasked(units, settings);

  /* The curves can be of one sample alone. */
  gboolean allows_units = units.n_divided >= CLAMP(units.n_samples, 1, 2);
  if (settings->basis == BASIS_UNITS && !allows_units)
    return (BasisChoice){BASIS_INDIVIDUALS, GROUND_UNDIVIDED, units};

  return (BasisChoice){settings->basis, GROUND_ASKED, units};
}

gboolean basis_drops_counts(BasisChoice self) {
  return self.basis == BASIS_UNITS && self.ground != GROUND_PRESENCES;
}

const char *basis_ground_id(BasisGround ground) {
  static const char *const ids[] = {
      [GROUND_ASKED] = "asked",
      [GROUND_PRESENCES] = "presences",
      [GROUND_UNEQUAL_UNITS] = "unequal-units",
      [GROUND_SIMILAR_UNITS] = "similar-units",
      [GROUND_FEW_UNITS] = "few-units",
      [GROUND_CHOSEN_SIZE] = "chosen-size",
      [GROUND_UNDIVIDED] = "undivided",
  };

  g_return_val_if_fail(ground < G_N_ELEMENTS(ids), NULL);

  return ids[ground];
}

char *basis_explain(BasisChoice self) {
  switch (self.ground) {
  case GROUND_ASKED:
    if (self.basis == BASIS_UNITS)
      return g_strdup(_("The basis is presence in sampling units, by choice."));
    return g_strdup(_("The basis is individuals, by choice."));
  case GROUND_PRESENCES:
    return g_strdup(_("The basis is presence in sampling units, since the data are presences."));
  case GROUND_UNEQUAL_UNITS:
    return g_strdup_printf(_("The basis is presence in sampling units, since the groups have from %1$u to "
                             "%2$u units, and counting individuals would favour those with more."),
                           self.units.fewest, self.units.most);
  case GROUND_SIMILAR_UNITS:
    return g_strdup(_("The basis is individuals, since the groups have similar numbers of sampling units."));
  case GROUND_FEW_UNITS:
    return g_strdup(_("The basis is individuals, since a group has fewer than five sampling units."));
  case GROUND_CHOSEN_SIZE:
    return g_strdup(_("The basis is individuals, since the chosen size is a number of individuals."));
  case GROUND_UNDIVIDED:
    return g_strdup(_("The basis is individuals, since there are no groups of sampling units to compare."));
  }

  g_return_val_if_reached(NULL);
}
