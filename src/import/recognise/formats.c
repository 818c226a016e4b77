/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One row an export. The headings are those of each format's own documentation, in all its versions. */
#include "import/recognise/formats.h"

#include "import/layouts/layout.h"
#include "import/recognise/darwin-core.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): these are initialisers. */
#define NOT_ABSENT                                                                                           \
  {                                                                                                          \
    "occurrenceStatus|present|presence|detected",                                                            \
        .drops = "absent|absence|ausente|notDetected|not detected|no|n|false|0", .shows_search = TRUE        \
  }
#define REAL_CELLS                                                                                           \
  { "is_cell", .drops = "false|f" }
/* A cell has several chains. With no clonotypes given, that which varies most stands for it. */
#define HEAVY_CHAINS                                                                                         \
  { "locus|chain|v_call", .keeps = "TRB*|TRD*|IGH*" }
/* NOLINTEND(bugprone-macro-parentheses) */
#define AIRR_FIELDS "sequence_id|cell_id|clone_id,v_call,j_call"
#define AIRR_SAMPLE "repertoire_id|sample_id"
#define AIRR_JUNCTION "junction+v_call+j_call|junction_aa+v_call+j_call|cdr3+v_call+j_call"

const KnownExport headed_formats[] = {
    /* Records */
    {"GBIF", &abundances_layout, .needs = "taxonKey,numberOfOccurrences", .species = "species|scientificName",
     .written_species = "scientificName", .counts = "numberOfOccurrences", .names = NAMES_LATIN},
    {"GBIF", &records_layout, .needs = "gbifID|datasetKey,species|scientificName",
     .species = "species|scientificName", .written_species = "scientificName", .tests = {NOT_ABSENT},
     .names = NAMES_LATIN, .fits = darwin_core_fits, .finish = darwin_core_finish_download},
    {"Camtrap DP", &records_layout, .needs = "deploymentID,observationType|observationLevel",
     .species = "scientificName", .counts = "count", .sample = "deploymentID",
     .tests = {{"observationLevel", .keeps = "event", .shows_search = TRUE},
               {"observationType", .keeps = "animal", .shows_search = TRUE}},
     .has_free_names = TRUE},
    {"eBird", &records_layout, .needs = "Submission ID,Count", .species = "Scientific Name",
     .counts = "Count", .sample = "Submission ID", .names = NAMES_LATIN},
    {"eBird", &records_layout, .needs = "SAMPLING EVENT IDENTIFIER|checklist_id,OBSERVATION COUNT",
     .species = "SCIENTIFIC NAME", .counts = "OBSERVATION COUNT",
     .sample = "SAMPLING EVENT IDENTIFIER|checklist_id", .tests = {{"APPROVED", .drops = "0|false"}},
     .names = NAMES_LATIN},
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
    {"KrakenUniq", &abundances_layout, .needs = "reads,taxReads,kmers,rank", .species = "taxName",
     .counts = "reads", .tests = {{"rank", .keeps = "species"}}},

    /* Immune repertoires */
    {"10x Genomics", &records_layout, .needs = "barcode,contig_id", .species = "raw_clonotype_id",
     .sample = "sample|origin", .individual = "barcode",
     .tests = {REAL_CELLS, {"raw_clonotype_id", .drops = "None|"}}},
    {"10x Genomics", &records_layout, .needs = "barcode,contig_id", .species = "cdr3_nt|cdr3",
     .sample = "sample|origin", .individual = "barcode",
     .tests = {REAL_CELLS, HEAVY_CHAINS, {"cdr3_nt|cdr3", .drops = "None|"}}},
    {"10x Genomics", &abundances_layout, .needs = "frequency,proportion,cdr3s_aa|cdr3s_nt",
     .species = "clonotype_id", .counts = "frequency"},
    {"AIRR", &records_layout, .needs = AIRR_FIELDS, .species = "clone_id", .sample = AIRR_SAMPLE,
     .individual = "cell_id", .tests = {REAL_CELLS, {"clone_id", .drops = "None|"}}},
    {"AIRR", &records_layout, .needs = AIRR_FIELDS, .species = AIRR_JUNCTION, .sample = AIRR_SAMPLE,
     .individual = "cell_id",
     .tests = {REAL_CELLS, HEAVY_CHAINS, {"junction|junction_aa|cdr3", .drops = ""}}},
    {"AIRR", &records_layout, .needs = AIRR_FIELDS, .species = "clone_id|" AIRR_JUNCTION,
     .counts = "umi_count|duplicate_count", .sample = AIRR_SAMPLE},
    {"immunoSEQ", &abundances_layout, .needs = "aminoAcid,vGeneName|sequenceStatus|vMaxResolved",
     .species = "nucleotide", .counts = "count (templates*|count templates*|count (reads)|count|copy"},
    {"immunoSEQ", &long_layout, .needs = "amino_acid,frame_type|v_gene|v_resolved",
     .species = "rearrangement", .counts = "templates|seq_reads|reads", .sample = "sample_name"},
    {"MiXCR", &abundances_layout, .needs = "cloneFraction|readFraction|Clone fraction",
     .species = "cloneId|Clone ID|targetSequences|clonalSequence|Clonal sequence(s)|nSeqCDR3|aaSeqCDR3",
     .counts = "uniqueMoleculeCount|uniqueUMICount|cloneCount|readCount|Clone count"},
    {"immunarch", &long_layout, .needs = "Clones,CDR3.nt|CDR3.aa",
     .species = "CDR3.nt+V.name+J.name|CDR3.aa+V.name+J.name", .counts = "Clones", .sample = "Sample"},
    {"VDJtools", &abundances_layout, .needs = "count,freq,cdr3aa", .species = "cdr3nt+v+j",
     .counts = "count"},
};

const guint n_headed_formats = G_N_ELEMENTS(headed_formats);
