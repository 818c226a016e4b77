/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The same command gives the same bytes, whatever the threads and the locale. */
#include "cli/suites.h"
#include "support/scratch.h"
#include "support/system.h"

#define IN_FRENCH "export LOCPATH=$PWD LC_ALL=fr_FR.UTF-8; "

static const char *const for_programs[] = {
    "fit --example barro-colorado --per-sample --draws 300 --json",
    "fit --example cottontail --bootstrap 200 --level 0.9 --csv",
    "simulate --model 2:0.5,5:1.5 --finite 50 --draws 3000 --json",
    "simulate --example butterflies --draws 3000 --csv --save-draws /dev/stdout",
    "study coverage --model p1 --sizes 50 --replications 9 --draws 100 --csv",
    "plot estimators --example barro-colorado -o out.csv && cat out.csv",
    "plot accumulation --example barro-colorado --draws 50 -o out.csv && cat out.csv",
    "draw --model p1 --size 5000",
};

static void test_threads_and_seed(void) {
  for (guint i = 0; i < G_N_ELEMENTS(for_programs); i++)
    g_assert_cmpstr(run("unseen-cli --threads 1 %s", for_programs[i]), ==,
                    run("unseen-cli --threads 3 %s", for_programs[i]));
  g_assert_cmpstr(run("unseen-cli simulate --model p1 --csv"), !=,
                  run("unseen-cli simulate --model p1 --csv --seed 2"));
}

static void test_figure_bytes(void) {
  static const char *const commands[] = {"plot marginals -o out.png", "plot total -o out.pdf",
                                         "plot band -o out.svg", "report -o out.pdf"};
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    const char *line =
        "unseen-cli %s --example cottontail --draws 600 --threads %d && cksum out.* && rm out.*";
    g_assert_cmpstr(run(line, commands[i], 1), ==, run(line, commands[i], 3));
  }
}

static void test_decimal_comma(void) {
  if (!g_file_test("/usr/share/i18n/locales/fr_FR", G_FILE_TEST_EXISTS)) {
    g_test_skip("The sources of the French locale are not installed");
    return;
  }
  run_expecting(0, "localedef -i fr_FR -f UTF-8 ./fr_FR.UTF-8");
  assert_contains(run(IN_FRENCH "unseen-cli fit --example butterflies"), "782,0");
  for (guint i = 0; i < G_N_ELEMENTS(for_programs); i++)
    g_assert_cmpstr(run(IN_FRENCH "unseen-cli %s", for_programs[i]), ==,
                    run("unseen-cli %s", for_programs[i]));
}

static void test_ascii_locale(void) {
  if (skip_on_windows("Wine itself misreads the arguments in such a locale"))
    return;

  write_file("forêt.csv", "species,prés,bois\na,1,2\nb,1,0\nc,2,1\n");
  const char *line = "LC_ALL=%s unseen-cli fit forêt.csv --sample prés";
  assert_contains(run(line, "C"), "forêt.csv: prés");
  g_assert_cmpstr(run(line, "C"), ==, run(line, "C.UTF-8"));
}

void add_repeatability_tests(void) {
  scratch_add_test("/cli/repeatable/threads-and-seed", test_threads_and_seed);
  scratch_add_test("/cli/repeatable/figure-bytes", test_figure_bytes);
  scratch_add_test("/cli/repeatable/decimal-comma", test_decimal_comma);
  scratch_add_test("/cli/repeatable/ascii-locale", test_ascii_locale);
}
