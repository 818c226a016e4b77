/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/string-pool.h"

#include "import/memory.h"

#include <string.h>

/* 2⁶⁴ over the golden ratio. */
#define HASH_MULTIPLIER G_GUINT64_CONSTANT(0x9e3779b97f4a7c15)

enum {
  FIRST_SLOTS = 1024,
  RECENT_STRINGS = 8192,
  /* So many look-ups wait for memory at the same time. */
  BATCH_STRINGS = 64,
  TEXT_BLOCK_BYTES = 1 << 16,
  BYTES_BETWEEN_CHECKS = 1 << 20,
  /* The list and the slots can both double at once. */
  GROWTH_BYTES_A_STRING = 64
};

void string_pool_init(StringPool *self) {
  *self = (StringPool){
      .list = g_array_new(FALSE, FALSE, sizeof(CellString)),
      .texts = g_string_chunk_new(TEXT_BLOCK_BYTES),
      .slots = g_new0(StringSlot, FIRST_SLOTS),
      .n_slots = FIRST_SLOTS,
      .recent = g_new0(RecentString, RECENT_STRINGS),
  };

  string_pool_add(self, "", 0);
  string_pool_add(self, "NA", strlen("NA"));
}

void string_pool_make_draft(StringPool *self) {
  g_clear_pointer(&self->slots, g_free);
  self->n_slots = 0;
}

void string_pool_clear(StringPool *self) {
  g_clear_pointer(&self->list, g_array_unref);
  g_clear_pointer(&self->texts, g_string_chunk_free);
  g_clear_pointer(&self->slots, g_free);
  g_clear_pointer(&self->recent, g_free);
}

static guint64 mix(guint64 hash, guint64 word) {
  hash = (hash ^ word) * HASH_MULTIPLIER;

  return hash ^ (hash >> 32);
}

/* Eight bytes at a time. The last eight may overlap those before them. */
static guint32 hash_text(const char *text, gsize length) {
  guint64 hash = length;
  guint64 word = 0;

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

  hash = mix(hash, word);
  return (guint32)mix(hash, 0);
}

static gsize first_slot(const StringPool *self, guint32 hash) {
  return hash & (self->n_slots - 1);
}

static gsize next_slot(const StringPool *self, gsize slot) {
  return (slot + 1) & (self->n_slots - 1);
}

static void double_slots(StringPool *self) {
  g_autofree StringSlot *old = self->slots;
  gsize n_old = self->n_slots;

  self->n_slots = 2 * n_old;
  self->slots = g_new(StringSlot, self->n_slots);

  /* A page of g_new0() would fault twice: when it is first read, and when it is written. */
  memset(self->slots, 0, self->n_slots * sizeof(StringSlot));

  for (gsize i = 0; i < n_old; i++) {
    if (old[i].token == 0)
      continue;

    gsize at = first_slot(self, old[i].hash);
    while (self->slots[at].token != 0)
      at = next_slot(self, at);
    self->slots[at] = old[i];
  }
}

/* Counts a new string, and now and then asks whether there is memory for more. */
static void check_memory(StringPool *self, gsize length) {
  self->unchecked_bytes += length + GROWTH_BYTES_A_STRING;
  if (self->unchecked_bytes < BYTES_BETWEEN_CHECKS || self->lacks_memory)
    return;

  self->unchecked_bytes = 0;
  self->lacks_memory = !memory_has_room((gsize)self->list->len * GROWTH_BYTES_A_STRING);
}

static const CellString *string_of(const StringPool *self, Token token) {
  return &g_array_index(self->list, CellString, token - TOKEN_STRING);
}

static gboolean has_text(const StringPool *self, Token token, const char *text, gsize length) {
  const char *kept = string_of(self, token)->text;

  /* strncmp() reads ahead, and so would often wait for another line of the cache. */
  for (gsize i = 0; i < length; i++) {
    if (kept[i] != text[i])
      return FALSE;
  }

  return kept[length] == '\0';
}

/* TOKEN_BLANK when memory is lacking. */
static Token append(StringPool *self, const char *text, gsize length) {
  check_memory(self, length);
  if (self->lacks_memory)
    return TOKEN_BLANK;

  Token token = TOKEN_STRING + self->list->len;
  CellString string = {.text = g_string_chunk_insert_len(self->texts, text, (gssize)length)};
  g_array_append_val(self->list, string);

  return token;
}

static Token find_or_add_hashed(StringPool *self, const char *text, gsize length, guint32 hash) {
  gsize at = first_slot(self, hash);

  for (; self->slots[at].token != 0; at = next_slot(self, at)) {
    const StringSlot *slot = &self->slots[at];

    if (slot->hash == hash && has_text(self, slot->token, text, length))
      return slot->token;
  }

  Token token = append(self, text, length);
  if (self->lacks_memory)
    return token;

  self->slots[at] = (StringSlot){.hash = hash, .token = token};

  gboolean is_crowded = 3 * (gsize)self->list->len > 2 * self->n_slots;
  if (is_crowded)
    double_slots(self);

  return token;
}

static Token find_or_add(StringPool *self, const char *text, gsize length) {
  if (self->slots)
    return find_or_add_hashed(self, text, length, hash_text(text, length));

  /* Even in a draft, a gap must have its own token. */
  if (length == strlen("NA") && memcmp(text, "NA", length) == 0)
    return TOKEN_NA;

  return append(self, text, length);
}

/* Its first, middle and last bytes, which overlap and so cover all of a short text. Copies of a fixed size
 * take one instruction each. */
static RecentString spell(const char *text, gsize length) {
  RecentString string = {.length = (guint32)length};

  if (length < sizeof(guint64)) {
    guint32 first;
    guint32 last;

    memcpy(&first, text, sizeof first);
    memcpy(&last, text + length - sizeof last, sizeof last);
    string.words[0] = (guint64)first << 32 | last;
    return string;
  }

  gsize last_word = length - sizeof(guint64);
  memcpy(&string.words[0], text, sizeof(guint64));
  memcpy(&string.words[1], text + last_word / 2, sizeof(guint64));
  memcpy(&string.words[2], text + last_word, sizeof(guint64));

  return string;
}

/* One branch for all three words is quicker than one for each. */
static gboolean is_spelt_alike(const RecentString *a, const RecentString *b) {
  guint64 difference =
      (a->words[0] ^ b->words[0]) | (a->words[1] ^ b->words[1]) | (a->words[2] ^ b->words[2]);

  return difference == 0 && a->length == b->length;
}

Token string_pool_add(StringPool *self, const char *text, gsize length) {
  gboolean can_spell = length >= sizeof(guint32) && length <= sizeof self->recent->words;
  if (!can_spell)
    return find_or_add(self, text, length);

  RecentString string = spell(text, length);
  guint64 hash = mix(mix(string.words[0], string.words[1]), string.words[2]);
  RecentString *recent = &self->recent[hash % RECENT_STRINGS];

  if (!is_spelt_alike(recent, &string)) {
    string.token = find_or_add(self, text, length);
    *recent = string;
  }

  return recent->token;
}

/* The string that a text with @hash probably is, or that of TOKEN_BLANK. */
static const CellString *guess_string(const StringPool *self, guint32 hash) {
  gsize at = first_slot(self, hash);

  while (self->slots[at].token != 0 && self->slots[at].hash != hash)
    at = next_slot(self, at);

  return string_of(self, MAX(self->slots[at].token, TOKEN_BLANK));
}

/* A look-up waits for memory three times: for its slot, its string and its text. Here each is asked for in
 * advance, for the whole batch. */
static void add_batch(StringPool *self, const CellString *strings, guint count, Token *tokens) {
  gsize lengths[BATCH_STRINGS];
  guint32 hashes[BATCH_STRINGS];
  const CellString *guesses[BATCH_STRINGS];

  for (guint i = 0; i < count; i++) {
    lengths[i] = strlen(strings[i].text);
    hashes[i] = hash_text(strings[i].text, lengths[i]);
    __builtin_prefetch(&self->slots[first_slot(self, hashes[i])]);
  }

  for (guint i = 0; i < count; i++) {
    guesses[i] = guess_string(self, hashes[i]);
    __builtin_prefetch(guesses[i]);
  }

  for (guint i = 0; i < count; i++)
    __builtin_prefetch(guesses[i]->text);

  for (guint i = 0; i < count; i++)
    tokens[i] = find_or_add_hashed(self, strings[i].text, lengths[i], hashes[i]);
}

void string_pool_add_all(StringPool *self, const CellString *strings, guint count, Token *tokens) {
  g_return_if_fail(self->slots != NULL);

  for (guint done = 0; done < count; done += BATCH_STRINGS)
    add_batch(self, strings + done, MIN(count - done, BATCH_STRINGS), tokens + done);
}
