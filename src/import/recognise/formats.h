/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The exports that are known. */
#pragma once

#include "import/recognise/known-export.h"

/* Told by their headings. The first that fits is taken. */
extern const KnownExport headed_formats[];
extern const guint n_headed_formats;

/* Told by the shape of their rows. */
extern const KnownExport kraken_format, rabund_format, sabund_format, estimates_triplets_format,
    estimates_batch_format, inext_format;
