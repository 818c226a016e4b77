/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/lineages.h"

#include "import/layouts/layout.h"
#include "import/recognise/export-rules.h"

#include <glib/gi18n.h>
#include <string.h>

#define SEPARATORS "|;"

enum {
  SAMPLED_NAMES = 200,
  MOST_STEPS = 64,
  /* A report may lack the parent of one name in so many. */
  NAMES_PER_ORPHAN = 20
};

/* The letters that start a step, as in "s__" or "g_", from the finest rank that is counted. */
static const char rank_letters[] = "sgfocp";

const RoleRule rule_nested_taxon = {
    "nested-taxon", N_("it names a taxon above or below those that are counted"), .is_stated = TRUE};

typedef struct Taxon Taxon;

struct Taxon {
  char *lineage;
  char rank;       /* one of rank_letters, another letter, or 0 */
  Taxon *ancestor; /* the nearest that is listed, or NULL */
  gboolean has_descendants;
};

/* The names stand down one column, or along the header. */
typedef struct {
  Reading *reading;
  guint column; /* NO_INDEX for the header */

  GHashTable *by_token; /* of Taxon */
  GHashTable *by_lineage;
  guint n_children; /* the names of several steps */
  guint n_orphans;  /* those of them whose parent is not listed */
  char finest_rank; /* or 0 when the steps show none */
} Tree;

static void taxon_free(gpointer data) {
  Taxon *taxon = data;

  g_free(taxon->lineage);
  g_free(taxon);
}

static void tree_clear(Tree *self) {
  g_clear_pointer(&self->by_token, g_hash_table_unref);
  g_clear_pointer(&self->by_lineage, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tree, tree_clear)

/* The places of the names */

/* The first row or column from @place on that is counted, or NO_INDEX. */
static guint find_place(const Tree *self, guint place) {
  if (self->column == NO_INDEX)
    return reading_find_column(self->reading, COLUMN_COUNTS, place);

  return reading_find_data_row(self->reading, place);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is declared. */
#define FOR_PLACES(place, tree)                                                                              \
  for (guint place = find_place(tree, 0); place != NO_INDEX; place = find_place(tree, place + 1))
/* NOLINTEND(bugprone-macro-parentheses) */

static Token token_at(const Tree *self, guint place) {
  const Reading *reading = self->reading;

  if (self->column != NO_INDEX)
    return cell_table_token(reading->table, place, self->column);
  if (place < reading->header_shift)
    return TOKEN_BLANK;

  return cell_table_token(reading->table, reading->header, place - reading->header_shift);
}

static gboolean leave_out(const Tree *self, guint place) {
  if (self->column == NO_INDEX)
    return roles_set_column(self->reading, place, COLUMN_IGNORED, &rule_nested_taxon);

  return roles_set_row(self->reading, place, ROW_IGNORED, &rule_nested_taxon);
}

/* Over half of the first names have several steps. */
static gboolean holds_lineages(const Tree *self) {
  guint n_sampled = 0;
  guint n_lineages = 0;

  FOR_PLACES(place, self) {
    TokenText room;
    if (strpbrk(cell_table_token_text(self->reading->table, token_at(self, place), &room), SEPARATORS))
      n_lineages++;

    n_sampled++;
    if (n_sampled == SAMPLED_NAMES)
      break;
  }

  return 2 * n_lineages > n_sampled;
}

/* The tree */

/* Cuts the separators and spaces off the end of @lineage. */
static void trim(char *lineage) {
  gsize length = strlen(lineage);

  while (length > 0 && strchr(SEPARATORS " ", lineage[length - 1]))
    length--;

  lineage[length] = '\0';
}

static char *find_last_step(char *lineage) {
  char *step = lineage + strlen(lineage);

  while (step > lineage && !strchr(SEPARATORS, step[-1]))
    step--;

  return step;
}

static char rank_of_step(const char *step) {
  const char *start = step + strspn(step, " ");

  return g_ascii_islower(start[0]) && start[1] == '_' ? start[0] : '\0';
}

static void add_name(Tree *self, Token token) {
  TokenText room;
  g_autofree char *lineage = g_strdup(cell_table_token_text(self->reading->table, token, &room));
  trim(lineage);

  Taxon *taxon = g_hash_table_lookup(self->by_lineage, lineage);
  if (!taxon) {
    taxon = g_new0(Taxon, 1);
    taxon->rank = rank_of_step(find_last_step(lineage));
    taxon->lineage = g_steal_pointer(&lineage);
    g_hash_table_insert(self->by_lineage, taxon->lineage, taxon);
  }

  g_hash_table_insert(self->by_token, GUINT_TO_POINTER(token), taxon);
}

static void link_to_ancestor(Tree *self, Taxon *taxon) {
  g_autofree char *lineage = g_strdup(taxon->lineage);
  guint n_cut = 0;

  while (!taxon->ancestor && n_cut < MOST_STEPS) {
    *find_last_step(lineage) = '\0';
    trim(lineage);
    if (*lineage == '\0')
      break;

    taxon->ancestor = g_hash_table_lookup(self->by_lineage, lineage);
    n_cut++;
  }

  if (taxon->ancestor)
    taxon->ancestor->has_descendants = TRUE;

  if (n_cut == 0)
    return;

  self->n_children++;
  if (n_cut > 1 || !taxon->ancestor)
    self->n_orphans++;
}

static void note_rank(Tree *self, char rank) {
  const char *place = rank ? strchr(rank_letters, rank) : NULL;

  if (place && (!self->finest_rank || place < strchr(rank_letters, self->finest_rank)))
    self->finest_rank = rank;
}

/* Returns whether the names are lineages. */
static gboolean tree_build(Tree *self) {
  if (!holds_lineages(self))
    return FALSE;

  self->by_token = g_hash_table_new(NULL, NULL);
  self->by_lineage = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, taxon_free);

  FOR_PLACES(place, self) {
    Token token = token_at(self, place);

    if (!g_hash_table_contains(self->by_token, GUINT_TO_POINTER(token)))
      add_name(self, token);
  }

  GHashTableIter taxa;
  gpointer taxon;
  g_hash_table_iter_init(&taxa, self->by_lineage);
  while (g_hash_table_iter_next(&taxa, NULL, &taxon)) {
    link_to_ancestor(self, taxon);
    note_rank(self, ((Taxon *)taxon)->rank);
  }

  return TRUE;
}

/* Such a report counts each read again in every clade above it. */
static gboolean lists_every_clade(const Tree *self) {
  return self->n_children > 0 && self->n_orphans * NAMES_PER_ORPHAN <= self->n_children;
}

/* The choice */

static gboolean is_counted(const Tree *self, const Taxon *taxon) {
  if (!lists_every_clade(self))
    return !taxon->has_descendants;

  /* A species holds the reads of its strains. */
  if (self->finest_rank)
    return taxon->rank == self->finest_rank;

  /* A tip with no ancestor is a remainder, such as "unclassified". */
  return !taxon->has_descendants && taxon->ancestor;
}

static void tell(const Tree *self, guint n_left_out, const char *example) {
  GPtrArray *notices = self->reading->notices;

  if (lists_every_clade(self)) {
    notices_note(
        notices, "higher-taxa",
        ngettext("The taxa are nested, so only those of one rank were counted. %1$u other was left "
                 "out: “%2$s”.",
                 "The taxa are nested, so only those of one rank were counted. %1$u others were left "
                 "out, such as “%2$s”.",
                 n_left_out),
        n_left_out, example);
    return;
  }

  Notice *warning = notices_warn(
      notices, "ambiguous",
      ngettext("%1$u name was left out as no species, since other names lie within it: “%2$s”.",
               "%1$u names were left out as no species, since other names lie within them, such as “%2$s”.",
               n_left_out),
      n_left_out, example);
  notice_offer_reading(warning, OPTION_NAMES, "as-written");
}

static void leave_out_other_ranks(const Tree *self) {
  const char *example = NULL;
  guint n_left_out = 0;

  FOR_PLACES(place, self) {
    const Taxon *taxon = g_hash_table_lookup(self->by_token, GUINT_TO_POINTER(token_at(self, place)));
    if (is_counted(self, taxon) || !leave_out(self, place))
      continue;

    if (!example)
      example = taxon->lineage;
    n_left_out++;
  }

  if (n_left_out > 0)
    tell(self, n_left_out, example);
}

gboolean lineages_leave_out_clades(Reading *reading) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (reading_keeps_names_as_written(reading) || reading_has_option(reading, OPTION_SPECIES_COLUMN))
    return FALSE;

  /* Further right, lineages may only describe the species that the first column names. */
  g_auto(Tree) tree = {.reading = reading, .column = 0};
  if (!tree_build(&tree) || !lists_every_clade(&tree))
    return FALSE;

  leave_out_other_ranks(&tree);
  return TRUE;
}

void lineages_leave_out_ancestors(Reading *reading) {
  g_return_if_fail(reading != NULL);

  if (reading_keeps_names_as_written(reading))
    return;

  gboolean are_headings = layout_has(reading->layout, LAYOUT_SPECIES_IN_COLUMNS);
  if (are_headings ? reading->header == NO_INDEX : reading_count_columns(reading, COLUMN_SPECIES) != 1)
    return;

  g_auto(Tree) tree = {
      .reading = reading,
      .column = are_headings ? NO_INDEX : reading_find_column(reading, COLUMN_SPECIES, 0),
  };

  if (tree_build(&tree))
    leave_out_other_ranks(&tree);
}
