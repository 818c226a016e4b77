/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/taken.h"

#include "base/sentences.h"
#include "import/join/input-part.h"
#include "import/layouts/layout.h"
#include "import/reading/selection.h"

#include <glib/gi18n.h>

enum {
  MOST_PARTS_DESCRIBED = 4,
  LONGEST_EXAMPLE = 30
};

static void add_example(Taken *self, const char *name) {
  if (name && self->examples->len < TAKEN_EXAMPLES)
    g_ptr_array_add(self->examples, g_strdup(name));
}

static void add_species_examples(Taken *self, const CountMatrix *matrix) {
  if (!matrix || !count_matrix_names_any_species(matrix))
    return;

  for (guint i = 0; i < count_matrix_n_species(matrix); i++)
    add_example(self, count_matrix_species_name(matrix, i));
}

static void add_sample_examples(Taken *self, const Dataset *dataset) {
  /* Sample 0 is the pooled one. */
  for (guint i = 1; i < dataset->samples->len; i++)
    add_example(self, dataset_sample(dataset, i)->name);
}

static ColumnRole role_of_species(const Reading *reading) {
  gboolean is_line_of_counts = layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) &&
                               reading_count_columns(reading, COLUMN_COUNTS) > 1;

  if (is_line_of_counts || layout_has(reading->layout, LAYOUT_SPECIES_IN_COLUMNS))
    return COLUMN_COUNTS;

  return COLUMN_SPECIES;
}

static ColumnRole role_of_samples(const Reading *reading) {
  if (layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS))
    return COLUMN_COUNTS;

  gboolean is_grouped = reading_find_column(reading, COLUMN_GROUP, 0) != NO_INDEX;

  return is_grouped ? COLUMN_GROUP : COLUMN_SAMPLE;
}

/* The role of the columns that hold @part, in their cells or in their headings. */
static ColumnRole role_of(const Reading *reading, TakenPart part) {
  switch (part) {
  case TAKEN_SPECIES:
    return role_of_species(reading);
  case TAKEN_SAMPLES:
    return role_of_samples(reading);
  case TAKEN_ABUNDANCES:
    return COLUMN_ABUNDANCE;
  default:
    return COLUMN_COUNTS;
  }
}

static void find_columns(Taken *self, const Reading *reading, ColumnRole role) {
  g_autofree guint8 *is_taken = g_new0(guint8, reading->table->n_columns);

  FOR_COLUMNS (column, reading, role) {
    TokenText room;
    const char *heading = reading_heading(reading, column, &room);

    is_taken[column] = TRUE;
    self->n_columns++;

    if (*heading && self->headings->len < TAKEN_EXAMPLES)
      g_ptr_array_add(self->headings, g_strdup(heading));
  }

  self->columns = selection_spell_columns(reading, is_taken);
}

void taken_init(Taken *self, const Input *input, TakenPart part) {
  g_assert(input->dataset != NULL);

  const Reading *reading = &input->reading;
  ColumnRole role = role_of(reading, part);

  *self = (Taken){
      .is_in_header = role == COLUMN_COUNTS && part != TAKEN_COUNTS,
      .headings = g_ptr_array_new_with_free_func(g_free),
      .examples = g_ptr_array_new_with_free_func(g_free),
  };

  if (self->is_in_header && reading->header == NO_INDEX)
    return;

  find_columns(self, reading, role);

  if (part == TAKEN_SPECIES)
    add_species_examples(self, input->dataset->matrix);
  else if (part == TAKEN_SAMPLES)
    add_sample_examples(self, input->ungrouped ? input->ungrouped : input->dataset);
}

void taken_clear(Taken *self) {
  g_return_if_fail(self != NULL);

  g_free(self->columns);
  g_ptr_array_unref(self->headings);
  g_ptr_array_unref(self->examples);
}

static char *shorten(const char *name) {
  if (g_utf8_strlen(name, -1) <= LONGEST_EXAMPLE)
    return g_strdup(name);

  g_autofree char *start = g_utf8_substring(name, 0, LONGEST_EXAMPLE);

  return g_strconcat(start, "…", NULL);
}

/* Each in quotes, and then "…" if there are more of the @count. */
static char *list_names(const GPtrArray *names, guint count) {
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < names->len; i++) {
    g_autofree char *name = shorten(names->pdata[i]);

    if (i > 0)
      g_string_append(text, ", ");
    g_string_append_printf(text, _("“%s”"), name);
  }

  if (count > names->len)
    g_string_append(text, ", …");

  return g_string_free(text, FALSE);
}

char *taken_list_examples(const Taken *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return list_names(self->examples, 0);
}

static char *describe_place(const Taken *self) {
  /* Only the counts are described when they have no column. */
  if (self->n_columns == 0)
    return g_strdup(_("one for each record"));

  g_autofree char *columns = shorten(self->columns);
  if (self->is_in_header)
    return g_strdup_printf(
        ngettext("the heading of column %s", "the headings of columns %s", self->n_columns), columns);

  g_autofree char *place = g_strdup_printf(ngettext("column %s", "columns %s", self->n_columns), columns);
  if (self->headings->len == 0 || self->n_columns > TAKEN_EXAMPLES)
    return g_steal_pointer(&place);

  g_autofree char *headings = list_names(self->headings, self->n_columns);

  return g_strdup_printf("%s (%s)", place, headings);
}

static void append_sentence(GString *text, const char *title, const Taken *taken) {
  g_autofree char *place = describe_place(taken);
  g_autofree char *examples = taken_list_examples(taken);

  if (text->len > 0)
    g_string_append_c(text, ' ');

  if (taken->examples->len > 0)
    /* Translators: as in: Species: column 2, such as “Rana arvalis”, “Bufo bufo”. */
    g_string_append_printf(text, _("%s: %s, such as %s."), title, place, examples);
  else
    g_string_append_printf(text, _("%s: %s."), title, place);
}

static char *describe_table(const Input *input) {
  static const char *const titles[N_TAKEN] = {
      [TAKEN_SPECIES] = N_("Species"),
      [TAKEN_ABUNDANCES] = N_("Times seen"),
      [TAKEN_COUNTS] = N_("Counts"),
      [TAKEN_SAMPLES] = N_("Samples"),
  };

  GString *text = g_string_new(NULL);
  for (TakenPart part = 0; part < N_TAKEN; part++) {
    g_auto(Taken) taken;

    taken_init(&taken, input, part);
    if (taken.n_columns > 0 || part == TAKEN_COUNTS)
      append_sentence(text, _(titles[part]), &taken);
  }

  return g_string_free(text, FALSE);
}

/* Parts that are laid out alike are described by the first of them. */
static char *describe_parts(const Input *input) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < input->parts->len && g_hash_table_size(seen) < MOST_PARTS_DESCRIBED; i++) {
    const InputPart *part = input_part_at(input->parts, i);
    const Reading *reading = &part->input->reading;
    if (part->use != USE_COUNTED)
      continue;

    char *key =
        g_strdup_printf("%s %u %u", reading->layout->name, reading_find_column(reading, COLUMN_SPECIES, 0),
                        reading_find_column(reading, COLUMN_COUNTS, 0));
    if (!g_hash_table_add(seen, key))
      continue;

    g_autofree char *own = describe_table(part->input);
    sentences_add(text, _("In %1$s: %2$s"), input_part_title(part), own);
  }

  return g_string_free(text, FALSE);
}

char *taken_describe(const Input *input) {
  g_return_val_if_fail(input != NULL, NULL);

  if (!input->dataset)
    return g_strdup("");

  if (input->parts)
    return describe_parts(input);

  return describe_table(input);
}
