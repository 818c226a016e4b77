/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A failure gives a message and the right exit status, and loses nothing. */
#include "cli/suites.h"
#include "support/scratch.h"
#include "support/system.h"

#define COUNTS "species,count\na,1\nb,1\nc,2\nd,5\n"

typedef struct {
  const char *arguments, *message;
} Refusal;

/* Every way of writing a file. Each writes more than a kilobyte. */
static const struct {
  const char *arguments, *file;
} writers[] = {
    {"fit --json -o", "out.json"},
    {"simulate --save-draws", "out.csv"},
    {"plot fit -o", "out.png"},
    {"plot fit -o", "out.pdf"},
    {"plot fit -o", "out.svg"},
    {"plot marginals -o", "out.csv"},
    {"report --bootstrap 0 -o", "out.pdf"},
};

static void assert_refusals(int status, const Refusal *refusals, gsize count) {
  write_file("counts.csv", COUNTS);
  for (gsize i = 0; i < count; i++) {
    Output output = run_expecting(status, "unseen-cli %s", refusals[i].arguments);
    g_assert_cmpstr(output.out, ==, "");
    assert_contains(output.err, refusals[i].message);
  }
  g_assert_cmpstr(run("ls -A"), ==, "counts.csv\n");
  g_assert_cmpstr(read_file("counts.csv"), ==, COUNTS);
}

static void test_wrong_calls(void) {
  static const Refusal refusals[] = {
      {"", "Name a command"},
      {"guess counts.csv", "Name a command"},
      {"fit", "needs a file"},
      {"fit counts.csv counts.csv", "given twice"},
      {"fit counts.csv --model p1", "only one of"},
      {"fit counts.csv --nonsense", "--nonsense"},
      {"fit counts.csv --level 95", "between 0 and 1"},
      {"fit counts.csv --level nan", "between 0 and 1"},
      {"fit counts.csv --draws -1", "whole number"},
      {"fit counts.csv --draws 1.5", "whole number"},
      {"fit counts.csv --threads 0", "--threads"},
      {"compare counts.csv --group habitat", "by a column, use --group-by."},
      {"fit counts.csv --where year", "It takes: a column and its values"},
      {"fit counts.csv --decimal dot", "It takes: point, comma."},
      {"fit counts.csv --cutoff 1", "--cutoff"},
      {"fit --model p1 --start 1 --cutoff 1", "--cutoff"},
      {"fit counts.csv --layout round", "frequencies"},
      {"fit counts.csv --json --csv", "exclude each other"},
      {"fit counts.csv --save-draws d.csv", "simulate"},
      {"fit --example moths", "butterflies"},
      {"fit counts.csv -o ./counts.csv", "data file itself"},
      {"simulate counts.csv --save-draws counts.csv", "data file itself"},
      {"simulate counts.csv --save-draws out.csv -o ./out.csv", "same file"},
      {"simulate --model p9", "p9"},
      {"simulate --model p1 --solver fast", "dykstra"},
      {"plot", "Name a figure"},
      {"plot fit counts.csv", "-o"},
      {"plot fit counts.csv -o fit.gif", ".png"},
      {"plot fit counts.csv -o fit.png --dpi 1", "--dpi"},
      {"plot marginals counts.csv -o fit.png --class 1.5", "whole number"},
      {"report --model p1 -o r.pdf", "needs a file"},
      {"report counts.csv -o r.png", ".pdf"},
      {"study", "Name a study"},
      {"study knots --sizes 5,x", "--sizes"},
      {"draw", "--model"},
  };
  assert_refusals(2, refusals, G_N_ELEMENTS(refusals));
}

static void test_overwriting_standard_input(void) {
  if (skip_on_windows("Wine cannot tell which file a shell of Linux has opened"))
    return;

  assert_refusals(2, &(Refusal){"fit - -o counts.csv <counts.csv", "data file itself"}, 1);
}

static void test_bad_input_and_output(void) {
  static const Refusal refusals[] = {
      {"fit missing.csv -o out.txt", "missing.csv"},
      {"fit .", "folder"},
      {"fit - </dev/null", "standard input"},
      {"fit - <<<$'species,count\\na,1\\nb,-2\\nc,3'", "-2"},
      {"fit counts.csv --sample north", "no sample “north”"},
      {"fit counts.csv -o .", "Is a directory"},
      {"fit counts.csv -o ''", "No such file"},
      {"plot fit counts.csv -o missing/fit.png", "No such file"},
      {"plot fit counts.csv -o fit.png --width 1000 --dpi 2400", "too large"},
      {"study paper -o counts.csv/paper", "Not a directory"},
  };
  assert_refusals(1, refusals, G_N_ELEMENTS(refusals));
}

/* Root may read and write anything. The program is copied because another user may not reach the build. */
static const char *program_without_privileges(void) {
  run_expecting(0, "cp \"$UNSEEN_CLI\" program && chmod 755 program && chmod 777 .");
  gboolean is_root = g_str_equal(run("id -u"), "0\n");
  return is_root ? "HOME=. LSAN_OPTIONS= setpriv --reuid=65534 --regid=65534 --clear-groups ./program"
                 : "./program";
}

static void test_permissions(void) {
  if (skip_on_windows("Wine runs for one user only"))
    return;

  const char *program = program_without_privileges();
  write_file("secret.csv", COUNTS);
  assert_contains(run_expecting(1, "chmod 0 secret.csv; %s fit secret.csv", program).err, "permission");
  run_expecting(0, "mkdir -m 555 locked");
  for (guint i = 0; i < G_N_ELEMENTS(writers); i++)
    assert_contains(run_expecting(1, "%s --example cottontail --draws 99 %s locked/%s", program,
                                  writers[i].arguments, writers[i].file)
                        .err,
                    "Permission denied");
  write_file("kept.csv", "old");
  assert_contains(run_expecting(1, "chmod 444 kept.csv; %s draw --model p1 -o kept.csv", program).err,
                  "Permission denied");
  g_assert_cmpstr(read_file("kept.csv"), ==, "old");
}

static void test_full_disk(void) {
  if (skip_on_windows("Wine cannot open /dev/full"))
    return;

  assert_contains(run_expecting(1, "unseen-cli fit --example cottontail >/dev/full").err, "No space left");
  assert_contains(run_expecting(1, "unseen-cli --help >/dev/full").err, "No space left");
  assert_contains(
      run_expecting(1, "unseen-cli fit --example barro-colorado --per-sample --draws 0 --json >/dev/full")
          .err,
      "No space left");
  for (guint i = 0; i < G_N_ELEMENTS(writers); i++)
    assert_contains(
        run_expecting(1, "ln -sf /dev/full %2$s; unseen-cli --example cottontail --draws 99 %1$s %2$s",
                      writers[i].arguments, writers[i].file)
            .err,
        "No space left");
}

static void test_disk_fills_midway(void) {
  for (guint i = 0; i < G_N_ELEMENTS(writers); i++) {
    write_file(writers[i].file, "old");
    assert_contains(run_expecting(1, "ulimit -f 1; unseen-cli --example cottontail --draws 99 %s %s",
                                  writers[i].arguments, writers[i].file)
                        .err,
                    linux_or_windows("File too large", "Could not write"));
    g_assert_cmpstr(read_file(writers[i].file), ==, "old");
    g_assert_cmpstr(run("rm %s && ls -A", writers[i].file), ==, "");
  }
}

static void test_closed_pipe(void) {
  assert_contains(run_expecting(1, "exec 3> >(:); wait $!; unseen-cli fit --example cottontail >&3").err,
                  linux_or_windows("Broken pipe", "Could not write"));
  assert_contains(run_expecting(1, "unseen-cli simulate --model p1 --save-draws /dev/stdout | head -n1").err,
                  linux_or_windows("Broken pipe", "Could not write"));
}

void add_failure_tests(void) {
  scratch_add_test("/cli/failures/wrong-calls", test_wrong_calls);
  scratch_add_test("/cli/failures/overwriting-standard-input", test_overwriting_standard_input);
  scratch_add_test("/cli/failures/bad-input-and-output", test_bad_input_and_output);
  scratch_add_test("/cli/failures/permissions", test_permissions);
  scratch_add_test("/cli/failures/full-disk", test_full_disk);
  scratch_add_test("/cli/failures/disk-fills-midway", test_disk_fills_midway);
  scratch_add_test("/cli/failures/closed-pipe", test_closed_pipe);
}
