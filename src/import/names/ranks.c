/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/ranks.h"

#include "import/detect/words.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/known-export.h"
#include "import/recognise/terms.h"
#include "import/tally/token-memo.h"

#include <glib/gi18n.h>

enum {
  SAMPLED_NAMES = 200
};

static const char rank_headings[] = "taxonRank|taxon_rank|taxonomic_rank|taxonomicRank|taxon_level|rank";

static const struct {
  Rank rank;
  const char *terms;
} rank_words[] = {
    {RANK_SPECIES, "species|sp|sp.|espèce|especie|espécie|Art|soort"},
    {RANK_LOWER, "subspecies|subsp|subsp.|ssp|ssp.|variety|varietas|var|var.|subvariety|form|forma|subform|"
                 "infraspecific*|infrasubspecific*|cultivar|strain|aberration|morph|sous-espèce|subespecie|"
                 "subespécie|variedad|variedade|Unterart|ondersoort"},
    {RANK_HYBRID, "hybrid|*hybrid|nothospecies"},
    {RANK_HIGHER,
     "genus|*genus|family|*family|tribe|*tribe|order|*order|class|*class|phylum|*phylum|division|"
     "*division|kingdom|*kingdom|domain|section|*section|series|complex|stateofmatter|genre|"
     "famille|ordre|classe|género|genero|gênero|familia|família|orden|ordem|clase|Gattung|Familie|"
     "Ordnung|Klasse|geslacht"},
};

typedef struct {
  Reading *reading;

  guint names;         /* a column */
  guint ranks;         /* a column, or NO_INDEX */
  guint written_names; /* a fuller column, where @names is blank above the species. Or NO_INDEX. */

  NameStyle style; /* in which names can be cut */
  gboolean names_show_ranks;

  TokenMemo stated; /* the Rank that each word states */
  TokenMemo shown;  /* the Rank that each name shows */
} Judge;

typedef struct {
  guint count;
  guint first;
} Rows;

static Rank rank_of_word(const char *word) {
  for (guint i = 0; i < G_N_ELEMENTS(rank_words); i++) {
    if (terms_match(rank_words[i].terms, word))
      return rank_words[i].rank;
  }

  return RANK_UNKNOWN;
}

static Rank stated_rank(const Judge *self, guint row) {
  if (self->ranks == NO_INDEX)
    return RANK_UNKNOWN;

  const CellTable *table = self->reading->table;
  Token token = cell_table_token(table, row, self->ranks);
  if (token < TOKEN_STRING)
    return RANK_UNKNOWN;

  guint rank;
  if (token_memo_find(self->stated, token, &rank))
    return rank;

  rank = rank_of_word(table->strings[token - TOKEN_STRING].text);
  return token_memo_keep(self->stated, token, rank);
}

/* "" for a gap. */
static const char *name_in(const Judge *self, guint row, guint column, TokenText *room) {
  const CellTable *table = self->reading->table;

  if (column == NO_INDEX || cell_kind_is_gap(cell_table_value(table, row, column).kind))
    return "";

  return cell_table_text(table, row, column, room);
}

static Rank shown_rank(const Judge *self, guint row, guint column) {
  Token token = cell_table_token(self->reading->table, row, column);

  guint rank;
  if (token_memo_find(self->shown, token, &rank))
    return rank;

  TokenText room;
  rank = taxon_name_rank(name_in(self, row, column, &room), self->style);
  return token_memo_keep(self->shown, token, rank);
}

static gboolean has_name(const Judge *self, guint row, guint column) {
  TokenText room;

  return *name_in(self, row, column, &room) != '\0';
}

static Rank rank_by_both_names(const Judge *self, guint row, Rank stated) {
  if (!has_name(self, row, self->names))
    return has_name(self, row, self->written_names) ? RANK_HIGHER : RANK_UNKNOWN;

  if (stated == RANK_LOWER || shown_rank(self, row, self->written_names) == RANK_LOWER)
    return RANK_LOWER;

  return RANK_SPECIES;
}

static Rank rank_of_row(const Judge *self, guint row) {
  Rank stated = stated_rank(self, row);
  Rank shown = shown_rank(self, row, self->names);

  if (shown == RANK_HYBRID)
    return RANK_HYBRID;
  if (self->written_names != NO_INDEX)
    return rank_by_both_names(self, row, stated);
  if (stated == RANK_SPECIES && shown == RANK_LOWER)
    return RANK_LOWER;
  if (stated == RANK_UNKNOWN && self->names_show_ranks)
    return shown;

  return stated;
}

/* “Great crested newt” must not be cut to its first two words. */
static gboolean has_latin_names(const Judge *self) {
  TokenText room;

  if (terms_match("scientific*", reading_heading(self->reading, self->names, &room)))
    return TRUE;

  guint sampled = 0;
  guint binomials = 0;
  FOR_DATA_ROWS (row, self->reading) {
    if (stated_rank(self, row) < RANK_SPECIES)
      continue;

    if (words_look_binomial(name_in(self, row, self->names, &room)))
      binomials++;

    sampled++;
    if (sampled == SAMPLED_NAMES)
      break;
  }

  /* Over two thirds of them. */
  return 3 * binomials > 2 * sampled;
}

/* Returns whether there is anything to go by. A user who chose another column, such as the genus, wants that.
 */
static gboolean study(Judge *self) {
  const Reading *reading = self->reading;
  const KnownExport *format = reading->known;

  TokenText room;
  const char *heading = reading_heading(reading, self->names, &room);
  gboolean style_is_known = format && format->names != NAMES_OPAQUE && terms_match(format->species, heading);

  if (style_is_known) {
    guint written = terms_find_filled(reading, format->written_species);

    self->written_names = written == self->names ? NO_INDEX : written;
    self->style = format->names;
    self->names_show_ranks = TRUE;
    return TRUE;
  }

  if (self->ranks == NO_INDEX || self->ranks == self->names)
    return FALSE;

  self->style = has_latin_names(self) ? NAMES_LATIN : NAMES_OPAQUE;
  return self->style == NAMES_LATIN || !reading_has_option(reading, OPTION_SPECIES_COLUMN);
}

static void add_row(Rows *rows, guint row) {
  if (rows->count == 0)
    rows->first = row;

  rows->count++;
}

static const char *example(const Judge *self, Rows rows, TokenText *room) {
  guint column = self->written_names == NO_INDEX ? self->names : self->written_names;

  return name_in(self, rows.first, column, room);
}

static void note(const Judge *self, Rows higher, Rows lower) {
  if (higher.count == 0 && lower.count == 0)
    return;

  TokenText room;
  g_autoptr(GString) message = g_string_new(NULL);

  if (higher.count > 0)
    g_string_append_printf(message,
                           ngettext("%1$u row of a higher taxon or a hybrid was left out: “%2$s”.",
                                    "%1$u rows of higher taxa or hybrids were left out, such as “%2$s”.",
                                    higher.count),
                           higher.count, example(self, higher, &room));

  if (higher.count > 0 && lower.count > 0)
    g_string_append_c(message, ' ');

  if (lower.count > 0)
    g_string_append_printf(
        message,
        ngettext("%1$u row of a subspecies was counted with its species: “%2$s”.",
                 "%1$u rows of subspecies were counted with their species, such as “%2$s”.", lower.count),
        lower.count, example(self, lower, &room));

  Notice *notice = notices_note(self->reading->notices, "higher-taxa", "%s", message->str);
  notice_offer_reading(notice, OPTION_NAMES, "as-written");
}

static gboolean has_any_species(const Judge *self) {
  FOR_DATA_ROWS (row, self->reading) {
    if (rank_of_row(self, row) >= RANK_SPECIES)
      return TRUE;
  }

  return FALSE;
}

static void leave_out_higher_taxa(const Judge *self) {
  Rows higher = {0};
  Rows lower = {0};

  FOR_DATA_ROWS (row, self->reading) {
    Rank rank = rank_of_row(self, row);

    if (rank == RANK_LOWER && self->style != NAMES_OPAQUE)
      add_row(&lower, row);

    if (rank != RANK_HIGHER && rank != RANK_HYBRID)
      continue;

    gboolean is_left_out = roles_set_row(self->reading, row, ROW_IGNORED, &rule_higher_taxon);
    if (is_left_out)
      add_row(&higher, row);
  }

  note(self, higher, lower);
}

void ranks_apply(Reading *reading) {
  g_return_if_fail(reading != NULL);

  guint names = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (names == NO_INDEX || reading->header == NO_INDEX)
    return;

  /* A format that picks its rows by rank has done so. */
  const KnownExport *format = reading->known;
  gboolean is_settled = format && format->names == NAMES_OPAQUE && !format->has_free_names;
  if (is_settled || reading_keeps_names_as_written(reading))
    return;

  g_auto(TokenMemo) stated = token_memo_new(reading->table);
  g_auto(TokenMemo) shown = token_memo_new(reading->table);
  Judge judge = {
      .reading = reading,
      .names = names,
      .ranks = terms_find_filled(reading, rank_headings),
      .written_names = NO_INDEX,
      .stated = stated,
      .shown = shown,
  };

  if (!study(&judge) || !has_any_species(&judge))
    return;

  /* A column of species alone needs no cutting. */
  reading->name_style = judge.written_names == NO_INDEX ? judge.style : NAMES_OPAQUE;

  leave_out_higher_taxa(&judge);
}
