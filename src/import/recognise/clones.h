/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The tools that find clones of immune cells number them afresh in each run, so a number means nothing
 * outside its sample. */
#pragma once

#include "import/reading/reading.h"

/* A cell has several chains. The heavy one varies most. */
#define CHAIN_HEADINGS "locus|chain|v_call"
#define HEAVY_CHAIN_TERMS "TRB*|TRD*|IGH*"

/* Where numbers name the species, names each clone by its sequences instead. A sample's clones stay as the
 * tool drew them. */
void clones_name_by_sequence(Reading *reading);
