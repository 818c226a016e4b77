/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The counts and samples of Darwin Core, whose terms are all optional: https://dwc.tdwg.org/terms/ */
#pragma once

#include "import/reading/reading.h"

/* A table that borrows a few terms, but has counts under a heading of its own, is not Darwin Core. */
gboolean darwin_core_fits(const Reading *reading);

/* For an aggregator's download, whose rows come from many surveys. */
void darwin_core_finish_download(Reading *reading);

/* For one survey, which may add plain headings and totals to the terms. */
void darwin_core_finish(Reading *reading);
