/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/study.h"

#include "support/gather.h"
#include "support/scratch.h"

enum {
  N_SPECIES = 30
};

static void add_attributes(GString *table, guint plot) {
  static const char *const habitats[] = {"forest", "scrub", "pasture"};
  static const char *const uses[] = {"Old-growth lowland dipterocarp forest",
                                     "Twice-logged forest with planting", "Oil palm plantation",
                                     "Riparian reserve"};
  guint site = plot / 2;

  g_string_append_printf(table, "P%u,S%u,%s,%s", plot, site, plot % 2 ? "after" : "before",
                         site % 2 ? "impact" : "control");
  g_string_append_printf(table, ",%s,%s,Owner %u", habitats[plot % 3], uses[plot % 4], plot % 30);
  g_string_append_printf(table, ",%u,%u,2021-%02u-15\n", 200 + plot * 137 % 1500, 1995 + plot % 11,
                         1 + plot % 12);
}

static void add_counts(GString *table, guint plot, GRand *random) {
  guint n_species = 24 - 4 * (plot % 3) - 8 * (plot % 2) + (guint)g_rand_int_range(random, 0, 4);

  g_string_append_printf(table, "P%u", plot);
  for (guint i = 0; i < N_SPECIES; i++) {
    int count = i < n_species ? g_rand_int_range(random, 1, 3 + 60 / (int)(i + 1)) : 0;

    g_string_append_printf(table, ",%d", count);
  }
  g_string_append_c(table, '\n');
}

void study_write(guint n_plots) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GString) plots =
      g_string_new("plot,site,period,treatment,habitat,use,owner,elevation,year,date\n");
  g_autoptr(GString) counts = g_string_new("plot");

  for (guint i = 0; i < N_SPECIES; i++)
    g_string_append_printf(counts, ",Genus sp%u", i);
  g_string_append_c(counts, '\n');

  for (guint plot = 0; plot < n_plots; plot++) {
    add_attributes(plots, plot);
    add_counts(counts, plot, random);
  }

  write_file("plots.csv", plots->str);
  write_file("counts.csv", counts->str);
}

static Source *open_file(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);

  return source_new_for_file(file);
}

Request study_request(guint n_plots, const char *by, const char *replicate) {
  study_write(n_plots);

  g_autoptr(Source) counts = open_file("counts.csv");
  g_autoptr(Source) plots = open_file("plots.csv");
  g_auto(ReadingOptions) options = {0};
  Request request = small_request("counts.csv", NULL);

  reading_options_set_sample_table(&options, plots);
  read_into_request(&request, counts, &options);
  request.settings.by = g_intern_string(by);
  request.settings.replicate_by = g_intern_string(replicate);

  return request;
}
