/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A random community, written in a random layout and style, reads back as itself. */
#include "import/layouts/layout.h"
#include "outcome.h"
#include "suites.h"

#include <string.h>

enum {
  TRIALS = 3000,
  MOST_SPECIES = 26,
  MOST_SITES = 6
};

typedef struct {
  GRand *random;
  GString *text;
  char separator, decimal_mark;
  const char *line_end, *zero, *thousands;
  gboolean has_decimals, quotes_all, shouts, has_empty_rows;
  guint n_species, n_sites;
  int counts[MOST_SPECIES][MOST_SITES];
  gint64 pooled[MOST_SPECIES];
} Trial;

#define PICK(trial, array) ((array)[g_rand_int_range((trial)->random, 0, G_N_ELEMENTS(array))])

static gboolean one_in(Trial *self, int n) {
  return g_rand_int_range(self->random, 0, n) == 0;
}

static void put(Trial *self, const char *cell) {
  const char *quote = self->quotes_all || strchr(cell, self->separator) ? "\"" : "";
  g_string_append_printf(self->text, "%s%s%s%c", quote, cell, quote, self->separator);
}

static void end_row(Trial *self) {
  g_string_append(g_string_truncate(self->text, self->text->len - 1), self->line_end);
  if (self->has_empty_rows && one_in(self, 5))
    g_string_append(self->text, self->line_end);
}

static void put_heading(Trial *self, const char *heading) {
  g_autofree char *upper = g_ascii_strup(heading, -1);
  put(self, self->shouts ? upper : heading);
}

static void put_count(Trial *self, gint64 count) {
  g_autoptr(GString) cell = g_string_new(NULL);
  g_string_printf(cell, "%d", (int)count);
  if (count >= 1000)
    g_string_insert(cell, (gssize)cell->len - 3, self->thousands);
  if (self->has_decimals)
    g_string_append_printf(cell, "%c0", self->decimal_mark);
  put(self, count == 0 ? self->zero : cell->str);
}

static void put_species(Trial *self, guint species) {
  g_autofree char *name = g_strdup_printf("%cana viridis Müller", 'A' + species);
  put(self, name);
}

static void put_site(Trial *self, guint site) {
  g_autofree char *name = g_strdup_printf("Étang %u", site + 1);
  put(self, name);
}

static void write_frequencies(Trial *self) {
  g_autoptr(Frequencies) pooled = frequencies_from_counts(self->pooled, self->n_species, 1);
  put_heading(self, "Abundance");
  put_heading(self, "Number of species");
  end_row(self);
  for (gsize i = 0; i < pooled->n_classes; i++) {
    put_count(self, pooled->classes[i].abundance);
    put_count(self, pooled->classes[i].species);
    end_row(self);
  }
}

static void write_abundances(Trial *self) {
  put_heading(self, "Species");
  put_heading(self, "Count");
  end_row(self);
  for (guint species = 0; species < self->n_species; species++) {
    put_species(self, species);
    put_count(self, self->pooled[species]);
    end_row(self);
  }
}

static void write_matrix(Trial *self, gboolean species_in_rows) {
  guint n_rows = species_in_rows ? self->n_species : self->n_sites,
        n_columns = species_in_rows ? self->n_sites : self->n_species;
  gboolean has_totals = one_in(self, 3);
  put_heading(self, one_in(self, 2) ? "" : species_in_rows ? "Species" : "Site");
  for (guint column = 0; column < n_columns; column++)
    (species_in_rows ? put_site : put_species)(self, column);
  if (has_totals)
    put_heading(self, "Total");
  end_row(self);
  for (guint row = 0; row < n_rows; row++) {
    gint64 total = 0;
    (species_in_rows ? put_species : put_site)(self, row);
    for (guint column = 0; column < n_columns; column++) {
      int count = species_in_rows ? self->counts[row][column] : self->counts[column][row];
      put_count(self, count);
      total += count;
    }
    if (has_totals)
      put_count(self, total);
    end_row(self);
  }
}

static void write_list(Trial *self, gboolean has_counts) {
  put_heading(self, "Site");
  put_heading(self, "Species");
  put_heading(self, has_counts ? "Count" : "Weight");
  end_row(self);
  for (guint site = 0; site < self->n_sites; site++)
    for (guint species = 0; species < self->n_species; species++) {
      int count = self->counts[species][site];
      for (int row = 0; row < (has_counts ? count > 0 : count); row++) {
        put_site(self, site);
        put_species(self, species);
        put_count(self, has_counts ? count : g_rand_int_range(self->random, 1, 90));
        end_row(self);
      }
    }
}

static void draw_community(Trial *self, gboolean may_be_large) {
  self->n_species = (guint)g_rand_int_range(self->random, 8, MOST_SPECIES + 1);
  self->n_sites = (guint)g_rand_int_range(self->random, 2, MOST_SITES + 1);
  for (guint species = 0; species < self->n_species; species++)
    for (guint site = 0; site < self->n_sites; site++) {
      int count = species == 0      ? g_rand_int_range(self->random, 2, may_be_large ? 3000 : 9)
                  : one_in(self, 2) ? 0
                                    : g_rand_int_range(self->random, 1, 2 + 40 / (int)species);
      self->pooled[species] += self->counts[species][site] = count;
    }
}

static void draw_style(Trial *self) {
  static const char separators[] = {',', ';', '\t', '|', ' '};
  static const char *const line_ends[] = {"\n", "\r\n", "\r"}, *const zeros[] = {"0", "0", "", "NA", "-"};
  self->separator = PICK(self, separators);
  self->decimal_mark = self->separator != ',' && one_in(self, 2) ? ',' : '.';
  const char *const marks[] = {"", "", " ", "\u00a0", self->decimal_mark == ',' ? "." : ","};
  self->thousands = PICK(self, marks);
  self->line_end = PICK(self, line_ends);
  self->zero = self->separator == ' ' ? "0" : PICK(self, zeros);
  self->has_decimals = one_in(self, 3);
  self->quotes_all = one_in(self, 4) || self->separator == ' ';
  self->shouts = one_in(self, 4);
  self->has_empty_rows = one_in(self, 4);
}

static GBytes *encode(Trial *self) {
  static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "WINDOWS-1252"};
  const char *encoding = PICK(self, encodings);
  g_autofree char *text = g_strconcat(
      g_str_has_prefix(encoding, "UTF-32") || (*encoding == 'U' && one_in(self, 2)) ? "\ufeff" : "",
      self->text->str, NULL);
  gsize length;
  g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &length, NULL);
  return one_in(self, 5) ? gzip_bytes(bytes, length) : g_bytes_new(bytes, length);
}

static void run_trial(GRand *random, const Layout *layout) {
  static const char *const titles[] = {"", "", "Pond survey 2021\n", "Table 2, amphibians; spring\n\n",
                                       "# by the field team\n"};
  g_autoptr(GString) text = g_string_new(NULL);
  Trial trial = {.random = random, .text = text};
  draw_community(&trial, layout != &records_layout);
  draw_style(&trial);
  g_string_append(text, PICK(&trial, titles));
  if (layout == &frequencies_layout)
    write_frequencies(&trial);
  else if (layout == &abundances_layout)
    write_abundances(&trial);
  else if (layout == &long_layout || layout == &records_layout)
    write_list(&trial, layout == &long_layout);
  else
    write_matrix(&trial, layout == &species_rows_layout);

  g_autoptr(GBytes) bytes = encode(&trial);
  g_autoptr(Input) input = open_bytes(bytes, NULL, NULL);
  g_autoptr(Frequencies) pooled = frequencies_from_counts(trial.pooled, trial.n_species, 1);
  const Frequencies *found = input && input->dataset ? dataset_sample(input->dataset, 0)->frequencies : NULL;
  gboolean is_one_sample = layout == &frequencies_layout || layout == &abundances_layout;
  if (found && input->reading.layout == layout && found->n_classes == pooled->n_classes &&
      memcmp(found->classes, pooled->classes, found->n_classes * sizeof(FrequencyClass)) == 0 &&
      dataset_n_samples(input->dataset) == (is_one_sample ? 1 : trial.n_sites))
    return;
  g_autofree char *outcome = outcome_of_bytes(bytes, NULL), *escaped = g_strescape(text->str, "\"");
  g_test_message("%s was read as %s, from %s", layout->name, outcome, escaped);
  g_test_fail();
}

static void test_round_trip(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint i = 0; i < TRIALS; i++)
    run_trial(random, layouts[i % N_LAYOUTS]);
}

void add_round_trip_tests(void) {
  g_test_add_func("/import/round-trip", test_round_trip);
}
