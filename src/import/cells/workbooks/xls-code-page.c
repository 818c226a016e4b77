/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/workbooks/xls-code-page.h"

#include "base/platform.h"

#include <errno.h>

#define NO_CONVERTER ((GIConv)-1)

enum {
  CHUNK_BYTES = 256
};

struct XlsCodePage {
  GIConv converter;
};

/* iconv calls those of DOS and Windows by their number, as in "CP1250". These are the others. No iconv has
 * them all. */
static const struct {
  guint number;
  const char *name;
} named_code_pages[] = {
    {367, "ASCII"},
    {1200, "UTF-16LE"},
    {10000, "MACINTOSH"},
    {10001, "CP932"}, /* The East Asian ones of the Mac differ from these only in a few symbols. */
    {10002, "BIG5"},
    {10003, "EUC-KR"},
    {10004, "MACARABIC"},
    {10005, "MACHEBREW"},
    {10006, "MACGREEK"},
    {10007, "MACCYRILLIC"},
    {10008, "GB2312"},
    {10010, "MACROMANIA"},
    {10017, "MACUKRAINIAN"},
    {10021, "MACTHAI"},
    {10029, "MAC-CENTRALEUROPE"},
    {10079, "MAC-IS"},
    {10081, "MACTURKISH"},
    {10082, "MACCROATIAN"},
    {32768, "MACINTOSH"}, /* Excel's own numbers for the Mac and for Windows */
    {32769, "CP1252"},
    {65001, "UTF-8"},
};

static char *name_for_iconv(guint number) {
  for (guint i = 0; i < G_N_ELEMENTS(named_code_pages); i++)
    if (named_code_pages[i].number == number)
      return g_strdup(named_code_pages[i].name);

  return g_strdup_printf("CP%u", number);
}

XlsCodePage *xls_code_page_new(guint number) {
  XlsCodePage *self = g_new0(XlsCodePage, 1);
  g_autofree char *name = name_for_iconv(number);

  self->converter = g_iconv_open("UTF-8", platform_name_of_encoding(name));
  if (self->converter == NO_CONVERTER)
    self->converter = g_iconv_open("UTF-8", "ASCII");
  g_assert(self->converter != NO_CONVERTER);

  return self;
}

void xls_code_page_free(XlsCodePage *self) {
  g_iconv_close(self->converter);
  g_free(self);
}

/* Decodes up to the end or to a byte that cannot be decoded, and returns how many bytes came before that.
 * g_convert() would drop the text before such a byte. */
static gsize append_decodable(XlsCodePage *self, const guint8 *bytes, gsize length, GString *text) {
  char *unread = (char *)bytes;
  gsize n_unread = length;
  gboolean is_chunk_full;

  do {
    char chunk[CHUNK_BYTES];
    char *end = chunk;
    gsize room = sizeof chunk;
    gsize result = g_iconv(self->converter, &unread, &n_unread, &end, &room);

    is_chunk_full = result == (gsize)-1 && errno == E2BIG;
    g_string_append_len(text, chunk, end - chunk);
  } while (is_chunk_full);

  return length - n_unread;
}

/* For Hebrew and Vietnamese, iconv holds each letter back until it has seen whether an accent follows. */
static void append_held_back(XlsCodePage *self, GString *text) {
  char chunk[CHUNK_BYTES];
  char *end = chunk;
  gsize room = sizeof chunk;

  g_iconv(self->converter, NULL, NULL, &end, &room);
  g_string_append_len(text, chunk, end - chunk);
}

char *xls_code_page_decode(XlsCodePage *self, const guint8 *bytes, gsize length) {
  g_return_val_if_fail(self != NULL, NULL);

  g_autoptr(GString) text = g_string_new(NULL);
  gsize done = 0;

  while (done < length) {
    done += append_decodable(self, bytes + done, length - done, text);
    append_held_back(self, text);

    if (done < length) {
      g_string_append_printf(text, "\\x%02X", bytes[done]);
      done++;
    }
  }

  /* iconv lets through some numbers that are past the end of Unicode. */
  return g_utf8_make_valid(text->str, -1);
}
