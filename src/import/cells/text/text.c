/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Delimited text, which is whatever no other container recognises. */
#include "import/cells/container.h"
#include "import/cells/text/encoding.h"
#include "import/cells/text/text-reader.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

#define SPACES " \t\r\n"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define HDF5_SIGNATURE "\x89HDF\r\n"

enum {
  /* A text may hold so many control characters, and one more for so many bytes. */
  STRAY_CONTROLS = 2,
  BYTES_A_CONTROL = 50
};

static gboolean recognises(const Unpacking *file) {
  return TRUE;
}

static gboolean starts_in_any_case(const char *text, const char *prefix) {
  return g_ascii_strncasecmp(text, prefix, strlen(prefix)) == 0;
}

static gboolean is_json_object(const char *text) {
  if (*text != '{')
    return FALSE;

  const char *key = text + 1 + strspn(text + 1, SPACES);
  return *key == '"';
}

static gboolean is_other_document(const char *head) {
  const char *text = head + strspn(head, BYTE_ORDER_MARK SPACES);

  if (starts_in_any_case(text, "<!doctype") || starts_in_any_case(text, "<html"))
    return TRUE;

  if (g_str_has_prefix(text, "<?xml") || g_str_has_prefix(text, "%PDF") || g_str_has_prefix(text, "{\\rtf"))
    return TRUE;

  return is_json_object(text);
}

static gboolean is_binary(const char *head, gsize length) {
  gsize controls = 0;

  for (gsize i = 0; i < length; i++) {
    if ((guchar)head[i] < ' ' && !g_ascii_isspace(head[i]))
      controls++;
  }

  return controls > STRAY_CONTROLS + length / BYTES_A_CONTROL;
}

/* What to do about a kind of file that is not read, or NULL. */
static const char *advice_on(const Unpacking *file) {
  if (g_str_has_prefix(file->head, HDF5_SIGNATURE))
    return _("This is an HDF5 file, such as BIOM 2. Convert a BIOM table with: "
             "biom convert -i table.biom -o table.tsv --to-tsv");

  if (is_other_document(file->head))
    return _("This is a web page, or a PDF, XML or JSON document, not a table. Save or download the table as "
             "CSV or .xlsx.");

  /* A wide encoding is full of zero bytes. */
  if (!file->encoding && is_binary(file->head, file->head_length))
    return _(
        "This is a binary file, not a table. Unseen reads text tables such as CSV, workbooks (.xlsx, .xls, "
        ".ods), BIOM 1.0, and zip or gzip files of them.");

  return NULL;
}

static gboolean read_text(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const char *encoding = file->options->values[OPTION_ENCODING];
  const char *separator = file->options->values[OPTION_SEPARATOR];

  if (!encoding)
    encoding = encoding_sniff_wide(file->head, file->head_length);
  file->encoding = g_strdup(encoding);

  const char *advice = advice_on(file);
  if (advice)
    return import_refuse(error, IMPORT_ERROR_FORMAT, "%s", advice);

  if (!byte_stream_check_size(file->source, file->member, file->progress, error))
    return FALSE;

  g_autoptr(ByteStream) stream =
      byte_stream_open(file->source, file->member, encoding, file->progress, error);
  if (!stream)
    return FALSE;

  Dialect dialect;
  if (!text_reader_read(stream, separator, builder, &dialect, error))
    return FALSE;

  file->separator = dialect_name(dialect);
  return TRUE;
}

const Container text_container = {
    .recognises = recognises,
    .read = read_text,
    .is_streamed = TRUE,
};
