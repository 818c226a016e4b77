# SPDX-License-Identifier: GPL-3.0-or-later
# Prints the seconds that it takes to read the three needed columns of records, and sum them by sample and species.
library(data.table)
setDTthreads(0)
took <- system.time({
  records <- fread(commandArgs(TRUE)[1], select = c("eventID", "scientificName", "individualCount"))
  counts <- records[, .(count = sum(individualCount)), by = .(eventID, scientificName)]
})
cat(took[["elapsed"]], "\n", sep = "")
