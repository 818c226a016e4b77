/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/recognise.h"

#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

/* The formats with no header. The first that claims the table is taken. */
static const KnownExport *const bare_formats[] = {
    &biom_format,  &kraken_format, &estimates_batch_format, &estimates_triplets_format,
    &inext_format, &rabund_format, &sabund_format};

static gboolean has_headings(const Reading *reading, const char *needs) {
  g_auto(GStrv) lists = g_strsplit(needs, ",", -1);

  for (char **terms = lists; *terms; terms++) {
    if (terms_find_column(reading, *terms) == NO_INDEX)
      return FALSE;
  }

  return TRUE;
}

static gboolean has_filled(const Reading *reading, const char *terms) {
  return terms_find_filled(reading, terms) != NO_INDEX;
}

/* The headings of the first way to name the species that the file has, or NULL. @species may be NULL. */
static GStrv find_species(const Reading *reading, const char *species) {
  if (!species)
    return NULL;

  g_auto(GStrv) ways = g_strsplit(species, "|", -1);
  for (char **way = ways; *way; way++) {
    g_auto(GStrv) headings = g_strsplit(*way, "+", -1);
    if (has_filled(reading, headings[0]))
      return g_steal_pointer(&headings);
  }

  return NULL;
}

static gboolean has_species(const Reading *reading, const KnownExport *format) {
  g_auto(GStrv) headings = find_species(reading, format->species);

  return headings || reading_has_option(reading, OPTION_SPECIES_COLUMN);
}

static gboolean has_counts(const Reading *reading, const KnownExport *format) {
  if (layout_has(format->layout, LAYOUT_COUNTS_ROWS) || reading_has_option(reading, OPTION_COUNT_COLUMNS))
    return TRUE;

  return has_filled(reading, format->counts);
}

static guint count_chosen(const Reading *reading, ColumnRole role) {
  guint count = 0;

  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (reading->column_choices[column] == role)
      count++;
  }

  return count;
}

/* The format's layout or the user's, or NULL when the format cannot be read as the user has chosen. */
static const Layout *layout_for(const Reading *reading, const KnownExport *format) {
  const char *chosen_name = reading->options->values[OPTION_LAYOUT];
  gboolean is_list = layout_has(format->layout, LAYOUT_IS_LIST);

  if (!chosen_name) {
    gboolean has_too_many_counts = is_list && count_chosen(reading, COLUMN_COUNTS) > 1;
    return has_too_many_counts ? NULL : format->layout;
  }

  const Layout *chosen = layout_find(chosen_name);
  if (chosen == format->layout)
    return chosen;

  /* One kind of list can be read as another, unless the format collects its own counts. */
  if (is_list && layout_has(chosen, LAYOUT_IS_LIST) && !format->collect)
    return chosen;

  return NULL;
}

static gboolean fits(const Reading *reading, const KnownExport *format) {
  if (!has_headings(reading, format->needs) || !layout_for(reading, format))
    return FALSE;

  if (!has_species(reading, format) || !has_counts(reading, format))
    return FALSE;

  if (format->individual && !has_filled(reading, format->individual))
    return FALSE;

  return !format->fits || format->fits(reading);
}

static void assign_species(Reading *reading, const KnownExport *format) {
  g_auto(GStrv) headings = NULL;

  if (reading_keeps_names_as_written(reading))
    headings = find_species(reading, format->written_species);
  if (!headings)
    headings = find_species(reading, format->species);
  if (!headings)
    return;

  for (char **heading = headings; *heading; heading++)
    export_set_column(reading, terms_find_filled(reading, *heading), COLUMN_SPECIES);
}

static void assign_counts(Reading *reading, const KnownExport *format) {
  if (!layout_has(format->layout, LAYOUT_SAMPLES_IN_COLUMNS)) {
    export_set_column(reading, terms_find_filled(reading, format->counts), COLUMN_COUNTS);
    return;
  }

  for (guint column = 0; column < reading->table->n_columns; column++) {
    TokenText room;
    if (terms_match(format->counts, reading_heading(reading, column, &room)))
      export_set_column(reading, column, COLUMN_COUNTS);
  }
}

static void assign_roles(Reading *reading, const KnownExport *format) {
  roles_impose_column_choices(reading);

  assign_species(reading, format);
  assign_counts(reading, format);
  export_set_column(reading, terms_find_filled(reading, format->sample), COLUMN_SAMPLE);

  if (format->finish)
    format->finish(reading);
}

static const KnownExport *find_by_headings(const Reading *reading) {
  for (guint i = 0; i < n_headed_formats; i++) {
    if (fits(reading, &headed_formats[i]))
      return &headed_formats[i];
  }

  return NULL;
}

void recognise_header(Reading *reading) {
  g_return_if_fail(reading != NULL);

  if (reading->header != NO_INDEX || reading_has_option(reading, OPTION_HEADER) ||
      roles_row_is_chosen(reading, 0))
    return;

  reading->header = 0;

  if (find_by_headings(reading))
    roles_set_row(reading, 0, ROW_HEADER, &rule_of_format);
  else
    reading->header = NO_INDEX;
}

static const KnownExport *claim_by_headings(Reading *reading) {
  if (reading->header == NO_INDEX || reading_has_option(reading, OPTION_OPEN_LAST))
    return NULL;

  const KnownExport *format = find_by_headings(reading);
  if (format)
    assign_roles(reading, format);

  return format;
}

static const KnownExport *claim_by_shape(Reading *reading) {
  for (guint i = 0; i < G_N_ELEMENTS(bare_formats); i++) {
    const KnownExport *format = bare_formats[i];
    if (!layout_for(reading, format))
      continue;

    if (format->claim(reading))
      return format;
  }

  return NULL;
}

static const Layout *final_layout(const Reading *reading, const KnownExport *format) {
  const Layout *layout = layout_for(reading, format);

  if (layout_has(layout, LAYOUT_ONE_COUNT_A_SPECIES) && reading_has_option(reading, OPTION_SAMPLE_COLUMN))
    return layout_with_column(layout, COLUMN_SAMPLE);

  return layout;
}

gboolean recognise_export(Reading *reading, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (reading_has_option(reading, OPTION_ABUNDANCE_COLUMN))
    return FALSE;

  const KnownExport *format = claim_by_headings(reading);
  if (!format)
    format = claim_by_shape(reading);
  if (!format)
    return FALSE;

  reading->known = format;
  reading->layout = final_layout(reading, format);

  /* Translators: %s is a name such as "eBird" or "Darwin Core". */
  notices_note(reading->notices, "format",
               _("The file was recognised as %s, and read by that format’s rules."), format->name);

  return TRUE;
}
