# Tables and timing for the benchmarks.

#' A seeded table shaped like a world table
#'
#' Regions of 54 sectors buy nine tenths of their inputs at home, cells differ by orders of
#' magnitude, and none is zero. Plain iteration needs about 60 rounds on it, as on real ones.
#' @param n (`numeric(1)`) The number of sectors.
#' @return (`list`) Labelled `flows`, `output`, `final_demand` and `value_added`.
world_like <- function(n) {
  set.seed(n)
  labels <- paste0("s", seq_len(n))
  region <- (seq_len(n) - 1L) %/% 54L
  size <- stats::rlnorm(n)
  flows <- matrix(0, n, n, dimnames = list(labels, labels))
  for (j in seq_len(n)) {
    a <- size * stats::rlnorm(n, sdlog = 1.5)
    home <- region == region[j]
    a[j] <- a[j] + 0.2 * sum(a[home])
    a[!home] <- a[!home] * sum(a[home]) / sum(a[!home]) / 9
    flows[, j] <- a * stats::runif(1L, 0.3, 0.8) / sum(a)
    # Collecting as it goes keeps this loop out of the peak of memory.
    if (j %% 250L == 0L) gc(full = FALSE)
  }
  output <- 1000 * size
  for (round in 1:10) output <- 1000 * size + drop(flows %*% output)
  for (j in seq_len(n)) {
    flows[, j] <- flows[, j] * output[j]
    if (j %% 250L == 0L) gc(full = FALSE)
  }
  list(
    flows = flows, output = output, final_demand = output - rowSums(flows),
    value_added = output - colSums(flows)
  )
}

#' Time jobs in turns, so that a change in the machine's speed falls on all alike
#' @param jobs (`list`) Named functions without arguments.
#' @param budget (`numeric(1)`) The seconds after which a job is not run again.
#' @return (`list`) The median `seconds` of one call of each job, and its `values`.
time_jobs <- function(jobs, budget = 2) {
  elapsed <- function(job, times) {
    gc()
    started <- Sys.time()
    for (i in seq_len(times)) value <- job()
    list(seconds = as.double(Sys.time() - started, units = "secs") / times, value = value)
  }
  first <- lapply(jobs, elapsed, 1L)
  samples <- lapply(first, function(run) run$seconds)
  for (turn in 1:4) {
    for (name in names(jobs)) {
      if (sum(samples[[name]]) > budget) next
      times <- ceiling(0.1 / min(samples[[name]]))
      samples[[name]] <- c(samples[[name]], elapsed(jobs[[name]], times)$seconds)
    }
  }
  list(seconds = vapply(samples, stats::median, 0), values = lapply(first, function(run) run$value))
}

#' Stop unless two answers agree
#' @param actual,expected (`numeric`) The answers.
#' @param what (`character(1)`) What they are.
#' @return (`NULL`) Nothing.
check_agreement <- function(actual, expected, what) {
  actual <- as.vector(unlist(actual))
  expected <- as.vector(unlist(expected))
  gap <- max(abs(actual - expected)) / max(abs(expected))
  if (length(actual) != length(expected) || !isTRUE(gap < 1e-9)) {
    stop(sprintf("%s differs by %.2g.", what, gap), call. = FALSE)
  }
}

#' The most memory that this process has held, on Linux
#' @return (`numeric(1)`) Bytes, or NA elsewhere.
peak_memory <- function() {
  if (!file.exists("/proc/self/status")) return(NA_real_)
  1024 * as.double(gsub("\\D", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)))
}
