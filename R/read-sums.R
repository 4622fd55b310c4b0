# Accounting identities among the lines around the flows.
#
# A side is the columns to the right of the flows, or the rows below them. It is a list of
#   inner   the flows' sums that its lines complete to output
#   lines   their figures, with one row for each sector and one column for each line
#   at      each line's place in the panel's axis, 0 for a block of imported flows
#   hints   what their labels suggest (see `line_hints()`)
#   before  whether each stands before the flows
#   parts   for each line that is a total, the lines that it adds up, with 0 for `inner`
#   ordered whether the order of its lines has a meaning, as it has not in a long table
#   unit    the unit to which the figures are rounded

#' The unit to which figures are rounded
#' @param x (`numeric`) Some of them.
#' @return (`double(1)`) 1, 0.1 and so on, or 0.
#' @noRd
rounding_unit <- function(x) {
  x <- x[x != 0]
  for (places in 0:6) {
    scaled <- x * 10^places
    if (sum(abs(scaled - round(scaled)) > 1e-6) <= 0.05 * length(x)) return(10^-places)
  }
  0
}

#' Which lines are totals of their neighbours
#' @param lines (`matrix`) One column for each line.
#' @param unit (`double(1)`) The unit of rounding.
#' @return (`integer`) For each line, the far end of the run that it adds up, or 0.
#' @noRd
total_reach <- function(lines, unit) {
  reach <- integer(ncol(lines))
  for (step in c(-1L, 1L, -1L)) reach <- .Call(C_mark_sums, lines, unit, step, reach)
  reach
}

#' The gap that rounding explains in a sum for every sector
#' @param side (`list`) The side.
#' @param x (`double`) What its lines should add up to.
#' @param share (`double(1)`) A further allowance, as a share of `x`.
#' @return (`double(1)`) The gap, over all sectors.
#' @noRd
rounding_gap <- function(side, x, share = 1e-6) {
  size <- sum(abs(x))
  min(0.4 * side$unit * sqrt(length(x) + ncol(side$lines)) * length(x), 0.02 * size) + share * size
}

#' Find the totals among the lines of a side
#' @param side (`list`) The side.
#' @return (`list`) The side, with `parts`, and `sure`: whether each total is more than chance.
#' @noRd
with_totals <- function(side) {
  all <- cbind(side$inner, side$lines)
  reach <- total_reach(all, side$unit)
  # The flows' sums are no total, whatever follows them.
  reach[1L] <- 0L
  named <- which(side$hints[, "total"] | side$hints[, "intermediate"] & side$down) + 1L
  for (k in named[reach[named] == 0L]) reach[k] <- rough_reach(all, k, reach)
  leaves <- which(reach == 0L & colSums(all != 0) > 0)
  side$parts <- lapply(seq_along(reach)[-1L], function(k) {
    if (reach[k] > 0L) intersect(reach[k]:k, leaves) - 1L
  })
  worded <- rowSums(side$hints[, c("total", "output", "intermediate", "value_added"), drop = FALSE])
  running <- vapply(side$parts, function(parts) 0L %in% parts, NA)
  side$sure <- colSums(side$lines != 0) > 3L | worded > 0 | running
  side
}

#' The run that a line called a total comes near to, in a table with a wrong figure
#' @param lines (`matrix`) The flows' sums and the lines of a side.
#' @param total (`integer(1)`) The line.
#' @param reach (`integer`) The totals that are known.
#' @return (`integer(1)`) The far end of the run, or 0.
#' @noRd
rough_reach <- function(lines, total, reach) {
  run <- rev(which(reach[seq_len(total - 1L)] == 0L))
  rest <- lines[, total]
  gaps <- numeric(length(run))
  for (k in seq_along(run)) {
    rest <- rest - lines[, run[k]]
    gaps[k] <- sum(abs(rest))
  }
  if (nrow(lines) < 4L) gaps[run > 1L] <- Inf
  if (min(gaps) < 0.2 * sum(abs(lines[, total]))) run[which.min(gaps)] else 0L
}

#' Totals whose parts are not their neighbours, found by regression on the smaller lines
#' @param side (`list`) The side.
#' @param open (`integer`) The lines that are not yet known as totals.
#' @return (`list`) `side$parts`, with the new totals.
#' @noRd
scattered_totals <- function(side, open) {
  parts <- side$parts
  imports <- side$hints[, "imports"] & side$down & colSums(side$lines) > 0
  all <- cbind(side$inner, side$lines * rep(1 - 2 * imports, each = length(side$inner)))
  sizes <- colSums(abs(all))
  open <- c(1L, open + 1L)
  open <- open[order(sizes[open])]
  open <- open[sizes[open] > 0]
  while (length(open) > 2L && nrow(all) > 3L) {
    relation <- first_relation(all[, open, drop = FALSE], side)
    if (is.null(relation)) break
    members <- open[relation != 0]
    signs <- relation[relation != 0]
    alone <- members[vapply(signs, function(sign) sum(signs == sign) == 1L, NA)]
    worded <- members[c(FALSE, side$hints[, "total"])[members]]
    total <- c(setdiff(alone, 1L), worded, max(members))[1L]
    parts[[total - 1L]] <- setdiff(members, total) - 1L
    open <- setdiff(open, total)
  }
  parts
}

#' The first line that is a sum or difference of those before it
#' @param lines (`matrix`) One column for each line.
#' @param side (`list`) Their side.
#' @return (`double` or `NULL`) Weights of -1, 0 and 1 under which the lines add up to nothing.
#' @noRd
first_relation <- function(lines, side) {
  r <- qr.R(qr(lines, tol = 0))
  near <- which(abs(diag(r)) < 0.02 * sqrt(colSums(lines^2))[seq_len(min(dim(r)))])
  for (k in near[near > 1L & near < nrow(lines)]) {
    before <- seq_len(k - 1L)
    if (any(diag(r)[before] == 0)) next
    weights <- c(round(backsolve(r, r[before, k], k - 1L)), -1, numeric(ncol(lines) - k))
    if (!isTRUE(all(abs(weights) <= 1))) next
    gap <- sum(abs(lines %*% weights))
    if (gap <= rounding_gap(side, lines[, k], 1e-4) && sum(lines[, k] != 0) > 3L) return(weights)
  }
}

#' The signs that a side's lines have when they are read as they stand
#' @param side (`list`) The side.
#' @param barred (`logical`) The lines that cannot count.
#' @param closing (`integer`) The line of output on this side, if any.
#' @return (`double`) 1, 0 or -1 for each line.
#' @noRd
plain_signs <- function(side, barred, closing = integer()) {
  hints <- side$hints
  imports <- hints[, "imports"] & side$down
  beyond <- seq_along(barred) > min(closing[closing > 1L & !side$before[closing]], Inf) & !imports &
    side$ordered
  aside <- hints[, "jobs"] | hints[, "part"] | hints[, "output"] | side$before & !hints[, "any"]
  ifelse(barred | beyond | aside, 0, ifelse(imports & colSums(side$lines) > 0, -1, 1))
}

#' Change signs, one or two at a time, while that closes much of the gap
#' @param lines (`matrix`) One column for each line.
#' @param signs (`double`) Their signs to start from.
#' @param target (`double`) What they should add up to.
#' @param enough (`double(1)`) The gap at which to stop.
#' @return (`double`) The signs.
#' @noRd
improve_signs <- function(lines, signs, target, enough) {
  count <- length(signs)
  line <- rep(seq_len(count), 2L)
  for (step in seq_len(2L * count)) {
    gap <- as.vector(target - lines %*% signs)
    if (sum(abs(gap)) <= enough) break
    new <- c((signs + 2) %% 3 - 1, signs %% 3 - 1)
    moves <- lines[, line, drop = FALSE] * rep(new - signs[line], each = nrow(lines))
    chosen <- cbind(seq_along(line))
    if (count <= 12L) {
      both <- which(outer(line, line, "<"), arr.ind = TRUE)
      chosen <- rbind(cbind(chosen, chosen), both)
      moves <- cbind(moves, moves[, both[, 1L], drop = FALSE] + moves[, both[, 2L], drop = FALSE])
    }
    gain <- sum(abs(gap)) - colSums(abs(gap - moves))
    gain[gain <= pmax(0.5 * colSums(abs(moves)), 1e-9 * sum(abs(target)))] <- -Inf
    if (all(gain == -Inf)) break
    best <- chosen[which(gain >= max(gain) - 0.1 * enough)[1L], ]
    signs[line[best]] <- new[best]
  }
  signs
}

#' The lines of a side that complete the flows to a given output
#' @param side (`list`) The side.
#' @param x (`double` or `NULL`) Output, or `NULL` to take the lines as they stand.
#' @param closing (`integer`) The lines of this side that are `x`.
#' @return (`list`) The lines' `signs` and `parts`, the `sums` that they give, and whether they
#'   `fit`. Where nothing fits, the signs are those of the lines as they stand.
#' @noRd
fit_side <- function(side, x, closing = integer()) {
  own <- seq_along(side$at) %in% closing
  barred <- function(parts) own | lengths(parts) > 0L
  reading <- function(signs, parts) {
    sums <- as.vector(side$inner + side$lines %*% signs)
    gap <- if (is.null(x)) Inf else sum(abs(sums - x))
    list(
      signs = signs, parts = parts, sums = sums, gap = gap, fit = gap <= loose & any(signs != 0)
    )
  }
  exact <- rounding_gap(side, as.double(x))
  loose <- rounding_gap(side, as.double(x), 5e-3)
  plain <- reading(plain_signs(side, barred(side$parts), closing), side$parts)
  if (all(plain$gap <= exact, side$ordered)) return(plain)
  parts <- scattered_totals(side, which(!barred(side$parts)))
  plain <- reading(plain_signs(side, barred(parts), closing), parts)
  if (any(is.null(x), plain$gap <= exact)) return(plain)
  best <- plain
  # With few sectors, some choice of signs comes near by chance.
  needed <- if (length(x) > 5L) loose else exact
  for (parts in unique(list(parts, replace(parts, !side$sure, list(NULL))))) {
    open <- !barred(parts) & colSums(side$lines != 0) > 0
    for (start in starting_signs(side, x, open, plain_signs(side, barred(parts), closing))) {
      start[open] <- improve_signs(
        side$lines[, open, drop = FALSE], start[open], x - side$inner, exact
      )
      found <- reading(start, parts)
      if (all(found$gap <= needed, found$gap < 0.7 * best$gap)) best <- found
    }
  }
  best
}

#' Signs from which to search
#' @param side (`list`) The side.
#' @param x (`double`) Output.
#' @param open (`logical`) The lines that may count.
#' @param plain (`double`) The signs of the lines as they stand.
#' @return (`list`) `plain`, and the rounded weights of a regression where it is determined.
#' @noRd
starting_signs <- function(side, x, open, plain) {
  if (!any(open) || sum(open) >= length(x)) return(list(plain))
  weights <- qr.coef(qr(side$lines[, open, drop = FALSE]), x - side$inner)
  weights <- ifelse(is.na(weights), 0, ifelse(abs(weights) > 1.5, plain[open], round(weights)))
  unique(list(plain, replace(plain, open, weights)))
}
