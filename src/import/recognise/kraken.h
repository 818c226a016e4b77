/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Kraken's report under the headers of KrakenUniq, Pavian and KrakenTools, for one sample or several. */
#pragma once

#include "import/reading/reading.h"

#define KRAKEN_RANK "rank|taxRank|lvl_type|rank_code"
#define KRAKEN_NAME "taxName|name|scientific_name"
#define KRAKEN_CLADE_READS "cladeReads|reads_clade|numReadsClade|n_reads_clade|n.clade|reads"
#define KRAKEN_OWN_READS "taxonReads|taxReads|reads_taxon|numReadsTaxon|n_reads_taxo|n.stay"

/* Keeps the taxa of the finest rank, and of the columns of counts those that are samples. */
void kraken_finish(Reading *reading);
