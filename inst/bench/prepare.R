# ras() against plain R, and stored CSV files against data.table, which keeps only 15 digits.
# Usage: Rscript inst/bench/prepare.R

library(keysectors)
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "helper-bench.R"))

#' RAS in plain R, by products of the matrix with its factors
#' @param x (`matrix`) Positive cells.
#' @param rows,columns (`numeric`) The totals.
#' @return (`matrix`) The balanced matrix.
plain_ras <- function(x, rows, columns) {
  r <- rep(1, nrow(x))
  repeat {
    s <- columns / drop(r %*% x)
    sums <- drop(x %*% s)
    if (max(abs(r * sums / rows - 1)) < 1e-10) return(x * outer(r, s))
    r <- rows / sums
  }
}

#' Print timings, each also as a multiple of the first
#' @param title (`character(1)`) The job.
#' @param timed (`list`) From `time_jobs()`.
#' @return (`NULL`) Nothing.
show_times <- function(title, timed) {
  seconds <- timed$seconds
  writeLines(title)
  writeLines(sprintf("  %-12s %8.4f s %6.2f x", names(seconds), seconds, seconds / seconds[1L]))
}

for (n in c(200L, 2000L)) {
  parts <- world_like(n)
  later <- parts$flows * stats::rlnorm(n^2, sdlog = 0.2)
  rows <- rowSums(later)
  columns <- colSums(later)
  timed <- time_jobs(budget = 1, list(
    keysectors = function() ras(parts$flows, rows, columns),
    `plain R` = function() plain_ras(parts$flows, rows, columns)
  ))
  check_agreement(timed$values[[1L]], timed$values[[2L]], "RAS")
  show_times(sprintf("RAS, %d sectors", n), timed)

  io <- do.call(io_table, parts)
  paths <- tempfile(fileext = c(".csv", ".csv"))
  frame <- as.data.frame(parts$flows)
  show_times(sprintf("Writing CSV, %d sectors", n), time_jobs(budget = 1, list(
    keysectors = function() write_io_table(io, paths[1L]),
    fwrite = function() data.table::fwrite(frame, paths[2L])
  )))
  timed <- time_jobs(budget = 1, list(
    keysectors = function() read_io_table(paths[1L]),
    fread = function() data.table::fread(paths[2L])
  ))
  stopifnot(identical(timed$values$keysectors, io))
  show_times(sprintf("Reading it back, %d sectors", n), timed)
  unlink(paths)
}
