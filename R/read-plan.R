# A plan lines up a panel's rows and columns as the pairs that may be sectors.

#' Put in order the pairs of a row and a column that may be sectors
#' @param grid,panel (`list`) The grid and the panel.
#' @param pairs (`list`) The result of `pair_labels()`.
#' @param reach (`list`) The totals among the `rows` and the `columns`.
#' @param total (`logical`) Which pairs are totals.
#' @return (`list`) A plan: the pairs' `rows` and `columns`, which are `matched` by label, the
#'   `size` that labels alone give or `NA`, whether labels are `numbered`, and `reach`.
#' @noRd
line_up <- function(grid, panel, pairs, reach, total) {
  free <- lapply(c(rows = "rows", columns = "columns"), function(name) {
    setdiff(which(panel[[name]]$filled & reach[[name]] == 0L), pairs[[name]][total])
  })
  matched <- core <- cbind(pairs$rows, pairs$columns)[!total, , drop = FALSE]
  named <- nrow(matched) > 0L && !(pairs$numbered && numbers_run_on(panel, pairs, reach, free))
  if (named) {
    matched <- trim_matches(panel, matched, free)
    named <- nrow(matched) > 1L || min(lengths(free)) <= 3L && max(lengths(free)) <= 8L
    core <- if (named) fill_gaps(grid, panel, matched, free) else matched[0L, , drop = FALSE]
  }
  rest <- lapply(1:2, function(k) free[[k]][free[[k]] > max(core[, k], 0L)])
  more <- seq_len(min(lengths(rest)))
  all <- rbind(core, cbind(rest[[1L]][more], rest[[2L]][more]))
  list(
    rows = all[, 1L], columns = all[, 2L], reach = reach, numbered = pairs$numbered,
    matched = named & all[, 1L] %in% matched[, 1L], size = if (named) nrow(core) else NA
  )
}

#' Whether the numbering of the lines may go on past the sectors
#' @param panel,pairs,reach (`list`) As in `line_up()`.
#' @param free (`list`) The `rows` and `columns` that have figures and are not totals.
#' @return (`logical(1)`) The answer.
#' @noRd
numbers_run_on <- function(panel, pairs, reach, free) {
  onward <- vapply(names(free), function(name) {
    later <- free[[name]][free[[name]] > max(pairs[[name]])]
    any(reach[[name]][pairs[[name]]] > 0L, grepl("^[0-9]+$", pairs$keys[[name]][later]))
  }, NA)
  last <- length(pairs$rows)
  any(onward) || names_accounts(panel, pairs$rows[last], pairs$columns[last]) ||
    pairs$rows[last] >= max(free$rows, 0L) && pairs$columns[last] >= max(free$columns, 0L)
}

#' Drop the last matches where they are accounts with one name on both axes, such as "Imports"
#' @param panel (`list`) The panel.
#' @param matched (`matrix`) The row and the column of each pair.
#' @param free (`list`) The `rows` and `columns` that have figures and are not totals.
#' @return (`matrix`) The pairs that are left.
#' @noRd
trim_matches <- function(panel, matched, free) {
  while ((last <- nrow(matched)) > 1L) {
    unmatched <- list(setdiff(free$rows, matched[, 1L]), setdiff(free$columns, matched[, 2L]))
    # The matches after the last line without a partner.
    apart <- vapply(1:2, function(k) {
      inside <- unmatched[[k]][
        unmatched[[k]] > min(matched[, k]) & unmatched[[k]] < matched[last, k]
      ]
      if (length(inside) > 0L) sum(matched[, k] > max(inside)) else Inf
    }, 0)
    hints <- axis_hints(panel$rows, matched[last, 1L], FALSE)[1L, ]
    short <- max(nchar(panel$rows$labels[matched[last, 1L], ])) %in% 2:24
    named <- short && any(hints[c("imports", "value_added", "output", "tax", "total")])
    stray <- min(apart) <= 3L && min(apart) < last / 2 &&
      (hints[["any"]] || min(apart) == 1L && last > 2L)
    if (!stray && !named) break
    matched <- matched[-last, , drop = FALSE]
  }
  matched
}

#' Pair by their places the rows and columns among the matches whose labels differ
#' @param grid,panel (`list`) The grid and the panel.
#' @param matched (`matrix`) The row and the column of each pair.
#' @param free (`list`) The `rows` and `columns` that have figures and are not totals.
#' @return (`matrix`) All pairs up to the last match.
#' @noRd
fill_gaps <- function(grid, panel, matched, free) {
  if (nrow(matched) == 0L) return(matched)
  spare <- lapply(1:2, function(k) {
    lines <- setdiff(free[[k]][free[[k]] < max(matched[, k])], matched[, k])
    hints <- axis_hints(panel[[names(free)[k]]], lines, k == 2L)
    lead <- lines < min(matched[, k])
    lines[!hints[, "part"] & !(lead & (hints[, "output"] | hints[, "total"] | hints[, "imports"]))]
  })
  gaps <- function() lapply(1:2, function(k) findInterval(spare[[k]], sort(matched[, k])))
  if (sum(lengths(spare)) == 0L) return(matched)
  if (!identical(gaps()[[1L]], gaps()[[2L]])) {
    # Lines of zeros may be headings, and lines before the flows may be accounts.
    spare[[1L]] <- spare[[1L]][
      rowSums(
        grid_figures(grid, panel$rows$at[spare[[1L]]], panel$columns$at[matched[, 2L]]) != 0
      ) > 0
    ]
    spare[[2L]] <- spare[[2L]][
      colSums(
        grid_figures(grid, panel$rows$at[matched[, 1L]], panel$columns$at[spare[[2L]]]) != 0
      ) > 0
    ]
    lead <- lapply(gaps(), `==`, 0L)
    if (sum(lead[[1L]]) != sum(lead[[2L]])) {
      spare <- Map(function(lines, first) lines[!first], spare, lead)
    }
  }
  ordered <- !is.unsorted(matched[, 2L]) && identical(gaps()[[1L]], gaps()[[2L]])
  if (!ordered && !all(lengths(spare) == 1L) && sum(lengths(spare)) > 0L) {
    refuse_unpaired(grid, panel, spare[[1L]], spare[[2L]])
  }
  all <- rbind(matched, do.call(cbind, spare))
  all[order(all[, 1L]), , drop = FALSE]
}

#' Refuse sectors that stand on one axis only
#' @param grid,panel (`list`) The grid and the panel.
#' @param rows,columns (`integer`) Their lines.
#' @return (`NULL`) Never returns.
#' @noRd
refuse_unpaired <- function(grid, panel, rows = integer(), columns = integer()) {
  many <- c(length(rows) / length(panel$rows$at), length(columns) / length(panel$columns$at)) > 0.4
  refuse(
    if (any(many)) "no_table" else "labels",
    c(
      sprintf("The rows and the columns of %s do not list the same sectors.", grid$source),
      if (length(rows)) sprintf("Without a column: %s.", describe_lines(grid, panel, FALSE, rows)),
      if (length(columns)) sprintf("Without a row: %s.", describe_lines(grid, panel, TRUE, columns))
    ),
    c(
      "Check that the table is complete, or give the range of its `flows`.",
      "For a supply and a use table, use read_supply_use()."
    )
  )
}
