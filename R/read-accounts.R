# What each line around the flows is, once the identities have shown which of them count.

#' Sort the lines around the flows into the parts of a table
#' @param grid,panel (`list`) The grid and the panel.
#' @param survey (`list`) The result of `survey_accounts()`.
#' @param reading (`list`) Its reading of output.
#' @return (`list`) For each argument of `io_table()` that was found: whether its lines run `down`,
#'   where they are `at` in their axis, and their `signs`.
#' @noRd
assign_accounts <- function(grid, panel, survey, reading) {
  sides <- survey$sides
  part <- function(name, lines, signs = 1) {
    if (length(lines) == 0L) return(NULL)
    list(
      down = name == "columns", at = sides[[name]]$at[lines], signs = rep_len(signs, length(lines))
    )
  }
  uses <- column_roles(sides$columns, reading$columns, reading$x)
  signs <- reading$columns$signs
  # Imports and taxes are also paid by final users; value added is not.
  final <- panel$columns$at[sides$columns$at[uses$final_demand]]
  paid <- rowSums(grid_figures(grid, panel$rows$at[pmax(sides$rows$at, 1L)], final) != 0) > 0
  costs <- row_roles(sides$rows, reading$rows, paid, reading$borrowed)
  if (length(c(uses$imports, reading$borrowed, costs$imported_inputs)) == 0L) {
    costs$imported_inputs <- unnamed_imports(sides$rows, costs$taxes, reading$x)
    costs$taxes <- setdiff(costs$taxes, costs$imported_inputs)
  }
  parts <- list(
    output = if (reading$origin == "line") c(output_line(reading, sides), list(signs = 1)),
    final_demand = part("columns", uses$final_demand, signs[uses$final_demand]),
    imports = part("columns", uses$imports, -signs[uses$imports]) %||%
      part("rows", reading$borrowed)
  )
  for (name in names(costs)) {
    signs <- reading$rows$signs[costs[[name]]]
    parts[[name]] <- part("rows", costs[[name]], ifelse(signs == 0, 1, signs))
  }
  Filter(Negate(is.null), parts)
}

#' Which columns are final demand and which are imports
#' @param side (`list`) The columns.
#' @param fit (`list`) Their fit to output.
#' @param x (`double`) Output.
#' @return (`list`) The lines of `final_demand` and of `imports`.
#' @noRd
column_roles <- function(side, fit, x) {
  hints <- side$hints
  signed <- side$lines * rep(fit$signs, each = length(x))
  size <- colSums(abs(signed))
  negative <- -colSums(signed) > 0.9 * size &
    (fit$signs < 0 | size > (0.02 + 0.15 / length(x)) * sum(x))
  imports <- hints[, "imports"] &
    (colSums(signed) < 0 & !hints[, "demand"] | size == 0 | colSums(signed > 0) == 0) |
    (negative | hints[, "tax"] & size > 0 & colSums(signed > 0) == 0 & any(hints[, "imports"])) &
    !hints[, "demand"]
  empty <- size == 0 & (hints[, "total"] | hints[, "imports"] | !hints[, "any"] & !fit$fit)
  counts <- fit$signs != 0 & !empty
  list(final_demand = which(counts & !imports), imports = which(counts & imports))
}

#' Which rows are value added, imported inputs, taxes and satellite accounts
#' @param side (`list`) The rows.
#' @param fit (`list`) Their fit to output.
#' @param paid (`logical`) Whether each has figures under final demand.
#' @param borrowed (`integer`) Rows that are imports by product.
#' @return (`list`) The lines of each part.
#' @noRd
row_roles <- function(side, fit, paid, borrowed) {
  hints <- side$hints
  filled <- colSums(side$lines != 0) > 0
  counts <- which(fit$signs != 0 & filled)
  parts <- if (any(hints[, "value_added"])) {
    side$parts <- fit$parts
    scattered_totals(side, setdiff(which(lengths(fit$parts) == 0L), fit$closing))
  } else {
    fit$parts
  }
  total <- value_added_line(side, parts, counts, fit$closing)
  inside <- if (length(total) > 0L) c(total, leaves_of(parts, total))
  if (length(intersect(inside, counts)) == 0L) {
    inside <- c(inside, value_added_parts(side, parts, counts, paid, fit$closing))
  }
  others <- setdiff(counts, inside)
  imports <- others[hints[others, "imports"]]
  spare <- setdiff(which(filled & fit$signs == 0), c(fit$closing, borrowed, total))
  memo <- spare[hints[spare, "component"] & lengths(parts[spare]) == 0L]
  components <- sort(c(setdiff(intersect(inside, counts), total), memo))
  spare <- spare[hints[spare, "jobs"] | !hints[spare, "any"] & lengths(parts[spare]) == 0L]
  list(
    imported_inputs = imports, taxes = setdiff(others, imports),
    value_added = if (length(total) > 0L) total else intersect(inside, counts),
    components = if (length(components) > 1L || length(total) > 0L) components,
    satellites = spare[side$at[spare] > 0L & !side$before[spare]]
  )
}

#' The row of other costs that is imported inputs, in a table that names no imports
#' @param side (`list`) The rows.
#' @param costs (`integer`) Those that are paid besides value added.
#' @param x (`double`) Output.
#' @return (`integer`) The largest that has no name and no negative cell, if it is not small.
#' @noRd
unnamed_imports <- function(side, costs, x) {
  sizes <- colSums(side$lines)
  open <- costs[!side$hints[costs, "any"] & colSums(side$lines < 0)[costs] == 0]
  open <- open[
    sizes[open] > 0.035 * sum(x) | length(costs) > 1L & sizes[open] == max(sizes[costs], 0)
  ]
  open[which.max(sizes[open])]
}

#' A note on rows whose part in the table no word confirms
#' @param grid,panel,survey (`list`) The grid, the panel and the survey.
#' @param parts (`list`) The lines of each part.
#' @return (`character(1)` or `NULL`) The note.
#' @noRd
unnamed_note <- function(grid, panel, survey, parts) {
  side <- survey$sides$rows
  lines <- unlist(lapply(parts[c("imported_inputs", "taxes", "value_added")], `[[`, "at"))
  lines <- intersect(lines, side$at[!side$hints[, "any"]])
  if (length(lines) == 0L) return(NULL)
  sprintf(
    "No known word names %s, so check its part above. An argument of that name overrides it.",
    describe_lines(grid, panel, FALSE, lines)
  )
}

#' The lines that a total adds up, through any subtotals
#' @param parts (`list`) The parts of each line.
#' @param total (`integer(1)`) The total.
#' @return (`integer`) The lines, with 0 for the flows.
#' @noRd
leaves_of <- function(parts, total) {
  found <- parts[[total]]
  repeat {
    more <- union(found, unlist(parts[found]))
    if (length(more) == length(found)) return(found)
    found <- more
  }
}

#' The row that is all of value added
#' @param side (`list`) The rows.
#' @param parts (`list`) The parts of each.
#' @param counts,closing (`integer`) The rows that count towards output, and those that equal it.
#' @return (`integer`) The row, or none.
#' @noRd
value_added_line <- function(side, parts, counts, closing) {
  hints <- side$hints
  sizes <- colSums(side$lines)
  totals <- Filter(function(k) !0L %in% leaves_of(parts, k), setdiff(which(sizes > 0), closing))
  named <- totals[hints[totals, "value_added"]]
  # Value added at basic prices takes in every component, and no tax on products.
  components <- counts[hints[counts, "component"] & !hints[counts, "value_added"]]
  costs <- counts[hints[counts, "tax"] | hints[counts, "imports"]]
  for (k in named[order(hints[named, "net"], -sizes[named])]) {
    lines <- c(k, leaves_of(parts, k))
    whole <- all(components %in% lines) && all(intersect(named, counts) %in% lines)
    if (!any(lines %in% counts) || whole && !any(costs %in% lines)) return(k)
  }
  if (any(hints[counts, c("component", "value_added")])) return(integer())
  sums <- totals[lengths(parts[totals]) > 0L]
  sums <- sums[vapply(sums, function(k) !any(costs %in% leaves_of(parts, k)), NA)]
  largest <- counts[which.max(sizes[counts])]
  sums <- sums[vapply(sums, function(k) largest %in% leaves_of(parts, k), NA)]
  sums[which.max(sizes[sums])]
}

#' The rows that make up value added, where no row is its total
#' @param side,parts,counts,closing (`any`) As in `value_added_line()`.
#' @param paid (`logical`) Whether each row has figures under final demand.
#' @return (`integer`) The rows.
#' @noRd
value_added_parts <- function(side, parts, counts, paid, closing) {
  hints <- side$hints
  named <- hints[, "component"] | hints[, "value_added"]
  open <- counts[named[counts] | !hints[counts, "tax"] & !hints[counts, "imports"]]
  # Rows inside a running total short of output are purchases.
  running <- setdiff(which(vapply(parts, function(lines) 0L %in% lines, NA)), closing)
  running <- running[running < max(open, 0L)]
  bought <- (paid | seq_along(paid) %in% unlist(parts[running])) & !named
  if (all(bought[open])) open else open[!bought[open]]
}

#' The figures of a part, by sector
#' @param grid,panel,sectors (`list`) The grid, the panel and its sectors.
#' @param part (`list`) One element of the result of `assign_accounts()`.
#' @param name (`character(1)`) The argument of `io_table()` that it is.
#' @return (`matrix`) One row for each sector and one named column for each line.
#' @noRd
part_figures <- function(grid, panel, sectors, part, name) {
  axis <- if (part$down) panel$columns else panel$rows
  figures <- part$figures %||%
    side_figures(grid, panel, sectors, part$down, part$at, gsub("_", " ", name))
  if (any(part$signs != 1)) figures <- figures * rep(part$signs, each = nrow(figures))
  if (name == "imports" && sum(figures) < 0) figures <- -figures
  if (name %in% c("output", "imports", "taxes") || !is.null(part$figures)) return(figures)
  groups <- axis$labels
  for (j in seq_len(ncol(groups))) groups[, j] <- fill_labels(groups[, j])
  colnames(figures) <- name_lines(
    axis$labels[part$at, , drop = FALSE], groups[part$at, , drop = FALSE], name
  )
  figures
}
