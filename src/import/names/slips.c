/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Two names are one slip apart only if they become equal when at most one letter is dropped from each. So the
 * suspects are filed under the hash of each such shortening, and every name looks up its own. */
#include "import/names/slips.h"

#include <string.h>

enum {
  /* Shorter names, such as Pica and Pipa, are one letter apart by chance. */
  SHORTEST_NAME = 6,
  LONGEST_NAME = 80,
  SHORTEST_WORD = 4,
  /* A name with more neighbours than this is one of a series of codes. */
  MOST_CANDIDATES = 64,
  MOST_KEYS = LONGEST_NAME + 1
};

#define HASH_BASE G_GUINT64_CONSTANT(0x9E3779B97F4A7C15)

typedef struct {
  guint length;
  gunichar letters[LONGEST_NAME]; /* in lower case */
  gboolean may_slip[LONGEST_NAME];
} Spelling;

typedef struct {
  guint32 check;
  guint32 suspect; /* from 1; 0 in an empty slot */
} Slot;

typedef struct {
  Slot *slots;
  gsize mask;
} Shelf;

/* Marks the letters of one word, which still have their case, and the gap after it. */
static void mark_word(Spelling *self, guint start, guint end, gboolean is_shouted) {
  gboolean is_plain = end - start >= SHORTEST_WORD;
  for (guint i = start; i < end; i++) {
    if (g_unichar_isdigit(self->letters[i]))
      is_plain = FALSE;
  }

  /* A capital inside a word is part of a code. */
  for (guint i = start; i < end; i++)
    self->may_slip[i] = is_plain && (i == start || is_shouted || !g_unichar_isupper(self->letters[i]));

  if (end < self->length)
    self->may_slip[end] = is_plain;
}

static void mark_words(Spelling *self, gboolean is_shouted) {
  guint start = 0;

  while (start < self->length) {
    guint end = start;
    while (end < self->length && g_unichar_isalnum(self->letters[end]))
      end++;

    mark_word(self, start, end, is_shouted);
    start = end + 1;
  }
}

/* Returns FALSE for a @name in which no slip is looked for, and for NULL. */
static gboolean spell(Spelling *self, const char *name) {
  if (!name)
    return FALSE;

  gboolean has_small = FALSE;
  self->length = 0;
  for (const char *c = name; *c; c = g_utf8_next_char(c)) {
    if (self->length == LONGEST_NAME)
      return FALSE;

    gunichar letter = g_utf8_get_char(c);
    has_small |= g_unichar_islower(letter);
    self->letters[self->length++] = letter;
  }

  gboolean is_code = !has_small && !strchr(name, ' ');
  gboolean is_sequence = name[strspn(name, "acgtun")] == '\0';
  if (self->length < SHORTEST_NAME || is_code || is_sequence)
    return FALSE;

  mark_words(self, !has_small);

  for (guint i = 0; i < self->length; i++)
    self->letters[i] = g_unichar_tolower(self->letters[i]);

  return TRUE;
}

/* The hash of the whole, and of each shortening. Returns how many. */
static guint list_keys(const Spelling *self, guint64 *keys) {
  guint64 before[LONGEST_NAME + 1] = {0};
  for (guint i = 0; i < self->length; i++)
    before[i + 1] = before[i] * HASH_BASE + self->letters[i];

  guint count = 0;
  keys[count++] = before[self->length] * HASH_BASE;

  guint64 after = 0;
  guint64 power = HASH_BASE;
  for (guint end = self->length; end > 0; end--) {
    guint dropped = end - 1;

    if (self->may_slip[dropped])
      keys[count++] = before[dropped] * power + after;

    after += self->letters[dropped] * power;
    power *= HASH_BASE;
  }

  return count;
}

static gboolean end_alike(const Spelling *a, guint from_a, const Spelling *b, guint from_b) {
  guint length = a->length - from_a;

  if (length != b->length - from_b)
    return FALSE;

  return memcmp(a->letters + from_a, b->letters + from_b, length * sizeof(gunichar)) == 0;
}

static gboolean are_one_slip_apart(const Spelling *longer, const Spelling *other) {
  guint at = 0;
  while (at < other->length && longer->letters[at] == other->letters[at])
    at++;

  if (at == longer->length || !longer->may_slip[at])
    return FALSE;

  gboolean is_dropped = longer->length > other->length;
  if (is_dropped)
    return end_alike(longer, at + 1, other, at);

  gboolean is_swap = at + 1 < longer->length && longer->letters[at] == other->letters[at + 1] &&
                     longer->letters[at + 1] == other->letters[at];
  guint rest = is_swap ? at + 2 : at + 1;

  return other->may_slip[at] && end_alike(longer, rest, other, rest);
}

static gsize home_of(const Shelf *shelf, guint64 key) {
  return (gsize)(((key ^ key >> 32) * HASH_BASE) >> 32) & shelf->mask;
}

static gsize next_place(const Shelf *shelf, gsize place) {
  return (place + 1) & shelf->mask;
}

/* Lists the keys, and asks for their slots all at once. Each in turn would be a long wait for memory. */
static guint fetch_keys(const Shelf *shelf, const Spelling *spelling, guint64 *keys) {
  guint count = list_keys(spelling, keys);

  for (guint k = 0; k < count; k++)
    __builtin_prefetch(&shelf->slots[home_of(shelf, keys[k])]);

  return count;
}

static guint32 check_of(guint64 key) {
  return (guint32)(key >> 32);
}

static void shelve(Shelf *shelf, guint64 key, guint suspect) {
  gsize place = home_of(shelf, key);
  guint alike = 0;

  while (shelf->slots[place].suspect) {
    if (shelf->slots[place].check == check_of(key))
      alike++;
    if (alike == MOST_CANDIDATES)
      return;

    place = next_place(shelf, place);
  }

  shelf->slots[place] = (Slot){.check = check_of(key), .suspect = suspect + 1};
}

/* It has no slots when there is no suspect. */
static Shelf shelve_suspects(const char *const *names, const guint8 *is_suspect, guint n_names) {
  Spelling spelling;
  guint64 keys[MOST_KEYS];

  gsize n_keys = 0;
  for (guint i = 0; i < n_names; i++) {
    if (is_suspect[i] && spell(&spelling, names[i]))
      n_keys += list_keys(&spelling, keys);
  }

  if (n_keys == 0)
    return (Shelf){0};

  gsize size = (gsize)1 << g_bit_storage(n_keys + n_keys / 2);
  Shelf shelf = {.slots = g_new0(Slot, size), .mask = size - 1};

  for (guint i = 0; i < n_names; i++) {
    if (!is_suspect[i] || !spell(&spelling, names[i]))
      continue;

    for (guint k = fetch_keys(&shelf, &spelling, keys); k > 0; k--)
      shelve(&shelf, keys[k - 1], i);
  }

  return shelf;
}

static gboolean is_slip_of(const Spelling *spelling, const char *name) {
  Spelling other;

  if (!spell(&other, name))
    return FALSE;
  if (spelling->length >= other.length)
    return are_one_slip_apart(spelling, &other);

  return are_one_slip_apart(&other, spelling);
}

static void find_slips_of(const Shelf *shelf, const char *const *names, guint name, SlipFunc found,
                          gpointer data) {
  Spelling spelling;
  if (!spell(&spelling, names[name]))
    return;

  guint64 keys[MOST_KEYS];
  for (guint k = fetch_keys(shelf, &spelling, keys); k > 0; k--) {
    guint64 key = keys[k - 1];

    for (gsize at = home_of(shelf, key); shelf->slots[at].suspect; at = next_place(shelf, at)) {
      guint suspect = shelf->slots[at].suspect - 1;
      gboolean is_candidate = shelf->slots[at].check == check_of(key) && suspect != name;

      if (is_candidate && is_slip_of(&spelling, names[suspect]))
        found(name, suspect, data);
    }
  }
}

void slips_find(const char *const *names, const guint8 *is_suspect, guint n_names, SlipFunc found,
                gpointer data, Progress *progress) {
  g_return_if_fail(found != NULL);

  Shelf shelf = shelve_suspects(names, is_suspect, n_names);
  if (!shelf.slots)
    return;

  for (guint name = 0; name < n_names && !progress_is_cancelled(progress); name++)
    find_slips_of(&shelf, names, name, found, data);

  g_free(shelf.slots);
}
