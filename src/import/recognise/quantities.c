/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/quantities.h"

#include "import/recognise/terms.h"

#include <glib/gi18n.h>

static const char accepted_units[] =
    "individuals|individual|individual(s)|ind|ind.|inds|indiv|indiv.|individualCount|individual count|"
    "number of individuals|numberOfIndividuals|count of individuals|count|counts|number|abundance|specimens|"
    "specimen|number of specimens|organisms|number of organisms|animals|adults|juveniles|larvae|plants|trees|"
    "stems|colonies|cells|reads|sequence reads|DNA sequence reads|DNAsequencereads|individus|individu|"
    "nombre d'individus|individuos|individuo|número de individuos|indivíduos|número de indivíduos|"
    "Individuen|individer|exemplaren";

void quantities_init(Quantities *self, Reading *reading) {
  *self = (Quantities){.reading = reading,
                       .column = terms_find_column(reading, "organismQuantity"),
                       .type_column = terms_find_column(reading, "organismQuantityType"),
                       .first_measured = NO_INDEX,
                       .accepted = TOKEN_BLANK};
}

gboolean quantities_replace(Quantities *self, guint row, gint64 *count) {
  const Reading *reading = self->reading;
  const CellTable *table = reading->table;
  guint types = self->type_column;
  Token unit = types == NO_INDEX ? TOKEN_BLANK : cell_table_token(table, row, types);
  if (reading_wants_abundance(reading))
    return FALSE;
  if (cell_kind_is_gap(cell_table_token_value(table, unit).kind)) {
    self->n_unstated++;
    return FALSE;
  }
  TokenText room;
  if (unit == self->accepted || terms_match(accepted_units, cell_table_token_text(table, unit, &room))) {
    self->accepted = unit;
    return FALSE;
  }
  CellValue value = cell_table_value(table, row, self->column);
  *count = value.kind != CELL_COUNT || value.count > 0;
  self->first_measured = MIN(self->first_measured, row);
  self->n_measured++;
  return TRUE;
}

static char *describe(const Quantities *self) {
  const Reading *reading = self->reading;
  TokenText room;
  if (self->n_measured == 0)
    return g_strdup_printf(ngettext("%u record does not say what its quantity measures. It was counted as "
                                    "individuals.",
                                    "%u records do not say what their quantity measures. It was counted as "
                                    "individuals.",
                                    self->n_unstated),
                           self->n_unstated);
  return g_strdup_printf(
      ngettext(
          "%1$u record gives its quantity in “%2$s”, not in individuals, and was counted as one.",
          "%1$u records give their quantity in units such as “%2$s”, not in individuals, and were counted "
          "as one each.",
          self->n_measured),
      self->n_measured, cell_table_text(reading->table, self->first_measured, self->type_column, &room));
}

void quantities_warn(const Quantities *self) {
  if (self->n_measured + self->n_unstated == 0 || reading_wants_incidence(self->reading))
    return;
  g_autofree char *message = describe(self);
  reading_warn_not_individuals(self->reading, message);
}
