/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Decodes base64 as it is read. */
#pragma once

#include <gio/gio.h>

/* The data of the next @n_letters of @letters, which is left open. They are added to @checksum, which must
 * outlive the stream. Each read must ask for six bytes or more. */
GInputStream *base64_stream_new(GInputStream *letters, gint64 n_letters, GChecksum *checksum);
