/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Filters, ranks and near twins on the Data page. */
#include "app/steps.h"

static void open_filter(Driver *driver) {
  gtk_menu_button_popup(GTK_MENU_BUTTON(driver_find_control(driver, "Rows", GTK_TYPE_MENU_BUTTON)));
  driver_settle(driver);
}

static void test_filter(Driver *driver, gconstpointer unused) {
  driver_do(driver, "open-file", "s",
            driver_write(driver, "ponds.csv",
                         "site,species,count\nNorth pond,Rana arvalis,9\nNorth pond,Bufo bufo,1\n"
                         "\"South, upper\",Rana arvalis,3\nWest pond,Hyla arborea,2\n"));
  open_filter(driver);
  tick(driver, "North pond");
  tick(driver, "South, upper");
  click(driver, "Apply");
  g_assert_cmpint(pooled(driver)->individuals, ==, 13);
  assert_shows(driver, "kept 3 of 4 rows");
  open_filter(driver);
  click(driver, "Count All Rows");
  g_assert_cmpint(pooled(driver)->individuals, ==, 15);
}

static void test_names(Driver *driver, gconstpointer unused) {
  driver_do(driver, "open-file", "s",
            driver_write(driver, "frogs.csv",
                         "taxon,rank,count\nRana arvalis,species,9\nRana arvlais,species,1\n"
                         "Bufo bufo,species,4\nHyla,genus,1\n"));
  g_assert_cmpint(pooled(driver)->observed, ==, 3);
  click(driver, "Merge Them");
  g_assert_cmpint(pooled(driver)->observed, ==, 2);
  click(driver, "Count as Written");
  g_assert_cmpint(pooled(driver)->observed, ==, 3);
  g_assert_cmpint(pooled(driver)->individuals, ==, 15);
}

void add_reading_tests(void) {
  static const WindowTest tests[] = {{"/window/reading/filter", test_filter},
                                     {"/window/reading/names", test_names}};
  add_window_tests(tests, G_N_ELEMENTS(tests));
}
