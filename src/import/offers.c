/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/offers.h"

#include "import/cells/marks.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

/* The options that list rows, columns or cells. */
static const ReadingOption list_options[] = {
    OPTION_IGNORE_ROWS, OPTION_KEEP_ROWS, OPTION_IGNORE_COLUMNS, OPTION_KEEP_COLUMNS, OPTION_IGNORE_CELLS,
};

static gboolean refused_a_presence(const Reading *reading) {
  guint row = reading->bad_row;
  guint column = reading->bad_column;

  if (row == NO_INDEX)
    return FALSE;
  if (cell_table_value(reading->table, row, column).kind == CELL_FRACTION)
    return TRUE;

  TokenText room;
  const char *text = cell_table_text(reading->table, row, column, &room);

  return marks_say_present(text, MARKS_SIGNS | MARKS_COVER);
}

/* Values that were refused or doubted as counts may still serve as presences. */
static void offer_presences(Reading *reading) {
  gboolean has_units = layout_has(reading->layout, LAYOUT_IS_MATRIX) ||
                       reading_find_column(reading, COLUMN_SAMPLE, 0) != NO_INDEX;
  gboolean kind_is_chosen = reading_wants_incidence(reading) || reading_wants_abundance(reading);

  if (!has_units || kind_is_chosen)
    return;
  if (!refused_a_presence(reading) && !notices_find(reading->notices, "not-individuals"))
    return;

  Notice *note = notices_note(reading->notices, "presences", "%s",
                              _("The values can be used as presences in sampling units, which need "
                                "no counts of individuals."));
  notice_offer_reading(note, OPTION_DATA, "incidence");
}

/* With one note of totals, the flag for all totals undoes just that one. */
static void simplify_offer_of_totals(Reading *reading) {
  Notice *only = NULL;

  for (guint i = 0; i < reading->notices->len; i++) {
    Notice *notice = reading->notices->pdata[i];
    if (!g_str_equal(notice->code, "totals"))
      continue;
    if (only)
      return;

    only = notice;
  }

  if (only)
    notice_offer_reading(only, OPTION_KEEP_TOTALS, "");
}

/* An offer of more rows, columns or cells must not take back those that the user has listed. */
static void extend_offer(Notice *notice, const ReadingOptions *options) {
  if (!notice->value)
    return;

  for (guint i = 0; i < G_N_ELEMENTS(list_options); i++) {
    ReadingOption option = list_options[i];
    const char *listed = options->values[option];

    if (listed && g_str_equal(notice->option, reading_option_info[option].name)) {
      g_autofree char *both = g_strjoin(",", listed, notice->value, NULL);
      notice_offer_reading(notice, option, both);
    }
  }
}

void offers_finish(Reading *reading) {
  g_return_if_fail(reading != NULL);

  offer_presences(reading);
  simplify_offer_of_totals(reading);

  for (guint i = 0; i < reading->notices->len; i++)
    extend_offer(reading->notices->pdata[i], reading->options);
}
