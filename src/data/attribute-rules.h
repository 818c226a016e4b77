/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The user's edits of attributes, as text. Semicolons join the rules, and a backslash makes the next
 * character plain. */
#pragma once

#include <glib.h>

/* "habitat:P1,P2=forest" */
typedef struct {
  char *name;
  char *samples; /* a list, as in name-pattern.h */
  char *value;   /* "" for none */
} ValueRule;

/* "elevation=500,1000" */
typedef struct {
  char *name;
  GStrv items; /* at least one */
} ListRule;

/* Arrays of ValueRule and of ListRule, which free their texts. @text may be NULL. They return NULL when it is
 * malformed. */
GArray *value_rules_parse(const char *text);
GArray *list_rules_parse(const char *text);

/* Adds a rule for the one sample called @sample, or for all if that is NULL. */
void value_rules_add(GArray *rules, const char *name, const char *sample, const char *value);
void value_rules_remove(GArray *rules, const char *name);
/* Without the rules that a later one overrules. NULL when there is none. */
char *value_rules_spell(const GArray *rules);

/* The last for @name, in any case; or NULL. */
const ListRule *list_rules_find(const GArray *rules, const char *name);
/* @text with @items for @name, or with no rule for it if they are NULL. NULL when no rule is left. */
char *list_rules_set(const char *text, const char *name, const char *const *items);

/* Whether two names of attributes or levels differ at most in case. */
gboolean attribute_names_agree(const char *first, const char *second);
