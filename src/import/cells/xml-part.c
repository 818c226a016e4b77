/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/xml-part.h"

#include "import/cells/byte-stream.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>

enum {
  CHUNK = 1 << 16,
  ATTRIBUTE_FIELDS = 5,
  DEEPEST_ELEMENT = 256,
  CHUNKS_BETWEEN_CHECKS = 16,
  /* An array of what is kept may double. */
  MOST_GROWTH_A_BYTE = 2
};

struct XmlPart {
  char chunk[CHUNK];
  guint depth;
  gboolean is_stopped;
  xmlParserCtxtPtr parser;
  XmlHandlers handlers;
  gpointer data;
  const xmlChar **attributes;
  int n_attributes;
  GString *text, *value;
  GError *error;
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

const char *xml_part_attribute(XmlPart *self, const char *name) {
  for (int i = 0; i < self->n_attributes; i++) {
    const xmlChar **attribute = self->attributes + (gsize)ATTRIBUTE_FIELDS * (gsize)i;
    if (!g_str_equal(attribute[0], name))
      continue;
    g_string_append_len(g_string_truncate(self->value, 0), (const char *)attribute[3],
                        attribute[4] - attribute[3]);
    /* Without entity substitution, libxml2 leaves the ampersand escaped. */
    g_string_replace(self->value, "&#38;", "&", 0);
    return self->value->str;
  }
  return NULL;
}

static void on_open(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                    int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
                    const xmlChar **attributes) {
  XmlPart *self = data;
  self->attributes = attributes;
  self->n_attributes = n_attributes;
  g_string_truncate(self->text, 0);
  if (++self->depth > DEEPEST_ELEMENT && is_running(self))
    xml_part_damaged(self, (const char *)name);
  if (self->handlers.open && is_running(self))
    self->handlers.open(self, (const char *)name, self->data);
}

static void on_close(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
  XmlPart *self = data;
  self->depth--;
  if (self->handlers.close && is_running(self))
    self->handlers.close(self, (const char *)name, self->text, self->data);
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

static void feed_parser(XmlPart *self, ByteStream *stream) {
  gssize size = 1;
  for (gsize n_chunks = 1; size > 0 && is_running(self); n_chunks++) {
    gsize growth = self->handlers.keeps_all ? MOST_GROWTH_A_BYTE * n_chunks * CHUNK : 0;
    if (n_chunks % CHUNKS_BETWEEN_CHECKS == 0 && !memory_check(growth, &self->error))
      return;
    size = byte_stream_read(stream, self->chunk, CHUNK, &self->error);
    if (size >= 0 && xmlParseChunk(self->parser, self->chunk, (int)size, size == 0) != 0 &&
        !self->parser->wellFormed && is_running(self)) {
      const xmlError *cause = xmlCtxtGetLastError(self->parser);
      xml_part_damaged(self, cause ? cause->message : NULL);
    }
  }
}

static void ignore_message(void *context, const char *format, ...) {
}

static gpointer start_libxml(gpointer unused) {
  xmlInitParser();
  return NULL;
}

gboolean xml_part_parse(const Source *source, const ZipMember *member, XmlHandlers handlers, gpointer data,
                        Progress *progress, GError **error) {
  static GOnce once = G_ONCE_INIT;
  g_autoptr(ByteStream) stream = byte_stream_open(source, member, NULL, progress, error);
  if (!stream)
    return FALSE;
  g_once(&once, start_libxml, NULL);
  xmlSetGenericErrorFunc(NULL, ignore_message);
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GString) value = g_string_new(NULL);
  g_autofree XmlPart *self = g_new0(XmlPart, 1);
  self->handlers = handlers;
  self->data = data;
  self->text = text;
  self->value = value;
  xmlSAXHandler sax = {.initialized = XML_SAX2_MAGIC,
                       .startElementNs = on_open,
                       .endElementNs = on_close,
                       .characters = on_text,
                       .ignorableWhitespace = on_text,
                       .cdataBlock = on_text,
                       .internalSubset = on_doctype};
  self->parser = xmlCreatePushParserCtxt(&sax, self, NULL, 0, NULL);
  xmlCtxtUseOptions(self->parser, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  feed_parser(self, stream);
  xmlFreeDoc(self->parser->myDoc);
  xmlFreeParserCtxt(self->parser);
  if (self->error)
    g_propagate_error(error, self->error);
  return !self->error;
}
