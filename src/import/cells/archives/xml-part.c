/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/archives/xml-part.h"

#include "import/cells/byte-stream.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>

enum {
  CHUNK_BYTES = 1 << 16,
  DEEPEST_ELEMENT = 256,
  CHUNKS_BETWEEN_CHECKS = 16,
  /* An array of what is kept may double. */
  MOST_GROWTH_A_BYTE = 2
};

/* libxml2 gives the attributes as one array, with these entries for each. */
enum {
  ATTRIBUTE_NAME,
  ATTRIBUTE_PREFIX,
  ATTRIBUTE_NAMESPACE,
  ATTRIBUTE_VALUE,
  ATTRIBUTE_VALUE_END,
  N_ATTRIBUTE_FIELDS
};

struct XmlPart {
  xmlParserCtxtPtr parser;
  XmlHandlers handlers;
  gpointer data;

  guint depth;
  const xmlChar **attributes; /* of the element that is being opened */
  int n_attributes;
  GString *value; /* of the attribute that was last asked for */
  GString *text;  /* since the last tag */

  gboolean is_stopped;
  GError *error;
  char chunk[CHUNK_BYTES];
};

GError **xml_part_error(XmlPart *self) {
  return self->error ? NULL : &self->error;
}

void xml_part_damaged(XmlPart *self, const char *detail) {
  import_error_damaged(xml_part_error(self), detail);
}

void xml_part_stop(XmlPart *self) {
  self->is_stopped = TRUE;
}

static gboolean is_running(const XmlPart *self) {
  return !self->error && !self->is_stopped;
}

static const char *copy_value(XmlPart *self, const xmlChar **attribute) {
  const xmlChar *start = attribute[ATTRIBUTE_VALUE];
  const xmlChar *end = attribute[ATTRIBUTE_VALUE_END];

  g_string_truncate(self->value, 0);
  g_string_append_len(self->value, (const char *)start, end - start);

  /* Without entity substitution, libxml2 leaves the ampersand escaped. */
  g_string_replace(self->value, "&#38;", "&", 0);

  return self->value->str;
}

const char *xml_part_attribute(XmlPart *self, const char *name) {
  for (int i = 0; i < self->n_attributes; i++) {
    const xmlChar **attribute = self->attributes + (gsize)N_ATTRIBUTE_FIELDS * (gsize)i;

    if (g_str_equal(attribute[ATTRIBUTE_NAME], name))
      return copy_value(self, attribute);
  }

  return NULL;
}

guint64 xml_part_number(XmlPart *self, const char *name, guint64 absent) {
  const char *text = xml_part_attribute(self, name);

  return text ? g_ascii_strtoull(text, NULL, 10) : absent;
}

static void on_open(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                    int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
                    const xmlChar **attributes) {
  XmlPart *self = data;

  self->depth++;
  self->attributes = attributes;
  self->n_attributes = n_attributes;
  g_string_truncate(self->text, 0);

  if (!is_running(self))
    return;

  if (self->depth > DEEPEST_ELEMENT)
    xml_part_damaged(self, (const char *)name);
  else if (self->handlers.open)
    self->handlers.open(self, (const char *)name, self->data);
}

static void on_close(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
  XmlPart *self = data;

  if (self->handlers.close && is_running(self))
    self->handlers.close(self, (const char *)name, self->text, self->data);

  self->depth--;
  g_string_truncate(self->text, 0);
}

static void on_text(void *data, const xmlChar *text, int length) {
  XmlPart *self = data;

  if (!is_running(self))
    return;

  if (self->handlers.text)
    self->handlers.text(self, (const char *)text, (gsize)length, self->data);
  else if (self->text->len + (gsize)length <= MAX_CELL_BYTES)
    g_string_append_len(self->text, (const char *)text, length);
  else if (!self->handlers.skips_text)
    import_error_long_cell(&self->error, 0);
}

static void on_doctype(void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id) {
  XmlPart *self = data;

  import_refuse(xml_part_error(self), IMPORT_ERROR_FORMAT, "%s",
                _("The workbook has a DOCTYPE that can declare XML entities, "
                  "which no spreadsheet writes. It is not read."));
  xmlStopParser(self->parser);
}

static void ignore_message(void *context, const char *format, ...) {
}

static gpointer start_libxml(gpointer unused) {
  xmlInitParser();
  return NULL;
}

static xmlParserCtxtPtr create_parser(XmlPart *self) {
  static GOnce once = G_ONCE_INIT;
  xmlSAXHandler callbacks = {
      .initialized = XML_SAX2_MAGIC,
      .startElementNs = on_open,
      .endElementNs = on_close,
      .characters = on_text,
      .ignorableWhitespace = on_text,
      .cdataBlock = on_text,
      .internalSubset = on_doctype,
  };

  g_once(&once, start_libxml, NULL);
  xmlSetGenericErrorFunc(NULL, ignore_message);

  xmlParserCtxtPtr parser = xmlCreatePushParserCtxt(&callbacks, self, NULL, 0, NULL);
  xmlCtxtUseOptions(parser, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);

  return parser;
}

static XmlPart *xml_part_new(XmlHandlers handlers, gpointer data) {
  XmlPart *self = g_new0(XmlPart, 1);

  self->handlers = handlers;
  self->data = data;
  self->text = g_string_new(NULL);
  self->value = g_string_new(NULL);
  self->parser = create_parser(self);

  return self;
}

static void xml_part_free(XmlPart *self) {
  xmlFreeDoc(self->parser->myDoc);
  xmlFreeParserCtxt(self->parser);
  g_string_free(self->text, TRUE);
  g_string_free(self->value, TRUE);
  g_clear_error(&self->error);
  g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(XmlPart, xml_part_free)

static gboolean check_memory(XmlPart *self, gsize n_chunks) {
  if (n_chunks % CHUNKS_BETWEEN_CHECKS != 0)
    return TRUE;

  gsize growth = self->handlers.keeps_all ? MOST_GROWTH_A_BYTE * n_chunks * CHUNK_BYTES : 0;
  return memory_check(growth, &self->error);
}

/* A @size of 0 ends the text. */
static void parse_chunk(XmlPart *self, int size) {
  int status = xmlParseChunk(self->parser, self->chunk, size, size == 0);
  gboolean is_malformed = status != 0 && !self->parser->wellFormed;

  if (is_malformed && is_running(self)) {
    const xmlError *cause = xmlCtxtGetLastError(self->parser);

    xml_part_damaged(self, cause ? cause->message : NULL);
  }
}

static void feed_parser(XmlPart *self, ByteStream *stream) {
  for (gsize n_chunks = 1; is_running(self); n_chunks++) {
    if (!check_memory(self, n_chunks))
      return;

    gssize size = byte_stream_read(stream, self->chunk, CHUNK_BYTES, &self->error);
    if (size < 0)
      return;

    parse_chunk(self, (int)size);
    if (size == 0)
      return;
  }
}

gboolean xml_part_parse(const Source *source, const ZipMember *member, XmlHandlers handlers, gpointer data,
                        Progress *progress, GError **error) {
  g_return_val_if_fail(source != NULL, FALSE);

  g_autoptr(ByteStream) stream = byte_stream_open(source, member, NULL, progress, error);
  if (!stream)
    return FALSE;

  g_autoptr(XmlPart) self = xml_part_new(handlers, data);
  feed_parser(self, stream);

  if (self->error) {
    g_propagate_error(error, g_steal_pointer(&self->error));
    return FALSE;
  }

  return TRUE;
}
