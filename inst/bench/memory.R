# The peak of memory, on Linux, for all methods on a dense table or for those that a sparse one
# allows. It counts the whole process: R, the packages and the user's flows.
# Usage: Rscript memory.R dense <sectors>, or Rscript memory.R sparse <sectors> <flows>

library(keysectors)
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "helper-bench.R"))

#' Run analyses one after another, printing the time of each and the peak so far
#' @param io (`io_table`) The table.
#' @param analyses (`list`) Named functions of it.
#' @return (`NULL`) Nothing.
run_analyses <- function(io, analyses) {
  for (name in names(analyses)) {
    seconds <- system.time(suppressMessages(analyses[[name]](io)), gcFirst = FALSE)[["elapsed"]]
    cat(sprintf("%s: %.2f s, peak %.2f GB\n", name, seconds, peak_memory() / 1e9))
  }
}

arguments <- commandArgs(trailingOnly = TRUE)
n <- as.double(arguments[2L])
common <- list(
  linkages = linkages, multipliers = multipliers, impact = function(io) impact(io, rep(1, n)),
  `extraction of 10 sectors` = function(io) extraction(io, groups = as.list(1:10))
)

if (arguments[1L] == "dense") {
  d <- world_like(n)
  run_analyses(io_table(d$flows, d$output, value_added = d$value_added), c(common, list(
    extraction = extraction, dispersion = function(io) linkages(io, dispersion = TRUE),
    overlap = chain_overlap, `power series` = power_series,
    `vertical integration` = vertical_integration,
    `key sectors` = function(io) key_sectors(io, "all"),
    `Ghosh inverse` = ghosh_inverse, strength = linkage_strength, lengths = propagation_lengths,
    positions = chain_positions, chains = production_chains
  )))
  cat(sprintf("Peak: %.2f matrices of %d x %d\n", peak_memory() / (8 * n^2), n, n))
} else {
  set.seed(1)
  count <- as.double(arguments[3L])
  buyer <- rep_len(seq_len(n), count)
  # Four in five purchases are from near the buyer, which slows convergence as regions do.
  reach <- ifelse(stats::runif(count) < 0.8, 2000, n)
  seller <- (buyer + floor(stats::runif(count) * reach)) %% n + 1
  flows <- Matrix::sparseMatrix(seller, buyer, x = stats::rlnorm(count), dims = c(n, n))
  rm(buyer, reach, seller)
  output <- pmax(Matrix::rowSums(flows), Matrix::colSums(flows)) / stats::runif(n, 0.3, 0.9)
  io <- io_table(flows, output)
  m <- linkages(io)$backward
  check_agreement(1 + as.vector(m %*% flows) / output, m, "The sparse solution")
  cat(sprintf("%d sectors, %d flows\n", n, length(flows@x)))
  run_analyses(io, common)
}
