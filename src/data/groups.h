/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Groups of samples, by their names: "Dry=*_dry,extra;Wet=*_wet". The groups become an attribute of the
 * units.
 */
#pragma once

#include "data/dataset.h"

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
gboolean groups_deal(const Dataset *dataset, const GArray *rules, guint *owners, GError **error);
/* A new dataset whose samples are the groups. Samples that are in none get a note among the notices. */
Dataset *groups_apply(const Dataset *dataset, const GArray *rules, GError **error);
