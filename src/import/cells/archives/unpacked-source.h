/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A packed file as a source of its own, for the containers that must seek. */
#pragma once

#include "import/cells/archives/zip.h"

/* @member of @source, or with NULL the whole of it, with gzip undone. */
Source *unpacked_source_new(const Source *source, const ZipMember *member, Progress *progress,
                            GError **error);
