#' @section Where to start:
#' Open a table with [read_io_table()], build one with [io_table()], or take one from
#' [example_table()]. Then ask [key_sectors()].
#'
#' @section Notation:
#' The help pages write \eqn{Z} for the flows from seller (row) to buyer (column) and \eqn{x} for
#' output. \eqn{A = Z \hat{x}^{-1}}{A = Z / x by column} and
#' \eqn{B = \hat{x}^{-1} Z}{B = Z / x by row} are the input and output coefficients,
#' \eqn{L = (I - A)^{-1}} is the Leontief inverse and \eqn{G = (I - B)^{-1}} the Ghosh inverse.
#' Final demand \eqn{f} and primary inputs \eqn{v} are what is left of output after the row and
#' column sums of \eqn{Z}, so every identity holds on a table with rounding gaps.
#'
#' For one sector, \eqn{a} and \eqn{l} are its diagonal cells of \eqn{A} and \eqn{L}, \eqn{m} is
#' its column sum of \eqn{L} and \eqn{g} its row sum of \eqn{G}. An *index* is a value divided by
#' its mean over the active sectors, and "above 1" means by more than 1e-9. Shares are fractions
#' and losses are positive.
#'
#' @section Conditions:
#' Every error has the class `keysectors_error` and a second class that names its kind, such as
#' `keysectors_error_labels`. It carries the offending values in fields such as `sectors` and
#' `cells`. Warnings and messages follow the same pattern, with `keysectors_warning` and
#' `keysectors_message`.
#' @useDynLib keysectors, .registration = TRUE, .fixes = "C_"
#' @importFrom rlang %||%
#' @keywords internal
"_PACKAGE"
