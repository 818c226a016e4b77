/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A long list of check boxes, each with a name and a detail. Only the rows near the view are widgets.
 *
 * Signal: "toggled" (guint index). The owner then changes its state and refreshes the list. */
#pragma once

#include <adwaita.h>

typedef struct {
  const char *name; /* the list copies it */
  char *detail;     /* the list frees it */
  gboolean is_ticked;
} CheckItem;

typedef CheckItem (*CheckItemFunc)(gpointer data, guint index);

#define UNSEEN_TYPE_CHECK_LIST (unseen_check_list_get_type())
G_DECLARE_FINAL_TYPE(UnseenCheckList, unseen_check_list, UNSEEN, CHECK_LIST, AdwBin)

/* Also refreshes a list whose length is the same, without scrolling it. Borrows @data until the next call. */
void unseen_check_list_set_items(UnseenCheckList *self, guint count, CheckItemFunc describe, gpointer data);
