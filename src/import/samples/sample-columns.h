/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The columns of a sample table, as attributes whose units are its rows. */
#pragma once

#include "import/samples/sample-sheet.h"

/* A new array with an Attribute for each column of @sheet. */
GPtrArray *sample_columns_read(const SampleSheet *sheet);
