/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The first few of many names, for a message: "A, B, C, D, …". Names that hold commas get semicolons. */
#pragma once

#include <glib.h>

/* Start it zeroed. */
typedef struct {
  GString *text;
  guint count; /* of all that were added */
} NameList;

/* @aside follows in brackets, unless it is NULL. */
void name_list_add(NameList *self, const char *name, const char *aside);
const char *name_list_text(const NameList *self);
void name_list_clear(NameList *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NameList, name_list_clear)
