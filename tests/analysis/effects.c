/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A study's design, its tests, and what is said of them. */
#include "plots.h"
#include "stats/fixtures.h"
#include "suites.h"
#include "support/json-query.h"

#include "analysis/effects/effect-tables.h"
#include "analysis/effects/effect-words.h"
#include "analysis/effects/quantity.h"
#include "data/sample-table.h"
#include "stats/sampling/random.h"

#define assert_says(text, part) g_assert_cmpstr(strstr(text, part) ? (part) : (text), ==, part)

static const EffectTerm *term_of(const Effects *effects, guint index) {
  return effects_term(effects, RESPONSE_OBSERVED, index);
}

static const Notice *warning_of(const Effects *effects, const char *code) {
  const Notice *notice = notices_find(effects->warnings, code);

  g_assert_cmpstr(notice ? notice->code : NULL, ==, code);
  return notice;
}

static const char *say(char *(*describe)(const Effects *), const Effects *effects) {
  char *text = describe(effects);

  g_test_queue_free(text);
  return text;
}

/* Against R */

static char *spell_column(json_t *data, const char *name) {
  json_t *values = query_member(data, name);
  GString *column = g_string_new(name);

  for (guint i = 0; i < query_length(values); i++) {
    json_t *value = query_element(values, i);

    if (json_is_string(value))
      g_string_append_printf(column, " %s", query_text(value));
    else
      g_string_append_printf(column, " %s", number_exact(query_number(value)).text);
  }

  return g_string_free(column, FALSE);
}

static Effects *analyse_reference(json_t *reference) {
  json_t *data = query_member(reference, "data");
  const char *replicate = json_string_value(query_member(reference, "replicate"));
  g_autofree char *names = g_strjoin(",", "y", text_at(reference, "by"), replicate, NULL);
  g_auto(GStrv) columns = g_strsplit(names, ",", -1);

  for (guint i = 0; columns[i]; i++) {
    g_autofree char *name = columns[i];

    columns[i] = spell_column(data, name);
  }

  g_autoptr(Dataset) dataset = plots_new((const char *const *)columns);
  g_autofree char *flags =
      g_strconcat("by=", text_at(reference, "by"), replicate ? " replicate-by=" : NULL, replicate, NULL);

  return plots_analyse(dataset, flags);
}

/* R's coefficient, such as "habitatb", is that level less the first in the alphabet. */
static Bounded find_coefficient(const EffectTerm *term, const char *name) {
  const char *level = name + strlen(term->name);
  const char *baseline = level;

  for (guint i = 0; i < term->levels->len; i++) {
    if (strcmp(effect_term_level(term, i)->name, baseline) < 0)
      baseline = effect_term_level(term, i)->name;
  }

  for (guint i = 0; i < term->contrasts->len; i++) {
    const EffectContrast *pair = effect_term_contrast(term, i);
    const char *first = effect_term_level(term, pair->first)->name;
    const char *second = effect_term_level(term, pair->second)->name;
    Bounded difference = pair->contrast.difference;

    if (g_str_equal(first, level) && g_str_equal(second, baseline))
      return difference;
    if (g_str_equal(first, baseline) && g_str_equal(second, level))
      return (Bounded){-difference.value, -difference.upper, -difference.lower};
  }

  g_assert_not_reached();
}

static void assert_close(double value, json_t *expected) {
  g_assert_cmpfloat_with_epsilon(value, query_number(expected), 1e-6 * fabs(query_number(expected)));
}

static void test_reference(void) {
  json_t *cases = query_member(reference_load_root("effects.json"), "cases");
  g_assert_cmpuint(query_length(cases), ==, 8);

  for (guint i = 0; i < query_length(cases); i++) {
    json_t *reference = query_element(cases, i);
    json_t *expected = query_member(reference, "coefficients");
    g_test_message("%s", text_at(reference, "name"));

    g_autoptr(Effects) effects = analyse_reference(reference);
    gboolean is_interaction = strstr(text_at(reference, "name"), "interaction") != NULL;
    const EffectTerm *term = term_of(effects, is_interaction ? 2 : 0);

    assert_close(term->test.f, node_at(reference, "test.F"));
    assert_close(term->test.df1, node_at(reference, "test.df1"));
    assert_close(term->test.df2, node_at(reference, "test.df2"));
    assert_close(term->test.p_value, node_at(reference, "test.p_value"));

    for (guint j = 0; j < length_at(expected, "term"); j++) {
      const char *name = query_text(query_element(query_member(expected, "term"), j));
      Bounded found = term->kind == TERM_CATEGORY ? find_coefficient(term, name) : term->slope;

      assert_close(found.value, query_element(query_member(expected, "estimate"), j));
      assert_close(found.lower, query_element(query_member(expected, "lower"), j));
      assert_close(found.upper, query_element(query_member(expected, "upper"), j));
    }
  }
}

/* By hand */

static void test_two_groups(void) {
  g_autoptr(Dataset) dataset =
      PLOTS("y 20 22 24 26 5 6 7", "habitat forest forest forest forest pasture pasture pasture");
  g_autoptr(Effects) effects = plots_analyse(dataset, "by=habitat");
  const EffectLevel *pasture = effect_term_level(term_of(effects, 0), 1);

  /* Student's interval: 4.302653/√3. */
  g_assert_cmpfloat_with_epsilon(pasture->mean.value, 6, 1e-9);
  g_assert_cmpfloat_with_epsilon(pasture->mean.upper, 6 + 2.484138, 1e-6);
  g_assert_cmpstr(pasture->letters, !=, effect_term_level(term_of(effects, 0), 0)->letters);

  assert_says(
      say(effects_headline, effects),
      "“pasture” samples hold fewer species than “forest” samples: 6.0 against 23.0 (difference 17.0, ");
  assert_says(say(effects_details, effects), "fewer individuals");
  assert_says(say(effects_details, effects), "At equal coverage");
  g_assert_null(notices_find(effects->warnings, "few-replicates"));
}

static void test_means_with_gaps(void) {
  g_autoptr(Dataset) dataset = PLOTS("y 10 13 20 22 30 34 90", "site A A B B C C D",
                                     "period before after before after before after before");
  g_autoptr(Effects) effects = plots_analyse(dataset, "by=period replicate-by=site");
  const EffectTerm *term = term_of(effects, 0);

  /* The rich site was seen only before, which must not hide the gain at the others. */
  g_assert_cmpfloat_with_epsilon(effect_term_contrast(term, 0)->contrast.difference.value, -3, 1e-9);
  g_assert_cmpfloat_with_epsilon(
      effect_term_level(term, 1)->mean.value - effect_term_level(term, 0)->mean.value, 3, 1e-9);

  g_autofree char *design = design_describe(effects->design);
  g_assert_cmpstr(
      design, ==,
      "The replicates are the 4 values of “site”, which hold 7 samples. “period” is compared within them.");
}

static void test_slope(void) {
  g_autoptr(Dataset) dataset = PLOTS("y 31 27 26 21 20 15", "elevation_m 200 400 600 800 1000 1200");
  g_autoptr(Effects) effects = plots_analyse(dataset, "by=elevation_m");
  const GArray *points = g_array_index(effects->responses[RESPONSE_OBSERVED].lines, EffectLine, 0).points;
  EffectPoint last = g_array_index(points, EffectPoint, points->len - 1);

  g_assert_cmpfloat_with_epsilon(term_of(effects, 0)->slope.value, -10600.0 / 700000, 1e-12);
  g_assert_cmpfloat(last.x, ==, 1200);
  g_assert_cmpfloat_with_epsilon(last.y.value, 140.0 / 6 - 500 * 10600.0 / 700000, 1e-9);
  assert_says(say(effects_headline, effects),
              "The number of species falls with elevation, by 1.5 per 100 m (");
}

static void test_curve(void) {
  g_autoptr(GString) richness = g_string_new("y");
  g_autoptr(GString) years = g_string_new("Year");
  for (int i = -10; i <= 10; i++) {
    g_string_append_printf(richness, " %d", 120 - i * i + ABS(i) % 3);
    g_string_append_printf(years, " %d", 2000 + i);
  }

  g_autoptr(Dataset) dataset = PLOTS(richness->str, years->str);
  g_autoptr(Effects) straight = plots_analyse(dataset, "by=year");
  g_assert_cmpstr(warning_of(straight, "pattern")->option, ==, "curve");
  assert_says(say(effects_headline, straight), "no clear trend");

  g_autoptr(Effects) curved = plots_analyse(dataset, "by=year curve=yes");
  g_assert_cmpfloat_with_epsilon(term_of(curved, 0)->peak, 2000, 1e-6);
  assert_says(say(effects_headline, curved), "peaks near 2000");

  g_autoptr(Dataset) few = PLOTS("y 3 9 4", "x 1 2 3");
  g_autoptr(Effects) unbent = plots_analyse(few, "by=x curve=yes");
  warning_of(unbent, "no-curve");
  assert_says(warning_of(unbent, "low-power")->message, "degrees of freedom: 1.0");
  g_assert_false(isnan(term_of(unbent, 0)->slope.value));
}

static void test_interaction_leads(void) {
  g_autoptr(Dataset) dataset =
      PLOTS("y 20 21 30 29 25 25 22 12 31 20 27 18", "site A A B B C C D D E E F F",
            "period before after before after before after before after before after before after",
            "treatment kept kept kept kept kept kept cut cut cut cut cut cut");
  g_autoptr(Effects) effects = plots_analyse(dataset, "by=period,treatment replicate-by=site");
  const char *headline = say(effects_headline, effects);

  assert_says(headline, "The effect of period on the number of species depends on treatment");
  assert_says(headline, "The change from “before” to “after” is lower by 10 (");
  assert_says(headline, "in “cut” samples than in “kept” samples.");
  g_assert_cmpuint(term_of(effects, 2)->levels->len, ==, 4);
}

/* Awkward studies */

static void test_lone_level(void) {
  g_autoptr(Dataset) with = PLOTS("y 50 20 22 24 5 6 9", "habitat bog a a a b b b");
  g_autoptr(Dataset) without = PLOTS("y 20 22 24 5 6 9", "habitat a a a b b b");
  g_autoptr(Effects) effects = plots_analyse(with, "by=habitat");
  g_autoptr(Effects) others = plots_analyse(without, "by=habitat");
  const EffectLevel *bog = effect_term_level(term_of(effects, 0), 0);

  assert_says(warning_of(effects, "few-replicates")->message, "not tested: bog.");
  g_assert_cmpfloat_with_epsilon(bog->mean.value, 50, 1e-9);
  g_assert_true(isnan(bog->mean.lower));
  g_assert_cmpfloat(term_of(effects, 0)->test.p_value, ==, term_of(others, 0)->test.p_value);
}

static void test_untestable(void) {
  g_autoptr(Dataset) dataset = PLOTS("y 20 22 24 5 6 9", "habitat a a a b b b", "site A A A B B B",
                                     "name u v w x y z", "same 3 3 3 3 3 3", "far 1 1 1 1 1 9");
  static const char *const cases[][2] = {
      {"by=name", "two levels with at least two replicates"},
      {"by=habitat replicate-by=site", "two levels with at least two replicates"},
      {"by=same", "the same for all the samples"},
      {"by=far", "would rest on a single replicate"},
      {"by=habitat,site", "cannot be told apart"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Effects) effects = plots_analyse(dataset, cases[i][0]);

    g_assert_true(isnan(term_of(effects, 0)->test.p_value));
    assert_says(say(effects_headline, effects), cases[i][1]);
  }

  g_autoptr(Effects) beside_constant = plots_analyse(dataset, "by=same,habitat");
  warning_of(beside_constant, "constant");
  g_assert_cmpfloat(term_of(beside_constant, 0)->test.p_value, <, 0.01);

  g_autoptr(GError) error = NULL;
  g_assert_null(plots_try(dataset, "by=soil", &error));
  assert_says(error->message, "no attribute “soil”. They have: habitat, site");
}

static void test_left_out(void) {
  g_autoptr(Dataset) dataset = PLOTS("y 20 22 0 15 16 19 30 11", "depth 1 2 3 n.d. 5 6 - 8");
  g_autoptr(Effects) effects = plots_analyse(dataset, "by=depth");

  assert_says(warning_of(effects, "text-among-numbers")->message, "P4 (n.d.)");
  assert_says(warning_of(effects, "missing-value")->message, "P7");
  assert_says(warning_of(effects, "empty-samples")->message, "P3");
  g_assert_cmpuint(effects->responses[RESPONSE_OBSERVED].n_samples, ==, 6);
  g_assert_cmpfloat(effects->responses[RESPONSE_OBSERVED].values[2], ==, 0);
  g_assert_cmpuint(effects->responses[RESPONSE_Q0].n_samples, ==, 5);
  g_assert_false(isnan(effects_term(effects, RESPONSE_Q0, 0)->test.p_value));
}

static void test_repeats(void) {
  static const char *const cases[][2] = {
      {"SiteID 1 1 2 2 3 3 4 4 5 5 6 7", "SiteID"}, {"nested a a b b c c d d e e f f", "nested"},
      {"paired a b c d e f a b c d e f", "paired"}, {"soil a b c a b c a a c a b b", NULL},
      {"plot_size 1 1 2 2 3 3 4 4 5 5 6 6", NULL},  {"site a b c d e f g h i j k l", NULL},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Dataset) dataset =
        PLOTS("y 9 8 7 9 6 8 5 4 6 3 5 7", "habitat x x x x x x y y y y y y", cases[i][0]);
    g_autoptr(Effects) effects = plots_analyse(dataset, "by=habitat");
    const Notice *notice = notices_find(effects->warnings, "repeated");

    g_assert_cmpstr(notice ? notice->value : NULL, ==, cases[i][1]);
  }
}

static void test_reused_numbers(void) {
  g_autoptr(Dataset) dataset =
      PLOTS("y 9 8 7 9 6 8 5 4 6 3 5 7", "habitat x x x x x x y y y y y y", "period x x x x x x y y y y y y",
            "site 1 1 2 2 3 3 1 1 2 2 3 3", "plot 1 2 1 2 1 2 1 2 1 2 1 2");
  g_autoptr(Effects) by_habitat = plots_analyse(dataset, "by=habitat");
  g_autoptr(Effects) by_period = plots_analyse(dataset, "by=period");

  g_assert_cmpstr(warning_of(by_habitat, "repeated")->value, ==, "habitat,site");
  g_assert_cmpstr(warning_of(by_period, "repeated")->value, ==, "site");
}

static void test_repeated_years(void) {
  g_autoptr(Dataset) dataset =
      PLOTS("y 9 8 7 9 6 8", "year 2001 2001 2002 2002 2003 2003", "dose 1 1 2 2 3 3");
  g_autoptr(Effects) by_year = plots_analyse(dataset, "by=year");
  g_autoptr(Effects) by_dose = plots_analyse(dataset, "by=dose");

  g_assert_cmpstr(warning_of(by_year, "repeated")->value, ==, "year");
  g_assert_null(notices_find(by_dose->warnings, "repeated"));
}

static void test_unequal_effort(void) {
  g_autoptr(Dataset) plots =
      PLOTS("y 20 22 24 15 16 19 30 18 17", "site A A B C C C D E F", "depth 1 1 2 3 3 3 4 5 6");
  g_autoptr(Dataset) sites = dataset_split(plots, sample_table_find(plots, "site", NULL));

  g_autoptr(Effects) unasked = plots_analyse(sites, "by=depth");
  g_assert_cmpint(unasked->chosen[0], ==, RESPONSE_Q0);
  assert_says(say(effects_headline, unasked), "species at equal coverage");

  g_autoptr(Effects) asked = plots_analyse(sites, "by=depth response=observed,total");
  assert_says(warning_of(asked, "unequal-effort")->message, "from 1 to 3 sampling units");
  g_assert_cmpfloat(asked->responses[RESPONSE_TOTAL].values[1], >, 24);
}

static void test_quantities(void) {
  static const struct {
    const char *name;
    double range;
    const char *title;
    const char *step;
  } cases[] = {
      {"elevation_m", 1400, "Elevation (m)", "100 m"},
      {"Water (g/L)", 690, "Water (g/L)", "100 g/L"},
      {"pH", 0.8, "pH", "0.1 units"},
      {"date.year", 2, "Date.year", "year"},
      {"Year", 60, "Year", "10 years"},
      {"canopy_cover", 7, "Canopy cover", "unit"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Attribute) attribute = attribute_new(cases[i].name, 0);
    g_autofree char *title = quantity_title(attribute);
    g_autofree char *step = quantity_spell_step(attribute, quantity_choose_step(attribute, cases[i].range));

    g_assert_cmpstr(title, ==, cases[i].title);
    g_assert_cmpstr(step, ==, cases[i].step);
  }
}

/* At random */

static char *draw_column(const char *name, const char *prefix, guint n_rows, Random *random) {
  GString *column = g_string_new(name);
  gint64 most = 1 + random_binomial(random, 8, 0.4);

  for (guint i = 0; i < n_rows; i++) {
    gboolean is_missing = i > 0 && *name != 'y' && random_binomial(random, 1, 0.05) > 0;

    if (is_missing)
      g_string_append(column, " -");
    else
      g_string_append_printf(column, " %s%d", prefix,
                             (int)random_binomial(random, *name == 'y' ? 4 * most : most, 0.5));
  }

  return g_string_free(column, FALSE);
}

static void assert_coherent(const Effects *effects, const EffectTerm *term) {
  g_assert_true((isnan(term->test.p_value) != 0) == (term->problem != NULL));

  for (guint i = 0; i < term->contrasts->len; i++) {
    const EffectContrast *pair = effect_term_contrast(term, i);
    Bounded difference = pair->contrast.difference;
    double gap =
        effect_term_level(term, pair->first)->mean.value - effect_term_level(term, pair->second)->mean.value;

    g_assert_cmpfloat_with_epsilon(difference.value, gap, 1e-8);
    g_assert_true(effects_is_clear(effects, pair->contrast.p_value) ==
                  (difference.lower * difference.upper > 0));
  }
}

/* Small and lopsided, so that most of them are degenerate in some way. */
static void test_any_design(void) {
  static const char *const questions[] = {"by=a",   "by=x curve=yes",   "by=a,b",
                                          "by=a,x", "by=x,a curve=yes", "by=x,z"};

  for (guint trial = 0; trial < 600; trial++) {
    Random random = random_for_block(1, STREAM_STUDY, trial);
    guint n_rows = 2 + trial % 29;
    g_auto(GStrv) columns = g_strsplit("y a b site x z", " ", -1);

    for (guint i = 0; columns[i]; i++) {
      g_autofree char *name = columns[i];

      columns[i] = draw_column(name, *name >= 'x' ? "" : name, n_rows, &random);
    }

    g_autoptr(Dataset) dataset = plots_new((const char *const *)columns);
    g_autofree char *flags =
        g_strconcat(questions[trial % 6], trial % 12 < 6 ? " replicate-by=site" : NULL, NULL);
    g_autoptr(Effects) effects = plots_analyse(dataset, flags);

    for (guint i = 0; i < effects->responses[RESPONSE_OBSERVED].terms->len; i++)
      assert_coherent(effects, term_of(effects, i));

    g_autofree char *words = g_strconcat(say(effects_headline, effects), say(effects_details, effects), NULL);
    g_assert_cmpstr(strstr(words, number_fixed(NAN, 1).text) ? words : NULL, ==, NULL);

    g_autoptr(ResultTable) table = effects_table(effects);
    g_assert_cmpuint(result_table_n_rows(table), >, 0);
  }
}

void add_effects_tests(void) {
  g_test_add_func("/effects/reference", test_reference);
  g_test_add_func("/effects/two-groups", test_two_groups);
  g_test_add_func("/effects/means-with-gaps", test_means_with_gaps);
  g_test_add_func("/effects/slope", test_slope);
  g_test_add_func("/effects/curve", test_curve);
  g_test_add_func("/effects/interaction-leads", test_interaction_leads);
  g_test_add_func("/effects/lone-level", test_lone_level);
  g_test_add_func("/effects/untestable", test_untestable);
  g_test_add_func("/effects/left-out", test_left_out);
  g_test_add_func("/effects/repeats", test_repeats);
  g_test_add_func("/effects/reused-numbers", test_reused_numbers);
  g_test_add_func("/effects/repeated-years", test_repeated_years);
  g_test_add_func("/effects/unequal-effort", test_unequal_effort);
  g_test_add_func("/effects/quantities", test_quantities);
  g_test_add_func("/effects/any-design", test_any_design);
}
