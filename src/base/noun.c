/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/noun.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  ANY_NUMBER = '#',
  END_OF_CLAUSE = '$'
};

typedef struct {
  char *phrase, *replacement;
} Rule;

static void rule_clear(gpointer data) {
  Rule *self = data;
  g_free(self->phrase);
  g_free(self->replacement);
}

static gboolean starts_with_vowel(const char *word) {
  gunichar base;
  g_unichar_fully_decompose(g_unichar_tolower(g_utf8_get_char(word)), FALSE, &base, 1);
  return base > 0 && base < 128 && strchr("aeiou", (int)base);
}

static char *fill_in(const char *pattern, const char *plural, const char *singular) {
  g_auto(GStrv) forms = g_strsplit(pattern, "|", 2);
  gboolean has_vowel = starts_with_vowel(strstr(pattern, "{one}") ? singular : plural);
  GString *text = g_string_new(forms[0] && forms[1] && has_vowel ? forms[1] : forms[0]);
  g_string_replace(text, "{one}", singular, 0);
  g_string_replace(text, "{many}", plural, 0);
  return g_string_free(text, FALSE);
}

/* NULL when @noun is blank. */
static GArray *rules_for(const char *noun, const char *list) {
  g_auto(GStrv) forms = g_strsplit(noun, ",", 2);
  if (!forms[0] || !*g_strstrip(forms[0]))
    return NULL;
  gsize length = strlen(forms[0]);
  g_autofree char *singular = forms[1] && *g_strstrip(forms[1])
                                  ? g_strdup(forms[1])
                                  : g_strndup(forms[0], length - (length > 1 && forms[0][length - 1] == 's'));
  g_auto(GStrv) texts = g_strsplit(list, ";", -1);
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(Rule));
  g_array_set_clear_func(rules, rule_clear);
  for (char **text = texts; *text; text++) {
    g_auto(GStrv) sides = g_strsplit(g_strstrip(*text), "=", 2);
    if (sides[0] && *sides[0] && *sides[0] != END_OF_CLAUSE && sides[1])
      g_array_append_vals(rules, &(Rule){g_strdup(sides[0]), fill_in(sides[1], forms[0], singular)}, 1);
  }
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
  gboolean is_in_number =
      g_ascii_isdigit(*at) && strchr(".,", *before) && before > text && g_ascii_isdigit(before[-1]);
  gboolean is_flag = *before == '-' && before > text && before[-1] == '-';
  return !is_in_word(before) && !is_in_number && !is_flag;
}

/* With its decimals and its groups of digits. @at itself when no number stands there. */
static const char *end_of_number(const char *at) {
  const char *end = at + strspn(at, G_CSET_DIGITS);
  while (end > at && *end && g_utf8_strchr(".,\u00a0\u202f", -1, g_utf8_get_char(end)) &&
         g_ascii_isdigit(*g_utf8_next_char(end))) {
    end = g_utf8_next_char(end);
    end += strspn(end, G_CSET_DIGITS);
  }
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
    gunichar found = wanted == phrase ? g_unichar_tolower(g_utf8_get_char(at)) : g_utf8_get_char(at);
    if (*wanted == END_OF_CLAUSE)
      return ends_clause(at) ? at : NULL;
    if (*wanted == ANY_NUMBER ? !g_ascii_isdigit(*at) : found != g_utf8_get_char(wanted))
      return NULL;
    at = *wanted == ANY_NUMBER ? end_of_number(at) : g_utf8_next_char(at);
  }
  return is_in_word(at) ? NULL : at;
}

static const char *copy_name(GString *result, const char *at, const char *const *names) {
  gsize longest = 0;
  for (; names && *names; names++)
    if (g_str_has_prefix(at, *names) && !is_in_word(at + strlen(*names)))
      longest = MAX(longest, strlen(*names));
  g_string_append_len(result, at, (gssize)longest);
  return at + longest;
}

static const char *replace_phrase(GString *result, const char *at, const GArray *rules) {
  for (guint i = 0; i < rules->len; i++) {
    const Rule *rule = &g_array_index(rules, Rule, i);
    const char *end = end_of_phrase(at, rule->phrase), *rest = rule->replacement;
    if (!end)
      continue;
    if (*rest && g_unichar_isupper(g_utf8_get_char(at))) {
      g_string_append_unichar(result, g_unichar_totitle(g_utf8_get_char(rest)));
      rest = g_utf8_next_char(rest);
    }
    const char *mark = strchr(rule->phrase, ANY_NUMBER) ? strchr(rest, ANY_NUMBER) : NULL;
    if (mark) {
      const char *number = at + strcspn(at, G_CSET_DIGITS);
      g_string_append_len(result, rest, mark - rest);
      g_string_append_len(result, number, end_of_number(number) - number);
    }
    g_string_append(result, mark ? mark + 1 : rest);
    return end;
  }
  return at;
}

char *noun_apply_rules(const char *text, const char *noun, const char *list, const char *const *names) {
  g_autoptr(GArray) rules = text && noun ? rules_for(noun, list) : NULL;
  if (!rules)
    return g_strdup(text);
  GString *result = g_string_new(NULL);
  for (const char *at = text, *next; *at; at = next) {
    next = starts_word(text, at) ? copy_name(result, at, names) : at;
    if (next == at && starts_word(text, at))
      next = replace_phrase(result, at, rules);
    if (next == at) {
      next = g_utf8_next_char(at);
      g_string_append_len(result, at, next - at);
    }
  }
  return g_string_free(result, FALSE);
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
