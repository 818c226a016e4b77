/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/archives/xml-part.h"

#include "import/cells/byte-stream.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>
#include <string.h>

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
  gboolean has_missed_tags; /* which the parser met after the stop */
  GError *error;

  ByteStream *stream;
  gsize n_chunks;
  gsize chunk_length;
  gsize n_parsed; /* of the chunk's bytes */
  char chunk[CHUNK_BYTES + 1];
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

  self->has_missed_tags = self->is_stopped;
  if (!is_running(self))
    return;

  if (self->depth > DEEPEST_ELEMENT)
    xml_part_damaged(self, (const char *)name);
  else if (self->handlers.open)
    self->handlers.open(self, (const char *)name, self->data);
}

static void on_close(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
  XmlPart *self = data;

  self->has_missed_tags = self->is_stopped;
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

XmlPart *xml_part_open(const Source *source, const ZipMember *member, Progress *progress, GError **error) {
  g_return_val_if_fail(source != NULL, NULL);

  ByteStream *stream = byte_stream_open(source, member, NULL, progress, error);
  if (!stream)
    return NULL;

  XmlPart *self = g_new0(XmlPart, 1);
  self->stream = stream;
  self->text = g_string_new(NULL);
  self->value = g_string_new(NULL);
  self->parser = create_parser(self);

  return self;
}

void xml_part_free(XmlPart *self) {
  g_return_if_fail(self != NULL);

  xmlFreeDoc(self->parser->myDoc);
  xmlFreeParserCtxt(self->parser);
  byte_stream_free(self->stream);
  g_string_free(self->text, TRUE);
  g_string_free(self->value, TRUE);
  g_clear_error(&self->error);
  g_free(self);
}

static gboolean check_memory(XmlPart *self) {
  if (self->n_chunks % CHUNKS_BETWEEN_CHECKS != 0)
    return TRUE;

  gsize growth = self->handlers.keeps_all ? MOST_GROWTH_A_BYTE * self->n_chunks * CHUNK_BYTES : 0;
  return memory_check(growth, &self->error);
}

static gboolean read_chunk(XmlPart *self) {
  self->n_chunks++;
  if (!check_memory(self))
    return FALSE;

  gssize size = byte_stream_read(self->stream, self->chunk, CHUNK_BYTES, &self->error);
  self->chunk_length = (gsize)MAX(size, 0);
  self->chunk[self->chunk_length] = '\0';
  self->n_parsed = 0;

  return size >= 0;
}

/* The rest of the chunk, or as far as the next tag at which the handlers may stop. */
static gsize length_of_piece(const XmlPart *self) {
  const char *start = self->chunk + self->n_parsed;
  const char *tag = self->handlers.last_tag;
  const char *found = tag ? strstr(start, tag) : NULL;

  return found ? (gsize)(found - start) + strlen(tag) : self->chunk_length - self->n_parsed;
}

/* A @size of 0 ends the text. */
static void parse_piece(XmlPart *self, gsize size) {
  int status = xmlParseChunk(self->parser, self->chunk + self->n_parsed, (int)size, size == 0);
  gboolean is_malformed = status != 0 && !self->parser->wellFormed;

  self->n_parsed += size;

  if (is_malformed && is_running(self)) {
    const xmlError *cause = xmlCtxtGetLastError(self->parser);

    xml_part_damaged(self, cause ? cause->message : NULL);
  }
}

static void feed_parser(XmlPart *self) {
  while (is_running(self)) {
    if (self->n_parsed == self->chunk_length && !read_chunk(self))
      return;

    gsize size = length_of_piece(self);
    parse_piece(self, size);
    if (size == 0)
      return;
  }
}

gboolean xml_part_run(XmlPart *self, XmlHandlers handlers, gpointer data, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  self->handlers = handlers;
  self->data = data;
  self->is_stopped = FALSE;
  feed_parser(self);

  if (self->error) {
    g_propagate_error(error, g_error_copy(self->error));
    return FALSE;
  }

  return TRUE;
}

gboolean xml_part_can_go_on(const XmlPart *self) {
  g_return_val_if_fail(self != NULL, FALSE);

  return self->is_stopped && !self->has_missed_tags && !self->error && self->parser->wellFormed;
}

gboolean xml_part_parse(const Source *source, const ZipMember *member, XmlHandlers handlers, gpointer data,
                        Progress *progress, GError **error) {
  g_autoptr(XmlPart) self = xml_part_open(source, member, progress, error);

  return self && xml_part_run(self, handlers, data, error);
}
