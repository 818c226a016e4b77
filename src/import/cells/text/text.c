/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Delimited text, which is whatever no other container recognises. */
#include "import/cells/container.h"
#include "import/cells/text/encoding.h"
#include "import/cells/text/text-reader.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean recognises(const Unpacking *file) {
  return TRUE;
}

/* What to do about a kind of file that is not read, or NULL. */
static const char *advice_on(const char *head, gsize length, gboolean is_wide) {
  const char *text = head + strspn(head, "\xef\xbb\xbf \t\r\n");
  if (g_str_has_prefix(head, "\x89HDF\r\n"))
    return _("This is an HDF5 file, such as BIOM 2. Convert a BIOM table with: "
             "biom convert -i table.biom -o table.tsv --to-tsv");
  if (g_str_has_prefix(text, "<?xml") || g_ascii_strncasecmp(text, "<!doctype", 9) == 0 ||
      g_ascii_strncasecmp(text, "<html", 5) == 0 || g_str_has_prefix(text, "%PDF") ||
      g_str_has_prefix(text, "{\\rtf") || (*text == '{' && text[1 + strspn(text + 1, " \t\r\n")] == '"'))
    return _("This is a web page, or a PDF, XML or JSON document, not a table. Save or download the table as "
             "CSV or .xlsx.");
  gsize controls = 0;
  for (gsize i = 0; i < length; i++)
    controls += (guchar)head[i] < ' ' && !g_ascii_isspace(head[i]);
  if (!is_wide && controls > 2 + length / 50)
    return _(
        "This is a binary file, not a table. Unseen reads text tables such as CSV, workbooks (.xlsx, .xls, "
        ".ods), BIOM 1.0, and zip or gzip files of them.");
  return NULL;
}

static gboolean read_text(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const char *chosen = file->options->values[OPTION_ENCODING];
  file->encoding = g_strdup(chosen ? chosen : encoding_sniff_wide(file->head, file->head_length));
  const char *advice = advice_on(file->head, file->head_length, file->encoding != NULL);
  if (advice)
    return import_refuse(error, IMPORT_ERROR_FORMAT, "%s", advice);
  if (!byte_stream_check_size(file->source, file->member, file->progress, error))
    return FALSE;
  g_autoptr(ByteStream) stream =
      byte_stream_open(file->source, file->member, file->encoding, file->progress, error);
  Dialect dialect;
  if (!stream || !text_reader_read(stream, file->options->values[OPTION_SEPARATOR], builder, &dialect, error))
    return FALSE;
  file->separator = dialect_name(dialect);
  return TRUE;
}

const Container text_container = {recognises, NULL, read_text, .is_streamed = TRUE};
