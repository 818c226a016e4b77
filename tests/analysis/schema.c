/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What must hold for every row of the tables of settings, parts and reasons. */
#include "suites.h"

#include "analysis/parts.h"
#include "analysis/setting-text.h"

static const char *another_value(const Setting *setting) {
  if (setting->choices)
    return setting->choices[1];
  if (setting->type == SETTING_SWITCH)
    return "yes";
  return setting->type == SETTING_LEVEL || setting->type == SETTING_FRACTION ? "0.125" : "7";
}

static void test_settings(void) {
  const Settings defaults = settings_default();
  for (const Setting *setting = setting_schema; setting < setting_schema + n_settings; setting++) {
    g_test_message("%s", setting->name);
    Settings settings = defaults;
    g_assert_true(setting_find(setting->name) == setting);
    gboolean has_control = setting->topics || setting->aspect & (ASPECT_DESIGN | ASPECT_RESPONSE);
    g_assert_true(setting->title && has_control && parts_affected(setting->aspect));
    g_assert_false(setting_parse(setting, setting->type == SETTING_NAMES ? "q0,q0" : "-1", &settings, NULL));
    g_assert_cmphex(settings_differences(&settings, &defaults), ==, 0);
    g_assert_true(setting_parse(setting, another_value(setting), &settings, NULL));
    g_autofree char *text = setting_spell(setting, &settings);
    g_assert_cmpstr(text, ==, another_value(setting));
    g_assert_cmphex(settings_differences(&settings, &defaults), ==, setting->aspect);
    setting_reset(setting, &settings);
    g_assert_cmphex(settings_differences(&settings, &defaults), ==, 0);
  }
}

static void test_parts(void) {
  for (Part part = 0; part < N_PARTS; part++) {
    const PartInfo *info = part_info(part);
    g_assert_cmphex(info->needs >> part, ==, 0);
    for (Part needed = 0; needed < part; needed++)
      if (info->needs & 1U << needed)
        g_assert_cmphex(part_info(needed)->aspects & ~info->aspects, ==, 0);
  }
}

static void test_reasons(void) {
  for (Reason reason = REASON_NONE + 1; reason < N_REASONS; reason++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(reason_fail(reason, &error));
    g_assert_error(error, ANALYSIS_ERROR, (int)reason);
    g_assert_cmpstr(error->message, !=, "");
  }
}

void add_schema_tests(void) {
  g_test_add_func("/schema/settings", test_settings);
  g_test_add_func("/schema/parts", test_parts);
  g_test_add_func("/schema/reasons", test_reasons);
}
