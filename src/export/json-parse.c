/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Jansson parses. It is fed one token at a time, so that a few can be replaced on the way:
 *
 * - It refuses a whole file for one number out of range, and 2.14 aborts on any fraction where the locale's
 *   decimal mark is not ASCII. So such numbers become texts: U+0000, and then their digits.
 * - What it would take and we do not becomes a token that it refuses: a U+0000 of the file's own, a zero
 *   byte, which it passes over after a number, and nesting that is too deep. */
#include "export/json-parse.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <string.h>

enum {
  DEEPEST_NESTING = 64
};

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define ESCAPED_ZERO "\\u0000"
#define NUMBER_CHARACTERS "-+.eE" G_CSET_DIGITS
#define NUMBER_PATTERN "^-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?$"

#define WRONG_TOKEN "?"
/* Jansson looks past this one for a digit, and so finds out whether the file is only cut off. */
#define WRONG_NUMBER "-"

/* The bytes that are still to be read, of the file or of a token. */
typedef struct {
  const char *next;
  const char *end;
} Span;

typedef struct {
  Span file;
  Span token; /* in the file, or in @replacement */
  GString *replacement;
  GRegex *number_grammar;
  int depth;
  gboolean has_run_out; /* Jansson asked for more than there is */
} Feed;

static gboolean starts_with(const char *next, const char *end, const char *prefix) {
  gsize length = strlen(prefix);

  return (gsize)(end - next) >= length && memcmp(next, prefix, length) == 0;
}

/* Makes the bytes up to @end the token. */
static void take_token(Feed *self, const char *end) {
  self->token = (Span){.next = self->file.next, .end = end};
  self->file.next = end;
}

static void replace_token(Feed *self, const char *text) {
  GString *replacement = g_string_assign(self->replacement, text);

  self->token = (Span){.next = replacement->str, .end = replacement->str + replacement->len};
}

static void take_text(Feed *self) {
  const char *end = self->file.end;
  const char *next = self->file.next + 1;
  gboolean has_zero = FALSE;

  while (next < end && *next != '"') {
    gboolean is_escape = *next == '\\' && next + 1 < end;

    if (is_escape && starts_with(next, end, ESCAPED_ZERO))
      has_zero = TRUE;
    next += is_escape ? 2 : 1;
  }

  gboolean is_closed = next < end;
  take_token(self, is_closed ? next + 1 : end);

  if (has_zero)
    replace_token(self, WRONG_TOKEN);
}

static void take_number(Feed *self) {
  const char *start = self->file.next;
  const char *end = start;

  while (end < self->file.end && *end != '\0' && strchr(NUMBER_CHARACTERS, *end))
    end++;
  take_token(self, end);

  g_autofree char *digits = g_strndup(start, (gsize)(end - start));
  if (!g_regex_match(self->number_grammar, digits, 0, NULL)) {
    replace_token(self, WRONG_NUMBER);
    return;
  }

  gboolean is_plain_integer = g_ascii_string_to_signed(digits, 10, G_MININT64, G_MAXINT64, NULL, NULL);
  if (!is_plain_integer) {
    g_autofree char *as_text = g_strconcat("\"" ESCAPED_ZERO, digits, "\"", NULL);

    replace_token(self, as_text);
  }
}

static void take_byte(Feed *self) {
  char byte = *self->file.next;

  take_token(self, self->file.next + 1);

  if (byte == '{' || byte == '[')
    self->depth++;
  else if (byte == '}' || byte == ']')
    self->depth--;

  if (byte == '\0' || self->depth > DEEPEST_NESTING)
    replace_token(self, WRONG_TOKEN);
}

static void take_next(Feed *self) {
  char first = *self->file.next;

  if (first == '"')
    take_text(self);
  else if (first == '-' || g_ascii_isdigit(first))
    take_number(self);
  else
    take_byte(self);
}

static size_t feed_jansson(void *buffer, size_t room, void *data) {
  Feed *self = data;

  if (self->token.next == self->token.end) {
    if (self->file.next == self->file.end) {
      self->has_run_out = TRUE;
      return 0;
    }
    take_next(self);
  }

  gsize length = MIN(room, (gsize)(self->token.end - self->token.next));
  memcpy(buffer, self->token.next, length);
  self->token.next += length;

  return length;
}

/* Jansson's own messages are not translated. */
static char *describe_fault(const Feed *feed, const json_error_t *fault) {
  if (feed->depth > DEEPEST_NESTING)
    return g_strdup_printf(_("it is nested more than %d levels deep"), DEEPEST_NESTING);

  gboolean has_surplus = json_error_code(fault) == json_error_end_of_input_expected;
  if (feed->has_run_out && !has_surplus)
    return g_strdup(_("it is cut off before its end"));

  return g_strdup_printf(_("line %u is not valid JSON"), (guint)fault->line);
}

json_t *tree_parse(const char *text, gsize length, GError **error) {
  g_return_val_if_fail(text != NULL, NULL);

  Span file = {.next = text, .end = text + length};
  if (starts_with(file.next, file.end, BYTE_ORDER_MARK))
    file.next += strlen(BYTE_ORDER_MARK);

  if (file.next == file.end) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("it is empty"));
    return NULL;
  }

  g_autoptr(GString) replacement = g_string_new(NULL);
  g_autoptr(GRegex) number_grammar = g_regex_new(NUMBER_PATTERN, G_REGEX_RAW, 0, NULL);
  Feed feed = {.file = file, .replacement = replacement, .number_grammar = number_grammar};
  json_error_t fault;

  tree_use_glib_memory();
  json_t *root = json_load_callback(feed_jansson, &feed, JSON_DECODE_ANY | JSON_ALLOW_NUL, &fault);

  if (!root) {
    g_autofree char *cause = describe_fault(&feed, &fault);

    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, cause);
  }

  return root;
}
