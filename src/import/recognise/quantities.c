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
  g_return_if_fail(self != NULL);
  g_return_if_fail(reading != NULL);

  *self = (Quantities){
      .reading = reading,
      .column = terms_find_column(reading, "organismQuantity"),
      .type_column = terms_find_column(reading, "organismQuantityType"),
      .first_measured = NO_INDEX,
      .last_accepted = TOKEN_BLANK,
  };
}

static Token unit_of_row(const Quantities *self, guint row) {
  if (self->type_column == NO_INDEX)
    return TOKEN_BLANK;

  return cell_table_token(self->reading->table, row, self->type_column);
}

static gboolean is_accepted(const Quantities *self, Token unit) {
  if (unit == self->last_accepted)
    return TRUE;

  TokenText room;
  return terms_match(accepted_units, cell_table_token_text(self->reading->table, unit, &room));
}

gboolean quantities_replace(Quantities *self, guint row, gint64 *count) {
  if (reading_wants_abundance(self->reading))
    return FALSE;

  const CellTable *table = self->reading->table;
  Token unit = unit_of_row(self, row);
  if (cell_kind_is_gap(cell_table_token_value(table, unit).kind)) {
    self->n_unstated++;
    return FALSE;
  }

  if (is_accepted(self, unit)) {
    self->last_accepted = unit;
    return FALSE;
  }

  CellValue value = cell_table_value(table, row, self->column);
  gboolean is_zero = value.kind == CELL_COUNT && value.count == 0;
  *count = is_zero ? 0 : 1;

  self->first_measured = MIN(self->first_measured, row);
  self->n_measured++;

  return TRUE;
}

static char *describe_unstated(const Quantities *self) {
  return g_strdup_printf(ngettext("%u record does not say what its quantity measures. It was counted as "
                                  "individuals.",
                                  "%u records do not say what their quantity measures. It was counted as "
                                  "individuals.",
                                  self->n_unstated),
                         self->n_unstated);
}

static char *describe_measured(const Quantities *self) {
  TokenText room;
  const char *unit = cell_table_text(self->reading->table, self->first_measured, self->type_column, &room);

  return g_strdup_printf(
      ngettext(
          "%1$u record gives its quantity in “%2$s”, not in individuals, and was counted as one.",
          "%1$u records give their quantity in units such as “%2$s”, not in individuals, and were counted "
          "as one each.",
          self->n_measured),
      self->n_measured, unit);
}

void quantities_warn(const Quantities *self) {
  g_return_if_fail(self != NULL);

  if (self->n_measured + self->n_unstated == 0 || reading_wants_incidence(self->reading))
    return;

  g_autofree char *reason = self->n_measured > 0 ? describe_measured(self) : describe_unstated(self);
  reading_warn_not_individuals(self->reading, reason);
}
