/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/detect/words.h"

#include <string.h>

enum {
  LONGEST_HEADING = 80,
  MOST_WORDS = 8
};

/* Lower case and without accents. A compound is written as one word, and matches a whole heading. */
static const struct {
  guint kind;
  const char *words;
} vocabulary[] = {
    {WORD_SPECIES,
     "species sp spp spec taxon taxa otu otus asv asvs zotu feature features morphospecies "
     "morphotype organism espece especes "
     "especie especies art arten artname soort soorten soortnaam taxons morfoespecie "
     "vernacular common commonname spcode sequence aou spcd spname sppcode otuid asvid morphospecie "
     "specie essence gatunek druh clonotype clonotypes"},
    {WORD_SPECIES | WORD_SCIENTIFIC, "scientific scientifique cientifico cientifica wissenschaftlicher "
                                     "wetenschappelijke latin binomial scientificname sciname"},
    {WORD_SPECIES | WORD_GENUS, "genus genre genero gattung geslacht"},
    {WORD_SPECIES | WORD_TAXONOMY, "epithet specificepithet"},
    {WORD_TAXONOMY,
     "taxonomy taxonomic lineage consensus kingdom domain phylum order family subfamily rank taxonrank "
     "taxonomie famille ordre taxonomia familia "
     "orden ordem familie ordnung orde author authorship guild"},
    {WORD_SAMPLE, "sample samples site sites plot plots station stations quadrat quadrats transect transects "
                  "trap traps locality location event "
                  "point stand haul tow route grid quad subp group community assemblage releve subplot "
                  "survey echantillon echantillons placette "
                  "parcelle localite lieu muestra muestras sitio sitios "
                  "parcela parcelas estacion localidad amostra amostras local estacao localidade ponto punto "
                  "probe proben standort standorte flache "
                  "probeflache fundort monster monsters locatie proefvlak plaats"},
    {WORD_COUNT, "count counts abundance abundances abund abu counted individuals inds specimens ni "
                 "reads quantity qty amount value values catch tally nind nindiv nobs howmany maxn maxcount "
                 "individualcount organismquantity clones templates umis groupsize clustersize flocksize "
                 "individui abbondanza "
                 "abondance effectif effectifs individus comptage compte abundancia individuos conteo "
                 "recuento cantidad contagem conta quantidade "
                 "abundanz individuen individuenzahl haufigkeit abundantie exemplaren telling"},
    {WORD_COUNT | WORD_INDIVIDUAL, "stems individual ind indiv specimen individu individuo observations "
                                   "detections sightings records registros"},
    {WORD_INDIVIDUAL, "tree stem arbre arbol arvore fuste baum boom"},
    {WORD_COUNT | WORD_SPECIES_COUNT,
     "occurrences frequency frequencies freq frequence frecuencia frequencia frequenz frequentie"},
    {WORD_SPECIES_COUNT, "f fj fk fi fx fr nj nk nspecies nsp nspp artenzahl soortenaantal"},
    {WORD_SPECIES_COUNT | WORD_STATISTIC, "richness sobs richesse riqueza"},
    {WORD_CLASS, "j k times captures caught seen class classe clase klasse fois veces vezes mal keer"},
    {WORD_NUMBER, "n number numbers num no nr nb nombre numero anzahl zahl aantal nummer"},
    {WORD_QUANTITY,
     "biomass cover coverage percent percentage pct proportion prop share fraction cumulative cum pi ln log "
     "relative rel ivi density biomasse recouvrement "
     "pourcentage densite biomasa "
     "cobertura porcentaje densidad relativa biomassa densidade deckung dichte bedekking dichtheid"},
    {WORD_COVARIATE, "latitude longitude lat lon long lng decimal x y utm easting northing coordinate "
                     "coordinates uncertainty depth elevation elev altitude "
                     "alt slope aspect area distance temperature temp salinity ph moisture rainfall "
                     "precipitation weight mass length height width diameter "
                     "age sex stage effort duration habitat treatment zone region country observer "
                     "recordedby method note notes comment comments remarks "
                     "basal crown observers volume conductivity salinite oxygen turbidity "
                     "humidity velocity nitrate phosphate chlorophyll landuse isolation tolerance trophic "
                     "bootstrap identity pident evalue "
                     "recaptures tsn status "
                     "block bloc bloque bloco gx gy confidence accuracy agreements disagreements "
                     "se min max numotus numasvs organismquantitytype profondeur poids "
                     "longueur taille hauteur sexe remarque "
                     "remarques latitud longitud profundidad altitud temperatura peso altura sexo media "
                     "notas observaciones profundidade comprimento "
                     "tiefe hohe temperatur gewicht lange breite bemerkung bemerkungen diepte "
                     "hoogte temperatuur lengte opmerking opmerkingen"},
    {WORD_COVARIATE | WORD_BODY,
     "dbh dap gbh diam girth circumference svl forearm wing tarsus recap recapture"},
    {WORD_COVARIATE | WORD_STATISTIC,
     "mean average sd stdev variance median moyenne promedio mittelwert gemiddelde "
     "occupancy incidence"},
    {WORD_COVARIATE | WORD_INDEX,
     "shannon simpson pielou margalef evenness equitability diversity dominance chao"},
    {WORD_STRATUM,
     "forest pasture wetland grassland edge interior control north south east west upstream downstream "
     "before after male males female females adult adults juvenile juveniles night nuit noche noite nacht "
     "spring summer autumn winter january february march april may june july august september october "
     "november december jan feb mar apr jun jul aug sep oct nov dec "
     "canopy understory understorey litter soil sand silt clay gravel water pond lake river stream reef "
     "island "
     "pitfall camera wind cloud rain fire grazing shade"},
    {WORD_TIME, "days nights hours minute minutes julian doy round census session occasion cruise campaign "
                "campanha campagne "
                "date year yr month day time hour week season period visit replicate rep annee mois jour "
                "heure saison fecha ano mes dia hora data "
                "datum jahr monat uhrzeit jaar maand dag tijd"},
    {WORD_TOTAL, "total totals subtotal subtotals sum sums tot grandtotal all overall totaux somme soustotal "
                 "totales suma totais soma summe gesamt "
                 "gesamtsumme insgesamt zwischensumme gesamtergebnis totaal som subtotaal eindtotaal"},
    {WORD_SAMPLE_COUNT, "samplingunits samplingunit units"},
    {WORD_SAMPLE_COUNT | WORD_COVARIATE, "nplots nsites nsamples"},
    {WORD_ID, "id ids code codes key row rownames index record tag unnamed0 fid objectid gbifid taxid ring "
              "band occurrence "
              "catalog voucher codigo ligne fila linha zeile rij"},
    {WORD_NAME, "name names nom nome naam"},
    {WORD_STATUS, "occurrencestatus"},
    {WORD_LEVEL, "label"},
    {WORD_FILLER,
     "of the per in de d des du da do dos der van von observed observation m cm mm km g kg ha deg degrees "
     "meters c dd sub grand body"},
};

static gpointer index_vocabulary(gpointer unused) {
  GHashTable *kinds = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < G_N_ELEMENTS(vocabulary); i++) {
    g_autofree char **words = g_strsplit(vocabulary[i].words, " ", -1);
    for (char **word = words; *word; word++)
      g_hash_table_insert(kinds, *word, GUINT_TO_POINTER(vocabulary[i].kind));
  }
  return kinds;
}

static GHashTable *kinds_of_words(void) {
  static GOnce once = G_ONCE_INIT;
  return g_once(&once, index_vocabulary, NULL);
}

static guint kind_of(const char *word) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(kinds_of_words(), word));
}

const char **words_list_vocabulary(void) {
  return (const char **)g_hash_table_get_keys_as_array(kinds_of_words(), NULL);
}

/* Splits at punctuation, at a capital in mid-word and around digits. A unit in brackets is dropped. */
static guint split_words(const char *text, char *spaced, const char **words) {
  g_autofree char *decomposed = g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_ALL);
  guint n_words = 0;
  gunichar before = ' ';
  char *out = spaced;
  for (const char *c = decomposed ? decomposed : text; *c && out < spaced + LONGEST_HEADING;
       c = g_utf8_next_char(c)) {
    gunichar here = g_utf8_get_char(c);
    if ((here == '(' || here == '[') && n_words > 0)
      break;
    if (g_unichar_ismark(here))
      continue;
    gboolean starts = !g_unichar_isalnum(before) || g_unichar_isdigit(before) != g_unichar_isdigit(here) ||
                      (g_unichar_islower(before) && g_unichar_isupper(here));
    before = here;
    if (!g_unichar_isalnum(here))
      continue;
    if (starts && n_words == MOST_WORDS)
      break;
    if (starts) {
      *out++ = '\0';
      words[n_words++] = out;
    }
    *out++ = here < 0x80 ? g_ascii_tolower((char)here) : '?';
  }
  *out = '\0';
  return n_words;
}

/* "SITECODE" or "totalcount". Shorter parts would make words of species codes. */
static guint split_compound(char *word, const char **words) {
  enum {
    SHORTEST_PART = 4,
    LONGEST_COMPOUND = 20
  };
  gsize length = strlen(word);
  if (length > LONGEST_COMPOUND || kind_of(word))
    return 1;
  for (gsize cut = SHORTEST_PART; cut + 2 <= length; cut++) {
    char *second = word + cut;
    if ((length - cut < SHORTEST_PART && !g_str_equal(second, "id")) || !kind_of(second))
      continue;
    char first[LONGEST_COMPOUND];
    g_strlcpy(first, word, cut + 1);
    if (!kind_of(first) && !g_str_equal(second, "count"))
      continue;
    memmove(second + 1, second, length - cut + 1);
    *second = '\0';
    words[1] = second + 1;
    return 2;
  }
  return 1;
}

static guint combine(guint kinds, guint first) {
  kinds &= ~(guint)WORD_FILLER;
  if (kinds & WORD_QUANTITY)
    return WORD_QUANTITY;
  if ((kinds & WORD_NUMBER) && (kinds & WORD_SAMPLE))
    return WORD_SAMPLE_COUNT | (first & WORD_NUMBER ? WORD_COVARIATE : WORD_SAMPLE);
  if (kinds & (WORD_COVARIATE | WORD_TIME | WORD_TAXONOMY))
    return kinds == (WORD_SPECIES | WORD_TAXONOMY)
               ? kinds
               : kinds & (WORD_COVARIATE | WORD_TIME | WORD_TAXONOMY | WORD_STATISTIC | WORD_INDEX |
                          WORD_BODY | WORD_SAMPLE_COUNT);
  if ((kinds & WORD_SAMPLE) && (first & WORD_COUNT) && !(kinds & WORD_ID))
    return kinds & ~(guint)WORD_SAMPLE;
  if ((kinds & WORD_SPECIES) && (first & WORD_NUMBER) && !(kinds & WORD_COUNT))
    return kinds & WORD_SCIENTIFIC ? WORD_SPECIES | WORD_SCIENTIFIC : WORD_SPECIES_COUNT;
  if ((kinds & WORD_SPECIES) && (kinds & (WORD_COUNT | WORD_SPECIES_COUNT)))
    return WORD_COUNT | WORD_SPECIES_COUNT;
  if ((kinds & WORD_SPECIES) && (kinds & WORD_NUMBER))
    return WORD_SPECIES | WORD_ID;
  if ((kinds & WORD_NUMBER) && !(kinds & WORD_ID))
    return kinds | WORD_COUNT;
  return kinds & WORD_ID ? kinds & ~(guint)WORD_COUNT : kinds;
}

/* Not one that could end a species code, as in "Car_lat" or "Stel.media". */
static gboolean is_spelled_out(const char *word) {
  return (strlen(word) >= 5 && !g_str_equal(word, "media")) || g_str_equal(word, "id") ||
         g_str_equal(word, "temp");
}

Meaning words_meaning(const char *text) {
  char spaced[LONGEST_HEADING + 4], joined[LONGEST_HEADING + 4] = "";
  const char *words[MOST_WORDS];
  Meaning meaning = {0};
  if (strlen(text) > LONGEST_HEADING)
    return meaning;
  guint n_words = split_words(text, spaced, words);
  if (n_words == 1)
    n_words = split_compound(spaced + 1, words);
  gboolean all_known = n_words > 0;
  for (guint i = 0; i < n_words; i++) {
    guint kind = kind_of(words[i]);
    meaning.first = i == 0 ? kind : meaning.first;
    /* One or two letters mean nothing on their own. */
    meaning.some |= strlen(words[i]) > 2 || g_str_equal(words[i], "id") ? kind : 0;
    meaning.whole |= kind & ~(guint)WORD_STRATUM;
    meaning.any |= kind;
    meaning.last = is_spelled_out(words[i]) ? kind : 0;
    all_known &= kind != 0 && kind != WORD_STRATUM;
    g_strlcat(joined, words[i], sizeof joined);
  }
  /* "No. of birds" and "n_birds", but not the species code "Num_arq". */
  if (n_words > 1 && meaning.first == WORD_NUMBER &&
      !(meaning.any & ~(guint)(WORD_NUMBER | WORD_FILLER | WORD_STRATUM)) &&
      (strlen(words[0]) > 5 || g_str_has_prefix(text, "n_") ||
       (n_words > 2 && kind_of(words[1]) == WORD_FILLER)))
    meaning.some |= WORD_COUNT;
  if (g_str_has_suffix(text, "pH"))
    meaning.last = WORD_COVARIATE;
  guint compound = kind_of(joined) & ~(guint)WORD_STRATUM;
  meaning.whole = compound    ? combine(compound, compound)
                  : all_known ? combine(meaning.whole, meaning.first)
                              : 0;
  /* "25% shade" names a treatment. */
  if (strchr(text, '%') && !strpbrk(text, G_CSET_DIGITS))
    meaning.whole = WORD_QUANTITY;
  else if (g_str_equal(text, "#"))
    meaning.whole = WORD_ID;
  else if (*text == '#' && meaning.whole == WORD_SPECIES && g_str_has_prefix(joined, "of"))
    meaning.whole = WORD_SPECIES_COUNT;
  meaning.some = (meaning.some | meaning.whole) & ~(guint)WORD_FILLER;
  return meaning;
}

static gboolean has_ending(const char *text, gsize length, const char *const *endings) {
  for (; *endings; endings++)
    if (length >= strlen(*endings) &&
        strncmp(text + length - strlen(*endings), *endings, strlen(*endings)) == 0)
      return TRUE;
  return FALSE;
}

static const char *const latin_endings[] = {"a",  "us",   "um",   "is",  "i",  "ae", "es", "ns",
                                            "er", "or",   "ur",   "x",   "on", "ps", "sp", "spp",
                                            "o",  "ense", "stre", "ale", "ys", "os", "as", NULL};

gboolean words_look_latin(const char *text) {
  gsize length = g_ascii_isupper(*text) ? 1 + strspn(text + 1, G_CSET_a_2_z) : 0;

  return length > 2 && has_ending(text, length, latin_endings) && !words_meaning(text).some;
}

gboolean words_look_binomial(const char *text) {
  gsize genus = g_ascii_isupper(*text) ? 1 + strspn(text + 1, G_CSET_a_2_z) : 0;
  if (genus == 0 || !text[genus] || !strchr(" _.", text[genus]) || (genus < 3 && text[genus] != '.'))
    return FALSE;
  const char *epithet = text + genus + strspn(text + genus, " _.");
  gsize length = strspn(epithet, G_CSET_a_2_z);
  if (length < 4 && strncmp(epithet, "sp", 2) != 0)
    return FALSE;
  /* "Total species" and "Canopy cover" have the shape of one. */
  Meaning meaning = words_meaning(text);
  if (meaning.whole || (meaning.last & (WORD_COVARIATE | WORD_QUANTITY)))
    return FALSE;
  return has_ending(epithet, length, latin_endings);
}

gboolean words_look_like_higher_taxon(const char *text) {
  static const char *const endings[] = {"idae", "inae",   "aceae",  "oidea", "ptera",
                                        "poda", "chaeta", "formes", NULL};
  return has_ending(text, strlen(text), endings);
}

gboolean words_look_like_sequence(const char *text) {
  enum {
    FEWEST_BASES = 15,
    FEWEST_RESIDUES = 7
  };
  gsize bases = strspn(text, "ACGTN"), residues = strspn(text, "ACDEFGHIKLMNPQRSTVWY*_");
  /* The junction of an immune receptor runs from a cysteine to a phenylalanine or a tryptophan. */
  gboolean is_junction =
      residues >= FEWEST_RESIDUES && !text[residues] && *text == 'C' && strchr("FW", text[residues - 1]);
  return is_junction || (bases >= FEWEST_BASES && !text[bases]);
}

gboolean words_are_placeholder(const char *text) {
  static const char *const stems[] = {"V", "X", "...", "Column", "Unnamed:", NULL};
  for (const char *const *stem = stems; *stem; stem++) {
    const char *number = g_str_has_prefix(text, *stem) ? text + strlen(*stem) : "";
    if (*number && !number[strspn(number, " " G_CSET_DIGITS)])
      return TRUE;
  }
  return FALSE;
}

gboolean words_name_a_setting(const char *text) {
  return strlen(text) > (strpbrk(text, G_CSET_a_2_z) ? 3 : 4) && !strpbrk(text, " _.-" G_CSET_DIGITS) &&
         words_meaning(text).any == WORD_STRATUM;
}

gboolean words_name_a_total(const char *text) {
  Meaning meaning = words_meaning(text);
  g_autofree char *lower = g_ascii_strdown(text, -1);
  /* "Tot_ala" and "Som mol" are species codes, and "All" can start any name. */
  return (meaning.whole & WORD_TOTAL) ||
         ((meaning.some & WORD_TOTAL) &&
          (strstr(lower, "total") || strstr(lower, "summe") || g_str_has_prefix(lower, "sum of")) &&
          !words_look_binomial(text)) ||
         g_str_has_prefix(lower, "total ") || g_str_has_prefix(lower, "subtotal") || g_str_equal(text, "Σ") ||
         g_str_equal(text, "∑");
}

/* Without the digits or the single letter that number a series. */
static gsize stem_length(const char *text) {
  gsize length = strlen(text);
  if ((length == 1 && g_ascii_isalnum(*text)) ||
      (length > 1 && g_ascii_isalpha(text[length - 1]) &&
       (strchr(" _.-", text[length - 2]) ||
        (g_ascii_isupper(text[length - 1]) && g_ascii_islower(text[length - 2])))))
    return length - 1;
  while (length > 0 && g_ascii_isdigit(text[length - 1]))
    length--;
  return length;
}

gboolean words_are_one_series(const char *text, const char *other) {
  gsize stem = stem_length(text);
  return text[stem] && stem == stem_length(other) && other[stem] &&
         g_ascii_strncasecmp(text, other, stem) == 0 &&
         g_ascii_isdigit(text[stem]) == g_ascii_isdigit(other[stem]);
}

gboolean words_look_like_prose(const char *text) {
  guint spaces = 0;
  for (const char *c = text; *c; c++)
    spaces += *c == ' ';
  return *text == '*' || *text == '`' || strstr(text, ": ") || (spaces >= 2 && !words_look_binomial(text));
}

char *words_fold_name(const char *name) {
  g_autofree char *cased = g_str_is_ascii(name) ? NULL : g_utf8_casefold(name, -1);
  char *folded = cased ? g_utf8_normalize(cased, -1, G_NORMALIZE_ALL_COMPOSE) : g_ascii_strdown(name, -1),
       *out = folded;

  g_strdelimit(folded, "_", ' ');
  for (const char *c = folded; *c; c++)
    if (*c != ' ' || (out > folded && c[1] != ' ' && c[1] != '\0'))
      *out++ = *c;
  if (out > folded + 1 && out[-1] == '.')
    out--;
  *out = '\0';
  return folded;
}
