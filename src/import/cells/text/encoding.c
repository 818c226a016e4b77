/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/encoding.h"

#include "base/platform.h"

#include <string.h>
#include <uchardet.h>

#define USUAL_CODE_PAGE "WINDOWS-1252"

/* Numbers of bytes outside ASCII. */
enum {
  /* With fewer, the detector is wrong more often than the usual code page is. */
  ENOUGH_EVIDENCE = 24,
  MOST_EVIDENCE = 1 << 16
};

enum {
  ZERO_WIDTH_SPACE = 0x200b,
  BYTE_ORDER_MARK = 0xfeff,
  FULL_WIDTH_ZERO = 0xff10,
  FULL_WIDTH_NINE = 0xff19
};

/* The bytes outside ASCII, in the strings that are not UTF-8. */
typedef struct {
  gsize high;     /* where most code pages have their letters */
  gsize in_runs;  /* high, and before another, as in a word of another alphabet */
  gsize controls; /* where Mac Roman has its commonest accents */
} Evidence;

gboolean encoding_is_known(const char *encoding) {
  g_return_val_if_fail(encoding != NULL, FALSE);

  GIConv converter = g_iconv_open("UTF-8", platform_name_of_encoding(encoding));
  if (converter == (GIConv)-1)
    return FALSE;

  g_iconv_close(converter);
  return TRUE;
}

static const char *encoding_from_mark(const char *head, gsize length) {
  /* The longer marks come first, since one starts like a shorter. */
  static const struct {
    const char *bytes;
    gsize length;
    const char *encoding;
  } marks[] = {
      {"\xff\xfe\0\0", 4, "UTF-32LE"},
      {"\0\0\xfe\xff", 4, "UTF-32BE"},
      {"\xff\xfe", 2, "UTF-16LE"},
      {"\xfe\xff", 2, "UTF-16BE"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
    if (length >= marks[i].length && memcmp(head, marks[i].bytes, marks[i].length) == 0)
      return marks[i].encoding;
  }

  return NULL;
}

/* In UTF-16, the high byte of every ASCII character is zero. */
static gboolean are_high_bytes(gsize zeros, gsize other_zeros, gsize length) {
  return zeros > length / 10 && other_zeros <= zeros / 20;
}

const char *encoding_sniff_wide(const char *head, gsize length) {
  g_return_val_if_fail(head != NULL, NULL);

  const char *marked = encoding_from_mark(head, length);
  if (marked)
    return marked;

  gsize zeros[2] = {0, 0}; /* at even and at odd places */
  for (gsize i = 0; i < length; i++) {
    if (head[i] == '\0')
      zeros[i % 2]++;
  }

  if (are_high_bytes(zeros[0], zeros[1], length))
    return "UTF-16BE";
  if (are_high_bytes(zeros[1], zeros[0], length))
    return "UTF-16LE";

  return NULL;
}

static gboolean is_high(guchar byte) {
  return byte > 0xa0;
}

static void add_evidence(Evidence *evidence, const char *text) {
  for (const guchar *c = (const guchar *)text; *c; c++) {
    if (is_high(c[0]))
      evidence->high++;
    if (is_high(c[0]) && is_high(c[1]))
      evidence->in_runs++;
    if (*c >= 0x80 && *c < 0x90)
      evidence->controls++;
  }
}

/* Lists of Latin names mislead the detector's language models, so it is trusted only on other alphabets. */
static const char *choose_code_page(const char *detected, const Evidence *evidence) {
  gboolean is_other_alphabet = evidence->high >= ENOUGH_EVIDENCE && 2 * evidence->in_runs > evidence->high;

  if (is_other_alphabet && *detected != '\0' && encoding_is_known(detected))
    return detected;

  return evidence->controls > evidence->high ? "MACINTOSH" : USUAL_CODE_PAGE;
}

static char *detect_code_page(const CellTable *table) {
  uchardet_t detector = uchardet_new();
  Evidence evidence = {0};

  for (guint i = 0; i < table->n_strings && evidence.high < MOST_EVIDENCE; i++) {
    const char *text = table->strings[i].text;
    if (g_utf8_validate(text, -1, NULL))
      continue;

    add_evidence(&evidence, text);
    uchardet_handle_data(detector, text, strlen(text));
    uchardet_handle_data(detector, " ", 1);
  }
  uchardet_data_end(detector);

  char *encoding = g_strdup(choose_code_page(uchardet_get_charset(detector), &evidence));
  uchardet_delete(detector);

  return encoding;
}

/* Of the bytes outside ASCII: how many are UTF-8, less how many are not. */
static gssize utf8_balance(const char *text) {
  gssize balance = 0;

  while (*text) {
    if ((guchar)*text < 0x80) {
      text++;
    } else if (g_unichar_validate(g_utf8_get_char_validated(text, -1))) {
      const char *next = g_utf8_next_char(text);

      balance += next - text;
      text = next;
    } else {
      balance--;
      text++;
    }
  }

  return balance;
}

/* NULL when so much is UTF-8 that the other bytes are strays. */
static char *find_legacy_encoding(const CellTable *table) {
  gssize balance = 0;

  for (guint i = 0; i < table->n_strings; i++)
    balance += utf8_balance(table->strings[i].text);

  return balance < 0 ? detect_code_page(table) : NULL;
}

static char *recode(const char *text, gssize length, const char *encoding) {
  char *recoded = g_convert(text, length, "UTF-8", platform_name_of_encoding(encoding), NULL, NULL, NULL);
  if (recoded)
    return recoded;

  /* Latin-1 gives every byte a character, so different names stay different. */
  return g_convert(text, length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

static char *recode_strays(const char *text) {
  GString *mended = g_string_new(NULL);
  const char *stray;

  while (!g_utf8_validate(text, -1, &stray)) {
    g_autofree char *character = recode(stray, 1, USUAL_CODE_PAGE);

    g_string_append_len(mended, text, stray - text);
    g_string_append(mended, character);
    text = stray + 1;
  }
  g_string_append(mended, text);

  return g_string_free(mended, FALSE);
}

static gboolean is_invisible(gunichar character) {
  gboolean is_no_character = character == 0xfffe || character == 0xffff;

  return character == BYTE_ORDER_MARK || character == ZERO_WIDTH_SPACE || is_no_character;
}

static gunichar plain_character(gunichar character) {
  /* East Asian keyboards type digits at full width. */
  if (character >= FULL_WIDTH_ZERO && character <= FULL_WIDTH_NINE)
    return '0' + (character - FULL_WIDTH_ZERO);

  if (g_unichar_isspace(character) || g_unichar_iscntrl(character))
    return ' ';

  return character;
}

static char *plain_text(const char *text) {
  GString *plain = g_string_new(NULL);

  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    gunichar character = g_utf8_get_char(c);

    if (!is_invisible(character))
      g_string_append_unichar(plain, plain_character(character));
  }

  return g_strstrip(g_string_free(plain, FALSE));
}

/* For each string, the token of the first that is equal to it. Only a text in @changed can come twice. */
static Token *find_first_tokens(const CellTable *table, GHashTable *changed) {
  g_autoptr(GHashTable) firsts = g_hash_table_new(g_str_hash, g_str_equal);
  Token *tokens = g_new(Token, table->n_strings);

  for (guint i = 0; i < table->n_strings; i++) {
    const char *text = table->strings[i].text;

    tokens[i] = TOKEN_STRING + i;
    if (*text == '\0' || !g_hash_table_contains(changed, text))
      continue;

    gpointer first = g_hash_table_lookup(firsts, text);
    if (first)
      tokens[i] = GPOINTER_TO_UINT(first);
    else
      g_hash_table_insert(firsts, (char *)text, GUINT_TO_POINTER(tokens[i]));
  }

  return tokens;
}

/* Strings that have become equal get one token, since later stages compare tokens. No cell becomes
 * TOKEN_BLANK or TOKEN_NA, since the rows' widths and fillers are settled. */
static void join_equal_strings(CellTable *table, GHashTable *changed) {
  g_autofree Token *tokens = find_first_tokens(table, changed);

  for (guint i = 0; i < cell_table_n_cells(table); i++) {
    Cell *cell = &table->cells[i];
    if (cell->token < TOKEN_STRING)
      continue;

    Token first = tokens[cell->token - TOKEN_STRING];
    if (first != TOKEN_NA)
      cell->token = first;
  }
}

char *encoding_repair_strings(CellTable *table) {
  g_return_val_if_fail(table != NULL, NULL);

  g_autoptr(GHashTable) changed = g_hash_table_new(g_str_hash, g_str_equal);
  char *encoding = NULL;
  gboolean is_decided = FALSE;

  for (guint i = 0; i < table->n_strings; i++) {
    CellString *string = &table->strings[i];
    if (g_str_is_ascii(string->text))
      continue;

    g_autofree char *recoded = NULL;
    if (!g_utf8_validate(string->text, -1, NULL)) {
      if (!is_decided)
        encoding = find_legacy_encoding(table);
      is_decided = TRUE;

      recoded = encoding ? recode(string->text, -1, encoding) : recode_strays(string->text);
    }

    g_autofree char *plain = plain_text(recoded ? recoded : string->text);
    if (g_str_equal(plain, string->text))
      continue;

    string->text = g_string_chunk_insert(table->texts, plain);
    g_hash_table_add(changed, (char *)string->text);
  }

  if (g_hash_table_size(changed) > 0)
    join_equal_strings(table, changed);

  return encoding;
}
