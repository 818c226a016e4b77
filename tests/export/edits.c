/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The user's edits, as they reach the files. tests/export/figures.c tries them on every figure. */
#include "export/suites.h"
#include "support/gather.h"
#include "support/scratch.h"

#include <string.h>

#define PLOTS                                                                                                \
  "species,Plot 10,Plot 2,Rare species\na,1,0,1\nb,1,0,1\nc,0,1,1\nd,0,1,1\ne,1,1,1\nf,2,0,1\ng,2,1,2\n"     \
  "h,9,4,7\ni,1,0,1\nj,0,2,2\n"
#define QUICKLY " --draws 50 --bootstrap 20"

/* With single spaces. */
static const char *text_of(const char *call) {
  return run("unseen-cli %s" QUICKLY " -o out.pdf && pdftotext -raw out.pdf - | tr -s ' \\n\\f' ' '", call);
}

static Figure *edited(const char *name, const char *source, FigureEdit edit, const char *text) {
  const FigureKind *kind = figure_kind_find(name);
  g_auto(Request) request = small_request(source, NULL);
  g_autoptr(Findings) findings = gather_parts(&request, figure_kind_parts(kind), NULL);
  FigureOptions options = {0};
  g_assert_true(figure_options_set(&options, edit, text, NULL));
  Figure *figure = figure_kind_build(kind, findings, options, NULL);
  g_assert_nonnull(figure);
  return figure;
}

static const Chart *first_chart(const Figure *figure) {
  return figure->charts->pdata[0];
}

/* The name of each row with the place of its marks, in the order of the names. */
static const char *marks_by_name(const Figure *figure) {
  GString *text = g_string_new(NULL);
  for (guint c = 0; c < figure->charts->len; c++) {
    const Chart *chart = figure->charts->pdata[c];
    for (guint i = 0; i < chart->layers->len; i++) {
      const GArray *marks = ((const Layer *)chart->layers->pdata[i])->marks;
      for (const Mark *mark = (Mark *)marks->data; marks->len && mark < (Mark *)marks->data + marks->len;
           mark++)
        if (mark->y == mark->y2)
          g_string_append_printf(text, "%s %g\n", (char *)chart->y.categories->pdata[(guint)mark->y],
                                 mark->x);
    }
  }
  return keep(g_string_free(text, FALSE));
}

static void test_sorting(void) {
  static const struct {
    const char *figure, *sort, *top;
  } cases[] = {{"samples", "sample", "Plot 2"},
               {"samples", "observed:desc", "Rare species"},
               {"diversity", "1:desc", "Rare species"},
               {"differences", "first", "Plot 2 − Rare species"},
               {"estimators", "Estimator", "ACE"}};
  write_file("plots.csv", PLOTS);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Figure) plain = build_figure(cases[i].figure, "plots.csv"),
                      sorted = edited(cases[i].figure, "plots.csv", EDIT_SORT, cases[i].sort);
    g_assert_cmpstr(first_chart(plain)->y.categories->pdata[0], !=, cases[i].top);
    g_assert_cmpstr(first_chart(sorted)->y.categories->pdata[0], ==, cases[i].top);
    g_assert_cmpstr(marks_by_name(sorted), ==, marks_by_name(plain));
    g_assert_true(plain->sorted_column == -1 && sorted->sorted_column >= 0);
    g_assert_cmpint(sorted->sort_descends, ==, g_str_has_suffix(cases[i].sort, ":desc"));
  }
  g_assert_cmpstr(run("unseen-cli plot samples plots.csv --sort sample -o out.csv && cut -d, -f1 out.csv"),
                  ==, "sample\nPlot 2\nPlot 10\npooled\nRare species\n");
}

static void test_table_as_shown(void) {
  const char *band = "unseen-cli plot band --example cottontail" QUICKLY " -o out.csv";
  assert_contains(run("%s && cat out.csv", band), "class,observed,fitted,lower,");
  const char *shown = run("%s --table shown && cat out.csv", band);
  g_assert_true(g_regex_match_simple("\\AClass,Observed,Fitted,.*\n1,43,43\\.0+,", shown, 0, 0));
  g_assert_false(g_regex_match_simple("\\.\\d{4}", shown, 0, 0));
}

static void test_axes(void) {
  write_file("counts.csv", "abundance,species\n1,43\n2,16\n3,8\n30,2\n900,3\n");
  g_autoptr(Figure) plain = build_figure("fit", "counts.csv"),
                    wide = edited("fit", "counts.csv", EDIT_X_RANGE, ":50"),
                    whole = edited("fit", "counts.csv", EDIT_X_SCALE, "log"),
                    low = edited("fit", "counts.csv", EDIT_Y_RANGE, "5:20"),
                    band = build_figure("band", "counts.csv"),
                    mixture = edited("mixture", "counts.csv", EDIT_Y_SCALE, "log");
  g_assert_true(first_chart(plain)->x.scale == SCALE_LINEAR && first_chart(plain)->x.max < 26);
  g_assert_cmpstr(plain->key, ==, "Not drawn: 5 species seen more than 25 times.");
  g_assert_cmpfloat_with_epsilon(first_chart(wide)->x.max, 50.5, 0.1);
  g_assert_cmpstr(wide->key, ==, "Not drawn: 3 species seen more than 50 times.");
  g_assert_true(first_chart(whole)->x.max > 900 && !whole->key);
  g_assert_true(first_chart(low)->y.min == 5 && first_chart(low)->y.max == 20);
  assert_contains(band->key, "The band stops at class 4.");
  g_assert_true(first_chart(mixture)->y.scale == SCALE_LOG && first_chart(mixture)->y.min > 0);
}

static void test_text(void) {
  assert_contains(text_of("plot fit --example cottontail"), "Convex fit");
  g_assert_null(strstr(text_of("plot fit --example cottontail --legend none"), "Convex fit"));
  assert_contains(text_of("plot fit --example cottontail --rename Knot=Bend"), "Bend");
  const char *measure = "pdftotext -bbox out.pdf - | awk -F'\"' '/>Knot</ { print %s }'";
  double top[2], height[2];
  for (int i = 0; i < 2; i++) {
    text_of(i ? "plot fit --example cottontail --legend bottom --font-size 12"
              : "plot fit --example cottontail");
    top[i] = g_ascii_strtod(run(measure, "$4"), NULL);
    height[i] = g_ascii_strtod(run(measure, "$8 - $4"), NULL);
  }
  g_assert_true(top[0] < 20 && top[1] > 200);
  g_assert_cmpfloat_with_epsilon(height[1] / height[0], 1.5, 0.01);
  const char *page = "unseen-cli plot fit --example cottontail" QUICKLY " -o out.svg";
  g_assert_cmpstr(run("%s --font Monospace && cksum <out.svg", page), !=, run("%s && cksum <out.svg", page));
  assert_contains(run_expecting(0, "%s --font 'No Such Font'", page).err, "is not installed");
}

static void test_long_names(void) {
  const char *name = "Upper montane cloud forest, north facing slope, transect 12, dry season of 2019";
  write_file("plots.csv", PLOTS);
  static const char *const figures[] = {"samples", "diversity", "differences", "similarity", "curves"};
  for (guint i = 0; i < 2 * G_N_ELEMENTS(figures); i++) {
    const char *text =
        text_of(keep(g_strdup_printf("plot %s plots.csv --rename 'Plot 2=%s' --width %s", figures[i / 2],
                                     name, i % 2 ? "one-column" : "two-columns")));
    assert_contains(text, name);
    g_assert_null(strstr(text, "Plot 2"));
  }
}

static void test_noun(void) {
  assert_contains(run("unseen-cli fit --example cottontail" QUICKLY), "76 rabbits seen");
  assert_contains(run("unseen-cli fit --example cottontail --json" QUICKLY), "76 species seen");
  assert_contains(text_of("plot fit --example cottontail"), "Number of rabbits");
  write_file("plots.csv", PLOTS);
  const char *text = text_of("plot ranks plots.csv --noun mice,mouse");
  assert_contains(text, "Rank of the mouse");
  assert_contains(text, "Rare species");
}

static void test_report(void) {
  write_file("plots.csv", PLOTS);
  const char *text = text_of("report plots.csv --noun words --rename 'Plot 2=Edge' --correct 2:2=3");
  assert_contains(text, "Report on the number of words");
  assert_contains(text, "1 cell was corrected: line 2, column 2, from “1” to “3”.");
  assert_contains(text, "The total number of words was");
  assert_contains(text, "Plausible number");
  assert_contains(text, "than from the raw counts.");
  assert_contains(text, "noun words");
  g_assert_false(g_regex_match_simple("(number of|unseen) species.*References", text, G_REGEX_CASELESS, 0));
  /* Only the account of the file keeps the old name. */
  assert_contains(text, "Do the samples differ?");
  g_assert_false(g_regex_match_simple("Plot 2[^=]", strstr(text, "Do the samples differ?"), 0, 0));
}

static void test_wide_tables(void) {
  write_file("plots.csv", PLOTS);
  const char *text =
      text_of("report plots.csv --rename 'Plot 2=Upper montane cloud forest, north facing slope'");
  /* The only ellipsis is that of a list of species. */
  g_assert_false(g_regex_match_simple("(?<!, )…", text, 0, 0));
}

static void test_many_corrections(void) {
  run_expecting(0, "{ echo species,count; seq -f 's%%g,1' 400; } >counts.csv");
  const char *text = text_of("report counts.csv --correct \"$(seq -s ';' -f '%g:2=2' 2 301)\"");
  assert_contains(text, "300 cells were corrected");
  g_assert_true(g_regex_match_simple("line 301, column 2", text, 0, 0));
}

static void test_bad_values(void) {
  static const char *const cases[][2] = {{"fit --x-range 9:2", "the smaller first"},
                                         {"fit --y-range ten", "--y-range"},
                                         {"fit --y-range 5000:", "leaves nothing"},
                                         {"ranks --y-range 0:1", "log scale"},
                                         {"estimators --y-range 0:3", "lists names"},
                                         {"fit --font-size 99", "from 5 to 16"},
                                         {"fit --palette pink", "greyscale"},
                                         {"fit --legend left", "bottom"},
                                         {"fit --rename Knot", "OLD=NEW"},
                                         {"band --sort size", "It has: class, observed"}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    assert_contains(
        run_expecting(2, "unseen-cli plot %s --example cottontail" QUICKLY " -o out.pdf", cases[i][0]).err,
        cases[i][1]);
    g_assert_false(g_file_test("out.pdf", G_FILE_TEST_EXISTS));
  }
}

void add_edit_tests(void) {
  scratch_add_test("/export/edits/sorting", test_sorting);
  scratch_add_test("/export/edits/table-as-shown", test_table_as_shown);
  scratch_add_test("/export/edits/axes", test_axes);
  scratch_add_test("/export/edits/text", test_text);
  scratch_add_test("/export/edits/long-names", test_long_names);
  scratch_add_test("/export/edits/noun", test_noun);
  scratch_add_test("/export/edits/report", test_report);
  scratch_add_test("/export/edits/wide-tables", test_wide_tables);
  scratch_add_test("/export/edits/many-corrections", test_many_corrections);
  scratch_add_test("/export/edits/bad-values", test_bad_values);
}
