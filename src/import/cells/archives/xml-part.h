/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An XML file, or one in an archive, parsed as a stream. One with a DOCTYPE is refused, so no entity is ever
 * expanded. */
#pragma once

#include "import/cells/archives/zip.h"

typedef struct XmlPart XmlPart;

/* Any handler may be NULL. */
typedef struct {
  /* @name has no prefix. */
  void (*open)(XmlPart *part, const char *name, gpointer data);
  /* @text is what stood since the last tag. */
  void (*close)(XmlPart *part, const char *name, const GString *text, gpointer data);
  /* Gets the text piece by piece, and close then gets none. */
  void (*text)(XmlPart *part, const char *text, gsize length, gpointer data);

  gboolean keeps_all;   /* the handlers' memory grows with the part, so the parser asks for room */
  gboolean skips_text;  /* so that a long one, such as a picture, is no fault */
  const char *last_tag; /* the end of the tag at which the handlers stop, so that the parse can go on later */
} XmlHandlers;

/* With no @member, @source itself. */
gboolean xml_part_parse(const Source *source, const ZipMember *member, XmlHandlers handlers, gpointer data,
                        Progress *progress, GError **error);

/* The same in steps. Each run goes on until a handler stops it. */
XmlPart *xml_part_open(const Source *source, const ZipMember *member, Progress *progress, GError **error);
gboolean xml_part_run(XmlPart *self, XmlHandlers handlers, gpointer data, GError **error);
/* Whether the last run was stopped, and no tag has gone by since. */
gboolean xml_part_can_go_on(const XmlPart *self);
void xml_part_free(XmlPart *self);

/* During open: the value, valid until the next call, or NULL. */
const char *xml_part_attribute(XmlPart *self, const char *name);
/* The same, as the whole number that it starts with. */
guint64 xml_part_number(XmlPart *self, const char *name, guint64 absent);

/* Where a handler sets an error, which ends the parse. NULL once there is one. */
GError **xml_part_error(XmlPart *self);
void xml_part_damaged(XmlPart *self, const char *detail);
/* Ends the parse with success. */
void xml_part_stop(XmlPart *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(XmlPart, xml_part_free)
