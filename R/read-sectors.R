# Finding the sectors: the rows and columns of a panel that make the square of flows.
#
# Labels propose pairs of a row and a column. Totals are taken out by their figures. Where labels
# leave the end of the flows open, it is the last place at which rows and columns arrive at the
# same output.

#' Give a panel what the search for its parts needs
#' @param grid,panel (`list`) The grid and the panel.
#' @return (`list`) The panel, with its `unit` of rounding and a cache of hints for each axis.
#' @noRd
prepare_panel <- function(grid, panel) {
  panel$unit <- rounding_unit(grid_figures(
    grid, spread_over(panel$rows$at, 20L), spread_over(panel$columns$at, 20L)
  ))
  panel$rows$cache <- new.env(parent = emptyenv())
  panel$columns$cache <- new.env(parent = emptyenv())
  panel
}

#' An even sample
#' @param x (`integer`) Values.
#' @param size (`integer(1)`) How many to take at most.
#' @return (`integer`) The sample.
#' @noRd
spread_over <- function(x, size) {
  if (length(x) <= size) x else x[round(seq.int(1, length(x), length.out = size))]
}

#' Which lines of an axis are totals of their neighbours
#' @param grid,panel (`list`) The grid and the panel.
#' @param down (`logical(1)`) Whether to take the columns.
#' @param paired (`integer`) The lines of the other axis that have a partner.
#' @return (`integer`) As from `total_reach()`.
#' @noRd
axis_totals <- function(grid, panel, down, paired) {
  axis <- if (down) panel$columns else panel$rows
  other <- if (down) panel$rows else panel$columns
  reach_over <- function(probe) {
    if (down) return(total_reach(grid_figures(grid, other$at[probe], axis$at), panel$unit))
    total_reach(t(grid_figures(grid, axis$at, other$at[probe])), panel$unit)
  }
  filled <- which(other$filled)
  inner <- if (length(paired) > 1L) sort.int(paired, method = "quick") else filled
  outer <- filled[filled > max(inner, 0L)]
  reach <- reach_over(c(spread_over(inner, 40L), spread_over(outer, 12L)))
  # The total of the flows often stops where they do.
  early <- spread_over(
    inner[seq_len(ceiling(length(inner) * if (length(paired) > 1L) 0.7 else 0.4))], 40L
  )
  short <- reach_over(early)
  new <- which(reach == 0L & short > 0L)
  new <- new[abs(short[new] - new) > 1L]
  if (length(early) < 5L) {
    new <- new[rowSums(axis_hints(axis, new, down)[, c("total", "intermediate"), drop = FALSE]) > 0]
  }
  replace(reach, new, short[new])
}

#' Find the sectors of a panel
#' @param grid,panel (`list`) The grid and the prepared panel.
#' @return (`list`) The result of `survey_accounts()` for them.
#' @noRd
find_flows <- function(grid, panel) {
  pairs <- pair_labels(panel$rows$labels, panel$columns$labels)
  reach <- list(
    rows = axis_totals(grid, panel, FALSE, pairs$columns),
    columns = axis_totals(grid, panel, TRUE, pairs$rows)
  )
  marked <- cbind(reach$rows[pairs$rows] > 0L, reach$columns[pairs$columns] > 0L)
  worded <- logical(nrow(marked))
  some <- which(marked[, 1L] | marked[, 2L])
  worded[some] <- axis_hints(panel$rows, pairs$rows[some], FALSE)[, "total"]
  total <- marked[, 1L] & marked[, 2L] | worded
  if (any(total & !worded) && !pairs$numbered) {
    # Sectors can be alike, or add up by chance. They are sectors if the table balances with them.
    plan <- tryCatch(
      line_up(grid, panel, pairs, reach, worded), keysectors_error = function(e) NULL
    )
    kept <- if (!is.null(plan)) try_sizes(grid, panel, plan, plan$size[!is.na(plan$size)])
    if (adds_up_plainly(kept)) return(kept)
  }
  plan <- line_up(grid, panel, pairs, reach, total)
  survey <- without_last_totals(grid, panel, choose_size(grid, panel, plan))
  without_memo_lines(grid, panel, survey)
}

#' Whether a side arrives at output with nothing but imports subtracted
#' @param survey (`list` or `NULL`) The result of `survey_accounts()`.
#' @return (`logical(1)`) The answer.
#' @noRd
adds_up_plainly <- function(survey) {
  any(vapply(names(survey$sides), function(name) {
    fit <- best_reading(survey)[[name]]
    hints <- survey$sides[[name]]$hints
    fit$fit && all(fit$signs >= 0 | hints[, "imports"]) &&
      !any(fit$signs != 0 & hints[, "intermediate"] & hints[, "total"])
  }, NA))
}

#' Take out last sectors that outweigh all the others, when the table balances only without them
#'
#' They are totals, or output, under one name on both axes and apart from what they add up.
#' @param grid,panel (`list`) The grid and the panel.
#' @param survey (`list`) The result of `survey_accounts()`.
#' @return (`list`) The better survey.
#' @noRd
without_last_totals <- function(grid, panel, survey) {
  fits <- function(found) best_reading(found)$rows$fit + best_reading(found)$columns$fit
  other <- survey
  while (fits(other) < 2L && (size <- length(other$sectors$rows)) > 2L) {
    own <- c(other$sides$rows$inner[size], other$sides$columns$inner[size])
    if (min(own) < 0.98 * (sum(other$sides$rows$inner) - sum(own))) break
    sectors <- other$sectors
    sectors[c("rows", "columns")] <- lapply(sectors[c("rows", "columns")], `[`, -size)
    other <- survey_accounts(grid, panel, sectors)
  }
  rows <- other$sides$rows
  sums <- rows$at[c(best_reading(other)$rows$closing, which(lengths(rows$parts) > 0L))]
  dropped <- setdiff(survey$sectors$rows, other$sectors$rows)
  if (fits(other) > fits(survey) && all(dropped %in% sums)) other else survey
}

#' Take out sectors that are marked "of which", when the table balances better without them
#' @param grid,panel (`list`) The grid and the panel.
#' @param survey (`list`) The result of `survey_accounts()`.
#' @return (`list`) The better survey.
#' @noRd
without_memo_lines <- function(grid, panel, survey) {
  gap <- function(found) min(best_reading(found)$rows$gap, best_reading(found)$columns$gap)
  sectors <- survey$sectors
  if (gap(survey) <= rounding_gap(survey$sides$rows, survey$sides$rows$inner)) return(survey)
  memo <- suggests_kinds(panel$rows$labels[sectors$rows, , drop = FALSE], "part")$part
  if (!any(memo) || all(memo)) return(survey)
  for (name in c("rows", "columns")) {
    sectors$skip[[name]] <- c(sectors$skip[[name]], sectors[[name]][memo])
    sectors[[name]] <- sectors[[name]][!memo]
  }
  other <- survey_accounts(grid, panel, sectors)
  if (gap(other) < gap(survey)) other else survey
}

#' The first sectors of a plan
#' @param plan (`list`) The result of `line_up()`.
#' @param size (`integer(1)`) How many.
#' @return (`list`) Their `rows` and `columns`, and the subtotals before them to `skip`.
#' @noRd
plan_sectors <- function(plan, size) {
  sectors <- list(rows = plan$rows[seq_len(size)], columns = plan$columns[seq_len(size)])
  sectors$skip <- Map(function(lines, reach) {
    which(seq_along(reach) < min(lines) & reach > 0L & reach <= max(lines) |
      seq_along(reach) > max(lines) & reach > min(lines) & reach <= max(lines))
  }, sectors, plan$reach)
  sectors
}

#' The first of some numbers of sectors with which rows and columns arrive at the same output
#' @param grid,panel,plan (`list`) The grid, the panel and the plan.
#' @param sizes (`integer`) The numbers to try.
#' @return (`list` or `NULL`) The result of `survey_accounts()`.
#' @noRd
try_sizes <- function(grid, panel, plan, sizes) {
  for (size in sizes) {
    if (!plan$matched[size] && names_accounts(panel, plan$rows[size], plan$columns[size])) next
    survey <- survey_accounts(grid, panel, plan_sectors(plan, size))
    if (confirms_sectors(survey, which(!plan$matched[seq_len(size)]), plan)) return(survey)
  }
}

#' Whether a row is named as a cost and a column as a final use, or both as totals
#' @param panel (`list`) The panel.
#' @param row,column (`integer(1)`) The lines.
#' @return (`logical(1)`) The answer.
#' @noRd
names_accounts <- function(panel, row, column) {
  costs <- c("imports", "tax", "value_added", "component", "output")
  row <- axis_hints(panel$rows, row, FALSE)[1L, ]
  column <- axis_hints(panel$columns, column, TRUE)[1L, ]
  any(row[costs]) && column[["demand"]] || row[["total"]] && column[["total"]]
}

#' Whether the accounts confirm sectors whose labels do not
#' @param survey (`list`) The result of `survey_accounts()`.
#' @param open (`integer`) Those sectors.
#' @param plan (`list`) The plan.
#' @return (`logical(1)`) The answer.
#' @noRd
confirms_sectors <- function(survey, open, plan) {
  reading <- best_reading(survey)
  if (!is_two_sided(reading)) return(FALSE)
  sides <- survey$sides
  x <- reading$x
  size <- length(x)
  if (!could_be_output(x, sides$rows$inner)) return(FALSE)
  allowed <- 0.002 * abs(x) + sides$rows$unit * sqrt(size + 2)
  agrees <- TRUE
  for (name in names(sides)) {
    fit <- reading[[name]]
    arrived <- if (fit$fit) fit$sums else sides[[name]]$lines[, fit$closing[1L]]
    agrees <- agrees & abs(arrived - x) <= allowed
  }
  if (!size %in% open) return(mean(agrees[c(open, size)]) >= 0.8 || length(open) == 0L)
  # An account that stands on both axes balances too, but has no final demand and no value added.
  closed <- abs(x[size] - sides$rows$inner[size]) +
    abs(x[size] - sides$columns$inner[size]) <= allowed[size]
  empty <- all(c(x[size], sides$rows$inner[size], sides$columns$inner[size]) == 0)
  absent <- x[size] == 0 && !(reading$columns$fit && reading$rows$fit)
  last <- if (empty) !any(total_follows(plan, size - 1L)) else agrees[size] && !closed && !absent
  last && mean(agrees[open]) >= 0.8
}

#' Whether a total of all the sectors so far comes next
#' @param plan (`list`) The plan.
#' @param size (`integer(1)`) The number of sectors.
#' @return (`logical(2)`) The answer for the rows and for the columns.
#' @noRd
total_follows <- function(plan, size) {
  vapply(c("rows", "columns"), function(name) {
    lines <- plan[[name]][seq_len(size)]
    reach <- plan$reach[[name]]
    after <- seq_along(reach) > max(lines, 0L) & seq_along(reach) < c(plan[[name]], Inf)[size + 1L]
    size > 1L && any(reach[after] > 0L & reach[after] <= min(lines) + (size > 6L))
  }, NA)
}

#' What marks the end of the flows after each number of sectors
#' @param panel,plan (`list`) The panel and the plan.
#' @param sizes (`integer`) The numbers.
#' @return (`matrix`) For the rows and the columns, whether the next line is named as an account, is
#'   a total, or does not exist.
#' @noRd
ends_after <- function(panel, plan, sizes) {
  ends <- vapply(c("rows", "columns"), function(name) {
    axis <- panel[[name]]
    filled <- which(axis$filled & plan$reach[[name]] == 0L)
    following <- filled[findInterval(cummax(plan[[name]])[sizes], filled) + 1L]
    known <- !is.na(following)
    replace(!known, known, axis_hints(axis, following[known], name == "columns")[, "any"])
  }, logical(length(sizes)))
  matrix(ends, ncol = 2L) | t(vapply(sizes, total_follows, logical(2L), plan = plan))
}

#' Decide how many of a plan's pairs are sectors
#' @param grid,panel,plan (`list`) The grid, the panel and the plan.
#' @return (`list`) The result of `survey_accounts()`.
#' @noRd
choose_size <- function(grid, panel, plan) {
  count <- length(plan$rows)
  if (count == 0L) refuse_no_table(grid)
  found <- if (is.na(plan$size)) unnamed_size(grid, panel, plan) else named_size(grid, panel, plan)
  size <- length(found$survey$sectors$rows)
  if (size < count && !clearly_ends(grid, panel, plan, found$survey, found$confirmed)) {
    refuse_size(grid, panel, plan, size)
  }
  found$survey
}

#' The sectors of a plan whose labels match, with any more that the accounts confirm
#' @param grid,panel,plan (`list`) The grid, the panel and the plan.
#' @return (`list`) The `survey`, and whether labels and accounts have both `confirmed` its end.
#' @noRd
named_size <- function(grid, panel, plan) {
  alike <- function(k) {
    nearly_same(panel$rows$labels[plan$rows[k], ], panel$columns$labels[plan$columns[k], ])
  }
  count <- length(plan$rows)
  last <- plan$size
  # Nothing after two differently named accounts is a sector.
  while (last < min(count, plan$size + 60L)) {
    if (all(ends_after(panel, plan, last)) &&
          (any(total_follows(plan, last)) || !alike(last + 1L))) {
      break
    }
    last <- last + 1L
  }
  matched <- plan$matched[seq_len(plan$size)]
  survey <- if (last > plan$size || !all(matched)) try_sizes(grid, panel, plan, last:plan$size)
  if (is.null(survey) && mean(matched) < 0.6) refuse_no_table(grid)
  list(
    survey = survey %||% survey_accounts(grid, panel, plan_sectors(plan, plan$size)),
    confirmed = !is.null(survey)
  )
}

#' The sectors of a plan whose labels do not show where they end
#' @param grid,panel,plan (`list`) The grid, the panel and the plan.
#' @return (`list`) As from `named_size()`.
#' @noRd
unnamed_size <- function(grid, panel, plan) {
  sizes <- utils::tail(seq_along(plan$rows)[-1L], 60L)
  if (length(sizes) == 0L) refuse_no_table(grid)
  survey <- try_sizes(grid, panel, plan, rev(sizes))
  if (!is.null(survey)) return(list(survey = survey, confirmed = FALSE))
  ends <- ends_after(panel, plan, sizes)
  size <- sizes[ends[, 1L] & ends[, 2L]][1L]
  if (is.na(size)) refuse_no_table(grid)
  survey <- survey_accounts(grid, panel, plan_sectors(plan, size))
  # With neither labels nor both identities, what is left over must be named as accounts.
  hints <- rbind(survey$sides$rows$hints, survey$sides$columns$hints)
  left <- vapply(survey$sides, function(side) sum(!side$hints[, "any"]), 0L)
  named <- any(hints[, c("demand", "output")]) && mean(hints[, "any"]) >= 0.5 && max(left) <= size
  reading <- best_reading(survey)
  checked <- reading$rows$fit || reading$columns$fit || reading$evidence >= 1
  costs <- axis_hints(panel$rows, survey$sectors$rows, FALSE)[, c("imports", "tax", "value_added")]
  checked <- checked && !any(costs)
  users <- axis_hints(panel$columns, survey$sectors$columns, TRUE)[, "demand"]
  if (!all(checked, mean(users) <= 0.5, named || plan$numbered && max(left) <= 15L)) {
    refuse_no_table(grid)
  }
  list(survey = survey, confirmed = FALSE)
}

#' Whether the pair after the sectors is clearly no sector
#' @param grid,panel,plan (`list`) The grid, the panel and the plan.
#' @param survey (`list`) The result of `survey_accounts()` for the sectors.
#' @param confirmed (`logical(1)`) Whether both labels and accounts put the end there.
#' @return (`logical(1)`) The answer.
#' @noRd
clearly_ends <- function(grid, panel, plan, survey, confirmed) {
  size <- length(survey$sectors$rows)
  row <- plan$rows[size + 1L]
  column <- plan$columns[size + 1L]
  if (any(total_follows(plan, size))) return(TRUE)
  beyond <- seq_along(panel$columns$at) >= column & plan$reach$columns == 0L
  # A sector pays value added, which is the largest of the rows below; a final use does not.
  side <- survey$sides$rows
  costs <- which(
    lengths(side$parts) == 0L & side$at > 0L & !side$hints[, "jobs"] & !side$hints[, "imports"]
  )
  below <- side$at[costs[which.max(colSums(side$lines)[costs])]]
  sells <- any(grid_figures(grid, panel$rows$at[row], panel$columns$at[beyond]) != 0)
  buys <- any(grid_figures(grid, panel$rows$at[below], panel$columns$at[column]) != 0)
  alike <- nearly_same(panel$rows$labels[row, ], panel$columns$labels[column, ])
  if (sum(!sells, !buys && !identical(below, row)) > alike) return(TRUE)
  account <- axis_hints(panel$rows, row, FALSE)[, "any"]
  account || !alike && (confirmed || identical(below, row) && any(ends_after(panel, plan, size)))
}

#' Refuse a panel whose last sector is in doubt
#' @param grid,panel,plan (`list`) The grid, the panel and the plan.
#' @param size (`integer(1)`) The smaller number of sectors.
#' @return (`NULL`) Never returns.
#' @noRd
refuse_size <- function(grid, panel, plan, size) {
  rows <- panel$rows$at[plan$rows[seq_len(size + 1L)]]
  columns <- panel$columns$at[plan$columns[seq_len(size + 1L)]]
  checked_figures(grid, rows, columns, "the flows")
  readings <- vapply(size + 0:1, function(n) range_address(grid, rows[1:n], columns[1:n]), "")
  refuse(
    "ambiguous",
    c(
      sprintf(
        "In %s, it is not clear whether %s and %s are a sector.", grid$source,
        describe_lines(grid, panel, FALSE, plan$rows[size + 1L]),
        describe_lines(grid, panel, TRUE, plan$columns[size + 1L])
      ),
      sprintf("%s: flows = \"%s\"", c("Without them", "With them"), readings)
    ),
    "Choose with `flows`, or give the row and the column the same label.", readings = readings
  )
}

#' Refuse a grid on which no square of flows can be found
#' @param grid (`list`) The grid.
#' @return (`NULL`) Never returns.
#' @noRd
refuse_no_table <- function(grid) {
  refuse(
    "no_table",
    c(
      sprintf("No input-output table was found in %s.", grid$source),
      "It needs rows and columns that name the same sectors, or that add up to the same output."
    ),
    c(
      "Give the range of the flows, such as `flows = \"C7:DC111\"`.",
      "For a long table, give `from`, `to` and `value`; for supply and use, read_supply_use()."
    )
  )
}
