/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a heading or a row label suggests, in English, French, Spanish, Portuguese, German and Dutch. */
#pragma once

#include <glib.h>

typedef enum {
  WORD_SPECIES = 1 << 0,
  WORD_SCIENTIFIC = 1 << 1, /* the preferred name of a species */
  WORD_GENUS = 1 << 2,
  WORD_TAXONOMY = 1 << 3,
  WORD_SAMPLE = 1 << 4,
  WORD_COUNT = 1 << 5,
  WORD_QUANTITY = 1 << 6,  /* stands for abundance, but counts no individuals: cover, biomass */
  WORD_COVARIATE = 1 << 7, /* place, size, notes */
  WORD_TIME = 1 << 8,
  WORD_TOTAL = 1 << 9,
  WORD_CLASS = 1 << 10,         /* the j of a frequency table */
  WORD_SPECIES_COUNT = 1 << 11, /* its f_j */
  WORD_SAMPLE_COUNT = 1 << 12,  /* a number of sampling units */
  WORD_ID = 1 << 13,
  WORD_NAME = 1 << 14,
  WORD_STATUS = 1 << 15, /* present or absent */
  WORD_LEVEL = 1 << 16,  /* a clustering level, of which one is read */
  WORD_NUMBER = 1 << 17, /* "number of" before a word, and an ID after it */
  WORD_FILLER = 1 << 18,
  WORD_STATISTIC = 1 << 19,  /* a mean, a richness */
  WORD_INDEX = 1 << 20,      /* of diversity */
  WORD_STRATUM = 1 << 21,    /* names one sample: a habitat, a month, a sex */
  WORD_INDIVIDUAL = 1 << 22, /* heads either counts or the numbering of individuals */
  WORD_BODY = 1 << 23,       /* measured on one individual */
} WordKind;

typedef struct {
  guint whole; /* the meaning when every word is known, as in "Site ID"; otherwise 0 */
  guint some;  /* of any of its words, as in "Bird species" */
  guint first; /* of its first word, as in "Site 12" */
  guint last;  /* of a last word that is no abbreviation, as in "Water depth" */
  guint any;   /* like @some, with words of one or two letters */
} Meaning;

Meaning words_meaning(const char *text);
/* Every word that has a meaning, and then NULL. Free only the array. */
const char **words_list_vocabulary(void);
/* Whether it starts with a word such as "Carabus" or "Nematoda". */
gboolean words_look_latin(const char *text);
/* Such as "Quercus robur", "Boana_faber" or "Inga.sp". */
gboolean words_look_binomial(const char *text);
/* Such as "Carabidae" or "Diptera". */
gboolean words_look_like_higher_taxon(const char *text);
/* Of DNA, or of the amino acids of an immune receptor. */
gboolean words_look_like_sequence(const char *text);
/* A heading that a program made up, such as "V1" or "Column 2". */
gboolean words_are_placeholder(const char *text);
/* One word such as "Canopy" or "Pond", which can name a sample but no species. */
gboolean words_name_a_setting(const char *text);
gboolean words_name_a_total(const char *text);
/* "Site 3" and "Site 12", or "A" and "B". */
gboolean words_are_one_series(const char *text, const char *other);
/* A remark, such as "Source: field notes". */
gboolean words_look_like_prose(const char *text);
/* The same for names that differ only in case, spacing or underscores. */
char *words_fold_name(const char *name);
