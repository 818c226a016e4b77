/* SPDX-License-Identifier: GPL-3.0-or-later */

/* --group: pools samples by their names. The option's text is groups such as "Dry=*_dry,extra", joined by
 * semicolons. */
#pragma once

#include "import/tally/samples.h"

typedef struct {
  char *name;
  char *patterns; /* a list, as in name-pattern.h */
} GroupRule;

/* An array of GroupRule, which frees their texts. @text may be NULL. Returns NULL when it is malformed. */
GArray *group_rules_parse(const char *text);
/* NULL when no rule has both a name and a pattern. */
char *group_rules_spell(const GArray *rules);

/* Sets the rule that owns each sample, or NO_INDEX. Fails on a pattern that fits no sample, and on a sample
 * that fits two groups. */
gboolean sample_groups_deal(const GArray *samples, const GArray *rules, guint *owners, GError **error);
/* The pooled sample of @samples, and then one for each of the reading's groups. */
GArray *sample_groups_make(const GArray *samples, Reading *reading, GError **error);

/* Flags the @samples, after the pooled one, that @list names. Fails on a pattern that matches none. */
guint8 *samples_select(const GArray *samples, const char *list, GError **error);
/* Sets @error to say which samples there are in place of @name, and returns FALSE. */
gboolean samples_refuse_name(const GArray *samples, const char *name, GError **error);
