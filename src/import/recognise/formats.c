/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One row an export. The headings are those of each format's own documentation, in all its versions. */
#include "import/recognise/formats.h"

#include "import/layouts/layout.h"
#include "import/recognise/camtrap.h"
#include "import/recognise/clones.h"
#include "import/recognise/darwin-core.h"
#include "import/recognise/ebird.h"
#include "import/recognise/kraken.h"
#include "import/recognise/tax-summary.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): these are initialisers. */
#define NOT_ABSENT                                                                                           \
  {                                                                                                          \
    "occurrenceStatus|present|presence|detected",                                                            \
        .drops = "absent|absence|ausente|notDetected|not detected|no|n|false|0", .shows_search = TRUE        \
  }
#define REAL_CELLS                                                                                           \
  { "is_cell", .drops = "false|f" }
/* With no clonotypes given, the heavy chain stands for its cell. */
#define HEAVY_CHAINS                                                                                         \
  { CHAIN_HEADINGS, .keeps = HEAVY_CHAIN_TERMS }
/* NOLINTEND(bugprone-macro-parentheses) */
#define AIRR_FIELDS "sequence_id|cell_id|clone_id,v_call,j_call"
#define AIRR_SAMPLE "repertoire_id|sample_id|sample"
#define AIRR_SEQUENCE "junction|cdr3|junction_aa|cdr3_aa"
#define AIRR_JUNCTION "junction+v_call+j_call|junction_aa+v_call+j_call|cdr3+v_call+j_call"
#define TENX_SAMPLE "sample|origin|sample_id|orig.ident|donor"
#define MIXCR_FRACTION "cloneFraction|readFraction|Clone fraction"
#define MIXCR_SEQUENCE "targetSequences|clonalSequence|Clonal sequence(s)|nSeqCDR3|aaSeqCDR3"
#define MIXCR_COUNTS "uniqueMoleculeCount|uniqueUMICount|cloneCount|readCount|Clone count"

const KnownExport headed_formats[] = {
    /* Records */
    {"GBIF", &abundances_layout, .needs = "taxonKey,numberOfOccurrences", .species = "species|scientificName",
     .written_species = "scientificName", .counts = "numberOfOccurrences", .names = NAMES_LATIN},
    {"GBIF", &records_layout, .needs = "gbifID|datasetKey,species|scientificName",
     .species = "species|scientificName", .written_species = "scientificName", .tests = {NOT_ABSENT},
     .names = NAMES_LATIN, .fits = darwin_core_fits, .finish = darwin_core_finish_download},
    {"Camtrap DP", &records_layout, .needs = "deploymentID,observationType|observationLevel",
     .species = "scientificName", .counts = "count", .sample = "deploymentID",
     .tests = {{"observationType", .keeps = "animal", .shows_search = TRUE}}, .names = NAMES_LATIN,
     .has_free_names = TRUE, .select = camtrap_select_rows},
    {"eBird", &records_layout, .needs = "Submission ID,Count", .species = "Scientific Name",
     .counts = "Count", .sample = "Submission ID", .names = NAMES_LATIN},
    {"eBird", &records_layout, .needs = EBIRD_CHECKLIST ",OBSERVATION COUNT", .species = "SCIENTIFIC NAME",
     .counts = "OBSERVATION COUNT", .sample = EBIRD_CHECKLIST, .tests = {{"APPROVED", .drops = "0|false"}},
     .names = NAMES_LATIN, .select = ebird_merge_shared_checklists},
    {"eBird", &records_layout,
     .needs = "Count,Observation Type,Observation Date,Party Size|Complete Checklist", .species = "Species",
     .counts = "Count", .names = NAMES_ENGLISH},
    {"iNaturalist", &records_layout,
     .needs = "quality_grade|iconic_taxon_name|species_guess|captive_cultivated",
     .species = "taxon_species_name|scientific_name|taxon.name",
     .written_species = "scientific_name|taxon.name", .counts = "count", .names = NAMES_LATIN},
    {"Darwin Core", &records_layout,
     .needs = "occurrenceID|individualCount|organismQuantity|occurrenceStatus|basisOfRecord",
     .species = "scientificName|acceptedNameUsage|specificEpithet+genus|species|verbatimIdentification|"
                "vernacularName",
     .tests = {NOT_ABSENT}, .has_free_names = TRUE, .fits = darwin_core_fits, .finish = darwin_core_finish},

    /* Reads by taxon */
    {"Bracken", &long_layout, .needs = "taxonomy_id,new_est_reads", .species = "name",
     .counts = "new_est_reads", .sample = "sample|sample_id"},
    {"Bracken", &species_rows_layout, .needs = "taxonomy_id,taxonomy_lvl,*_num,*_frac", .species = "name",
     .counts = "*_num"},
    {"KrakenUniq", &abundances_layout, .needs = "reads,taxReads,kmers," KRAKEN_RANK, .species = KRAKEN_NAME,
     .counts = "reads", .finish = kraken_finish},
    {"Kraken", &long_layout, .needs = KRAKEN_OWN_READS "," KRAKEN_RANK ",sample|sample_id",
     .species = KRAKEN_NAME, .counts = KRAKEN_CLADE_READS, .sample = "sample|sample_id",
     .finish = kraken_finish},
    {"Kraken", &abundances_layout, .needs = KRAKEN_OWN_READS "|cladeReads," KRAKEN_RANK,
     .species = KRAKEN_NAME, .counts = KRAKEN_CLADE_READS, .finish = kraken_finish},
    {"Pavian", &species_rows_layout, .needs = KRAKEN_RANK, .species = KRAKEN_NAME, .counts = "*cladeReads",
     .finish = kraken_finish},
    {"KrakenTools", &species_rows_layout, .needs = "tot_all,tot_lvl," KRAKEN_RANK, .species = KRAKEN_NAME,
     .counts = "*_all", .finish = kraken_finish},
    {"MetaPhlAn", &abundances_layout, .needs = "relative_abundance", .species = "#clade_name|clade_name",
     .counts = "estimated_number_of_reads_from_the_clade"},
    {"mothur", &species_rows_layout, .needs = "taxlevel,rankID,taxon,daughterlevels", .species = "taxon",
     .counts = "total", .finish = tax_summary_finish},

    /* Immune repertoires */
    {"10x Genomics", &records_layout, .needs = "barcode,contig_id", .species = "raw_clonotype_id",
     .sample = TENX_SAMPLE, .individual = "barcode", .sequence = "cdr3_nt|cdr3",
     .tests = {REAL_CELLS, {"raw_clonotype_id", .drops = "None|"}}, .select = clones_name_by_sequence},
    {"10x Genomics", &records_layout, .needs = "barcode,contig_id", .species = "cdr3_nt|cdr3",
     .sample = TENX_SAMPLE, .individual = "barcode",
     .tests = {REAL_CELLS, HEAVY_CHAINS, {"cdr3_nt|cdr3", .drops = "None|"}}},
    {"10x Genomics", &long_layout, .needs = "frequency,proportion,cdr3s_aa|cdr3s_nt," TENX_SAMPLE,
     .species = "clonotype_id|cdr3s_nt|cdr3s_aa", .counts = "frequency", .sample = TENX_SAMPLE,
     .sequence = "cdr3s_nt|cdr3s_aa", .select = clones_name_by_sequence},
    {"10x Genomics", &abundances_layout, .needs = "frequency,proportion,cdr3s_aa|cdr3s_nt",
     .species = "clonotype_id|cdr3s_nt|cdr3s_aa", .counts = "frequency", .sequence = "cdr3s_nt|cdr3s_aa",
     .select = clones_name_by_sequence},
    {"AIRR", &records_layout, .needs = AIRR_FIELDS, .species = "clone_id", .sample = AIRR_SAMPLE,
     .individual = "cell_id", .sequence = AIRR_SEQUENCE,
     .tests = {REAL_CELLS, {"clone_id", .drops = "None|"}}, .select = clones_name_by_sequence},
    {"AIRR", &records_layout, .needs = AIRR_FIELDS, .species = AIRR_JUNCTION, .sample = AIRR_SAMPLE,
     .individual = "cell_id",
     .tests = {REAL_CELLS, HEAVY_CHAINS, {"junction|junction_aa|cdr3", .drops = ""}}},
    {"AIRR", &records_layout, .needs = AIRR_FIELDS, .species = "clone_id|" AIRR_JUNCTION,
     .counts = "umi_count|duplicate_count|consensus_count", .sample = AIRR_SAMPLE, .sequence = AIRR_SEQUENCE,
     .select = clones_name_by_sequence},
    {"immunoSEQ", &abundances_layout, .needs = "aminoAcid,vGeneName|sequenceStatus|vMaxResolved",
     .species = "nucleotide", .counts = "count (templates*|count templates*|count (reads)|count|copy"},
    {"immunoSEQ", &long_layout, .needs = "amino_acid,frame_type|v_gene|v_resolved",
     .species = "rearrangement", .counts = "templates|seq_reads|reads", .sample = "sample_name"},
    {"MiXCR", &long_layout, .needs = MIXCR_FRACTION ",sample|sample_id", .species = "cloneId|" MIXCR_SEQUENCE,
     .counts = MIXCR_COUNTS, .sample = "sample|sample_id", .sequence = MIXCR_SEQUENCE,
     .select = clones_name_by_sequence},
    {"MiXCR", &abundances_layout, .needs = MIXCR_FRACTION, .species = "cloneId|" MIXCR_SEQUENCE,
     .counts = MIXCR_COUNTS, .sequence = MIXCR_SEQUENCE, .select = clones_name_by_sequence},
    {"immunarch", &long_layout, .needs = "Clones,CDR3.nt|CDR3.aa",
     .species = "CDR3.nt+V.name+J.name|CDR3.aa+V.name+J.name", .counts = "Clones", .sample = "Sample"},
    {"VDJtools", &abundances_layout, .needs = "count,freq,cdr3aa", .species = "cdr3nt+v+j",
     .counts = "count"},
};

const guint n_headed_formats = G_N_ELEMENTS(headed_formats);
