/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/names/taxon-name.h"

#include <string.h>

typedef struct {
  Rank rank;
  gsize genus_length;
  const char *epithet, *end; /* of a species or a lower taxon */
} Parts;

static const char *next_word(const char *word) {
  word += strcspn(word, " ");
  return word + strspn(word, " ");
}

static gboolean word_is_in(const char *word, const char *const *words) {
  gsize length = strcspn(word, " .");
  for (; *words; words++)
    if (strlen(*words) == length && strncmp(word, *words, length) == 0)
      return TRUE;
  return FALSE;
}

static gboolean is_cross(const char *word) {
  return g_str_has_prefix(word, "×") || g_str_has_prefix(word, "x ") || g_str_has_prefix(word, "X ");
}

static gboolean is_epithet(const char *word) {
  static const char *const others[] = {
      "sp",  "spp", "spec", "species", "cf", "aff", "nr", "indet", "gen",  "de",   "van",  "von",   "der",
      "den", "du",  "da",   "di",      "la", "le",  "et", "ex",    "sect", "subg", "auct", "sensu", NULL};
  gsize length = strcspn(word, " ");
  return g_ascii_islower(*word) && length >= 2 &&
         strcspn(word, "/.'") >= length - (word[length - 1] == '.') && !word_is_in(word, others);
}

static Parts parse_latin(const char *name) {
  static const char *const lower_ranks[] = {"subsp", "ssp", "var", "f", "forma", NULL};
  /* The names of viruses, and provisional ones of bacteria, have any number of words. */
  if (strstr(name, "virus") || strstr(name, " phage") || g_str_has_prefix(name, "Candidatus "))
    return (Parts){.rank = strchr(name, ' ') ? RANK_UNKNOWN : RANK_HIGHER};
  const char *epithet = next_word(name);
  if (*epithet == '(' && epithet[strcspn(epithet, " ") - 1] == ')')
    epithet = next_word(epithet);
  const char *third = next_word(epithet);
  if (is_cross(name) || is_cross(epithet) || is_cross(third))
    return (Parts){.rank = RANK_HYBRID};
  if (!is_epithet(epithet))
    return (Parts){.rank = RANK_HIGHER};
  gboolean is_lower = is_epithet(third) || word_is_in(third, lower_ranks) || *third == '[' ||
                      (g_ascii_islower(*third) && strchr(third, '/'));
  return (Parts){is_lower ? RANK_LOWER : RANK_SPECIES, strcspn(name, " "), epithet,
                 epithet + strcspn(epithet, " ")};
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
  if (style == NAMES_OPAQUE || !*name)
    return (Parts){.rank = RANK_UNKNOWN};
  return style == NAMES_LATIN ? parse_latin(name) : parse_english(name);
}

Rank taxon_name_rank(const char *name, NameStyle style) {
  return parse(name, style).rank;
}

void taxon_name_cut_to_species(GString *name, NameStyle style) {
  Parts parts = parse(name->str, style);
  if (!parts.end)
    return;
  gssize after_genus = (gssize)parts.genus_length + 1;
  gssize between = parts.epithet ? parts.epithet - name->str - after_genus : 0;
  g_string_truncate(name, (gsize)(parts.end - name->str));
  if (between > 0)
    g_string_erase(name, after_genus, between);
}
