# key_uncertainty() against the same job in plain R: 1,000 draws at 100 sectors. Also times the
# search for structural paths and the fields of influence at 2,500 sectors.
# Usage: Rscript inst/bench/uncertainty.R

library(keysectors)
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "helper-bench.R"))

#' Probabilities and intervals by Rasmussen's rule, in plain R
#' @param flows (`matrix`) The flows.
#' @param x (`numeric`) Output.
#' @param sums (`function`) From I - A and output to the backward and forward linkages.
#' @param draws,error (`numeric(1)`) As in `key_uncertainty()`.
#' @return (`list`) Each sector's `probability`, and the `intervals`.
plain_uncertainty <- function(flows, x, sums, draws = 1000, error = 0.1) {
  n <- length(x)
  a <- unname(flows) / rep(x, each = n)
  identity <- diag(n)
  sigma <- sqrt(log1p(error^2))
  backward <- forward <- ranks <- matrix(0, n, draws)
  for (draw in seq_len(draws)) {
    linked <- sums(identity - a * stats::rlnorm(n^2, -sigma^2 / 2, sigma), x)
    backward[, draw] <- linked[[1L]] / mean(linked[[1L]])
    forward[, draw] <- linked[[2L]] / mean(linked[[2L]])
    ranks[, draw] <- rank(-pmin(backward[, draw], forward[, draw]))
  }
  list(
    probability = rowMeans(backward > 1 & forward > 1),
    intervals = lapply(list(backward, forward, ranks), apply, 1L, stats::quantile, c(0.025, 0.975))
  )
}

#' Linkages from the inverse, as textbooks give them
#' @param system (`matrix`) I - A.
#' @param x (`numeric`) Output.
#' @return (`list`) Backward and forward linkages.
by_inverse <- function(system, x) {
  inverse <- solve(system)
  list(colSums(inverse), drop(inverse %*% x) / x)
}

#' Linkages from two linear systems
#' @param system (`matrix`) I - A.
#' @param x (`numeric`) Output.
#' @return (`list`) Backward and forward linkages.
by_systems <- function(system, x) {
  list(solve(t(system), rep(1, length(x))), solve(system, x) / x)
}

parts <- world_like(100)
io <- io_table(parts$flows, parts$output)
timed <- time_jobs(list(
  keysectors = function() key_uncertainty(io, seed = 1),
  `plain R, one inverse` = function() plain_uncertainty(parts$flows, parts$output, by_inverse),
  `plain R, two systems` = function() plain_uncertainty(parts$flows, parts$output, by_systems)
))
ours <- timed$values$keysectors
for (theirs in timed$values[-1L]) {
  # The draws differ, so the answers agree up to sampling error: here about five times its size.
  width <- ours$backward_upper - ours$backward_lower
  stopifnot(
    abs(ours$probability - theirs$probability) < 0.11,
    abs(ours$backward_lower - theirs$intervals[[1L]][1L, ]) < 0.2 * width
  )
}
writeLines(c(
  paste("BLAS:", extSoftVersion()[["BLAS"]]), "1,000 draws at 100 sectors",
  sprintf(
    "  %-22s %7.3f s %5.1f x", names(timed$seconds), timed$seconds,
    timed$seconds / timed$seconds[["keysectors"]]
  )
))

parts <- world_like(2500)
io <- io_table(parts$flows, parts$output)
timed <- time_jobs(budget = 2, list(
  `1,000 paths in` = function() structural_paths(io, 1, paths = 1000),
  `1,000 paths out` = function() structural_paths(io, 1, "forward", paths = 1000),
  `fields of influence` = function() influence_fields(io_table(parts$flows, parts$output))
))
writeLines(c("2,500 sectors", sprintf("  %-22s %7.3f s", names(timed$seconds), timed$seconds)))
