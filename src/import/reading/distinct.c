/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/distinct.h"

/* 2⁶⁴ over the golden ratio. */
#define HASH_MULTIPLIER G_GUINT64_CONSTANT(0x9e3779b97f4a7c15)

enum {
  /* So many keys wait for their slots at the same time. */
  BATCH_KEYS = 32
};

typedef struct {
  guint64 *slots; /* probed in turn; 0 when free. Only the pages in use take memory. */
  guint n_bits;   /* of a slot's number */
  guint count;

  guint64 batch[BATCH_KEYS];
  guint n_waiting;
} KeySet;

/* It is never 0, since @token is not blank. */
static guint64 key_of(Token token, Token other) {
  return (guint64)(token ^ TOKEN_BLANK) << 32 | other;
}

static gsize first_slot(const KeySet *self, guint64 key) {
  return (gsize)(((key ^ key >> 29) * HASH_MULTIPLIER) >> (64 - self->n_bits));
}

static void add_batch(KeySet *self) {
  gsize mask = ((gsize)1 << self->n_bits) - 1;

  for (guint i = 0; i < self->n_waiting; i++) {
    guint64 key = self->batch[i];
    gsize at = first_slot(self, key);

    while (self->slots[at] != 0 && self->slots[at] != key)
      at = (at + 1) & mask;

    if (self->slots[at] == 0) {
      self->slots[at] = key;
      self->count++;
    }
  }

  self->n_waiting = 0;
}

static void add_key(KeySet *self, guint64 key) {
  __builtin_prefetch(&self->slots[first_slot(self, key)]);

  self->batch[self->n_waiting] = key;
  self->n_waiting++;
  if (self->n_waiting == BATCH_KEYS)
    add_batch(self);
}

guint distinct_count_pairs(const Reading *reading, guint column, guint other) {
  g_return_val_if_fail(reading != NULL, 0);

  const CellTable *table = reading->table;
  if (progress_is_cancelled(reading->progress))
    return table->n_rows;

  KeySet set = {.n_bits = g_bit_storage(table->n_rows + table->n_rows / 2)};
  g_autofree guint64 *slots = g_new0(guint64, (gsize)1 << set.n_bits);
  set.slots = slots;

  /* The strings of one column need only a flag each, unless the table has far more strings than rows. */
  gboolean uses_flags = column == other && table->n_strings / 8 <= table->n_rows;
  g_autofree guint8 *is_met = uses_flags ? g_new0(guint8, table->n_strings) : NULL;
  guint n_strings = 0;

  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(table, row, column);
    if (token == TOKEN_BLANK)
      continue;

    if (is_met && token >= TOKEN_STRING) {
      n_strings += !is_met[token - TOKEN_STRING];
      is_met[token - TOKEN_STRING] = TRUE;
    } else {
      add_key(&set, key_of(token, cell_table_token(table, row, other)));
    }
  }

  add_batch(&set);
  return n_strings + set.count;
}
