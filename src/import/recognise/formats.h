/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The exports that are known. */
#pragma once

#include "import/recognise/known-export.h"

/* Told by their headings. The first that fits is taken. */
extern const KnownExport headed_formats[];
extern const guint n_headed_formats;

/* Told by the shape of their rows. */
extern const KnownExport biom_format;
extern const KnownExport estimates_batch_format;
extern const KnownExport estimates_triplets_format;
extern const KnownExport inext_format;
extern const KnownExport kraken_format;
extern const KnownExport rabund_format;
extern const KnownExport sabund_format;
