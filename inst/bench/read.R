# read_io_table() against data.table::fread() on plain CSV files, in CPU time on one thread.
# Usage: Rscript read.R [numbers of sectors, by default 200 and 2000]

library(keysectors)

#' Write a balanced table with figures of up to nine digits
#' @param n (`integer(1)`) Its sectors.
#' @param path (`character(1)`) The file.
#' @return (`NULL`) Nothing.
write_plain_table <- function(n, path) {
  set.seed(n)
  flows <- matrix(round(stats::rexp(n^2, 1e-4), 3L), n)
  output <- 2 * pmax(rowSums(flows), colSums(flows))
  labels <- paste0("s", seq_len(n))
  cells <- data.table::as.data.table(flows)
  cells <- cbind(labels, cells, output - rowSums(flows), output)
  data.table::setnames(cells, c("sector", labels, "final demand", "output"))
  data.table::fwrite(cells, path)
  below <- c("value added", output - colSums(flows), "", "")
  cat(paste(below, collapse = ","), "\n", file = path, append = TRUE, sep = "")
}

#' The CPU time of a job, as the best of some rounds
#' @param job (`function`) The job.
#' @param rounds,times (`integer(1)`) The rounds, and the runs in each.
#' @return (`double(1)`) Seconds for one run.
cpu_time <- function(job, rounds, times) {
  min(replicate(rounds, sum(system.time(for (k in seq_len(times)) job())[1:2]))) / times
}

sizes <- as.integer(commandArgs(trailingOnly = TRUE))
for (n in if (length(sizes) > 0L) sizes else c(200L, 2000L)) {
  path <- tempfile(fileext = ".csv")
  write_plain_table(n, path)
  ours <- function() suppressMessages(read_io_table(path))
  theirs <- function() data.table::fread(path, nThread = 1L, showProgress = FALSE)
  before <- sum(gc(reset = TRUE)[, 2L])
  io <- ours()
  peak <- sum(gc()[, 6L]) - before
  cells <- theirs()
  for (j in seq_len(n)) stopifnot(max(abs(io$flows[, j] - cells[[j + 1L]][seq_len(n)])) < 1e-9)
  rm(io, cells)
  times <- vapply(list(ours, theirs), cpu_time, 0, if (n > 5000L) 1L else 3L, ceiling(1e6 / n^2))
  cat(sprintf(
    "%d sectors, %.0f MB: %.3f s, %.0f ns and %.0f bytes a cell; fread() %.3f s; ratio %.1f\n",
    n, file.size(path) / 1e6, times[1L], 1e9 * times[1L] / n^2, 2^20 * peak / n^2, times[2L],
    times[1L] / times[2L]
  ))
  unlink(path)
}
