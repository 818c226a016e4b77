/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The user types attributes, cuts them into bands, and says what is a category and in which order. */
#include "cli/described-samples.h"
#include "cli/suites.h"

#define JOINED "plots.csv --sample-table sites.csv "

static void write_study(void) {
  write_file("plots.csv", FOUR_PLOTS);
  write_file("sites.csv",
             "plot,period,height,block,date\nP1,after,100,2,2020-06-01\nP2,before,500,10,2020-09-01\n"
             "P3,after,750,2,2021-06-01\nP4,before,1200,10,2021-09-01\n");
}

static const char *kind_of(const char *call, const char *attribute) {
  return text_at(describe_samples(call, attribute), "responses.observed.terms[0].kind");
}

static void test_typed(void) {
  write_study();

  g_assert_cmpstr(
      values_of("plots.csv --attribute 'soil:*=clay' --attribute 'soil:p3,P4=sand\\; wet'", "soil"), ==,
      "P1=clay P2=clay P3=sand; wet P4=sand; wet");
  g_assert_cmpstr(kind_of("plots.csv --attribute 'pH:P1=4.5;pH:P2=5,5;pH:P3=7'", "pH"), ==, "number");

  /* Over a value of the table, and to take one away. */
  g_assert_cmpstr(values_of(JOINED "--attribute 'Height:P1=150;height:P2='", "height"), ==,
                  "P1=150 P3=750 P4=1200");
  g_assert_cmpstr(sample_names("plots.csv --attribute 'side:P1,P4=east;side:P2,P3=west' --group-by side"), ==,
                  "east|west");
}

static void test_typed_after_saving(void) {
  write_study();
  run_expecting(0, "unseen-cli save plots.csv --attribute 'soil:P1,P2=clay' -o a.unseen");

  g_assert_cmpstr(values_of("a.unseen --attribute soil:P3=sand", "soil"), ==, "P1=clay P2=clay P3=sand");
}

static void test_attribute_called_group(void) {
  write_study();

  g_assert_cmpstr(
      values_of("plots.csv --attribute 'group:P1,P2=a;group:P3,P4=b' --group 'X=P1;Y=P2;Z=P3,P4'", "group"),
      ==, "X=a Y=a Z=b");
}

static void test_bands(void) {
  write_study();

  g_assert_cmpstr(values_of(JOINED "--bands height=1000,500", "height"), ==,
                  "P1=< 500 P2=500–1000 P3=500–1000 P4=≥ 1000");
  g_assert_cmpstr(sample_names(JOINED "--bands height=50,600 --group-by height"), ==, "50–600|≥ 600");
  g_assert_cmpstr(sample_names(JOINED "--bands date=2021-01-01 --group-by date"), ==,
                  "< 2021-01-01|≥ 2021-01-01");
  assert_contains(reading_notice(JOINED "--bands height=5000", "one-band"), "from 100 to 1200");
}

static void test_category(void) {
  write_study();

  g_assert_cmpstr(kind_of(JOINED, "block"), ==, "number");
  g_assert_cmpstr(kind_of(JOINED "--category block", "block"), ==, "category");
  g_assert_cmpstr(sample_names(JOINED "--category block --group-by block"), ==, "2|10");
}

static void test_order(void) {
  write_study();

  g_assert_cmpstr(sample_names(JOINED "--group-by period"), ==, "after|before");
  g_assert_cmpstr(sample_names(JOINED "--level-order period=Before --group-by period"), ==, "before|after");
  g_assert_cmpstr(sample_names(JOINED "--category block --level-order block=10,2 --group-by block"), ==,
                  "10|2");
  g_assert_cmpstr(sample_names("plots.csv --level-order sample=P4,P2"), ==, "P4|P2|P1|P3");
}

static void test_sorted_samples(void) {
  static const char *const cases[][2] = {
      {"2010,1999,2003", "1999|2003|2010"},
      {"2021-10-06,2020-12-31,2021-02-01", "2020-12-31|2021-02-01|2021-10-06"},
      {"10,9,pond", "10|9|pond"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    write_file("a.csv", keep(g_strdup_printf("species,%s\nwren,1,2,3\ntit,4,0,1\njay,0,1,1\n", cases[i][0])));
    g_assert_cmpstr(sample_names("a.csv"), ==, cases[i][1]);
  }
}

static void test_edits_that_do_not_fit(void) {
  static const char *const cases[][2] = {
      {"--attribute soil:P9=clay", "no sample “P9”"},
      {"--attribute sample:P1=Q1", "names the samples"},
      {"--bands period=3", "not a number"},
      {"--bands depth=3", "no attribute “depth”"},
      {"--category depth", "no attribute “depth”"},
      {"--level-order height=500", "is a number"},
      {"--level-order period=during", "no level “during”"},
  };
  write_study();

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_contains(reading_notice(keep(g_strconcat(JOINED, cases[i][0], NULL)), "unused-edit"), cases[i][1]);
}

static void test_malformed_edits(void) {
  static const char *const flags[] = {"--attribute soil=clay", "--attribute :P1=clay", "--bands height",
                                      "--bands height=low",    "--level-order =a,b",   "--category ,"};
  write_study();

  for (guint i = 0; i < G_N_ELEMENTS(flags); i++)
    assert_contains(run_expecting(2, "unseen-cli fit " JOINED "%s", flags[i]).err, "such as");
}

void add_attribute_edit_tests(void) {
  scratch_add_test("/cli/attribute-edits/typed", test_typed);
  scratch_add_test("/cli/attribute-edits/typed-after-saving", test_typed_after_saving);
  scratch_add_test("/cli/attribute-edits/called-group", test_attribute_called_group);
  scratch_add_test("/cli/attribute-edits/bands", test_bands);
  scratch_add_test("/cli/attribute-edits/category", test_category);
  scratch_add_test("/cli/attribute-edits/order", test_order);
  scratch_add_test("/cli/attribute-edits/sorted-samples", test_sorted_samples);
  scratch_add_test("/cli/attribute-edits/do-not-fit", test_edits_that_do_not_fit);
  scratch_add_test("/cli/attribute-edits/malformed", test_malformed_edits);
}
