/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/recognise.h"

#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/formats.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

static const KnownExport *const bare_formats[] = {
    &kraken_format, &estimates_batch_format, &estimates_triplets_format,
    &inext_format,  &rabund_format,          &sabund_format};

static gboolean has_headings(const Reading *reading, const char *needs) {
  g_auto(GStrv) lists = g_strsplit(needs, ",", -1);
  for (char **terms = lists; *terms; terms++)
    if (terms_find_column(reading, *terms) == NO_INDEX)
      return FALSE;
  return TRUE;
}

/* The headings of the first way to name the species that the file has, or NULL. */
static GStrv find_species(const Reading *reading, const char *species) {
  g_auto(GStrv) ways = g_strsplit(species ? species : "", "|", -1);
  for (char **way = ways; *way; way++) {
    g_auto(GStrv) parts = g_strsplit(*way, "+", -1);
    if (terms_find_filled(reading, parts[0]) != NO_INDEX)
      return g_steal_pointer(&parts);
  }
  return NULL;
}

static guint count_chosen(const Reading *reading, ColumnRole role) {
  guint count = 0;
  for (guint column = 0; column < reading->table->n_columns; column++)
    count += reading->column_choices[column] == role;
  return count;
}

/* The user's layout, if the format can be read so, and otherwise NULL. */
static const Layout *layout_for(const Reading *reading, const KnownExport *format) {
  const char *name = reading->options->values[OPTION_LAYOUT];
  const Layout *layout = name ? layout_find(name) : format->layout;
  if (layout_has(layout, LAYOUT_IS_LIST) && count_chosen(reading, COLUMN_COUNTS) > 1 && !name)
    return NULL;
  return layout == format->layout || (layout_has(layout, LAYOUT_IS_LIST) &&
                                      layout_has(format->layout, LAYOUT_IS_LIST) && !format->collect)
             ? layout
             : NULL;
}

static gboolean fits(const Reading *reading, const KnownExport *format) {
  if (!has_headings(reading, format->needs) || !layout_for(reading, format))
    return FALSE;
  g_auto(GStrv) species = find_species(reading, format->species);
  gboolean has_counts = layout_has(format->layout, LAYOUT_COUNTS_ROWS) ||
                        reading_has_option(reading, OPTION_COUNT_COLUMNS) ||
                        terms_find_filled(reading, format->counts) != NO_INDEX;
  return (species || reading_has_option(reading, OPTION_SPECIES_COLUMN)) && has_counts &&
         (!format->individual || terms_find_filled(reading, format->individual) != NO_INDEX) &&
         (!format->fits || format->fits(reading));
}

static void assign_species(Reading *reading, const KnownExport *format) {
  g_auto(GStrv) parts =
      reading_keeps_names_as_written(reading) ? find_species(reading, format->written_species) : NULL;
  if (!parts)
    parts = find_species(reading, format->species);
  for (char **part = parts; part && *part; part++)
    export_set_column(reading, terms_find_filled(reading, *part), COLUMN_SPECIES);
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

static const KnownExport *claim_by_headings(Reading *reading) {
  if (reading->header == NO_INDEX || reading_has_option(reading, OPTION_OPEN_LAST))
    return NULL;
  for (const KnownExport *format = headed_formats; format < headed_formats + n_headed_formats; format++) {
    if (!fits(reading, format))
      continue;
    roles_impose_column_choices(reading);
    assign_species(reading, format);
    assign_counts(reading, format);
    export_set_column(reading, terms_find_filled(reading, format->sample), COLUMN_SAMPLE);
    if (format->finish)
      format->finish(reading);
    return format;
  }
  return NULL;
}

static const KnownExport *claim_by_shape(Reading *reading) {
  for (guint i = 0; i < G_N_ELEMENTS(bare_formats); i++)
    if (layout_for(reading, bare_formats[i]) && bare_formats[i]->claim(reading))
      return bare_formats[i];
  return NULL;
}

gboolean recognise_export(Reading *reading, GError **error) {
  if (reading_has_option(reading, OPTION_ABUNDANCE_COLUMN))
    return FALSE;
  const KnownExport *format = claim_by_headings(reading);
  if (!format)
    format = claim_by_shape(reading);
  if (!format)
    return FALSE;
  reading->known = format;

  reading->layout = layout_for(reading, format);
  if (layout_has(reading->layout, LAYOUT_ONE_COUNT_A_SPECIES) &&
      reading_has_option(reading, OPTION_SAMPLE_COLUMN))
    reading->layout = reading->layout->with_sample_column;
  /* Translators: %s is a name such as "eBird" or "Darwin Core". */
  notices_note(reading->notices, "format",
               _("The file was recognised as %s, and read by that format’s rules."), format->name);
  return TRUE;
}
