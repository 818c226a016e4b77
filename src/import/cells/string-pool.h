/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The distinct texts of a table. GHashTable would need each cell copied and ended with a NUL before it could
 * look it up, which costs as much as all the rest of reading it. */
#pragma once

#include "import/cells/cell-table.h"

typedef struct {
  guint32 hash;
  Token token; /* 0 in a free slot */
} StringSlot;

/* A short text that was met lately, held in place so that one look at memory finds it again. */
typedef struct {
  guint64 words[3];
  guint32 length; /* 0 when unused */
  Token token;
} RecentString;

typedef struct {
  GArray *list; /* of CellString, with no values yet */
  GStringChunk *texts;

  StringSlot *slots; /* a power of two of them, probed in turn; NULL in a draft */
  gsize n_slots;
  RecentString *recent; /* tried before the slots */

  gsize unchecked_bytes; /* since memory was last asked for */
  gboolean lacks_memory;
} StringPool;

/* It starts with the strings of TOKEN_BLANK and TOKEN_NA. */
void string_pool_init(StringPool *self);
/* From now on only recent texts are found again, so one may be listed twice. That is enough for a draft,
 * whose strings go on to string_pool_add_all(). */
void string_pool_make_draft(StringPool *self);
void string_pool_clear(StringPool *self);

/* @text holds no NUL, and need not end in one. Gives TOKEN_BLANK once memory is lacking. */
Token string_pool_add(StringPool *self, const char *text, gsize length);
/* The same for many at once, which is several times as quick in a large pool. */
void string_pool_add_all(StringPool *self, const CellString *strings, guint count, Token *tokens);
