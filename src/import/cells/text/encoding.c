/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/text/encoding.h"

#include <string.h>
#include <uchardet.h>

#define USUAL_CODE_PAGE "WINDOWS-1252"
/* With fewer bytes than this outside ASCII, the detector is wrong more often than the usual code page is. */
enum {
  ENOUGH_EVIDENCE = 24,
  MOST_EVIDENCE = 1 << 16
};

const char *encoding_sniff_wide(const char *head, gsize length) {
  static const struct {
    const char *mark, *encoding;
    gsize length;
  } marks[] = {{"\xff\xfe\0\0", "UTF-32LE", 4},
               {"\0\0\xfe\xff", "UTF-32BE", 4},
               {"\xff\xfe", "UTF-16LE", 2},
               {"\xfe\xff", "UTF-16BE", 2}};
  for (guint i = 0; i < G_N_ELEMENTS(marks); i++)
    if (length >= marks[i].length && memcmp(head, marks[i].mark, marks[i].length) == 0)
      return marks[i].encoding;
  gsize zeros[2] = {0, 0};
  for (gsize i = 0; i < length; i++)
    zeros[i % 2] += head[i] == '\0';
  for (int odd = 0; odd < 2; odd++)
    if (zeros[odd] > length / 10 && zeros[!odd] <= zeros[odd] / 20)
      return odd ? "UTF-16LE" : "UTF-16BE";
  return NULL;
}

static char *detect_code_page(const CellTable *table) {
  uchardet_t detector = uchardet_new();
  gsize high_bytes = 0, in_runs = 0, controls = 0;
  for (guint i = 0; i < table->n_strings && high_bytes < MOST_EVIDENCE; i++) {
    const guchar *text = (const guchar *)table->strings[i].text;
    if (g_utf8_validate((const char *)text, -1, NULL))
      continue;
    for (const guchar *c = text; *c; c++) {
      high_bytes += *c > 0xa0;
      in_runs += c[0] > 0xa0 && c[1] > 0xa0;
      controls += *c >= 0x80 && *c < 0x90;
    }
    uchardet_handle_data(detector, (const char *)text, strlen((const char *)text));
    uchardet_handle_data(detector, " ", 1);
  }
  uchardet_data_end(detector);
  const char *detected = uchardet_get_charset(detector);
  /* Lists of Latin names mislead its language models, so it is trusted only on other alphabets. */
  gboolean trusted = *detected && high_bytes >= ENOUGH_EVIDENCE && 2 * in_runs > high_bytes;
  char *encoding = g_strdup(trusted ? detected : controls > high_bytes ? "MACINTOSH" : USUAL_CODE_PAGE);
  uchardet_delete(detector);
  return encoding;
}

static char *plain_spaces(const char *text) {
  GString *plain = g_string_new(NULL);
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    gunichar character = g_utf8_get_char(c);
    /* East Asian keyboards type digits at full width. */
    if (character >= 0xff10 && character <= 0xff19)
      character = '0' + (character - 0xff10);
    gboolean invisible =
        character == 0xfeff || character == 0x200b || character == 0xfffe || character == 0xffff;
    if (!invisible)
      g_string_append_unichar(plain,
                              g_unichar_isspace(character) || g_unichar_iscntrl(character) ? ' ' : character);
  }
  return g_strstrip(g_string_free(plain, FALSE));
}

/* Whether the bytes outside ASCII are mostly UTF-8, so that the others are strays. */
static gboolean is_mostly_utf8(const CellTable *table) {
  gssize balance = 0;
  for (guint i = 0; i < table->n_strings; i++)
    for (const char *c = table->strings[i].text; *c;) {
      if ((guchar)*c < 0x80) {
        c++;
        continue;
      }
      gboolean is_valid = g_unichar_validate(g_utf8_get_char_validated(c, -1));
      const char *next = is_valid ? g_utf8_next_char(c) : c + 1;
      balance += is_valid ? next - c : -1;
      c = next;
    }
  return balance >= 0;
}

static char *recode(const char *text, gssize length, const char *encoding) {
  char *recoded = g_convert(text, length, "UTF-8", encoding, NULL, NULL, NULL);
  /* Latin-1 gives every byte a character, so different names stay different. */
  return recoded ? recoded : g_convert(text, length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

static char *recode_strays(const char *text) {
  GString *mended = g_string_new(NULL);
  for (const char *stray; !g_utf8_validate(text, -1, &stray); text = stray + 1) {
    g_autofree char *character = recode(stray, 1, USUAL_CODE_PAGE);
    g_string_append(g_string_append_len(mended, text, stray - text), character);
  }
  return g_string_free(g_string_append(mended, text), FALSE);
}

/* Strings that have become equal get one token, since later stages compare tokens. */
static void join_equal_strings(CellTable *table, GHashTable *changed) {
  g_autofree Token *tokens = g_new(Token, table->n_strings);
  for (guint i = 0; i < table->n_strings; i++) {
    gpointer first = NULL;
    if (g_hash_table_lookup_extended(changed, table->strings[i].text, NULL, &first) && !first)
      g_hash_table_insert(changed, (char *)table->strings[i].text, GUINT_TO_POINTER(TOKEN_STRING + i));
    tokens[i] = first && *table->strings[i].text ? GPOINTER_TO_UINT(first) : TOKEN_STRING + i;
  }
  for (guint i = 0; i < cell_table_n_cells(table); i++)
    if (table->cells[i].token >= TOKEN_STRING && tokens[table->cells[i].token - TOKEN_STRING] != TOKEN_NA)
      table->cells[i].token = tokens[table->cells[i].token - TOKEN_STRING];
}

char *encoding_repair_strings(CellTable *table) {
  g_autoptr(GHashTable) changed = g_hash_table_new(g_str_hash, g_str_equal);
  char *encoding = NULL;
  gboolean is_decided = FALSE;
  for (guint i = 0; i < table->n_strings; i++) {
    const char *text = table->strings[i].text;
    if (g_str_is_ascii(text))
      continue;
    g_autofree char *recoded = NULL;
    if (!g_utf8_validate(text, -1, NULL)) {
      if (!is_decided && !is_mostly_utf8(table))
        encoding = detect_code_page(table);
      is_decided = TRUE;
      recoded = encoding ? recode(text, -1, encoding) : recode_strays(text);
    }
    g_autofree char *plain = plain_spaces(recoded ? recoded : text);
    if (g_str_equal(plain, text))
      continue;
    table->strings[i].text = g_string_chunk_insert(table->texts, plain);
    g_hash_table_insert(changed, (char *)table->strings[i].text, NULL);
  }
  if (g_hash_table_size(changed) > 0)
    join_equal_strings(table, changed);
  return encoding;
}
