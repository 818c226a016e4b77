/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the pages share, and all that the window asks of one. Only the one on screen is refreshed. */
#pragma once

#include "app/widgets/figure-panel.h"

/* What the sidebar's list of samples is for. */
typedef enum {
  CHOOSE_ONE,
  CHOOSE_COMPARED,
  CHOOSE_OVERLAID
} SampleChoice;

#define UNSEEN_TYPE_PAGE (unseen_page_get_type())
G_DECLARE_DERIVABLE_TYPE(UnseenPage, unseen_page, UNSEEN, PAGE, AdwBin)

struct _UnseenPageClass {
  AdwBinClass parent;

  /* Once, with the session set. Returns the page's panel. NULL for a page that has none. */
  UnseenFigurePanel *(*setup)(UnseenPage *self);
  void (*refresh)(UnseenPage *self);

  /* The rest have defaults that suit a page with figures of the open file. */

  /* Unasked: computes the figure on screen, if it has no result yet and that does not take long. */
  void (*fill)(UnseenPage *self);
  /* The user asked for the figure on screen. */
  void (*update)(UnseenPage *self);
  /* Whether choosing another sample should compute its results at once. */
  gboolean (*follows_sample)(UnseenPage *self);
  /* What Simulate acts on from this page. */
  Subject (*get_subject)(UnseenPage *self);
  /* The action whose button is blue, or NULL. By default Export. */
  const char *(*get_next_step)(UnseenPage *self);
  /* The Aspects whose settings the sidebar offers. By default those of the figure on screen. */
  guint (*get_aspects)(UnseenPage *self);
  /* NULL for CHOOSE_ONE. */
  SampleChoice (*get_sample_choice)(UnseenPage *self);
  /* NULL where no sample can be drawn. */
  void (*draw_sample)(UnseenPage *self);
};

UnseenPage *unseen_page_new(GType type, UnseenSession *session);
UnseenSession *unseen_page_get_session(UnseenPage *self);
/* NULL for a page without figures. */
UnseenFigurePanel *unseen_page_get_panel(UnseenPage *self);

/* Asks for a refresh, after a choice that only the page holds. Does nothing while the page is being built. */
void unseen_page_notify(UnseenPage *self);

/* These call the virtual methods above. */
void unseen_page_refresh(UnseenPage *self);
void unseen_page_fill(UnseenPage *self);
void unseen_page_update(UnseenPage *self);
gboolean unseen_page_follows_sample(UnseenPage *self);
Subject unseen_page_get_subject(UnseenPage *self);
const char *unseen_page_get_next_step(UnseenPage *self);
guint unseen_page_get_aspects(UnseenPage *self);
gboolean unseen_page_can_draw_sample(UnseenPage *self);
void unseen_page_draw_sample(UnseenPage *self);
SampleChoice unseen_page_get_sample_choice(UnseenPage *self);
