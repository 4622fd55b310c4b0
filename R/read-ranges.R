# Ranges that the user gives in place of what would be found.

# For each part: whether its lines are columns (`NA` for either), and the hint that they carry.
range_parts <- list(
  down = c(
    output = NA, final_demand = TRUE, imports = NA, imported_inputs = FALSE, taxes = FALSE,
    value_added = FALSE, components = FALSE, satellites = FALSE
  ),
  hint = c(
    output = "output", final_demand = "demand", imports = "imports", imported_inputs = "imports",
    taxes = "tax", value_added = "value_added", components = "component", satellites = "jobs"
  )
)

#' Read one range
#' @param text (`character(1)`) Such as "C7:DC111", "CO:CS", "CU", "94" or "107:108".
#' @return (`list` or `NULL`) Its `rows` and `columns` as two ends each, or `NULL` for all.
#' @noRd
parse_range <- function(text) {
  ends <- strsplit(toupper(gsub("[$ ]", "", text)), ":", fixed = TRUE)[[1L]]
  if (!length(ends) %in% 1:2 || !all(grepl("^[A-Z]{0,4}[0-9]{0,8}$", ends) & nzchar(ends))) {
    return(NULL)
  }
  rows <- as.double(sub("^[A-Z]*$", "0", sub("^[A-Z]*", "", ends)))
  columns <- vapply(sub("[0-9]*$", "", ends), function(letters) {
    sum((utf8ToInt(letters) - 64) * 26^rev(seq_len(nchar(letters)) - 1))
  }, 0)
  if (length(unique(rows > 0)) > 1L || length(unique(columns > 0)) > 1L ||
        all(c(rows, columns) == 0)) {
    return(NULL)
  }
  list(rows = if (rows[1L] > 0) range(rows), columns = if (columns[1L] > 0) range(columns))
}

#' The cells of a grid in a range
#' @param grid (`list`) The grid.
#' @param text (`any`) The range.
#' @param arg (`character(1)`) The argument's name.
#' @param whole (`logical(1)`) Whether it must have both rows and columns.
#' @return (`list`) The grid's `rows` and `columns` in it, `NULL` for all.
#' @noRd
range_cells <- function(grid, text, arg, whole = FALSE) {
  range <- if (rlang::is_string(text)) parse_range(text)
  if (is.null(range) || whole && !all(lengths(range) > 0L)) {
    wanted <- if (whole) "a range such as \"C7:DC111\"" else "a label, or a range such as \"CO:CS\""
    refuse_argument(arg, text, wanted)
  }
  cells <- Map(function(ends, places) {
    if (!is.null(ends)) which(places >= ends[1L] & places <= ends[2L])
  }, range, grid[c("rows", "columns")])
  beyond <- c(range$rows[2L] > max(grid$rows, 0L), range$columns[2L] > max(grid$columns, 0L))
  if (any(beyond) || any(lengths(cells) == 0L & lengths(range) > 0L)) {
    refuse(
      "range",
      sprintf("`%s` is %s, which goes beyond the cells of %s.", arg, quoted(text), grid$source),
      "Give the range as a spreadsheet shows it, or the label of a row or column.", argument = arg
    )
  }
  cells
}

#' The panel around a range of figures
#' @param grid (`list`) The grid.
#' @param cells (`list`) The range's `rows` and `columns`.
#' @return (`list`) The `panel`, and the range's `rows` and `columns` in its axes, without spacers.
#' @noRd
panel_around <- function(grid, cells) {
  filled <- !is.na(grid$values[cells$rows, cells$columns, drop = FALSE])
  needed <- list(
    rows = cells$rows[rowSums(filled) > 0], columns = cells$columns[colSums(filled) > 0]
  )
  holds <- function(panel) all(needed$rows %in% panel$rows$at, needed$columns %in% panel$columns$at)
  panel <- Find(holds, find_panels(grid))
  if (is.null(panel)) {
    zone <- utils::tail(seq_len(min(cells$rows) - 1L), 3L)
    panel <- new_panel(
      grid, zone, zone, min(cells$rows):length(grid$rows),
      utils::tail(seq_len(min(cells$columns) - 1L), 3L), min(cells$columns):length(grid$columns)
    )
  }
  lines <- lapply(c(rows = "rows", columns = "columns"), function(name) {
    axis <- panel[[name]]
    which(axis$at %in% cells[[name]] & (axis$filled | rowSums(axis$labels != "") > 0))
  })
  if (length(lines$rows) != length(lines$columns)) {
    lines <- Map(function(at, axis) at[axis$filled[at]], lines, panel[names(lines)])
  }
  c(list(panel = prepare_panel(grid, panel)), lines)
}

#' The sectors in the range that the user gave for the flows
#' @param grid (`list`) The grid.
#' @param flows (`any`) The range.
#' @return (`list`) The `panel` and its `sectors`.
#' @noRd
given_flows <- function(grid, flows) {
  found <- panel_around(grid, range_cells(grid, flows, "flows", whole = TRUE))
  panel <- found$panel
  size <- length(found$rows)
  if (size != length(found$columns) || size == 0L) {
    refuse(
      "shape",
      sprintf(
        "`flows` must be square, but %s has %s and %s with figures.", quoted(flows),
        counted(size, "row"), counted(length(found$columns), "column")
      ),
      "Give the sectors' cells alone, without labels or totals."
    )
  }
  pairs <- pair_labels(
    panel$rows$labels[found$rows, , drop = FALSE],
    panel$columns$labels[found$columns, , drop = FALSE]
  )
  if (length(pairs$rows) == size) {
    found$columns <- found$columns[pairs$columns]
  } else if (sum(pairs$rows != pairs$columns) > 0.3 * size) {
    refuse_unpaired(grid, panel, found$rows[-pairs$rows], found$columns[-pairs$columns])
  }
  list(panel = panel, sectors = found[c("rows", "columns")])
}

#' The parts that the user gave
#' @param grid,panel,sectors (`list`) The grid, the panel and its sectors.
#' @param options (`list`) The user's arguments.
#' @return (`list`) For each, its lines, or `FALSE` to leave it out.
#' @noRd
given_parts <- function(grid, panel, sectors, options) {
  specs <- Filter(Negate(is.null), options[names(range_parts$down)])
  Map(function(spec, arg) {
    if (isFALSE(spec)) return(FALSE)
    given_part(grid, panel, sectors, spec, arg, range_parts$down[[arg]])
  }, specs, names(specs))
}

#' The lines that the user gave for a part
#' @param grid,panel,sectors (`list`) The grid, the panel and its sectors.
#' @param spec (`any`) Labels, ranges or row numbers.
#' @param arg (`character(1)`) The argument's name.
#' @param down (`logical(1)`) Whether the lines are columns, `NA` for either.
#' @return (`list`) The part, as `assign_accounts()` gives it; with `figures` and `where` instead of
#'   lines for cells that are not in line with the flows.
#' @noRd
given_part <- function(grid, panel, sectors, spec, arg, down) {
  if (!(is.character(spec) || is.numeric(spec)) || length(spec) == 0L || anyNA(spec)) {
    refuse_argument(arg, spec, "a range, the labels of rows or columns, or FALSE")
  }
  pieces <- unlist(lapply(spec, function(text) {
    labelled <- if (is.character(text)) labelled_line(panel, sectors, text, down)
    if (!is.null(labelled)) return(list(labelled))
    lapply(strsplit(format(text, scientific = FALSE), "[,;]")[[1L]], function(range) {
      ranged_lines(grid, panel, sectors, range, arg, down)
    })
  }), recursive = FALSE)
  if (length(pieces) == 1L) return(pieces[[1L]])
  ways <- unique(vapply(pieces, function(piece) if (is.null(piece$figures)) piece$down else NA, NA))
  if (length(ways) != 1L || is.na(ways)) refuse_argument(arg, spec, "only rows or only columns")
  list(down = ways, at = unique(unlist(lapply(pieces, `[[`, "at"))), signs = 1)
}

#' The line outside the flows that has a label
#' @param panel,sectors (`list`) The panel and its sectors.
#' @param label (`character(1)`) The label.
#' @param down (`logical(1)`) As in `given_part()`.
#' @return (`list` or `NULL`) The part.
#' @noRd
labelled_line <- function(panel, sectors, label, down) {
  for (way in if (is.na(down)) c(FALSE, TRUE) else down) {
    name <- if (way) "columns" else "rows"
    labels <- panel[[name]]$labels
    # A number is a row's place, whatever numbers the table prints.
    same <- matrix(label_key(labels) == label_key(label) & grepl("[^0-9]", label), nrow(labels))
    at <- setdiff(which(rowSums(same) > 0 & panel[[name]]$filled), sectors[[name]])
    if (length(at) > 0L) return(list(down = way, at = at, signs = 1))
  }
}

#' The lines in a range
#' @param grid,panel,sectors,arg,down (`any`) As in `given_part()`.
#' @param text (`character(1)`) The range.
#' @return (`list`) The part.
#' @noRd
ranged_lines <- function(grid, panel, sectors, text, arg, down) {
  cells <- range_cells(grid, text, arg)
  shape <- lengths(cells)
  way <- if (is.na(down)) shape[[1L]] > shape[[2L]] else down
  if (min(shape) == 0L) way <- shape[[1L]] == 0L
  lines <- if (way) "columns" else "rows"
  along <- if (way) "rows" else "columns"
  places <- panel[[along]]$at[sectors[[along]]]
  at <- which(panel[[lines]]$at %in% cells[[lines]] & panel[[lines]]$filled)
  aligned <- is.null(cells[[along]]) || all(places %in% cells[[along]])
  if (aligned && length(at) > 0L && !any(at %in% sectors[[lines]])) {
    return(list(down = way, at = at, signs = 1))
  }
  if (aligned || length(cells[[along]]) != length(places)) {
    refuse(
      "range",
      sprintf(
        "`%s` is %s, which does not give one figure for each sector.", arg, quoted(trimws(text))
      ),
      sprintf(
        "Give lines of figures outside the flows, which are in %s.",
        range_address(grid, panel$rows$at[sectors$rows], panel$columns$at[sectors$columns])
      ),
      argument = arg
    )
  }
  figures <- checked_figures(grid, cells$rows, cells$columns, gsub("_", " ", arg))
  list(down = way, signs = 1, figures = if (way) figures else t(figures), where = trimws(text))
}

#' Put the user's parts in the place of those that were found
#' @param parts,given (`list`) The parts that were found and those that were given, with `FALSE` for
#'   a part to leave out.
#' @return (`list`) The parts.
#' @noRd
merge_parts <- function(parts, given) {
  for (part in Filter(is.list, given[setdiff(names(given), "components")])) {
    parts <- lapply(parts, function(found) {
      kept <- found$down != part$down | !found$at %in% part$at
      list(down = found$down, at = found$at[kept], signs = found$signs[kept])
    })
  }
  parts[names(given)] <- given
  if (length(given$value_added) > 1L && length(given$value_added$at) > 1L) {
    parts$components <- given$components %||% given$value_added
  }
  Filter(function(part) is.list(part) && length(part$at) + length(part$figures) > 0L, parts)
}
