/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/taxon-name.h"

#include <string.h>

typedef struct {
  Rank rank;
  gsize genus_length;

  /* Of a species or a lower taxon. */
  const char *epithet;
  const char *end;
} Parts;

static gsize word_length(const char *word) {
  return strcspn(word, " ");
}

static const char *next_word(const char *word) {
  const char *gap = word + word_length(word);

  return gap + strspn(gap, " ");
}

/* With or without a full stop. */
static gboolean word_is_in(const char *word, const char *const *words) {
  gsize length = strcspn(word, " .");

  for (guint i = 0; words[i]; i++) {
    if (strlen(words[i]) == length && strncmp(word, words[i], length) == 0)
      return TRUE;
  }

  return FALSE;
}

static gboolean is_cross(const char *word) {
  return g_str_has_prefix(word, "×") || g_str_has_prefix(word, "x ") || g_str_has_prefix(word, "X ");
}

static gboolean is_epithet(const char *word) {
  static const char *const others[] = {
      "sp",  "spp", "spec", "species", "cf", "aff", "nr", "indet", "gen",  "de",   "van",  "von",   "der",
      "den", "du",  "da",   "di",      "la", "le",  "et", "ex",    "sect", "subg", "auct", "sensu", NULL};

  gsize length = word_length(word);
  if (!g_ascii_islower(*word) || length < 2)
    return FALSE;

  gsize before_full_stop = word[length - 1] == '.' ? length - 1 : length;
  gboolean has_punctuation = strcspn(word, "/.'") < before_full_stop;

  return !has_punctuation && !word_is_in(word, others);
}

static gboolean is_subgenus(const char *word) {
  return *word == '(' && word[word_length(word) - 1] == ')';
}

/* Of the word after the epithet, which may also be an author. */
static gboolean names_lower_taxon(const char *word) {
  static const char *const lower_ranks[] = {"subsp", "ssp", "var", "f", "forma", NULL};
  gboolean is_group = *word == '[' || (g_ascii_islower(*word) && strchr(word, '/'));

  return is_epithet(word) || word_is_in(word, lower_ranks) || is_group;
}

static Parts parse_latin(const char *name) {
  /* The names of viruses, and provisional ones of bacteria, have any number of words. */
  if (strstr(name, "virus") || strstr(name, " phage") || g_str_has_prefix(name, "Candidatus "))
    return (Parts){.rank = strchr(name, ' ') ? RANK_UNKNOWN : RANK_HIGHER};

  const char *epithet = next_word(name);
  if (is_subgenus(epithet))
    epithet = next_word(epithet);
  const char *third = next_word(epithet);

  if (is_cross(name) || is_cross(epithet) || is_cross(third))
    return (Parts){.rank = RANK_HYBRID};
  if (!is_epithet(epithet))
    return (Parts){.rank = RANK_HIGHER};

  return (Parts){
      .rank = names_lower_taxon(third) ? RANK_LOWER : RANK_SPECIES,
      .genus_length = word_length(name),
      .epithet = epithet,
      .end = epithet + word_length(epithet),
  };
}

static Parts parse_english(const char *name) {
  const char *aside = strstr(name, " (");
  gssize length = aside ? aside - name : (gssize)strlen(name);

  if (g_strstr_len(name, length, " x ") || strstr(name, "hybrid)"))
    return (Parts){.rank = RANK_HYBRID};
  if (g_strstr_len(name, length, "/") || g_strstr_len(name, length, " sp."))
    return (Parts){.rank = RANK_HIGHER};

  return (Parts){.rank = aside ? RANK_LOWER : RANK_SPECIES, .end = name + length};
}

static Parts parse(const char *name, NameStyle style) {
  if (style == NAMES_OPAQUE || *name == '\0')
    return (Parts){.rank = RANK_UNKNOWN};

  return style == NAMES_LATIN ? parse_latin(name) : parse_english(name);
}

Rank taxon_name_rank(const char *name, NameStyle style) {
  g_return_val_if_fail(name != NULL, RANK_UNKNOWN);

  return parse(name, style).rank;
}

void taxon_name_cut_to_species(GString *name, NameStyle style) {
  g_return_if_fail(name != NULL);

  Parts parts = parse(name->str, style);
  if (!parts.end)
    return;

  gssize after_genus = (gssize)parts.genus_length + 1;
  gssize before_epithet = parts.epithet ? parts.epithet - name->str - after_genus : 0;

  g_string_truncate(name, (gsize)(parts.end - name->str));
  if (before_epithet > 0)
    g_string_erase(name, after_genus, before_epithet);
}
