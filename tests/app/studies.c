/* SPDX-License-Identifier: GPL-3.0-or-later */

/* From counts and a table of samples to the right test, by the Compare page's own controls. */
#include "app/steps.h"

#include <glib/gstdio.h>

enum {
  N_PONDS = 6
};

/* The ponds differ far more than the periods do, so only a paired test sees the loss. */
static const int species_before[N_PONDS] = {12, 35, 20, 48, 27, 16};
static const int species_lost[N_PONDS] = {3, 4, 2, 5, 3, 1};

static void open_ponds(Driver *driver) {
  g_autoptr(GString) counts = g_string_new("sample,species,count\n");
  g_autoptr(GString) samples = g_string_new("Sample;pond;period;depth_m\n");

  for (int visit = 0; visit < 2 * N_PONDS; visit++) {
    int pond = visit / 2;
    gboolean is_after = visit % 2 == 1;
    int n_species = species_before[pond] - (is_after ? species_lost[pond] : 0);

    g_string_append_printf(samples, "v%d;Pond %c;%s;%d,5\n", visit, 'A' + pond, is_after ? "after" : "before",
                           pond);
    for (int i = 0; i < n_species; i++)
      g_string_append_printf(counts, "V%d,Genus sp%d,%d\n", visit, i + pond, 1 + 12 / (i + 1));
  }

  driver_do(driver, "set", "(ss)", "bootstrap", "50");
  driver_do(driver, "open-file", "s", driver_write(driver, "counts.csv", counts->str));
  driver_do(driver, "page", "s", "compare");
  assert_shows(driver, "Add a Sample Table…");

  driver_do(driver, "open-sample-table", "s", driver_write(driver, "visits.csv", samples->str));
  assert_shows(driver, "What do you want to compare the 12 samples by?");
}

/* Chooses @option in the drop-down that now shows @shown. */
static void switch_to(Driver *driver, const char *shown, const char *option) {
  g_autoptr(GPtrArray) widgets = driver_list_widgets(GTK_WIDGET(driver->window));

  for (guint i = 0; i < widgets->len; i++) {
    GtkDropDown *list = widgets->pdata[i];
    if (!GTK_IS_DROP_DOWN(list) || !GTK_IS_STRING_OBJECT(gtk_drop_down_get_selected_item(list)))
      continue;
    if (!g_str_equal(gtk_string_object_get_string(gtk_drop_down_get_selected_item(list)), shown))
      continue;

    for (guint j = 0; j < g_list_model_get_n_items(gtk_drop_down_get_model(list)); j++) {
      g_autoptr(GtkStringObject) item = g_list_model_get_item(gtk_drop_down_get_model(list), j);

      if (g_str_equal(gtk_string_object_get_string(item), option)) {
        gtk_drop_down_set_selected(list, j);
        driver_settle(driver);
        return;
      }
    }
  }

  g_error("no list shows “%s” and offers “%s”", shown, option);
}

/* The paired t test of the losses: 3 ± 2.5706·√(2/6), and t = 5.196 on 5 degrees of freedom. */
static void assert_paired_answer(Driver *driver) {
  assert_shows(driver, "“after” samples hold fewer species than “before” samples: 23.3 against 26.3 "
                       "(difference 3.0, 1.5 to 4.5; p = 0.003).");
  assert_shows(driver, "The replicates are the 6 values of “pond”");
}

static void test_paired(Driver *driver, gconstpointer unused) {
  open_ponds(driver);
  switch_to(driver, "Choose…", "period");
  assert_shows(driver, "do not clearly differ");
  assert_shows(driver, "The replicates are the 12 samples");

  click(driver, "Allow for It");
  assert_paired_answer(driver);
  assert_hides(driver, "Allow for It");

  driver_do(driver, "undo", NULL);
  assert_shows(driver, "do not clearly differ");
  switch_to(driver, "Each sample is independent", "Samples share their pond");
  assert_paired_answer(driver);

  driver_do(driver, "copy-command", NULL);
  g_autofree char *command = driver_read_clipboard(driver);
  g_assert_nonnull(strstr(command, "--by period --replicate pond"));
  g_assert_nonnull(strstr(command, "visits.csv"));

  driver_do(driver, "export-to", "(ss)", "figure", driver_path(driver, "before.csv"));
  driver_do(driver, "save-to", "s", driver_path(driver, "ponds.unseen"));
  g_assert_no_errno(g_remove(driver_path(driver, "counts.csv")));
  g_assert_no_errno(g_remove(driver_path(driver, "visits.csv")));
  driver_restart(driver);

  driver_do(driver, "open-file", "s", driver_path(driver, "ponds.unseen"));
  assert_paired_answer(driver);
  driver_do(driver, "export-to", "(ss)", "figure", driver_path(driver, "after.csv"));

  g_autofree char *before = driver_read(driver, "before.csv");
  g_autofree char *after = driver_read(driver, "after.csv");
  g_assert_nonnull(strstr(before, "observed,period,after"));
  g_assert_cmpstr(after, ==, before);
}

static void test_both_views(Driver *driver, gconstpointer unused) {
  open_ponds(driver);
  switch_to(driver, "Choose…", "period");
  click(driver, "Allow for It");

  click(driver, "All Together");
  g_assert_cmpuint(result_table_n_rows(shown_figure(driver)->numbers), ==, 2);
  assert_shows(driver, "tested as paired");

  click(driver, "Each Sample");
  assert_paired_answer(driver);

  switch_to(driver, "period", "The samples themselves");
  assert_shows(driver, "1 sample was left out");
  g_assert_cmpuint(result_table_n_rows(shown_figure(driver)->numbers), ==, 2 * N_PONDS - 1);
  assert_hides(driver, "What do you want");
}

static void test_gradient(Driver *driver, gconstpointer unused) {
  open_ponds(driver);
  switch_to(driver, "Choose…", "depth_m");
  assert_shows(driver, "The number of species shows no clear trend with depth");

  tick(driver, "Curve");
  g_assert_true(unseen_session_get_settings(driver->session)->fits_curve);

  switch_to(driver, "Species seen", "Individuals");
  assert_shows(driver, "The number of individuals");

  /* Another file has other attributes, so the question is not carried over. */
  driver_do(driver, "open-example", "s", "barro-colorado");
  driver_answer(driver, "discard");
  driver_settle(driver);
  g_assert_null(unseen_session_get_settings(driver->session)->by);
}

/* The plots are taken for the samples, so the season is at first no attribute of theirs. */
static void test_splitting(Driver *driver, gconstpointer unused) {
  g_autoptr(GString) counts = g_string_new("plot,season,species,guild,count\n");
  for (int plot = 0; plot < N_PONDS; plot++)
    for (int is_dry = 0; is_dry < 2; is_dry++)
      for (int i = 0; i < species_before[plot] - is_dry * species_lost[plot]; i++)
        g_string_append_printf(counts, "P%d,%s,Genus sp%d,%s,%d\n", plot, is_dry ? "dry" : "wet", i,
                               i % 2 ? "grazer" : "hunter", 1 + 12 / (i + 1));

  driver_do(driver, "set", "(ss)", "bootstrap", "50");
  driver_do(driver, "open-file", "s", driver_write(driver, "seasons.csv", counts->str));
  driver_do(driver, "page", "s", "compare");
  assert_shows(driver, "compare the 6 samples by?");
  assert_hides(driver, "guild");

  click(driver, "season");
  assert_shows(driver, "The replicates are the 12 samples");
  click(driver, "Allow for It");
  assert_shows(driver, "(difference 3.0, 1.5 to 4.5; p = 0.003)");

  driver_do(driver, "undo", NULL);
  driver_do(driver, "undo", NULL);
  assert_shows(driver, "compare the 6 samples by?");
}

void add_study_tests(void) {
  static const WindowTest tests[] = {{"/window/study/paired", test_paired},
                                     {"/window/study/both-views", test_both_views},
                                     {"/window/study/splitting", test_splitting},
                                     {"/window/study/gradient", test_gradient}};
  add_window_tests(tests, G_N_ELEMENTS(tests));
}
