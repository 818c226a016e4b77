/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The pages, and what is known of each before it is built. */
#pragma once

#include "app/pages/page.h"

typedef enum {
  PAGE_DATA,
  PAGE_FIT,
  PAGE_COMPARE,
  PAGE_LIMIT,
  PAGE_LABORATORY,
  N_PAGES
} PageId;

typedef struct {
  const char *name; /* in the window's stack, and for the action win.page */
  GType (*get_type)(void);
  Topic topic;
  gboolean needs_data;    /* the welcome stands in for it until a file is open */
  gboolean lists_samples; /* in the sidebar */
  gboolean edits_model;   /* there too */
} PageKind;

extern const PageKind page_kinds[N_PAGES];

/* N_PAGES when there is none. */
PageId page_find(const char *name);

G_DECLARE_FINAL_TYPE(UnseenDataPage, unseen_data_page, UNSEEN, DATA_PAGE, UnseenPage)
G_DECLARE_FINAL_TYPE(UnseenFitPage, unseen_fit_page, UNSEEN, FIT_PAGE, UnseenPage)
G_DECLARE_FINAL_TYPE(UnseenComparePage, unseen_compare_page, UNSEEN, COMPARE_PAGE, UnseenPage)
G_DECLARE_FINAL_TYPE(UnseenLimitPage, unseen_limit_page, UNSEEN, LIMIT_PAGE, UnseenPage)
G_DECLARE_FINAL_TYPE(UnseenLaboratoryPage, unseen_laboratory_page, UNSEEN, LABORATORY_PAGE, UnseenPage)

void unseen_data_page_finish_typing(UnseenDataPage *self);
/* These take the names that the actions win.table and win.ask do. The session must have an input. */
void unseen_data_page_show_table(UnseenDataPage *self, const char *name);
const char *unseen_data_page_get_table(UnseenDataPage *self);
void unseen_data_page_ask(UnseenDataPage *self, const char *question);
/* Once a question has been answered, the page goes on asking even if its doubts have gone. */
void unseen_data_page_note_answer(UnseenDataPage *self);

/* Simulates what @origin, the page on screen, is about; the data if that is NULL. */
void unseen_limit_page_simulate(UnseenLimitPage *self, UnseenPage *origin);
void unseen_limit_page_turn_to_data(UnseenLimitPage *self);
/* The findings with the marginals of its subject, or NULL. */
Findings *unseen_limit_page_get_simulation(UnseenLimitPage *self);
