/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "made-table.h"

#include <math.h>
#include <string.h>

int made_between(MadeTable *self, int low, int high) {
  return g_rand_int_range(self->random, low, high + 1);
}

gboolean made_one_in(MadeTable *self, int n) {
  return made_between(self, 1, n) == 1;
}

const char *made_text(MadeTable *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  return g_string_chunk_insert_const(self->texts, text);
}

const char *made_pick(MadeTable *self, const char *choices) {
  g_auto(GStrv) items = g_strsplit(choices, "|", -1);
  int index = made_between(self, 0, (int)g_strv_length(items) - 1);

  return made_text(self, "%s", items[index]);
}

static const char *draw_species_name(MadeTable *self, int style) {
  const char *genus = made_pick(self, "Carabus|Pterostichus|Amara|Bembidion|Harpalus|Nebria|Agonum|Abax|"
                                      "Calathus|Leistus|Trechus|Poecilus|Ophonus|Badister");
  const char *epithet = made_pick(self, "niger|ovata|rufipes|brevicollis|violaceus|cupreus|minor|fuscipes|"
                                        "obtusus|lampros|aenea|montanus|palustris|vernalis");
  const char *colour = made_pick(self, "Grey|Spotted|Little|Great|Marsh|Crested|Pied|Rufous|Alpine|Dusky");
  const char *bird = made_pick(self, "Warbler|Heron|Owl|Finch|Wren|Thrush|Pipit|Swift|Plover|Bunting");
  g_autofree char *loud_genus = g_ascii_strup(genus, -1);
  g_autofree char *loud_epithet = g_ascii_strup(epithet, -1);

  switch (style) {
  case 0:
    if (made_one_in(self, 2))
      return made_pick(self,
                       "Robin|Jay|Dunnock|Blackbird|Yellowhammer|Rook|Linnet|Siskin|Treecreeper|Kestrel");
    return made_text(self, "%s %s", colour, bird);
  case 1:
    return made_text(self, "%.3s%.3s", loud_genus, loud_epithet);
  case 2:
    return made_text(self, "%s_%s", genus, epithet);
  default:
    return made_text(self, "%s %s", genus, epithet);
  }
}

static gboolean is_among(const char *name, const char *const *names, int n_names) {
  for (int i = 0; i < n_names; i++) {
    if (g_str_equal(names[i], name))
      return TRUE;
  }

  return FALSE;
}

static void draw_names(MadeTable *self) {
  int style = made_between(self, 0, 5);
  for (int species = 0; species < self->n_species; species++) {
    do
      self->species[species] = draw_species_name(self, style);
    while (is_among(self->species[species], self->species, species));
  }

  const char *stem = made_pick(self, "S|Plot |T-|BW0|||");
  for (int site = 0; site < self->n_sites; site++) {
    do {
      const char *start = made_pick(self, "Ash|Birch|Cold|Fern|High|Mill|Oak|Stone");
      const char *end = made_pick(self, "ford|moor|dale| Hill|wick");
      self->sites[site] =
          *stem ? made_text(self, "%s%d", stem, site + 1) : made_text(self, "%s%s", start, end);
    } while (is_among(self->sites[site], self->sites, site));
  }
}

/* A few species are common and many are rare, and each is patchy. Every species and site has a record. */
static void draw_counts(MadeTable *self, int largest_count) {
  for (int species = 0; species < self->n_species; species++) {
    double mean = largest_count / 2.0 / pow(species + 1, 1.3);

    for (int site = 0; site < self->n_sites; site++) {
      double patchiness = -log(1 - g_rand_double(self->random));
      self->counts[species][site] = made_one_in(self, 4) ? 0 : MIN((int)(mean * patchiness), largest_count);
    }

    self->counts[species][made_between(self, 0, self->n_sites - 1)]++;
  }

  for (int site = 0; site < self->n_sites; site++)
    self->counts[0][site] += 2;
}

static void free_column(gpointer data) {
  MadeColumn *column = data;

  g_ptr_array_unref(column->cells);
  g_free(column);
}

void made_table_init(MadeTable *self, guint32 seed, int largest_count) {
  *self = (MadeTable){
      .random = g_rand_new_with_seed(seed),
      .texts = g_string_chunk_new(1024),
      .rows = g_array_new(FALSE, FALSE, sizeof(MadeRow)),
      .columns = g_ptr_array_new_with_free_func(free_column),
      .true_counts = g_array_new(FALSE, FALSE, sizeof(gint64)),
      .true_samples = 1,
  };
  self->n_species = made_between(self, 9, MOST_SPECIES);
  self->n_sites = made_between(self, 3, MOST_SITES);

  draw_names(self);
  draw_counts(self, largest_count);

  for (int species = 0; species < self->n_species; species++) {
    gint64 total = 0;
    for (int site = 0; site < self->n_sites; site++)
      total += self->counts[species][site];

    g_array_append_val(self->true_counts, total);
  }
}

void made_table_clear(MadeTable *self) {
  g_rand_free(self->random);
  g_string_chunk_free(self->texts);
  g_array_unref(self->rows);
  g_ptr_array_unref(self->columns);
  g_array_unref(self->true_counts);
}

void made_table_add_row(MadeTable *self, int site, int species) {
  MadeRow row = {.site = site, .species = species};

  g_array_append_val(self->rows, row);
}

MadeRow made_table_row(const MadeTable *self, guint row) {
  return g_array_index(self->rows, MadeRow, row);
}

MadeColumn *made_table_add_column(MadeTable *self, const char *heading) {
  MadeColumn *column = g_new(MadeColumn, 1);

  *column = (MadeColumn){.heading = heading, .cells = g_ptr_array_new()};
  g_ptr_array_add(self->columns, column);

  return column;
}

void made_column_add(MadeColumn *self, const char *cell) {
  g_ptr_array_add(self->cells, (gpointer)cell);
}

void made_table_move_column(MadeTable *self, guint from, guint to) {
  g_ptr_array_insert(self->columns, (int)to, g_ptr_array_steal_index(self->columns, from));
}

void made_table_add_species_column(MadeTable *self) {
  MadeColumn *column = made_table_add_column(self, made_pick(self, "Species|species|Taxon|Especie|sp_name"));

  for (guint row = 0; row < self->rows->len; row++)
    made_column_add(column, self->species[made_table_row(self, row).species]);
}

void made_table_add_site_column(MadeTable *self) {
  MadeColumn *column = made_table_add_column(self, made_pick(self, "Site|plot|Station|SiteID|Parcela"));

  for (guint row = 0; row < self->rows->len; row++)
    made_column_add(column, self->sites[made_table_row(self, row).site]);
}

char *made_table_to_csv(const MadeTable *self) {
  GString *text = g_string_new(NULL);

  for (guint line = 0; line <= self->rows->len; line++) {
    for (guint i = 0; i < self->columns->len; i++) {
      const MadeColumn *column = self->columns->pdata[i];
      const char *cell = line == 0 ? column->heading : column->cells->pdata[line - 1];
      const char *quote = strchr(cell, ',') ? "\"" : "";

      g_string_append_printf(text, "%s%s%s%s", i > 0 ? "," : "", quote, cell, quote);
    }

    g_string_append_c(text, '\n');
  }

  return g_string_free(text, FALSE);
}
