# Runs the tests on a build that records its calls to C, then repeats calls of every routine under
# gctorture() and compares the results. .ci/run builds it with sanitizers.

source(file.path("tools", "setup.R"))

copy <- tempfile()
dir.create(copy)
parts <- c("DESCRIPTION", "NAMESPACE", "R", "src", "inst", "man")
stopifnot(file.copy(parts, copy, recursive = TRUE))
writeLines(con = file.path(copy, "R", "record.R"), deparse(quote({
  recorded_calls <- new.env()
  .Call <- function(routine, ...) { # nolint: object_name_linter.
    result <- base::.Call(routine, ...)
    kept <- recorded_calls[[routine$name]]
    if (length(kept) < 3L) recorded_calls[[routine$name]] <- c(kept, list(list(routine, ...)))
    result
  }
})))
use_library(tempdir())
install_checkout(copy, tempdir())
invisible(testthat::test_dir(
  file.path("tests", "testthat"), package = "keysectors", load_package = "installed",
  reporter = testthat::SummaryReporter$new(show_praise = FALSE, omit_dots = TRUE)
))

recorded <- as.list(asNamespace("keysectors")$recorded_calls)
untested <- setdiff(names(getDLLRegisteredRoutines("keysectors")$.Call), names(recorded))
if (length(untested) > 0L) stop("No test calls ", toString(untested), call. = FALSE)

#' Repeat a call to C
#' @param arguments (`list`) The routine and its arguments.
#' @param torture (`logical(1)`) Whether to collect garbage at every allocation.
#' @return (`any`) Its result.
replay <- function(arguments, torture) {
  call <- as.call(c(.Call, lapply(arguments, enquote)))
  set.seed(1L)
  gctorture(torture)
  result <- eval(call)
  gctorture(FALSE)
  result
}

# Compiling under torture takes hours.
invisible(compiler::enableJIT(0L))
for (routine in names(recorded)) {
  for (arguments in recorded[[routine]]) {
    if (!identical(replay(arguments, FALSE), replay(arguments, TRUE))) {
      stop(routine, " gives another result under gctorture().", call. = FALSE)
    }
  }
}
cat(sprintf("%d routines give the same results under gctorture().\n", length(recorded)))
