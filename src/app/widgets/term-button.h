/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A small button that explains a term. Its property "term" is the id of one of the terms. */
#pragma once

#include <adwaita.h>

typedef struct {
  const char *id;
  const char *question; /* untranslated */
  const char *answer;   /* untranslated */
} Term;

enum {
  N_TERMS = 5
};

extern const Term terms[N_TERMS];

#define UNSEEN_TYPE_TERM_BUTTON (unseen_term_button_get_type())
G_DECLARE_FINAL_TYPE(UnseenTermButton, unseen_term_button, UNSEEN, TERM_BUTTON, AdwBin)
