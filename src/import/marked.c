/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/marked.h"

#include "import/cells/marks.h"
#include "import/layouts/layout.h"

static gboolean is_matrix(const Input *input) {
  return input->dataset && layout_has(input->reading.layout, LAYOUT_IS_MATRIX);
}

/* Marks beside a list of species that repeat are traits, such as being in flower. */
static gboolean is_list_of_species(const Input *input) {
  if (!input->dataset || !layout_has(input->reading.layout, LAYOUT_REPEATS_SPECIES))
    return FALSE;

  const CountMatrix *matrix = input->dataset->matrix;
  for (guint species = 0; species < count_matrix_n_species(matrix); species++) {
    const char *name = count_matrix_species_name(matrix, species);
    if (name && marks_say_present(name, MARKS_SIGNS | MARKS_WORDS))
      return FALSE;
  }

  return TRUE;
}

static gboolean has_presences(const Input *input) {
  if (!input->dataset || !input->dataset->matrix)
    return FALSE;

  return count_matrix_kind(input->dataset->matrix) == DATA_INCIDENCE;
}

CellTable *marked_view_new(const Input *plain) {
  g_return_val_if_fail(plain != NULL, NULL);

  if (reading_wants_abundance(&plain->reading) || is_list_of_species(plain))
    return NULL;

  MarkKinds kinds = MARKS_SIGNS;
  /* Beside a table of numbers, "yes" and "no" describe its rows. */
  if (!is_matrix(plain))
    kinds |= MARKS_WORDS;
  if (reading_wants_incidence(&plain->reading))
    kinds |= MARKS_COVER;

  return marks_view_new(plain->reading.table, kinds);
}

gboolean marked_is_better(const Input *marked, const Input *plain) {
  g_return_val_if_fail(marked != NULL, FALSE);
  g_return_val_if_fail(plain != NULL, FALSE);

  if (!reading_wants_incidence(&plain->reading))
    return has_presences(marked);
  if (plain->refusal)
    return TRUE;

  return has_presences(marked) && is_matrix(plain);
}
