/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Remembers a number for each token, since a column repeats a few values over many rows. */
#pragma once

#include "import/cells/cell-table.h"

enum {
  /* Larger counts are not remembered. */
  MEMO_COUNTS = 1 << 16
};

/* Its pages are touched only where a token is met. */
typedef struct {
  guint *slots; /* the counts, and then the strings; each one more than its number, or 0 */
} TokenMemo;

static inline TokenMemo token_memo_new(const CellTable *table) {
  return (TokenMemo){.slots = g_new0(guint, (gsize)MEMO_COUNTS + table->n_strings)};
}

static inline void token_memo_clear(TokenMemo *self) {
  g_clear_pointer(&self->slots, g_free);
}

/* NULL for a count that is too large. */
static inline guint *token_memo_slot(TokenMemo self, Token token) {
  if (token >= TOKEN_STRING)
    return &self.slots[MEMO_COUNTS + (token - TOKEN_STRING)];

  return token < MEMO_COUNTS ? &self.slots[token] : NULL;
}

static inline gboolean token_memo_find(TokenMemo self, Token token, guint *number) {
  const guint *slot = token_memo_slot(self, token);

  /* An empty slot wraps round to G_MAXUINT. */
  *number = slot ? *slot - 1 : G_MAXUINT;

  return *number != G_MAXUINT;
}

/* Returns @number. G_MAXUINT is not remembered. */
static inline guint token_memo_keep(TokenMemo self, Token token, guint number) {
  guint *slot = token_memo_slot(self, token);
  if (slot)
    *slot = number + 1;

  return number;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TokenMemo, token_memo_clear)
