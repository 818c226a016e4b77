/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A file together with the container that reads it, found through any gzip or zip around it. */
#pragma once

#include "import/cells/container.h"

typedef struct {
  Unpacking file;
  const Container *container;
} OpenedFile;

/* Finds the container of @source, and lists its sheets. Clear @self even when this fails. */
gboolean opened_file_init(OpenedFile *self, Source *source, const ReadingOptions *options, GPtrArray *notices,
                          Progress *progress, GError **error);
void opened_file_clear(OpenedFile *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OpenedFile, opened_file_clear)
