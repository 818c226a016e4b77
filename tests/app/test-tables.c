/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A table that is copied, or exported as shown, holds the cells on screen. The argument names the locale. */
#include "app/steps.h"
#include "app/widgets/grid-private.h"
#include "app/widgets/table-view.h"
#include "config.h"
#include "export/table-text.h"
#include "support/gather.h"

#include <glib/gi18n.h>
#include <math.h>

#define NARROW_SPACE "\u202f"
#define FORMULA "=1+1"
#define LONG_NAME "North, \"upper\"; wet"

typedef struct {
  const char *name;
  const char *simulate; /* shows that the translation is in use */
  const char *thousands_mark;
  const char *lone_number; /* a pattern */
  char csv_separator;
  const char *copied_samples, *exported_samples; /* of sample_cells() */
} Locale;

static const Locale english = {
    .name = "en_US",
    .simulate = "Simulate",
    .thousands_mark = ",",
    .lone_number = "^−?[0-9,]+(\\.[0-9]+)?(e[-+][0-9]+)?$",
    .csv_separator = ',',
    .copied_samples = "1234567\t-1234.50\t0.00\t\t1.5e-07\t0.078\t< 0.001\t−1,234.5 to 5\n",
    .exported_samples = "1234567,-1234.50,0.00,,1.5e-07,0.078,< 0.001,\"−1,234.5 to 5\"\n",
};

static const Locale french = {
    .name = "fr_FR",
    .simulate = "Simuler",
    .thousands_mark = NARROW_SPACE,
    .lone_number = "^−?[0-9" NARROW_SPACE "]+(,[0-9]+)?(e[-+][0-9]+)?$",
    .csv_separator = ';',
    .copied_samples = "1234567\t-1234,50\t0,00\t\t1,5e-07\t0,078\t< 0,001\t−1" NARROW_SPACE "234,5 to 5\n",
    .exported_samples = "1234567;-1234,50;0,00;;1,5e-07;0,078;\"< 0,001\";\"−1" NARROW_SPACE "234,5 to 5\"\n",
};

static const Locale *locale;

/* Reads a cell as a spreadsheet does, and leaves @text at what ends it. */
static char *read_cell(const char **text, char separator) {
  GString *cell = g_string_new(NULL);
  const char *c = *text;

  if (*c == '"') {
    for (c++; c[0] != '"' || c[1] == '"'; c++) {
      g_assert_true(*c != '\0');
      if (*c == '"')
        c++;
      g_string_append_c(cell, *c);
    }
    c++;
  } else {
    for (; *c != '\0' && *c != '\n' && *c != separator; c++)
      g_string_append_c(cell, *c);
  }

  *text = c;
  return g_string_free(cell, FALSE);
}

/* The text on screen, but for the few differences that the manual lists. */
static char *expect_cell(UnseenGrid *grid, int row, int column) {
  GridCell cell = grid_read_cell(grid, row, column);
  GString *text = g_string_new(cell.text->str);

  if (row == GRID_HEADING) {
    g_string_replace(text, " ▾", "", 0);
    g_string_replace(text, " ▴", "", 0);
  } else if (cell.is_number && g_str_equal(text->str, "–")) {
    g_string_truncate(text, 0);
  } else if (cell.is_number && g_regex_match_simple(locale->lone_number, text->str, 0, 0)) {
    g_string_replace(text, "−", "-", 0);
    g_string_replace(text, locale->thousands_mark, "", 0);
  } else if (g_str_has_prefix(text->str, FORMULA)) {
    g_string_prepend_c(text, '\'');
  }

  return g_string_free(text, FALSE);
}

static void assert_holds_cells(const char *text, char separator, UnseenGrid *grid) {
  int last_column = grid->model.n_columns - 1;
  g_assert_cmpint(last_column, >, 0);

  for (int row = GRID_HEADING; row < grid->model.n_rows; row++) {
    for (int column = 0; column <= last_column; column++) {
      g_autofree char *found = read_cell(&text, separator);
      g_autofree char *expected = expect_cell(grid, row, column);

      g_assert_cmpstr(found, ==, expected);
      g_assert_true(*text == (column == last_column ? '\n' : separator));
      text++;
    }
  }

  g_assert_cmpstr(text, ==, "");
}

static void assert_table_is_as_shown(ResultTable *table) {
  g_autoptr(UnseenTableView) view = g_object_ref_sink(g_object_new(UNSEEN_TYPE_TABLE_VIEW, NULL));
  GtkWidget *scroller = adw_bin_get_child(ADW_BIN(view));
  UnseenGrid *grid = UNSEEN_GRID(gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(scroller)));
  unseen_table_view_set_table(view, table, "Table");

  g_autofree char *copied = table_to_clipboard_text(table);
  assert_holds_cells(copied, '\t', grid);

  g_autofree char *exported = table_to_shown_csv(table);
  assert_holds_cells(exported, locale->csv_separator, grid);
}

/* Marks in @built each figure that @request allows. */
static void check_figures(const Request *request, gboolean built[N_FIGURE_KINDS]) {
  static const FigureOptions edits[] = {
      {{NULL}},
      {{[EDIT_NOUN] = "mice,mouse",
        [EDIT_RENAME] = "Plot 3=Edge, far",
        [EDIT_SORT] = "2:desc",
        [EDIT_SHOW] = "counts"}},
  };

  for (guint i = 0; i < N_FIGURE_KINDS; i++) {
    const FigureKind *kind = &figure_kinds[i];
    g_autoptr(Findings) findings = gather_parts(request, figure_kind_parts(kind), NULL);

    for (guint j = 0; findings && j < G_N_ELEMENTS(edits); j++) {
      g_autoptr(Figure) figure = figure_kind_build(kind, findings, edits[j], NULL);
      if (!figure)
        continue;

      g_test_message("%s", kind->name);
      assert_table_is_as_shown(figure->numbers);
      built[i] = TRUE;
    }
  }
}

/* Plots of unlike richness, with awkward names, and with counts in the thousands. */
static const char *write_plots(Driver *driver) {
  g_autoptr(GString) table = g_string_new("species," FORMULA ",\"North, \"\"upper\"\"; wet\",Plot 3\n");

  for (int i = 0; i < 60; i++) {
    int poor = i < 15 ? 1 + 40 / (i + 1) : 0;
    int rich = 1 + 30 / (i + 1);
    int crowded = i % 2 == 0 ? 1 + 2000 / (i * i + 1) : 0;
    g_string_append_printf(table, "Genus sp%d,%d,%d,%d\n", i, poor, rich, crowded);
  }

  return driver_write(driver, "plots.csv", table->str);
}

static const char *write_presences(Driver *driver) {
  g_autoptr(GString) table = g_string_new("species,a,b,c,d,e,f,g,h,i,j,k,l\n");

  for (int i = 0; i < 40; i++) {
    g_string_append_printf(table, "Genus sp%d", i);
    for (int unit = 0; unit < 12; unit++)
      g_string_append_printf(table, ",%d", (unit + 5 * i) % 12 <= 11 / (i + 1));
    g_string_append_c(table, '\n');
  }

  return driver_write(driver, "presences.csv", table->str);
}

static void test_every_figure(Driver *driver, gconstpointer unused) {
  gboolean built[N_FIGURE_KINDS] = {FALSE};

  g_auto(Request) abundance = small_request(write_plots(driver), NULL);
  abundance.settings.bootstrap = 20;
  check_figures(&abundance, built);

  g_auto(Request) incidence = small_request(write_presences(driver), NULL);
  const ReadingOptions groups = {{[OPTION_GROUP] = "Plot 3=a,b,c,d,e,f;Late=g,h,i,j,k,l"}};
  read_into_request(&incidence, incidence.input->source, &groups);
  incidence.settings.bootstrap = 20;
  g_assert_true(request_is_incidence(&incidence));
  check_figures(&incidence, built);

  g_auto(Request) study = small_request(write_plots(driver), NULL);
  const ReadingOptions habitats = {{[OPTION_ATTRIBUTE] = "habitat:*=wood;habitat:Plot 3=field"}};
  read_into_request(&study, study.input->source, &habitats);
  study.settings.by = g_intern_static_string("habitat");
  check_figures(&study, built);

  g_auto(Request) model = small_request("2:1,5:1,9:3", NULL);
  model.settings.finite_size = 25;
  check_figures(&model, built);

  for (guint i = 0; i < N_FIGURE_KINDS; i++)
    if (!built[i])
      g_error("no table of “%s” was checked", figure_kinds[i].name);
}

/* One row, with a cell of each kind. */
static ResultTable *sample_cells(void) {
  static const ColumnSpec columns[] = {
      {NULL, "a", VALUE_COUNT}, {NULL, "b", VALUE_FIXED, 2}, {NULL, "c", VALUE_FIXED, 2},
      {NULL, "d", VALUE_FIXED}, {NULL, "e", VALUE_BRIEF, 3}, {NULL, "f", VALUE_SPELT},
      {NULL, "g", VALUE_SPELT}, {NULL, "h", VALUE_SPELT},    {0}};
  g_autofree char *bound = g_strconcat("< ", number_fixed(0.001, 3).text, NULL);
  g_autofree char *interval = g_strconcat(number_fixed(-1234.5, 1).text, " to 5", NULL);
  ResultTable *table = result_table_new(columns);

  result_table_put(table, 1234567, -1234.5, -0.001, NAN, 1.5e-7);
  result_table_put_spelt(table, 0.078, number_fixed(0.078, 3).text);
  result_table_put_spelt(table, 0.0002, bound);
  result_table_put_spelt(table, -600, interval);

  return table;
}

static void test_spelling(void) {
  g_autoptr(ResultTable) table = sample_cells();
  g_autofree char *copied = table_to_clipboard_text(table);
  g_autofree char *exported = table_to_shown_csv(table);

  g_assert_cmpstr(strchr(copied, '\n') + 1, ==, locale->copied_samples);
  g_assert_cmpstr(strchr(exported, '\n') + 1, ==, locale->exported_samples);
}

static void test_copy_and_export(Driver *driver, gconstpointer unused) {
  driver_do(driver, "set", "(ss)", "bootstrap", "40");
  driver_do(driver, "open-file", "s", write_plots(driver));
  driver_do(driver, "page", "s", "compare");
  driver_do(driver, "figure", "s", "differences");
  driver_do(driver, "set", "(ss)", "rename", "Plot 3=Edge");
  driver_do(driver, "set", "(ss)", "sort", "difference:desc");
  click(driver, _("Table"));
  UnseenGrid *grid = find_widget(GTK_WIDGET(unseen_window_get_panel(driver->window)), UNSEEN_TYPE_GRID);

  driver_do(driver, "copy-table", NULL);
  g_autofree char *copied = driver_read_clipboard(driver);
  assert_holds_cells(copied, '\t', grid);
  g_assert_nonnull(strstr(copied, "\n'" FORMULA "\t" LONG_NAME "\t0\t−"));
  g_assert_nonnull(strstr(copied, "\tEdge\t"));

  driver_do(driver, "set", "(ss)", "table", "shown");
  driver_do(driver, "export-to", "(ss)", "figure", driver_path(driver, "shown.csv"));
  g_autofree char *exported = driver_read(driver, "shown.csv");
  assert_holds_cells(exported, locale->csv_separator, grid);
}

/* Compiles the locale, since few machines have it installed. */
static void start_in_locale(void) {
  g_autofree char *full_name = g_strconcat(locale->name, ".UTF-8", NULL);
  g_autofree char *path = g_build_filename(g_get_home_dir(), full_name, NULL);
  const char *command[] = {"localedef", "-i", locale->name, "-f", "UTF-8", path, NULL};
  g_assert_true(
      g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL));

  g_setenv("LOCPATH", g_get_home_dir(), TRUE);
  g_setenv("LC_ALL", full_name, TRUE);
  driver_init_application();
  /* While it is set, glibc leaks in every newlocale(). */
  g_unsetenv("LOCPATH");

  g_autofree char *translations = g_test_build_filename(G_TEST_BUILT, "..", "..", "po", NULL);
  bindtextdomain(GETTEXT_PACKAGE, translations);
  g_assert_cmpstr(_("Simulate"), ==, locale->simulate);
}

int main(int argc, char **argv) {
  static const WindowTest tests[] = {{"/tables/every-figure", test_every_figure},
                                     {"/tables/copy-and-export", test_copy_and_export}};

  g_test_init(&argc, &argv, NULL);
  locale = g_strcmp0(argv[1], french.name) == 0 ? &french : &english;
  start_in_locale();

  g_test_add_func("/tables/spelling", test_spelling);
  add_window_tests(tests, G_N_ELEMENTS(tests));
  return g_test_run();
}
