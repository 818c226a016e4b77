/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The manuals and the completion keep up with the program. */
#include "cli/suites.h"
#include "plot/figures/catalogue.h"
#include "support/scratch.h"

#define SOURCE "\"$G_TEST_SRCDIR\"/../"
#define FLAGS " | grep -oE -- '--[a-z][a-z-]*' | sort -u"

static const char *complete(const char *words) {
  return run("source " SOURCE "data/unseen-cli.bash; COMP_WORDS=(unseen-cli %s); "
             "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _unseen_cli; printf '%%s\\n' \"${COMPREPLY[@]}\" | sort",
             words);
}

static void test_flags(void) {
  const char *flags = run("unseen-cli --help" FLAGS);
  assert_contains(flags, "--per-sample\n");
  g_assert_cmpstr(run("tr -d '\\\\' <" SOURCE "data/man/unseen-cli.1" FLAGS), ==, flags);
  g_assert_cmpstr(complete("fit --"), ==, flags);
  g_assert_cmpstr(
      run("comm -23 <(unseen-cli --help" FLAGS ") <(cat " SOURCE "docs/{command-line,input}.md" FLAGS ")"),
      ==, "");
}

/* As a whole word, so that “forecast-check” does not pass for “forecast”. */
static void assert_names_every_figure(const char *where, const char *text) {
  g_auto(GStrv) words = g_strsplit_set(text, " \n,.`", -1);

  for (guint i = 0; i < N_FIGURE_KINDS; i++)
    if (!g_strv_contains((const char *const *)words, figure_kinds[i].name))
      g_error("The figure “%s” is missing from %s", figure_kinds[i].name, where);
}

static void test_figures(void) {
  assert_names_every_figure("data/unseen-cli.bash", complete("plot ''"));
  assert_names_every_figure("data/man/unseen-cli.1",
                            run("sed -n '/^is fit, /,/[.]$/p' " SOURCE "data/man/unseen-cli.1"));
  assert_names_every_figure("docs/command-line.md",
                            run("sed -n '/^FIGURE is /,/^$/p' " SOURCE "docs/command-line.md"));
  assert_names_every_figure(
      "docs/window.md", run("sed -n '/^| Page /,/^$/p' " SOURCE "docs/window.md | grep -o '`[a-z0-9-]*`'"));
}

static void test_completed_words(void) {
  g_assert_cmpstr(complete("s"), ==, "save\nsimulate\nstudy\n");
  g_assert_cmpstr(complete("simulate --solver = d"), ==, "dykstra\n");
  g_assert_cmpstr(complete("fit counts"), ==, "\n");
}

static void test_fields_are_documented(void) {
  static const char *const commands[] = {
      "fit --bootstrap 5 --draws 20",
      "simulate --solver dykstra --finite 20 --draws 20",
      "compare --only 'Plot 1,Plot 2' --example barro-colorado",
      "effects --example mites --by 'topography,water content (g/L)' --curve --response total",
      "study knots",
      "study convergence --samples 5 --reference-draws 5",
      "study coverage --draws 20",
      "study forecast --draws 20",
      "fit --draws 20 --data incidence --units 18"};
  const char *manual = run("cat " SOURCE "docs/command-line.md");
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    g_auto(GStrv) fields =
        g_strsplit(run("unseen-cli --example cottontail %s --sizes 50 --replications 2 --json | "
                       "sed 's/\"attributes\":{[^}]*}//' | "
                       "grep -oP '\"\\K[\\w.]+(?=\":)' | sort -u",
                       commands[i]),
                   "\n", -1);
    for (char **field = fields; **field; field++)
      assert_contains(manual, keep(g_strdup_printf("`%s`", *field)));
  }
}

/* Every line that the guide shows as output is what one of its commands prints. */
static void test_guide(void) {
  const char *printed = run("grep '^unseen-cli ' " SOURCE "docs/guide.md | bash -e");
  g_auto(GStrv) quoted =
      g_strsplit(run("sed -n '/^```text/,/^```$/{/```/!p}' " SOURCE "docs/guide.md"), "\n", -1);
  g_assert_cmpuint(g_strv_length(quoted), >, 3);
  for (char **line = quoted; *line; line++)
    assert_contains(printed, *line);
}

void add_manual_tests(void) {
  scratch_add_test("/cli/manuals/guide", test_guide);
  scratch_add_test("/cli/manuals/flags", test_flags);
  scratch_add_test("/cli/manuals/figures", test_figures);
  scratch_add_test("/cli/manuals/completed-words", test_completed_words);
  scratch_add_test("/cli/manuals/fields-are-documented", test_fields_are_documented);
}
