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
  MOST_CANDIDATES = 64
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
  for (guint i = start; i < end; i++)
    is_plain &= !g_unichar_isdigit(self->letters[i]);
  for (guint i = start; i < end; i++)
    self->may_slip[i] = is_plain && (i == start || is_shouted || !g_unichar_isupper(self->letters[i]));
  if (end < self->length)
    self->may_slip[end] = is_plain;
}

static gboolean spell(Spelling *self, const char *name) {
  gboolean has_small = FALSE;
  self->length = 0;
  for (const char *c = name; c && *c; c = g_utf8_next_char(c)) {
    if (self->length == LONGEST_NAME)
      return FALSE;
    self->letters[self->length] = g_utf8_get_char(c);
    has_small |= g_unichar_islower(self->letters[self->length++]);
  }
  /* One word of capitals is a code or a sequence. */
  if (self->length < SHORTEST_NAME || (!has_small && !strchr(name, ' ')) || !name[strspn(name, "acgtun")])
    return FALSE;
  for (guint start = 0, end; start < self->length; start = end + 1) {
    for (end = start; end < self->length && g_unichar_isalnum(self->letters[end]);)
      end++;
    mark_word(self, start, end, !has_small);
  }
  for (guint i = 0; i < self->length; i++)
    self->letters[i] = g_unichar_tolower(self->letters[i]);
  return TRUE;
}

/* The hash of the whole, and of each shortening. Returns how many. */
static guint list_keys(const Spelling *self, guint64 *keys) {
  guint64 before[LONGEST_NAME + 1] = {0}, after = 0, power = HASH_BASE;
  for (guint i = 0; i < self->length; i++)
    before[i + 1] = before[i] * HASH_BASE + self->letters[i];
  guint count = 0;
  keys[count++] = before[self->length] * HASH_BASE;
  for (guint i = self->length; i-- > 0; power *= HASH_BASE) {
    if (self->may_slip[i])
      keys[count++] = before[i] * power + after;
    after += self->letters[i] * power;
  }
  return count;
}

static gboolean end_alike(const Spelling *a, guint from_a, const Spelling *b, guint from_b) {
  return a->length - from_a == b->length - from_b &&
         memcmp(a->letters + from_a, b->letters + from_b, (a->length - from_a) * sizeof(gunichar)) == 0;
}

static gboolean are_one_slip_apart(const Spelling *longer, const Spelling *other) {
  guint at = 0;
  while (at < other->length && longer->letters[at] == other->letters[at])
    at++;
  if (at == longer->length || !longer->may_slip[at])
    return FALSE;
  if (longer->length > other->length)
    return end_alike(longer, at + 1, other, at);
  gboolean is_swap = at + 1 < longer->length && longer->letters[at] == other->letters[at + 1] &&
                     longer->letters[at + 1] == other->letters[at];
  return other->may_slip[at] && end_alike(longer, at + 1 + is_swap, other, at + 1 + is_swap);
}

static gsize home_of(const Shelf *shelf, guint64 key) {
  return (gsize)(((key ^ key >> 32) * HASH_BASE) >> 32) & shelf->mask;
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
  for (guint alike = 0; shelf->slots[place].suspect; place = (place + 1) & shelf->mask)
    if (shelf->slots[place].check == check_of(key) && ++alike == MOST_CANDIDATES)
      return;
  shelf->slots[place] = (Slot){check_of(key), suspect + 1};
}

static Shelf shelve_suspects(const char *const *names, const guint8 *is_suspect, guint n_names) {
  Spelling spelling;
  guint64 keys[LONGEST_NAME + 1];
  gsize n_keys = 0;
  for (guint i = 0; i < n_names; i++)
    n_keys += is_suspect[i] && spell(&spelling, names[i]) ? list_keys(&spelling, keys) : 0;
  if (n_keys == 0)
    return (Shelf){0};
  gsize size = (gsize)1 << g_bit_storage(n_keys + n_keys / 2);
  Shelf shelf = {g_new0(Slot, size), size - 1};
  for (guint i = 0; i < n_names; i++)
    for (guint k = is_suspect[i] && spell(&spelling, names[i]) ? fetch_keys(&shelf, &spelling, keys) : 0;
         k-- > 0;)
      shelve(&shelf, keys[k], i);
  return shelf;
}

static gboolean is_slip_of(const Spelling *spelling, const char *name) {
  Spelling other;
  if (!spell(&other, name))
    return FALSE;
  return spelling->length >= other.length ? are_one_slip_apart(spelling, &other)
                                          : are_one_slip_apart(&other, spelling);
}

void slips_find(const char *const *names, const guint8 *is_suspect, guint n_names, SlipFunc found,
                gpointer data) {
  Shelf shelf = shelve_suspects(names, is_suspect, n_names);
  Spelling spelling;
  guint64 keys[LONGEST_NAME + 1];
  for (guint i = 0; i < n_names && shelf.slots; i++)
    for (guint k = spell(&spelling, names[i]) ? fetch_keys(&shelf, &spelling, keys) : 0; k-- > 0;)
      for (gsize at = home_of(&shelf, keys[k]); shelf.slots[at].suspect; at = (at + 1) & shelf.mask) {
        guint suspect = shelf.slots[at].suspect - 1;
        if (shelf.slots[at].check == check_of(keys[k]) && suspect != i &&
            is_slip_of(&spelling, names[suspect]))
          found(i, suspect, data);
      }
  g_free(shelf.slots);
}
