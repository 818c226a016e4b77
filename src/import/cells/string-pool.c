/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/string-pool.h"

#include "import/memory.h"

#include <string.h>

enum {
  FIRST_SLOTS = 1024,
  RECENT_STRINGS = 8192,
  TEXT_BLOCK_BYTES = 1 << 16,
  BYTES_BETWEEN_CHECKS = 1 << 20,
  /* The list and the slots can both double at once. */
  GROWTH_BYTES_A_STRING = 64
};

void string_pool_init(StringPool *self) {
  *self = (StringPool){.list = g_array_new(FALSE, FALSE, sizeof(CellString)),
                       .texts = g_string_chunk_new(TEXT_BLOCK_BYTES),
                       .slots = g_new0(StringSlot, FIRST_SLOTS),
                       .n_slots = FIRST_SLOTS,
                       .recent = g_new0(RecentString, RECENT_STRINGS)};
  string_pool_add(self, "", 0);
  string_pool_add(self, "NA", strlen("NA"));
}

void string_pool_clear(StringPool *self) {
  g_clear_pointer(&self->list, g_array_unref);
  g_clear_pointer(&self->texts, g_string_chunk_free);
  g_clear_pointer(&self->slots, g_free);
  g_clear_pointer(&self->recent, g_free);
}

/* The multiplier is 2⁶⁴ over the golden ratio. */
static guint64 mix(guint64 hash, guint64 word) {
  hash = (hash ^ word) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  return hash ^ (hash >> 32);
}

/* Eight bytes at a time. The last eight may overlap those before them. */
static guint32 hash_text(const char *text, gsize length) {
  guint64 hash = length, word = 0;
  if (length < sizeof word) {
    for (gsize i = 0; i < length; i++)
      word = word << 8 | (guchar)text[i];
  } else {
    for (gsize i = 0; i + sizeof word < length; i += sizeof word) {
      memcpy(&word, text + i, sizeof word);
      hash = mix(hash, word);
    }
    memcpy(&word, text + length - sizeof word, sizeof word);
  }
  return (guint32)mix(mix(hash, word), 0);
}

static void double_slots(StringPool *self) {
  g_autofree StringSlot *old = self->slots;
  gsize n_old = self->n_slots;
  self->n_slots = 2 * n_old;
  self->slots = g_new0(StringSlot, self->n_slots);
  for (gsize i = 0; i < n_old; i++) {
    if (old[i].token == 0)
      continue;
    gsize at = old[i].hash & (self->n_slots - 1);
    while (self->slots[at].token != 0)
      at = (at + 1) & (self->n_slots - 1);
    self->slots[at] = old[i];
  }
}

static gboolean has_room(StringPool *self, gsize length) {
  self->unchecked_bytes += length + GROWTH_BYTES_A_STRING;
  if (self->unchecked_bytes >= BYTES_BETWEEN_CHECKS && !self->lacks_memory) {
    self->unchecked_bytes = 0;
    self->lacks_memory = !memory_has_room((gsize)self->list->len * GROWTH_BYTES_A_STRING);
  }
  return !self->lacks_memory;
}

static gboolean has_text(const StringPool *self, Token token, const char *text, gsize length) {
  const char *kept = g_array_index(self->list, CellString, token - TOKEN_STRING).text;
  return strncmp(kept, text, length) == 0 && kept[length] == '\0';
}

static Token find_or_add(StringPool *self, const char *text, gsize length) {
  guint32 hash = hash_text(text, length);
  gsize at = hash & (self->n_slots - 1);
  for (; self->slots[at].token != 0; at = (at + 1) & (self->n_slots - 1))
    if (self->slots[at].hash == hash && has_text(self, self->slots[at].token, text, length))
      return self->slots[at].token;
  if (!has_room(self, length))
    return TOKEN_BLANK;
  Token token = TOKEN_STRING + self->list->len;
  CellString string = {.text = g_string_chunk_insert_len(self->texts, text, (gssize)length)};
  g_array_append_val(self->list, string);
  self->slots[at] = (StringSlot){hash, token};
  if (2 * (gsize)self->list->len > self->n_slots)
    double_slots(self);
  return token;
}

/* Its first, middle and last bytes, which overlap and so cover all of a short text. */
static RecentString spell(const char *text, gsize length) {
  RecentString string = {.length = (guint32)length};
  if (length < sizeof(guint64)) {
    guint32 ends[2];
    memcpy(&ends[0], text, sizeof *ends);
    memcpy(&ends[1], text + length - sizeof *ends, sizeof *ends);
    string.words[0] = (guint64)ends[0] << 32 | ends[1];
    return string;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(string.words); i++)
    memcpy(&string.words[i], text + (length - sizeof(guint64)) * i / 2, sizeof(guint64));
  return string;
}

Token string_pool_add(StringPool *self, const char *text, gsize length) {
  if (length < sizeof(guint32) || length > sizeof self->recent->words)
    return find_or_add(self, text, length);
  RecentString string = spell(text, length);
  const guint64 *words = string.words;
  RecentString *recent = &self->recent[mix(mix(words[0], words[1]), words[2]) % RECENT_STRINGS];
  guint64 difference =
      (recent->words[0] ^ words[0]) | (recent->words[1] ^ words[1]) | (recent->words[2] ^ words[2]);
  if (difference != 0 || recent->length != length) {
    string.token = find_or_add(self, text, length);
    *recent = string;
  }
  return recent->token;
}
