/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/taken.h"

#include "import/layouts/layout.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

enum {
  LONGEST_EXAMPLE = 30
};

static void add_example(Taken *self, const char *name) {
  if (name && self->examples->len < TAKEN_EXAMPLES)
    g_ptr_array_add(self->examples, g_strdup(name));
}

static void find_examples(Taken *self, const Input *input, TakenPart part) {
  gboolean has_names = input->dataset->matrix && count_matrix_names_any_species(input->dataset->matrix);
  for (guint i = 0; part == TAKEN_SPECIES && has_names && i < count_matrix_n_species(input->dataset->matrix);
       i++)
    add_example(self, count_matrix_species_name(input->dataset->matrix, i));
  for (guint i = 1; part == TAKEN_SAMPLES && i < input->ungrouped->samples->len; i++)
    add_example(self, dataset_sample(input->ungrouped, i)->name);
}

static ColumnRole role_of(const Reading *reading, TakenPart part) {
  gboolean is_grouped = reading_find_column(reading, COLUMN_GROUP, 0) != NO_INDEX;
  gboolean is_line = layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) &&
                     reading_count_columns(reading, COLUMN_COUNTS) > 1;
  switch (part) {
  case TAKEN_SPECIES:
    return layout_has(reading->layout, LAYOUT_SPECIES_IN_COLUMNS) || is_line ? COLUMN_COUNTS : COLUMN_SPECIES;
  case TAKEN_SAMPLES:
    if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
      return COLUMN_COUNTS;
    return is_grouped ? COLUMN_GROUP : COLUMN_SAMPLE;
  case TAKEN_ABUNDANCES:
    return COLUMN_ABUNDANCE;
  default:
    return COLUMN_COUNTS;
  }
}

void taken_init(Taken *self, const Input *input, TakenPart part) {
  const Reading *reading = &input->reading;
  ColumnRole role = role_of(reading, part);
  *self = (Taken){.is_in_header = role == COLUMN_COUNTS && part != TAKEN_COUNTS,
                  .headings = g_ptr_array_new_with_free_func(g_free),
                  .examples = g_ptr_array_new_with_free_func(g_free)};
  if (self->is_in_header && reading->header == NO_INDEX)
    return;
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns);
  FOR_COLUMNS (column, reading, role) {
    TokenText room;
    const char *heading = reading_heading(reading, column, &room);
    flags[column] = TRUE;
    self->n_columns++;
    if (*heading && self->headings->len < TAKEN_EXAMPLES)
      g_ptr_array_add(self->headings, g_strdup(heading));
  }
  self->columns = selection_spell_columns(reading, flags);
  find_examples(self, input, part);
}

void taken_clear(Taken *self) {
  g_free(self->columns);
  g_ptr_array_unref(self->headings);
  g_ptr_array_unref(self->examples);
}

static void append_short(GString *text, const char *name) {
  gboolean is_long = g_utf8_strlen(name, -1) > LONGEST_EXAMPLE;
  g_string_append_len(text, name, is_long ? g_utf8_offset_to_pointer(name, LONGEST_EXAMPLE) - name : -1);
  g_string_append(text, is_long ? "…" : "");
}

/* Each in quotes, and then "…" if there are more of the @count. */
static char *list_names(const GPtrArray *names, guint count) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < names->len; i++) {
    g_autoptr(GString) name = g_string_new(NULL);
    append_short(name, names->pdata[i]);
    g_string_append_printf(g_string_append(text, i ? ", " : ""), _("“%s”"), name->str);
  }
  return g_string_free(g_string_append(text, count > names->len ? ", …" : ""), FALSE);
}

static char *describe_place(const Taken *self) {
  g_autoptr(GString) columns = g_string_new(NULL);
  append_short(columns, self->columns);
  if (self->is_in_header)
    return g_strdup_printf(
        ngettext("the heading of column %s", "the headings of columns %s", self->n_columns), columns->str);
  g_autofree char *place =
      g_strdup_printf(ngettext("column %s", "columns %s", self->n_columns), columns->str);
  if (self->headings->len == 0 || self->n_columns > TAKEN_EXAMPLES)
    return g_steal_pointer(&place);
  g_autofree char *headings = list_names(self->headings, self->n_columns);
  return g_strdup_printf("%s (%s)", place, headings);
}

char *taken_describe(const Input *input) {
  static const char *const titles[N_TAKEN] = {N_("Species"), N_("Times seen"), N_("Counts"), N_("Samples")};
  GString *text = g_string_new(NULL);
  for (TakenPart part = 0; input->dataset && part < N_TAKEN; part++) {
    g_auto(Taken) taken;
    taken_init(&taken, input, part);
    gboolean counts_rows = part == TAKEN_COUNTS && taken.n_columns == 0;
    if (taken.n_columns == 0 && !counts_rows)
      continue;
    g_autofree char *place = counts_rows ? g_strdup(_("one for each record")) : describe_place(&taken),
                    *examples = list_names(taken.examples, 0);
    g_string_append(text, text->len ? " " : "");
    if (taken.examples->len > 0)
      /* Translators: as in: Species: column 2, such as “Rana arvalis”, “Bufo bufo”. */
      g_string_append_printf(text, _("%s: %s, such as %s."), _(titles[part]), place, examples);
    else
      g_string_append_printf(text, _("%s: %s."), _(titles[part]), place);
  }
  return g_string_free(text, FALSE);
}
