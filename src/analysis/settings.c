/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/settings.h"

#include "stats/convex/dykstra.h"

#include <glib/gi18n.h>
#include <string.h>

const char *const solver_names[] = {"exact", "dykstra", NULL};
const char *const process_names[] = {"pmf", "cdf", "cdf-sum", NULL};
const char *const basis_names[] = {"auto", "individuals", "units", NULL};
const char *const index_names[] = {
    "jaccard",       "jaccard-estimated",       "sorensen",      "sorensen-estimated",
    "chao-jaccard",  "chao-jaccard-estimated",  "chao-sorensen", "chao-sorensen-estimated",
    "morisita-horn", "morisita-horn-estimated", "bray-curtis",   NULL};
const char *const response_names[] = {"observed", "individuals", "q0", "q1", "q2", "total", NULL};

static const char *const standard_names[] = {"coverage", "double", "size", NULL};
static const char *const pairs_names[] = {"auto", "all", "none", NULL};
static const char *const against_names[] = {"size", "coverage", NULL};

static gboolean compares_by_coverage(const Settings *settings) {
  return settings->standard == STANDARD_COVERAGE;
}

static gboolean compares_by_size(const Settings *settings) {
  return settings->standard == STANDARD_SIZE;
}

static gboolean uses_dykstra(const Settings *settings) {
  return settings->solver == SOLVER_DYKSTRA;
}

#define USUAL_EFFORTS                                                                                        \
  {                                                                                                          \
    { 2, 5, 10 }                                                                                             \
  }
#define WHOLE(low, high) .type = SETTING_WHOLE, .min = (low), .max = (high)
#define CHOICE(names, ...)                                                                                   \
  .type = SETTING_CHOICE, .choices = (names), .choice_titles = ((const char *const[]){__VA_ARGS__})

/* NOLINTBEGIN(bugprone-macro-parentheses, readability-duplicate-include): the rows are read twice. */
const Setting setting_schema[] = {
#define SETTING(type, field, initial, ...)                                                                   \
  {__VA_ARGS__, .offset = offsetof(Settings, field), .size = sizeof(type)},
#include "analysis/setting-rows.h"
#undef SETTING
};
const guint n_settings = G_N_ELEMENTS(setting_schema);

static const Settings defaults = {
#define SETTING(type, field, initial, ...) .field = initial,
#include "analysis/setting-rows.h"
#undef SETTING
};
/* NOLINTEND(bugprone-macro-parentheses, readability-duplicate-include) */

Settings settings_default(void) {
  return defaults;
}

const Setting *setting_find(const char *name) {
  for (guint i = 0; i < n_settings; i++)
    if (g_strcmp0(setting_schema[i].name, name) == 0)
      return &setting_schema[i];

  return NULL;
}

gboolean setting_differs(const Setting *self, const Settings *settings, const Settings *other) {
  gconstpointer value = G_STRUCT_MEMBER_P(settings, self->offset);
  gconstpointer other_value = G_STRUCT_MEMBER_P(other, self->offset);

  return memcmp(value, other_value, self->size) != 0;
}

void setting_reset(const Setting *self, Settings *settings) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(settings != NULL);

  gpointer field = G_STRUCT_MEMBER_P(settings, self->offset);
  gconstpointer initial = G_STRUCT_MEMBER_P(&defaults, self->offset);

  memcpy(field, initial, self->size);
}

guint settings_differences(const Settings *self, const Settings *other) {
  guint aspects = 0;

  for (guint i = 0; i < n_settings; i++)
    if (setting_differs(&setting_schema[i], self, other))
      aspects |= setting_schema[i].aspect;

  return aspects;
}

static gboolean is_in_range(const Setting *setting, const Settings *settings) {
  if (setting->type != SETTING_WHOLE)
    return TRUE;

  /* A study gives each replication a seed of all 64 bits. */
  if (setting->aspect == ASPECT_SEED)
    return TRUE;

  /* A default of 0 may stand for "none", outside the range. */
  if (!setting_differs(setting, settings, &defaults))
    return TRUE;

  gint64 value = G_STRUCT_MEMBER(gint64, settings, setting->offset);
  return value >= setting->min && value <= setting->max;
}

gboolean settings_are_valid(const Settings *self) {
  for (guint i = 0; i < n_settings; i++)
    if (!is_in_range(&setting_schema[i], self))
      return FALSE;

  return self->level > 0 && self->level < 1;
}

Standard settings_standard(const Settings *self) {
  double chosen = compares_by_size(self) ? (double)self->equal_size : self->coverage;

  return standard_new(self->standard, chosen);
}

gint64 settings_resplits(const Settings *self) {
  if (self->draws == 0)
    return 0;

  return self->bootstrap > 0 ? self->bootstrap : DEFAULT_BOOTSTRAP;
}

const char *settings_process_symbol(Process process) {
  static const char *const symbols[] = {[PROCESS_PMF] = "ĝ", [PROCESS_CDF] = "Ĝ", [PROCESS_CDF_SUM] = "Ĥ"};

  g_return_val_if_fail(process < G_N_ELEMENTS(symbols), NULL);

  return symbols[process];
}

guint study_sizes_count(const StudySizes *self) {
  guint count = 0;

  while (self->sizes[count] != 0)
    count++;

  return count;
}
