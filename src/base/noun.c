/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/noun.h"

#include <glib/gi18n.h>
#include <string.h>

/* What may stand between the digits of a number: a point, a comma or a space that does not break. */
#define MARKS_IN_NUMBER ".,\u00a0\u202f"

/* The signs in a rule's phrase. The note to translators, below, describes the rules. */
enum {
  ANY_NUMBER = '#',
  END_OF_CLAUSE = '$'
};

typedef struct {
  char *singular;
  char *plural;
} Noun;

typedef struct {
  char *phrase;
  char *replacement; /* with the noun filled in */
} Rule;

static void noun_clear(Noun *self) {
  g_free(self->singular);
  g_free(self->plural);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Noun, noun_clear)

static char *guess_singular(const char *plural) {
  gsize length = strlen(plural);
  gboolean has_ending = length > 1 && plural[length - 1] == 's';

  return g_strndup(plural, has_ending ? length - 1 : length);
}

/* From "PLURAL[,SINGULAR]". FALSE when the plural is blank. */
static gboolean noun_parse(Noun *self, const char *text) {
  g_auto(GStrv) forms = g_strsplit(text, ",", 2);

  for (char **form = forms; *form; form++)
    g_strstrip(*form);

  if (!forms[0] || forms[0][0] == '\0')
    return FALSE;

  gboolean has_singular = forms[1] && forms[1][0] != '\0';
  self->plural = g_strdup(forms[0]);
  self->singular = has_singular ? g_strdup(forms[1]) : guess_singular(forms[0]);

  return TRUE;
}

static gboolean starts_with_vowel(const char *word) {
  gunichar first = g_unichar_tolower(g_utf8_get_char(word));
  gunichar unaccented;

  g_unichar_fully_decompose(first, FALSE, &unaccented, 1);
  return unaccented > 0 && unaccented < 128 && strchr("aeiou", (int)unaccented);
}

/* @pattern is "USUAL[|BEFORE A VOWEL]". */
static char *fill_in(const char *pattern, const Noun *noun) {
  g_auto(GStrv) choices = g_strsplit(pattern, "|", 2);
  const char *form = strstr(pattern, "{one}") ? noun->singular : noun->plural;
  gboolean takes_second = g_strv_length(choices) == 2 && starts_with_vowel(form);

  GString *text = g_string_new(takes_second ? choices[1] : choices[0]);
  g_string_replace(text, "{one}", noun->singular, 0);
  g_string_replace(text, "{many}", noun->plural, 0);

  return g_string_free(text, FALSE);
}

static void rule_clear(gpointer data) {
  Rule *self = data;

  g_free(self->phrase);
  g_free(self->replacement);
}

/* A faulty rule is passed over. */
static void add_rule(GArray *rules, const char *text, const Noun *noun) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  if (g_strv_length(sides) < 2)
    return;

  const char *phrase = sides[0];
  if (phrase[0] == '\0' || phrase[0] == END_OF_CLAUSE)
    return;

  Rule rule = {.phrase = g_strdup(phrase), .replacement = fill_in(sides[1], noun)};
  g_array_append_val(rules, rule);
}

static GArray *parse_rules(const char *list, const Noun *noun) {
  g_auto(GStrv) texts = g_strsplit(list, ";", -1);
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(Rule));

  g_array_set_clear_func(rules, rule_clear);
  for (char **text = texts; *text; text++)
    add_rule(rules, g_strstrip(*text), noun);

  return rules;
}

static gboolean is_in_word(const char *at) {
  return g_unichar_isalnum(g_utf8_get_char(at)) || *at == '_';
}

/* The last digit of "2.1" starts no word, and nor does the name of a flag. */
static gboolean starts_word(const char *text, const char *at) {
  if (at == text)
    return TRUE;

  const char *before = g_utf8_prev_char(at);
  if (is_in_word(before))
    return FALSE;
  if (before == text)
    return TRUE;

  gboolean is_in_number = g_ascii_isdigit(before[-1]) && strchr(".,", *before) && g_ascii_isdigit(*at);
  gboolean is_flag = before[-1] == '-' && *before == '-';

  return !is_in_number && !is_flag;
}

static const char *skip_digits(const char *at) {
  return at + strspn(at, G_CSET_DIGITS);
}

static gboolean is_mark_before_digit(const char *at) {
  if (*at == '\0' || !g_utf8_strchr(MARKS_IN_NUMBER, -1, g_utf8_get_char(at)))
    return FALSE;

  return g_ascii_isdigit(*g_utf8_next_char(at));
}

/* With its decimals and its groups of digits. @at itself when no number stands there. */
static const char *end_of_number(const char *at) {
  if (!g_ascii_isdigit(*at))
    return at;

  const char *end = skip_digits(at);
  while (is_mark_before_digit(end))
    end = skip_digits(g_utf8_next_char(end));

  return end;
}

/* Then no word follows that could agree with the noun. */
static gboolean ends_clause(const char *at) {
  while (g_unichar_isspace(g_utf8_get_char(at)))
    at = g_utf8_next_char(at);

  return !is_in_word(at);
}

/* Where @phrase ends if it stands at @at, with or without a capital; otherwise NULL. */
static const char *end_of_phrase(const char *at, const char *phrase) {
  for (const char *wanted = phrase; *wanted; wanted = g_utf8_next_char(wanted)) {
    if (*wanted == END_OF_CLAUSE)
      return ends_clause(at) ? at : NULL;

    if (*wanted == ANY_NUMBER) {
      if (!g_ascii_isdigit(*at))
        return NULL;
      at = end_of_number(at);
      continue;
    }

    gunichar found = g_utf8_get_char(at);
    if (wanted == phrase)
      found = g_unichar_tolower(found);

    if (found != g_utf8_get_char(wanted))
      return NULL;
    at = g_utf8_next_char(at);
  }

  return is_in_word(at) ? NULL : at;
}

/* With the capital and the number of the phrase that stands at @at. */
static void append_replacement(GString *result, const char *at, const Rule *rule) {
  const char *rest = rule->replacement;

  if (*rest && g_unichar_isupper(g_utf8_get_char(at))) {
    g_string_append_unichar(result, g_unichar_totitle(g_utf8_get_char(rest)));
    rest = g_utf8_next_char(rest);
  }

  const char *place_of_number = strchr(rest, ANY_NUMBER);
  if (place_of_number && strchr(rule->phrase, ANY_NUMBER)) {
    const char *number = at + strcspn(at, G_CSET_DIGITS);

    g_string_append_len(result, rest, place_of_number - rest);
    g_string_append_len(result, number, end_of_number(number) - number);
    rest = place_of_number + 1;
  }

  g_string_append(result, rest);
}

/* The next three add to @result what stands at @at, and return where that ends; or NULL if none is there. */

static const char *take_name(GString *result, const char *at, const char *const *names) {
  gsize longest = 0;

  for (guint i = 0; names && names[i]; i++) {
    gsize length = strlen(names[i]);

    if (g_str_has_prefix(at, names[i]) && !is_in_word(at + length))
      longest = MAX(longest, length);
  }

  if (longest == 0)
    return NULL;

  g_string_append_len(result, at, (gssize)longest);
  return at + longest;
}

static const char *take_phrase(GString *result, const char *at, const GArray *rules) {
  for (guint i = 0; i < rules->len; i++) {
    const Rule *rule = &g_array_index(rules, Rule, i);
    const char *end = end_of_phrase(at, rule->phrase);

    if (end) {
      append_replacement(result, at, rule);
      return end;
    }
  }

  return NULL;
}

static const char *take_character(GString *result, const char *at) {
  const char *end = g_utf8_next_char(at);

  g_string_append_len(result, at, end - at);
  return end;
}

static char *rewrite(const char *text, const GArray *rules, const char *const *names) {
  GString *result = g_string_new(NULL);
  const char *at = text;

  while (*at) {
    const char *end = NULL;

    if (starts_word(text, at)) {
      end = take_name(result, at, names);
      if (!end)
        end = take_phrase(result, at, rules);
    }
    if (!end)
      end = take_character(result, at);

    at = end;
  }

  return g_string_free(result, FALSE);
}

char *noun_apply_rules(const char *text, const char *noun, const char *list, const char *const *names) {
  g_return_val_if_fail(list != NULL, NULL);

  g_auto(Noun) forms = {0};
  if (!text || !noun || !noun_parse(&forms, noun))
    return g_strdup(text);

  g_autoptr(GArray) rules = parse_rules(list, &forms);
  return rewrite(text, rules, names);
}

char *noun_apply_sparing(const char *text, const char *noun, const char *const *names) {
  /* Translators: not a sentence, but the rules that put another noun, such as "rabbits", in place of your
   * word for species. Write your own list for the phrases of your translation. Each rule is
   * PHRASE=REPLACEMENT, in lower case, and rules are separated by semicolons. Whole words are matched, and
   * the first rule that fits is used, so put the bare word last. {many} and {one} stand for the plural and
   * the singular. A second replacement, after |, is for nouns that start with a vowel. One # in a phrase
   * stands for any number, and $ at its end means that no word may follow. The noun's gender is not known:
   * use it only where nothing agrees with it, and elsewhere put a general word of the same gender as your
   * word for species. For French: "d’espèces$=de {many}|d’{many};# espèces$=# {many};espèces=entités". */
  const char *list = _("a species=a {one}|an {one};1 species=1 {one};one species=one {one};"
                       "every species=every {one};each species=each {one};rare species was=rare {one} was;"
                       "number of species=number of {many};"
                       "rank of the species=rank of the {one};species list=list of {many};"
                       "species total={one} total;species richness report=report on the number of {many};"
                       "species richness={one} richness;species was={one} was;species={many};"
                       "individuals=observations;individual=observation");

  return noun_apply_rules(text, noun, list, names);
}

char *noun_apply(const char *text, const char *noun) {
  return noun_apply_sparing(text, noun, NULL);
}
