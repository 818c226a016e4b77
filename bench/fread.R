# SPDX-License-Identifier: GPL-3.0-or-later
# Reads the three needed columns of records, and sums them by sample and species. Prints the seconds that it takes on
# all cores, or with "processor" the processor time on one.
# Usage: Rscript fread.R FILE [processor]
library(data.table)
arguments <- commandArgs(TRUE)
is_processor <- identical(arguments[2], "processor")
setDTthreads(if (is_processor) 1 else 0)
took <- system.time({
  records <- fread(arguments[1], select = c(2, 6, 7), col.names = c("sample", "species", "count"))
  counts <- records[, .(count = sum(count)), by = .(sample, species)]
})
cat(if (is_processor) took[["user.self"]] + took[["sys.self"]] else took[["elapsed"]], "\n", sep = "")
