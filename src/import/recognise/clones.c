/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/clones.h"

#include "import/recognise/known-export.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

#define NUMBER_HEADINGS "raw_clonotype_id|clonotype_id|clone_id"

enum {
  /* B cells mutate, so that the sequences of one clone differ in up to one place of so many. */
  PLACES_PER_MUTATION = 5,
  /* A few cells have two heavy chains. With more than one stray row in so many, a number is no one clone. */
  ROWS_PER_STRAY = 5
};

typedef enum {
  CHAIN_HEAVY,
  CHAIN_LIGHT,
  N_CHAINS
} Chain;

/* Finds the value of most rows in one pass, if there is one. */
typedef struct {
  Token leader; /* TOKEN_BLANK before the first vote */
  guint lead;
} Vote;

/* The rows with one number in one sample. */
typedef struct {
  guint64 key;
  Token sample;
  Token number;
  Vote sequences[N_CHAINS];
  gboolean mutates;
  char *name; /* a GRefString */
} Clone;

typedef struct {
  Reading *reading;

  /* Columns. The last two may be NO_INDEX. */
  guint numbers;
  guint sequences;
  guint samples;
  guint chains;

  GPtrArray *clones; /* in the order of the file */
  GHashTable *by_key;
} Repertoire;

static void release_name(gpointer name) {
  if (name)
    g_ref_string_release(name);
}

static void clone_free(gpointer data) {
  Clone *clone = data;

  release_name(clone->name);
  g_free(clone);
}

static void vote_for(Vote *vote, Token token) {
  if (vote->lead == 0)
    vote->leader = token;

  if (token == vote->leader)
    vote->lead++;
  else
    vote->lead--;
}

/* The cells */

static const char *text_of(const Repertoire *self, Token token, TokenText *room) {
  return cell_table_token_text(self->reading->table, token, room);
}

/* TOKEN_BLANK for any gap. */
static Token token_in(const Repertoire *self, guint row, guint column) {
  if (column == NO_INDEX)
    return TOKEN_BLANK;

  const CellTable *table = self->reading->table;
  Token token = cell_table_token(table, row, column);
  TokenText room;
  gboolean is_gap = cell_kind_is_gap(cell_table_token_value(table, token).kind) ||
                    g_str_equal(text_of(self, token, &room), "None");

  return is_gap ? TOKEN_BLANK : token;
}

static gboolean chain_is(const Repertoire *self, guint row, const char *terms) {
  TokenText room;

  return terms_match(terms, text_of(self, token_in(self, row, self->chains), &room));
}

static Chain chain_of(const Repertoire *self, guint row) {
  return self->chains == NO_INDEX || chain_is(self, row, HEAVY_CHAIN_TERMS) ? CHAIN_HEAVY : CHAIN_LIGHT;
}

/* The clones */

/* Adds it if it is new. NULL for a row with no number. */
static Clone *clone_of_row(Repertoire *self, guint row) {
  Token sample = token_in(self, row, self->samples);
  Token number = token_in(self, row, self->numbers);
  if (number == TOKEN_BLANK)
    return NULL;

  guint64 key = cell_table_pair_key(sample, number);
  Clone *clone = g_hash_table_lookup(self->by_key, &key);
  if (clone)
    return clone;

  clone = g_new(Clone, 1);
  *clone = (Clone){
      .key = key,
      .sample = sample,
      .number = number,
      .sequences = {{.leader = TOKEN_BLANK}, {.leader = TOKEN_BLANK}},
  };
  g_ptr_array_add(self->clones, clone);
  g_hash_table_insert(self->by_key, &clone->key, clone);

  return clone;
}

static void gather_clones(Repertoire *self) {
  FOR_DATA_ROWS (row, self->reading) {
    Clone *clone = clone_of_row(self, row);
    Token sequence = token_in(self, row, self->sequences);
    if (!clone || sequence == TOKEN_BLANK)
      continue;

    vote_for(&clone->sequences[chain_of(self, row)], sequence);
    if (chain_is(self, row, "IG*"))
      clone->mutates = TRUE;
  }
}

/* Whether @clone could have this heavy chain. */
static gboolean could_have(const Repertoire *self, const Clone *clone, Token sequence) {
  Token own = clone->sequences[CHAIN_HEAVY].leader;
  if (own == TOKEN_BLANK || sequence == TOKEN_BLANK)
    return FALSE;
  if (own == sequence || !clone->mutates)
    return own == sequence;

  TokenText room;
  TokenText other_room;
  const char *letters = text_of(self, own, &room);
  const char *others = text_of(self, sequence, &other_room);
  gsize length = strlen(letters);
  if (strlen(others) != length)
    return FALSE;

  gsize n_mutations = 0;
  for (gsize i = 0; i < length; i++)
    n_mutations += letters[i] != others[i];

  return n_mutations * PLACES_PER_MUTATION <= length;
}

/* The names */

/* "" when it has none. */
static GString *spell_sequences(const Repertoire *self, const Clone *clone) {
  GString *name = g_string_new(NULL);

  for (Chain chain = 0; chain < N_CHAINS; chain++) {
    TokenText room;
    const char *sequence = text_of(self, clone->sequences[chain].leader, &room);

    if (name->len > 0 && *sequence)
      g_string_append_c(name, ' ');
    g_string_append(name, sequence);
  }

  return name;
}

/* Two clones of a sample may differ only in their genes. The later then bears its number too. */
static char *make_name(const Repertoire *self, const Clone *clone, GHashTable *taken) {
  g_autoptr(GString) name = spell_sequences(self, clone);
  TokenText room;

  if (name->len == 0) {
    g_string_append_printf(name, "%s ", text_of(self, clone->sample, &room));
    g_string_append(name, text_of(self, clone->number, &room));
    return g_ref_string_new(g_strchug(name->str));
  }

  gboolean is_free = g_hash_table_add(taken, g_strdup_printf("%x %s", clone->sample, name->str));
  if (!is_free)
    g_string_append_printf(name, " (%s)", text_of(self, clone->number, &room));

  return g_ref_string_new(name->str);
}

/* Clones that were found in several samples at once have one number, and alike sequences. */
static void name_clones(const Repertoire *self) {
  g_autoptr(GHashTable) first_with_number = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < self->clones->len; i++) {
    Clone *clone = self->clones->pdata[i];
    const Clone *first = g_hash_table_lookup(first_with_number, GUINT_TO_POINTER(clone->number));

    if (first && could_have(self, first, clone->sequences[CHAIN_HEAVY].leader))
      clone->name = g_ref_string_acquire(first->name);
    else
      clone->name = make_name(self, clone, taken);

    if (!first)
      g_hash_table_insert(first_with_number, GUINT_TO_POINTER(clone->number), clone);
  }
}

static void name_rows(Repertoire *self) {
  Reading *reading = self->reading;

  reading->row_names = g_ptr_array_new_with_free_func(release_name);
  g_ptr_array_set_size(reading->row_names, (int)reading->table->n_rows);

  FOR_DATA_ROWS (row, reading) {
    const Clone *clone = clone_of_row(self, row);

    if (clone)
      reading->row_names->pdata[row] = g_ref_string_acquire(clone->name);
  }
}

/* Several runs in one table, with no column that tells them apart. */
static void warn_of_mixed_runs(Repertoire *self) {
  guint n_heavy = 0;
  guint n_strays = 0;

  FOR_DATA_ROWS (row, self->reading) {
    const Clone *clone = clone_of_row(self, row);
    Token sequence = token_in(self, row, self->sequences);
    if (!clone || sequence == TOKEN_BLANK || chain_of(self, row) != CHAIN_HEAVY)
      continue;

    n_heavy++;
    if (!could_have(self, clone, sequence))
      n_strays++;
  }

  if (n_strays * ROWS_PER_STRAY <= n_heavy)
    return;

  g_autofree char *name = reading_column_name(self->reading, self->numbers);
  g_autofree char *reference = reading_column_reference(self->reading, self->numbers);
  Notice *warning = notices_warn(self->reading->notices, "ambiguous",
                                 _("Rows with the same “%s” were counted as one clone, though many differ in "
                                   "their sequence. The numbers may start again in each run."),
                                 name);
  notice_offer_reading(warning, OPTION_IGNORE_COLUMNS, reference);
}

static gboolean numbers_clones(const Reading *reading, guint column) {
  TokenText room;

  return column != NO_INDEX && terms_match(NUMBER_HEADINGS, reading_heading(reading, column, &room));
}

void clones_name_by_sequence(Reading *reading) {
  g_return_if_fail(reading != NULL);

  if (reading_keeps_names_as_written(reading) || reading_has_option(reading, OPTION_SPECIES_COLUMN))
    return;

  guint numbers = reading_find_column(reading, COLUMN_SPECIES, 0);
  guint sequences = terms_find_filled(reading, reading->known->sequence);
  if (!numbers_clones(reading, numbers) || sequences == NO_INDEX)
    return;

  guint samples = terms_find_filled(reading, reading->known->sample);
  g_autoptr(GPtrArray) clones = g_ptr_array_new_with_free_func(clone_free);
  g_autoptr(GHashTable) by_key = g_hash_table_new(g_int64_hash, g_int64_equal);
  Repertoire repertoire = {
      .reading = reading,
      .numbers = numbers,
      .sequences = sequences,
      .samples = samples != NO_INDEX ? samples : reading_find_column(reading, COLUMN_SAMPLE, 0),
      .chains = terms_find_filled(reading, CHAIN_HEADINGS),
      .clones = clones,
      .by_key = by_key,
  };

  gather_clones(&repertoire);
  name_clones(&repertoire);
  name_rows(&repertoire);
  warn_of_mixed_runs(&repertoire);
}
