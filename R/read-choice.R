# Choosing among the tables of a sheet, or the sheets of a workbook.

#' Whether a panel's labels are those of a symmetric table
#' @param panel (`list`) The panel.
#' @return (`logical(1)`) The answer.
#' @noRd
lists_sectors_twice <- function(panel) {
  count <- length(pair_labels(panel$rows$labels, panel$columns$labels)$rows)
  count > 1L && count >= 0.4 * max(sum(panel$rows$filled), sum(panel$columns$filled)) - 6
}

#' Name panels for a message
#' @param grid,panels (`list`) The grid and its panels.
#' @return (`character`) The number, range and title of each.
#' @noRd
describe_panels <- function(grid, panels) {
  paste0(seq_along(panels), ": ", vapply(panels, function(panel) {
    size <- nchar(panel$title)
    title <- utils::head(panel$title[seq_along(size) == 1L | size == max(size, 0L)], 2L)
    places <- lapply(panel[c("rows", "columns")], function(axis) axis$at[axis$filled])
    paste(c(
      range_address(grid, places$rows, places$columns),
      if (length(title) > 0L) quoted(substr(toString(title), 1L, 110L))
    ), collapse = " ")
  }, ""))
}

#' The panel that the user chose
#' @param grid,panels (`list`) The grid and its panels.
#' @param table (`any`) A position, or words of a title.
#' @param arg (`character(1)`) The argument's name.
#' @return (`integer(1)`) Its position.
#' @noRd
chosen_panel <- function(grid, panels, table, arg = "table") {
  if (is.numeric(table) && length(table) == 1L && table %in% seq_along(panels)) return(table)
  if (is.atomic(table) && length(table) == 1L && !is.na(table)) {
    titles <- vapply(panels, function(panel) paste(label_key(panel$title), collapse = ""), "")
    at <- grep(label_key(as.character(table)), titles, fixed = TRUE)
    if (length(at) == 1L) return(at)
  }
  refuse(
    "argument",
    c(
      sprintf(
        "`%s` is %s, which does not pick one of the tables of %s:", arg, described(table),
        grid$source
      ),
      describe_panels(grid, panels)
    ),
    "Give its number, or words that only its title has.", argument = arg
  )
}

#' The one table among several panels or sheets, or an error that lists them
#' @param found (`list`) For each, its table or the error that reading it gave.
#' @param names (`character`) What to call each.
#' @param source (`character(1)`) What to call the whole.
#' @param mend (`character(1)`) How to choose.
#' @return (`list`) The element of `found`.
#' @noRd
only_table <- function(found, names, source, mend) {
  kinds <- vapply(found, function(one) {
    if (!inherits(one, "error")) return("table")
    kind <- sub("keysectors_error_", "", class(one)[1L])
    vague <- kind %in% c("ambiguous", "labels", "no_output", "values")
    if (isTRUE(one$unlike) && vague) "no_table" else kind
  }, "")
  # A table that cannot be read is still a rival: taking the other one would hide it.
  rivals <- which(!kinds %in% c("no_table", "no_output", "coefficients"))
  if (length(rivals) == 0L) rivals <- which(kinds != "no_table" | length(kinds) == 1L)
  if (length(rivals) == 1L || length(rivals) > 1L &&
        all(kinds[rivals] %in% c("argument", "coefficients"))) {
    if (kinds[rivals[1L]] == "table") return(found[[rivals]]) else stop(found[[rivals[1L]]])
  }
  choices <- sprintf("%s (%s)", names, unlist(Map(table_state, found, kinds)))
  if (all(kinds %in% c("no_table", "no_output", "coefficients", "labels"))) {
    refuse(
      "no_table", c(sprintf("No symmetric table was found in %s:", source), choices),
      c(mend, "For a supply and a use table, use read_supply_use()."), readings = choices
    )
  }
  refuse(
    "ambiguous", c(sprintf("There are several tables in %s:", source), choices), mend,
    readings = choices
  )
}

#' What came of reading a panel or a sheet
#' @param found (`list` or `condition`) Its table or its error.
#' @param kind (`character(1)`) "table", or the kind of the error.
#' @return (`character(1)`) A phrase.
#' @noRd
table_state <- function(found, kind) {
  switch(
    kind,
    table = paste0(
      counted(length(found$model$x), "sector"), if (!is.null(found$warning)) ", not balanced"
    ),
    no_table = "no table", no_output = "no output", coefficients = "coefficients",
    labels = "not symmetric", ambiguous = "needs a choice", "cannot be read as it is"
  )
}
