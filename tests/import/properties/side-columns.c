/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The columns that stand beside the counts in real tables. */
#include "made-table.h"

typedef enum {
  OF_SITE,
  OF_SPECIES,
  OF_SPECIMEN,
  OF_ROW
} Subject;

typedef enum {
  VALUE_WORD,
  VALUE_WHOLE,
  VALUE_FRACTION,
  VALUE_DATE,
  VALUE_SERIAL,
  VALUE_TAG
} ValueKind;

typedef struct {
  const char *headings;
  Subject subject;
  ValueKind kind;
  int low;
  int high;
  const char *words;
  gboolean is_like_counts; /* so that in a matrix it earns a warning */
} SideColumn;

static const SideColumn side_columns[] = {
    {"Date|date|Fecha|sampled_on", OF_SITE, VALUE_DATE},
    {"Year|year", OF_SITE, VALUE_WHOLE, 2017, 2020},
    {"Latitude|lat|Y_wgs84", OF_SITE, VALUE_FRACTION, 41, 43},
    {"Longitude|lon|X_wgs84", OF_SITE, VALUE_FRACTION, -4, 2},
    {"Depth|depth_m|Elevation|masl", OF_SITE, VALUE_WHOLE, 40, 900},
    {"Temperature|air_T|Humidity", OF_SITE, VALUE_WHOLE, 11, 29},
    {"pH|soil_ph", OF_SITE, VALUE_FRACTION, 4, 8},
    {"Habitat|landuse|Veg", OF_SITE, VALUE_WORD, .words = "forest|meadow|bog"},
    {"Observer|recordedBy|Team", OF_SITE, VALUE_WORD, .words = "A. Okafor|J. Lind|M. Ruiz"},
    {"Family|familia", OF_SPECIES, VALUE_WORD, .words = "Carabidae|Silphidae|Lycosidae|Muscidae"},
    {"Guild|Diet", OF_SPECIES, VALUE_WORD, .words = "predator|herbivore|omnivore"},
    {"TSN|AphiaID|taxon_key", OF_SPECIES, VALUE_WHOLE, 100000, 999999},
    {"Length|length_mm|Weight|FL", OF_SPECIMEN, VALUE_WHOLE, 35, 240},
    {"dbh|Mass|wt", OF_SPECIMEN, VALUE_FRACTION, 2, 60},
    {"Sex|sex", OF_SPECIMEN, VALUE_WORD, .words = "M|F|F|M|"},
    {"ID|record_id|Row|No.", OF_ROW, VALUE_SERIAL},
    {"uid|Voucher", OF_ROW, VALUE_TAG},
    {"QF|checked|flag", OF_ROW, VALUE_WORD, .words = "0|0|0|0|0|0|0|0|1", .is_like_counts = TRUE},
    {"Remarks|notes|Obs", OF_ROW, VALUE_WORD, .words = "|||||||wet, windy|see photo|near the path"},
};

static const char *draw_value(MadeTable *self, const SideColumn *side, guint row) {
  int number = made_between(self, side->low, side->high);

  switch (side->kind) {
  case VALUE_WORD:
    return made_pick(self, side->words);
  case VALUE_WHOLE:
    return made_text(self, "%d", number);
  case VALUE_FRACTION:
    return made_text(self, "%d.%02d", number, made_between(self, 1, 99));
  case VALUE_DATE:
    number = made_between(self, 4, 9);
    return made_text(self, "2019-%02d-%02d", number, made_between(self, 1, 28));
  case VALUE_SERIAL:
    return made_text(self, "%u", row + 1);
  default:
    return made_text(self, "NHM-%05u", 700 + 3 * row);
  }
}

static gboolean suits_rows(const MadeTable *self, Subject subject) {
  switch (subject) {
  case OF_SITE:
    return made_table_row(self, 0).site != NONE;
  case OF_SPECIES:
    return made_table_row(self, 0).species != NONE;
  case OF_SPECIMEN:
    return self->rows_are_specimens;
  default:
    return TRUE;
  }
}

static gboolean has_column(const MadeTable *self, const SideColumn *side) {
  g_auto(GStrv) headings = g_strsplit(side->headings, "|", -1);

  for (guint i = 0; i < self->columns->len; i++) {
    const MadeColumn *column = self->columns->pdata[i];
    if (g_strv_contains((const char *const *)headings, column->heading))
      return TRUE;
  }

  return FALSE;
}

/* The first row that is of the same @subject as @row. */
static guint first_row_alike(const MadeTable *self, Subject subject, guint row) {
  MadeRow wanted = made_table_row(self, row);

  for (guint first = 0; first < row && subject <= OF_SPECIES; first++) {
    MadeRow found = made_table_row(self, first);
    if (subject == OF_SITE ? found.site == wanted.site : found.species == wanted.species)
      return first;
  }

  return row;
}

static void write_column(MadeTable *self, const SideColumn *side) {
  MadeColumn *column = made_table_add_column(self, made_pick(self, side->headings));

  for (guint row = 0; row < self->rows->len; row++) {
    guint first = first_row_alike(self, side->subject, row);
    made_column_add(column, first < row ? column->cells->pdata[first] : draw_value(self, side, row));
  }
}

void made_table_add_side_column(MadeTable *self) {
  const int n_kinds = G_N_ELEMENTS(side_columns);

  for (int tries = 0; tries < n_kinds; tries++) {
    const SideColumn *side = &side_columns[made_between(self, 0, n_kinds - 1)];

    if (side->is_like_counts && self->is_matrix)
      continue;

    if (suits_rows(self, side->subject) && !has_column(self, side)) {
      write_column(self, side);
      return;
    }
  }
}
