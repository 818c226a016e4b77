/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/part-edit.h"

#include "import/join/input-part.h"
#include "import/join/part-options.h"

static gboolean is_about_columns(ReadingOption option) {
  return option == OPTION_LAYOUT || option == OPTION_WHERE || option == OPTION_KEEP_COLUMNS ||
         (option >= OPTION_SPECIES_COLUMN && option <= OPTION_IGNORE_COLUMNS);
}

static gboolean have_same_headings(const Reading *self, const Reading *other) {
  if (self->header == NO_INDEX || other->header == NO_INDEX)
    return FALSE;
  if (self->table->n_columns != other->table->n_columns || self->table->margin != other->table->margin)
    return FALSE;

  for (guint column = 0; column < self->table->n_columns; column++) {
    TokenText room;
    TokenText other_room;

    if (!g_str_equal(reading_heading(self, column, &room), reading_heading(other, column, &other_room)))
      return FALSE;
  }

  return TRUE;
}

/* The names of the parts that a change of @option in @edited is for. */
static GPtrArray *list_affected(const GPtrArray *parts, const InputPart *edited, ReadingOption option) {
  GPtrArray *names = g_ptr_array_new();

  for (guint i = 0; i < parts->len; i++) {
    const InputPart *part = input_part_at(parts, i);
    gboolean follows =
        is_about_columns(option) && have_same_headings(&part->input->reading, &edited->input->reading);

    if (part == edited || follows)
      g_ptr_array_add(names, part->name);
  }

  return names;
}

/* @name is NULL for every part. A choice that the part would have anyway is not spelt out. */
static void choose(PartOptions *choices, const ReadingOptions *whole, const char *name, ReadingOption option,
                   const char *value) {
  g_auto(ReadingOptions) without = {0};

  /* --sheet all is no choice of the part's own. */
  if (option != OPTION_SHEET)
    reading_options_set(&without, option, whole->values[option]);

  part_options_remove(choices, name, option);
  if (name)
    part_options_apply(choices, name, NULL, &without);

  if (g_strcmp0(without.values[option], value) != 0)
    part_options_set(choices, name, option, value);
}

void part_edit_apply(ReadingOptions *options, const Input *whole, guint index, const ReadingOptions *edited) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(whole != NULL && whole->parts != NULL && index < whole->parts->len);
  g_return_if_fail(edited != NULL);

  const InputPart *part = input_part_at(whole->parts, index);
  g_autoptr(PartOptions) choices = part_options_parse(options->values[OPTION_IN]);

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    const char *value = edited->values[option];
    if (g_strcmp0(value, part->input->options.values[option]) == 0)
      continue;

    if (!part_options_allow(option)) {
      reading_options_set(options, option, value);
      continue;
    }

    g_autoptr(GPtrArray) names = list_affected(whole->parts, part, option);
    if (names->len == whole->parts->len) {
      choose(choices, options, NULL, option, value);
      continue;
    }

    for (guint i = 0; i < names->len; i++)
      choose(choices, options, names->pdata[i], option, value);
  }

  g_autofree char *text = part_options_spell(choices);
  reading_options_set(options, OPTION_IN, text);
}
