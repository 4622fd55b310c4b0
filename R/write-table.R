#' Write a table to a CSV file or a workbook
#'
#' [read_io_table()] gives the same table back: every account, label and step of its history, and
#' every figure to the last bit. Later releases will open the file too. An existing file is replaced
#' only once the new one is complete.
#'
#' @section The file:
#' The first row gives the format's version, the table's size and a checksum. The second row and the
#' first column say which part of the table each column and row belongs to, and the third row and
#' second column hold the labels. Flows are at the top left, final demand, imports and output to
#' their right, and value added and the other accounts below. The last row says `end`. With sparse
#' flows every account is a column, and the flows are listed below, one to a row. A workbook has
#' this on the sheet `keysectors table`, by which name it is known again.
#'
#' A file that was cut short, or has lost or gained a row or column, gives an error. One whose
#' figures or labels were edited is read, with a warning. Saving it from a spreadsheet may round its
#' figures to 15 digits.
#'
#' No label can act as a formula. In a workbook labels are text cells. A CSV file, which is UTF-8,
#' has an apostrophe before any that begins with `=`, `+`, `-`, `@`, a space or an apostrophe, and
#' spells out control characters as workbooks do: a line feed is `_x000A_`. A spreadsheet that opens
#' a CSV file shows a code such as `001` as the number 1; in a workbook it stays as it is.
#' @param io (`io_table`) A table.
#' @param path (`character(1)`) The file, ending in `.csv` or `.xlsx`. A workbook needs the package
#'   zip.
#' @return (`character(1)`) `path`, invisibly.
#' @family files
#' @export
#' @examples
#' path <- tempfile(fileext = ".csv")
#' write_io_table(example_table("two_sector"), path)
#' writeLines(readLines(path)[-1])
#' unlink(path)
write_io_table <- function(io, path) {
  io <- checked_table(io)
  format <- target_format(if (!missing(path)) path)
  sheet <- stored_sheet(io)
  write_atomically(path, function(draft) {
    if (format == "csv") return(write_csv_sheet(sheet, draft))
    write_xlsx_sheets(stats::setNames(list(sheet), stored_mark), draft, c(3L, 2L))
  })
}

#' A table as a sheet in the stored format
#' @param io (`io_table`) A checked table.
#' @return (`list`) The sheet.
#' @noRd
stored_sheet <- function(io) {
  labels <- names(io$output)
  sparse <- is_sparse(io$flows)
  held <- function(names) Filter(length, unclass(io)[names])
  beside <- lapply(held(c(if (!sparse) "flows", stored_beside)), as.matrix)
  below <- lapply(held(stored_below), function(x) if (is.matrix(x)) x else t(x))
  if (sparse) {
    beside <- c(beside, lapply(below, t))
    below <- list()
  }
  texts <- c(list(label = labels), held(stored_texts))
  width <- 1L + length(texts) + sum(vapply(beside, ncol, 0L))
  # A block of rows: their part, then their text, then their figures, then empty cells.
  block <- function(part, text = NA, figures = NULL) {
    text <- cbind(part, matrix(keep_empty_text(text), NROW(text)))
    gaps <- function(n, empty) matrix(empty, nrow(text), max(n, 0L))
    left <- cbind(text, gaps(1L + length(texts) - ncol(text), NA))
    right <- gaps(width - ncol(left) - sum(vapply(figures, ncol, 0L)), NA_real_)
    Filter(length, c(list(left), figures, list(right)))
  }
  body <- c(
    list(block(if (sparse) "sector" else "flows", do.call(cbind, texts), beside)),
    Map(function(part, x) block(part, rownames(x) %||% NA, list(x)), names(below), below),
    if (length(io$history) > 0L) list(block("history", io$history)),
    if (sparse) list(block("note", "Below: seller, buyer, flow"))
  )
  cells <- if (sparse) listed_flows(io$flows)
  facts <- sprintf(
    "%d rows by %d columns and %d listed flows (check %s)", sheet_size(body)[1L], width,
    length(cells$value), stored_checksum(io, cells)
  )
  kinds <- lapply(beside, function(x) colnames(x) %||% NA)
  head <- rbind(
    c(stored_mark, paste("format", stored_format), facts, rep(NA, width - 3L)),
    c("part", names(texts), rep(names(beside), lengths(kinds))),
    c(rep(NA, 1L + length(texts)), keep_empty_text(unlist(kinds, use.names = FALSE)))
  )
  listed <- if (length(cells$value) > 0L) {
    ends <- keep_empty_text(labels)
    list(list(cbind("flows", ends[cells$row], ends[cells$column]), matrix(cells$value)))
  }
  unname(c(list(list(head)), body, listed, list(block("end"))))
}

#' The stored cells of sparse flows
#' @param flows (`dgCMatrix`) The flows.
#' @return (`list`) Each one's `row`, `column` and `value`.
#' @noRd
listed_flows <- function(flows) {
  at <- cell_positions(flows, seq_along(flows@x))
  list(row = at[, 1L], column = at[, 2L], value = flows@x)
}

#' Give one more apostrophe to text that has nothing else, so that "" differs from an empty cell
#' @param x (`character`) The text.
#' @return (`character`) The text.
#' @noRd
keep_empty_text <- function(x) {
  x <- as_utf8(x)
  bare <- !is.na(x) & !grepl("[^']", x, useBytes = TRUE)
  replace(x, bare, paste0("'", x[bare]))
}
