/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/quantity.h"

#include "base/number-text.h"
#include "data/attribute-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* The data span at least so many steps. */
#define FEWEST_STEPS 3

/* In years, as dates are. */
#define MONTH (1.0 / 12)
#define DAY (1 / 365.25)

/* Each captures a name and then a unit: "Water (g/L)", or "elevation_m". */
static const char *const unit_patterns[] = {
    "^(.+?)[ _]*[(\\[]([^()\\[\\]]+)[)\\]]$",
    "^(.+?)[ _.](m|km|cm|mm|ha|m2|km2|g|kg|mg|ppm|%|°C)$",
};

#define YEAR_PATTERN "(^|[ _.])(years?|yr|années?|años?|ano|jahr)$"

typedef struct {
  char *name;
  char *unit; /* or NULL */
} Parts;

static void parts_clear(Parts *self) {
  g_free(self->name);
  g_free(self->unit);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parts, parts_clear)

static Parts split_name(const Attribute *attribute) {
  Parts parts = {0};

  for (guint i = 0; i < G_N_ELEMENTS(unit_patterns) && !parts.name; i++) {
    g_autoptr(GRegex) pattern = g_regex_new(unit_patterns[i], 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    if (g_regex_match(pattern, attribute->name, 0, &match))
      parts = (Parts){.name = g_match_info_fetch(match, 1), .unit = g_match_info_fetch(match, 2)};
  }

  /* "date.year" is the year. */
  const char *dot = strrchr(attribute->name, '.');
  if (!parts.name && dot && attribute->origin == ORIGIN_DATE)
    parts.name = g_strdup(dot + 1);

  if (!parts.name)
    parts.name = g_strdup(attribute->name);
  g_strdelimit(parts.name, "_", ' ');

  return parts;
}

gboolean quantity_counts_years(const Attribute *attribute) {
  return attribute->kind == ATTRIBUTE_DATE ||
         g_regex_match_simple(YEAR_PATTERN, attribute->name, G_REGEX_CASELESS, 0);
}

char *quantity_name(const Attribute *attribute) {
  g_return_val_if_fail(attribute != NULL, NULL);

  g_auto(Parts) parts = split_name(attribute);

  return g_steal_pointer(&parts.name);
}

/* A name such as pH is left alone. */
static char *capitalise(const char *name) {
  if (*name == '\0')
    return g_strdup(name);

  const char *rest = g_utf8_next_char(name);
  if (g_unichar_isupper(g_utf8_get_char(rest)))
    return g_strdup(name);

  g_autofree char *initial = g_utf8_strup(name, rest - name);

  return g_strconcat(initial, rest, NULL);
}

char *quantity_title(const Attribute *attribute) {
  g_return_val_if_fail(attribute != NULL, NULL);

  g_auto(Parts) parts = split_name(attribute);
  g_autofree char *name = capitalise(parts.name);

  return parts.unit ? g_strdup_printf("%s (%s)", name, parts.unit) : g_steal_pointer(&name);
}

double quantity_choose_step(const Attribute *attribute, double range) {
  g_return_val_if_fail(attribute != NULL, 1);

  double longest = range / FEWEST_STEPS;
  if (!isnormal(longest))
    return 1;

  if (attribute->kind == ATTRIBUTE_DATE && range < 1)
    return range >= 2 * MONTH ? MONTH : DAY;

  double step = pow(10, floor(log10(longest)));
  gboolean is_better_whole = range >= 1 || quantity_counts_years(attribute);

  return is_better_whole ? fmax(step, 1) : step;
}

static char *spell_time(double years) {
  if (years == DAY)
    return g_strdup(C_("as in: per day", "day"));
  if (years == MONTH)
    return g_strdup(C_("as in: per month", "month"));
  if (years == 1)
    return g_strdup(C_("as in: per year", "year"));

  /* Translators: as in "per 10 years". The number is 10, 100 or the like. */
  return g_strdup_printf(_("%s years"), number_whole(years).text);
}

char *quantity_spell_step(const Attribute *attribute, double step) {
  g_return_val_if_fail(attribute != NULL, NULL);

  if (quantity_counts_years(attribute))
    return spell_time(step);

  g_auto(Parts) parts = split_name(attribute);
  NumberText amount = number_fixed(step, (int)fmax(0, round(-log10(step))));

  if (parts.unit)
    return g_strdup_printf("%s %s", amount.text, parts.unit);
  if (step == 1)
    return g_strdup(C_("as in: per unit", "unit"));

  /* Translators: as in "per 10 units", of some measurement. */
  return g_strdup_printf(_("%s units"), amount.text);
}

char *quantity_spell_value(const Attribute *attribute, double value, double step) {
  g_return_val_if_fail(attribute != NULL, NULL);

  if (attribute->kind == ATTRIBUTE_DATE)
    return g_strdup(attribute_spell_date(value).text);
  if (quantity_counts_years(attribute))
    return g_strdup_printf("%.0f", value);

  g_auto(Parts) parts = split_name(attribute);
  NumberText amount = number_fixed(value, (int)fmax(0, round(1 - log10(step))));

  return g_strjoin(" ", amount.text, parts.unit, NULL);
}
