/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples and their attributes on the Data page. */
#include "data/sample-table.h"
#include "app/pages/sheet.h"
#include "app/steps.h"

#include <glib/gstdio.h>

static const char plots[] = "species,P1,P2,P3,P4\nwren,5,1,0,2\ntit,1,0,3,0\njay,2,2,0,0\nowl,0,0,0,1\n";
static const char sites[] = "plot,habitat,height\nP1,wood,10\nP2,wood,20\nP3,field,30\nP4,field,45\n";

static void open_plots(Driver *driver) {
  driver_do(driver, "open-file", "s", driver_write(driver, "plots.csv", plots));
}

static void open_study(Driver *driver) {
  open_plots(driver);
  driver_do(driver, "open-sample-table", "s", driver_write(driver, "sites.csv", sites));
}

static const Dataset *shown_dataset(Driver *driver) {
  return unseen_session_get_input(driver->session)->dataset;
}

static const Attribute *find_attribute(Driver *driver, const char *name) {
  return attributes_find(shown_dataset(driver)->attributes, name);
}

/* @expected is as in "wood,wood,,field". */
static void assert_values(Driver *driver, const char *name, const char *expected) {
  g_assert_nonnull(find_attribute(driver, name));
  g_autoptr(Attribute) column = sample_table_column(shown_dataset(driver), find_attribute(driver, name));
  g_autoptr(GString) values = g_string_new(NULL);

  for (guint row = 0; row < column->n_units; row++) {
    const char *text = attribute_value(column, row).text;

    g_string_append_printf(values, "%s%s", row > 0 ? "," : "", text ? text : "");
  }

  g_assert_cmpstr(values->str, ==, expected);
}

static UnseenSheet *shown_sheet(Driver *driver) {
  return find_widget(GTK_WIDGET(driver->window), UNSEEN_TYPE_SHEET);
}

static void activate_cell(Driver *driver, int row, int column) {
  UnseenGrid *grid = unseen_sheet_get_grid(shown_sheet(driver));

  unseen_grid_set_cursor(grid, row, column);
  g_signal_emit_by_name(grid, "cell-activated", row, column);
  driver_settle(driver);
}

static void type_in_cell(Driver *driver, int row, int column, const char *text) {
  activate_cell(driver, row, column);
  gtk_editable_set_text(find_widget(GTK_WIDGET(shown_sheet(driver)), GTK_TYPE_ENTRY), text);
  unseen_sheet_finish_typing(shown_sheet(driver));
  driver_settle(driver);
}

static void add_attribute(Driver *driver, const char *name) {
  unfold(driver, "Add Attribute");
  type(driver, "Its name", name);
  click(driver, "Create");
}

static void click_icon(Driver *driver, const char *tooltip) {
  g_autoptr(GPtrArray) widgets = driver_list_widgets(GTK_WIDGET(driver->window));

  for (guint i = 0; i < widgets->len; i++) {
    if (g_strcmp0(gtk_widget_get_tooltip_text(widgets->pdata[i]), tooltip) == 0) {
      g_signal_emit_by_name(widgets->pdata[i], "clicked");
      return;
    }
  }

  g_error("no button “%s”", tooltip);
}

static void test_add_and_remove(Driver *driver, gconstpointer unused) {
  open_study(driver);
  assert_shows(driver, "“sites.csv” describes 4 of 4 samples");
  assert_shows(driver, "cut a number into bands");
  assert_values(driver, "habitat", "wood,wood,field,field");

  driver_do(driver, "undo", NULL);
  g_assert_null(find_attribute(driver, "habitat"));

  /* The window holds a copy. */
  g_assert_cmpint(g_remove(driver_path(driver, "sites.csv")), ==, 0);
  driver_do(driver, "redo", NULL);
  click(driver, "Remove Sample Table");
  g_assert_null(find_attribute(driver, "habitat"));
  driver_do(driver, "undo", NULL);
  assert_values(driver, "height", "10,20,30,45");
  driver_do(driver, "redo", NULL);
  g_assert_null(find_attribute(driver, "habitat"));
}

static void test_unreadable(Driver *driver, gconstpointer unused) {
  open_study(driver);

  driver_do(driver, "open-sample-table", "s", driver_path(driver, "gone.csv"));
  assert_shows(driver, "Could not read “gone.csv”. No such file");
  driver_do(driver, "open-sample-table", "s", driver_write(driver, "torn.xlsx", "PK\3\4 torn"));
  assert_shows(driver, "The sample table in “torn.xlsx” could not be read.");

  assert_values(driver, "height", "10,20,30,45");
}

static void test_reload(Driver *driver, gconstpointer unused) {
  open_study(driver);
  driver_do(driver, "set", "(ss)", "keep-totals", "");

  driver_write(driver, "sites.csv", "plot,height\nP1,1\nP2,2\nP3,3\nP5,5\n");
  driver_do(driver, "reload", NULL);
  assert_values(driver, "height", "1,2,3,");
  assert_shows(driver, "1 sample has no row in the sample table: P4");

  /* Undo takes back the choice, and not the reload. */
  driver_do(driver, "undo", NULL);
  assert_values(driver, "height", "1,2,3,");

  click(driver, "Count Them as Empty");
  assert_values(driver, "height", "1,2,3,,5");
}

static void test_remembered(Driver *driver, gconstpointer unused) {
  open_study(driver);
  driver_restart(driver);
  open_plots(driver);
  assert_values(driver, "height", "10,20,30,45");

  g_assert_cmpint(g_remove(driver_path(driver, "sites.csv")), ==, 0);
  driver_restart(driver);
  open_plots(driver);
  assert_shows(driver, "“sites.csv” can no longer be read");
  g_assert_cmpint(pooled(driver)->observed, ==, 4);
}

static void test_typing(Driver *driver, gconstpointer unused) {
  open_plots(driver);
  add_attribute(driver, "soil");
  type_in_cell(driver, 0, 0, "clay");
  type_in_cell(driver, 2, 0, "sand; wet");
  assert_values(driver, "soil", "clay,,sand; wet,");
  g_assert_true(unseen_session_has_unsaved_work(driver->session));

  driver_do(driver, "undo", NULL);
  assert_values(driver, "soil", "clay,,,");

  add_attribute(driver, "Soil");
  assert_shows(driver, "of that name already");
  gtk_menu_button_popdown(
      GTK_MENU_BUTTON(driver_find_control(driver, "Add Attribute", GTK_TYPE_MENU_BUTTON)));

  activate_cell(driver, GRID_HEADING, 0);
  click(driver, "Delete Attribute");
  g_assert_null(find_attribute(driver, "soil"));
}

static void test_pasting(Driver *driver, gconstpointer unused) {
  open_study(driver);
  unseen_grid_set_cursor(unseen_sheet_get_grid(shown_sheet(driver)), 1, 0);

  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(driver->window)),
                         "Habitat\theight\r\nbog\t7\r\n\t8\r\nbog\t9\r\nfen\t99\r\n");
  gtk_widget_activate_action(GTK_WIDGET(shown_sheet(driver)), "attributes.paste", NULL);
  driver_await(unseen_session_has_unsaved_work(driver->session));
  driver_settle(driver);

  assert_values(driver, "habitat", "wood,bog,,bog");
  assert_values(driver, "height", "10,7,8,9");
  assert_shows(driver, "2 values found no cell");
}

static void test_editor(Driver *driver, gconstpointer unused) {
  open_study(driver);

  activate_cell(driver, GRID_HEADING, 1);
  assert_shows(driver, "It runs from 10 to 45.");
  type(driver, "Cut into bands at", "low");
  click(driver, "Apply");
  assert_shows(driver, "Give numbers");
  type(driver, "Cut into bands at", "12,5; 30");
  click(driver, "Apply");
  assert_values(driver, "height", "< 12.5,12.5–30,≥ 30,≥ 30");

  activate_cell(driver, GRID_HEADING, 1);
  type(driver, "Cut into bands at", "");
  tick(driver, "The numbers are only labels");
  click(driver, "Apply");
  assert_values(driver, "height", "10,20,30,45");
  g_assert_cmpint(find_attribute(driver, "height")->kind, ==, ATTRIBUTE_CATEGORY);

  activate_cell(driver, GRID_HEADING, 0);
  click_icon(driver, "Move “field” Up");
  click(driver, "Apply");
  driver_do(driver, "set", "(ss)", "group-by", "habitat");
  g_assert_cmpstr(dataset_sample(shown_dataset(driver), 1)->name, ==, "field");
}

static void test_several_columns(Driver *driver, gconstpointer unused) {
  driver_do(driver, "open-file", "s",
            driver_write(driver, "visits.csv",
                         "site,round,species,count\nNorth,a,wren,3\nNorth,a,tit,1\nNorth,b,wren,2\n"
                         "South,a,jay,4\nSouth,b,jay,1\n"));
  g_assert_cmpuint(dataset_n_samples(shown_dataset(driver)), ==, 2);

  unfold(driver, "Samples by");
  tick(driver, "round");
  click(driver, "Apply");
  g_assert_cmpuint(dataset_n_samples(shown_dataset(driver)), ==, 4);
  assert_shows(driver, "site, round");

  driver_do(driver, "undo", NULL);
  driver_do(driver, "add-sample-column", "u", 1);
  assert_values(driver, "round", "a,b,a,b");
}

static void test_saved_and_copied(Driver *driver, gconstpointer unused) {
  open_study(driver);
  type_in_cell(driver, 0, 1, "15");

  driver_do(driver, "copy-command", NULL);
  g_autofree char *command = driver_read_clipboard(driver);
  g_autofree char *flag = g_strconcat("--sample-table ", driver_path(driver, "sites.csv"), NULL);
  g_assert_nonnull(strstr(command, flag));
  g_assert_nonnull(strstr(command, "height:P1=15"));

  driver_do(driver, "save-to", "s", driver_path(driver, "study.unseen"));
  g_assert_cmpint(g_remove(driver_path(driver, "sites.csv")), ==, 0);
  driver_restart(driver);
  driver_do(driver, "open-file", "s", driver_path(driver, "study.unseen"));
  assert_values(driver, "height", "15,20,30,45");

  driver_do(driver, "copy-command", NULL);
  g_autofree char *later = driver_read_clipboard(driver);
  g_autofree char *later_flag = g_strconcat("--sample-table ", driver_path(driver, "study.unseen"), NULL);
  g_assert_nonnull(strstr(later, later_flag));
}

/* The stack of pages does this when it gives a page the focus that it last had. */
static void test_focus_in_hidden_table(Driver *driver, gconstpointer unused) {
  open_plots(driver);
  GtkWidget *counts = GTK_WIDGET(unseen_sheet_get_grid(shown_sheet(driver)));
  driver_do(driver, "open-sample-table", "s", driver_write(driver, "sites.csv", sites));
  g_assert_false(gtk_widget_get_mapped(counts));

  gtk_widget_grab_focus(counts);
  g_assert_null(gtk_root_get_focus(GTK_ROOT(driver->window)));
}

void add_sample_table_tests(void) {
  static const WindowTest tests[] = {
      {"/window/sample-table/add-and-remove", test_add_and_remove},
      {"/window/sample-table/unreadable", test_unreadable},
      {"/window/sample-table/reload", test_reload},
      {"/window/sample-table/remembered", test_remembered},
      {"/window/sample-table/typing", test_typing},
      {"/window/sample-table/pasting", test_pasting},
      {"/window/sample-table/editor", test_editor},
      {"/window/sample-table/focus-in-hidden-table", test_focus_in_hidden_table},
      {"/window/sample-table/several-columns", test_several_columns},
      {"/window/sample-table/saved-and-copied", test_saved_and_copied},
  };

  add_window_tests(tests, G_N_ELEMENTS(tests));
}
