/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the user does to the attributes, as changes to the reading options. */
#pragma once

#include "app/samples/attribute-cells.h"

/* One with no values yet. */
void attribute_changes_add(ReadingOptions *options, const char *name);

/* Gives the cells from @row and @column on the values in @block, which has a line for each sample and tabs
 * between the attributes, as a spreadsheet copies them. Returns how many found no cell that can take them. */
guint attribute_changes_type(ReadingOptions *options, const AttributeCells *cells, guint row, guint column,
                             const char *block);

/* What was done to one attribute, besides typing. Either list may be NULL. */
typedef struct {
  gboolean is_category;
  GStrv cuts;
  GStrv order;
} AttributeChoices;

AttributeChoices attribute_choices_get(const ReadingOptions *options, const char *name);
void attribute_choices_set(ReadingOptions *options, const char *name, const AttributeChoices *choices);
void attribute_choices_clear(AttributeChoices *self);

/* The cuts in a text such as "500, 1000": none for a blank one, and NULL if one is no number or date. */
GStrv attribute_changes_parse_cuts(const char *text);

gboolean attribute_changes_has_typed(const ReadingOptions *options, const char *name);
void attribute_changes_forget_typed(ReadingOptions *options, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AttributeChoices, attribute_choices_clear)
