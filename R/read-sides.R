# Gathering the lines around the flows: their figures, and what their labels suggest.

#' The lines around the flows on one axis
#' @param grid (`list`) The grid.
#' @param panel (`list`) The panel, whose axes have `hints`.
#' @param sectors (`list`) The sectors' `rows` and `columns` in the axes, and the lines to `skip`.
#' @param down (`logical(1)`) Whether to take the columns, or else the rows.
#' @param inner (`double`) The flows' sums along those lines.
#' @return (`list`) The side, as `R/read-sums.R` describes it.
#' @noRd
flow_side <- function(grid, panel, sectors, down, inner) {
  name <- if (down) "columns" else "rows"
  axis <- panel[[name]]
  span <- range(sectors[[name]])
  outer <- setdiff(which(axis$filled), c(span[1L]:span[2L], sectors$skip[[name]]))
  outer <- c(outer[outer > span[2L]], outer[outer < span[1L]])
  block <- if (!down) imported_block(axis, sectors$rows, outer)
  if (!is.null(block)) {
    first <- match(min(block$rows), outer)
    outer <- replace(outer, first, 0L)[
      seq_along(outer) == first | !outer %in% min(block$rows):max(block$rows)
    ]
  }
  lines <- side_figures(grid, panel, sectors, down, pmax(outer, 1L))
  hints <- axis_hints(axis, pmax(outer, 1L), down)
  if (!is.null(block)) {
    lines[, first] <- rowSums(side_figures(grid, panel, sectors, down, block$rows))
    hints[first, ] <- colnames(hints) %in% c("imports", "any")
  }
  with_totals(list(
    inner = inner, lines = lines, at = outer, hints = hints, before = outer > 0L & outer < span[1L],
    unit = panel$unit, down = down, ordered = !isTRUE(panel$unordered), block = block
  ))
}

#' The figures of some lines, by sector
#' @param grid,panel,sectors,down (`any`) As in `flow_side()`.
#' @param lines (`integer`) The lines' places in their axis.
#' @param part (`character(1)` or `NULL`) What they are, if text among them is an error.
#' @return (`matrix`) One row for each sector and one column for each line.
#' @noRd
side_figures <- function(grid, panel, sectors, down, lines, part = NULL) {
  rows <- panel$rows$at[if (down) sectors$rows else lines]
  columns <- panel$columns$at[if (down) lines else sectors$columns]
  figures <- if (is.null(part)) {
    grid_figures(grid, rows, columns)
  } else {
    checked_figures(grid, rows, columns, part)
  }
  if (down) figures else t(figures)
}

#' What the labels of some lines suggest, or what the user said they are
#' @param axis (`list`) The axis, with `cache`, an environment, and optionally `roles`.
#' @param lines (`integer`) The lines.
#' @param down (`logical(1)`) Whether they are columns.
#' @return (`matrix`) As from `line_hints()`.
#' @noRd
axis_hints <- function(axis, lines, down) {
  cache <- axis$cache
  new <- setdiff(lines, cache$lines)
  if (length(new) > 0L || is.null(cache$hints)) {
    cache$hints <- rbind(cache$hints, line_hints(axis$labels[new, , drop = FALSE], down))
    cache$lines <- c(cache$lines, new)
  }
  hints <- cache$hints[match(lines, cache$lines), , drop = FALSE]
  for (k in which(!is.na(axis$roles[lines]))) {
    hints[k, ] <- colnames(hints) %in% c(axis$roles[lines[k]], "any")
  }
  hints
}

#' Rows that repeat the sectors' labels, and so hold imported flows
#' @param axis (`list`) The rows.
#' @param sectors,outer (`integer`) The sectors' rows, and the others that have figures.
#' @return (`list` or `NULL`) The block's `rows`, and the `sectors` that they stand for.
#' @noRd
imported_block <- function(axis, sectors, outer) {
  least <- max(2, 0.6 * length(sectors))
  if (length(outer) < least) return(NULL)
  best <- list()
  for (keys in key_forms(axis$labels, TRUE)) {
    own <- keys[sectors]
    if (anyDuplicated(own) > 0L) next
    at <- match(keys[outer], own, incomparables = "")
    found <- which(!is.na(at) & !duplicated(at))
    if (length(found) > length(best$rows)) best <- list(rows = outer[found], sectors = at[found])
  }
  if (length(best$rows) < least || diff(range(best$rows)) > diff(range(sectors)) + 1L) return(NULL)
  if (mean(axis_hints(axis, best$rows, FALSE)[, "component"]) < 0.3) best
}
