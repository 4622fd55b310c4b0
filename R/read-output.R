# Finding output: the figures at which a table's rows and columns both arrive.

#' Whether figures could be the output of sectors with these purchases
#' @param x,bought (`double`) The figures, and the flows' column sums.
#' @return (`logical(1)`) The answer.
#' @noRd
could_be_output <- function(x, bought) {
  size <- sum(abs(bought))
  sum(x) > 1.01 * sum(bought) && sum(pmax(bought - x, 0)) <= 0.05 * size && min(x) >= -1e-3 * max(x)
}

#' Every reading of output, with the evidence for it
#' @param sides (`list`) The sides `columns` and `rows`.
#' @param given (`double` or `NULL`) Output, if the user said where it is.
#' @return (`list`) Readings from `output_reading()`, the best first.
#' @noRd
output_readings <- function(sides, given = NULL) {
  if (!is.null(given)) return(list(output_reading(sides, given, "given")))
  lines <- cbind(sides$rows$lines, sides$columns$lines)
  hints <- rbind(sides$rows$hints, sides$columns$hints)
  possible <- vapply(
    seq_len(ncol(lines)), function(k) could_be_output(lines[, k], sides$rows$inner), NA
  )
  readings <- list()
  seen <- integer()
  for (k in order(!hints[, "output"])) {
    if (k %in% seen || !(possible[k] || hints[k, "output"] && any(lines[, k] != 0))) next
    reading <- output_reading(sides, lines[, k], "line")
    reading$line <- k
    seen <- c(seen, reading$rows$closing, reading$columns$closing + length(sides$rows$at))
    readings <- c(readings, list(reading))
    # Nothing can beat a line that is called output and that both sides confirm.
    sure <- all(
      reading$named, reading$rows$fit, reading$columns$fit, which(hints[, "output"]) %in% seen
    )
    if (sure && length(readings) == 1L) return(readings)
  }
  if (!any(possible & hints[, "output"])) readings <- c(readings, derived_readings(sides))
  evidence <- vapply(readings, function(reading) reading$evidence, 0)
  used <- vapply(readings, function(r) sum(r$rows$signs != 0, r$columns$signs != 0), 0)
  readings[order(-evidence, -used)]
}

#' Readings in which output is not printed, but is the sum of one side
#' @param sides (`list`) The sides.
#' @return (`list`) Readings from `output_reading()`.
#' @noRd
derived_readings <- function(sides) {
  readings <- list()
  for (name in c("columns", "rows")) {
    plain <- fit_side(sides[[name]], NULL)
    if (!any(plain$signs != 0) || sum(plain$sums) <= 0) next
    reading <- output_reading(sides, plain$sums, name)
    if (length(c(reading$rows$closing, reading$columns$closing)) > 0L && reading$evidence < 2) next
    readings <- c(readings, list(reading))
    if (reading$evidence >= 2) break
  }
  readings
}

#' Fit a side to an output, apart from its lines that are that output
#' @param side (`list`) The side.
#' @param x (`double`) Output.
#' @return (`list`) The result of `fit_side()`, with those `closing` lines, the nearest first.
#' @noRd
fit_to_output <- function(side, x) {
  gaps <- colSums(abs(side$lines - x))
  same <- gaps <= rounding_gap(side, x, 2e-3) | side$hints[, "output"] & gaps <= 0.02 * sum(x)
  closing <- which(same)[order(gaps[same])]
  c(fit_side(side, x, closing), list(closing = closing))
}

#' How a table reads with a given output
#' @param sides (`list`) The sides.
#' @param x (`double`) Output.
#' @param origin (`character(1)`) "line", "given", or the side of which it is the sum.
#' @return (`list`) `x`, `origin`, a fit for `columns` and for `rows` with the `closing` lines that
#'   equal `x`, the rows `borrowed` as imports, whether output is `named`, and a score of
#' `evidence`.
#' @noRd
output_reading <- function(sides, x, origin) {
  fits <- lapply(sides, fit_to_output, x)
  borrowed <- if (!fits$columns$fit) imports_below(sides, fits, x)
  if (!is.null(borrowed)) {
    imports <- rowSums(sides$rows$lines[, borrowed, drop = FALSE])
    uses <- fit_to_output(sides$columns, x + imports)
    if (uses$fit) {
      uses[c("sums", "closing")] <- list(uses$sums - imports, integer())
      fits$columns <- uses
    } else {
      borrowed <- NULL
    }
  }
  hints <- rbind(
    sides$rows$hints[fits$rows$closing, , drop = FALSE],
    sides$columns$hints[fits$columns$closing, , drop = FALSE]
  )
  twin <- length(fits$rows$closing) > 0L && length(fits$columns$closing) > 0L
  evidence <- fits$rows$fit + fits$columns$fit + (twin || !is.null(borrowed))
  if (origin %in% names(sides)) evidence <- 2 * fits[[setdiff(names(sides), origin)]]$fit
  other <- rowSums(
    hints[
      , c("jobs", "tax", "imports", "component", "value_added", "intermediate", "demand"),
      drop = FALSE
    ]
  ) > 0
  words <- if (any(hints[, "output"])) 1.5 else -1.2 * all(other)
  if (origin == "line") evidence <- evidence + words
  c(
    fits,
    list(
      x = x, origin = origin, borrowed = borrowed, named = any(hints[, "output"]),
      evidence = evidence
    )
  )
}

#' Rows below output that are imports by product, and bring it up to total supply
#' @param sides (`list`) The sides.
#' @param fits (`list`) Their fits to output.
#' @param x (`double`) Output.
#' @return (`integer` or `NULL`) The rows.
#' @noRd
imports_below <- function(sides, fits, x) {
  side <- sides$rows
  if (length(fits$rows$closing) == 0L) return(NULL)
  open <- which(fits$rows$signs == 0 & lengths(fits$rows$parts) == 0L & colSums(side$lines) > 0)
  open <- setdiff(open, fits$rows$closing)
  worded <- open[side$hints[open, "imports"]]
  if (length(worded) > 0L) return(worded)
  # Unnamed rows after a total are value added, unless they are too small or too patchy.
  rows <- open[!side$hints[open, "any"] & open > min(fits$rows$closing)]
  totals <- Filter(function(parts) any(rows %in% parts), side$parts)
  rows <- if (length(totals) > 0L) intersect(rows, unlist(totals)) else utils::head(rows, 1L)
  rest <- rowSums(side$lines[, rows, drop = FALSE])
  if (length(rows) > 0L &&
        (sum(rest) < sum(x - side$inner) || sum(rest == 0 & x > 0) > 0.1 * sum(x > 0))) {
    rows
  }
}

#' The best reading of a survey
#' @param survey (`list`) The result of `survey_accounts()`.
#' @return (`list`) The reading, or one of origin "none" that nothing fits.
#' @noRd
best_reading <- function(survey) {
  if (length(survey$readings) > 0L) return(survey$readings[[1L]])
  nothing <- list(fit = FALSE, gap = Inf, sums = 0)
  list(columns = nothing, rows = nothing, x = 0, origin = "none", evidence = 0)
}

#' Whether the rows and the columns both arrive at a reading's output
#' @param reading (`list`) The reading.
#' @return (`logical(1)`) The answer.
#' @noRd
is_two_sided <- function(reading) {
  arrives <- function(fit) fit$fit || length(fit$closing) > 0L
  arrives(reading$rows) && arrives(reading$columns)
}

#' The flows' sums, the two sides and the readings of output for a choice of sectors
#' @param grid,panel,sectors (`list`) As in `flow_side()`.
#' @param given (`double` or `NULL`) As in `output_readings()`.
#' @return (`list`) `sectors`, `sides` and `readings`.
#' @noRd
survey_accounts <- function(grid, panel, sectors, given = NULL) {
  sums <- .Call(
    C_cell_block, grid$values, panel$rows$at[sectors$rows], panel$columns$at[sectors$columns], FALSE
  )
  if (!is.finite(sum(sums$rows, sums$columns))) {
    refuse(
      "values", sprintf("The figures of %s are too large to add up.", grid$source),
      "Use a larger unit."
    )
  }
  sides <- list(
    columns = flow_side(grid, panel, sectors, TRUE, sums$rows),
    rows = flow_side(grid, panel, sectors, FALSE, sums$columns)
  )
  list(sectors = sectors, sides = sides, readings = output_readings(sides, given))
}

#' Name a line for a message
#' @param grid,panel (`list`) The grid and the panel.
#' @param down (`logical(1)`) Whether it is a column.
#' @param lines (`integer`) One or more lines of its axis.
#' @return (`character(1)`) Such as `row 120 ("Total output")`.
#' @noRd
describe_lines <- function(grid, panel, down, lines) {
  axis <- if (down) panel$columns else panel$rows
  shown <- axis$labels[utils::head(lines, 3L), , drop = FALSE]
  names <- quoted(substr(name_lines(shown, shown, "no label"), 1L, 45L))
  names <- listing(c(names, character(length(lines) - length(names))), 2L + (length(lines) == 3L))
  if (!is.null(grid$address)) return(names)
  sprintf("%s (%s)", lines_address(grid, axis$at[lines], down), names)
}

#' The one reading of output that the evidence supports
#' @param grid,panel (`list`) The grid and the panel.
#' @param survey (`list`) The result of `survey_accounts()`.
#' @return (`list`) The reading.
#' @noRd
settle_reading <- function(grid, panel, survey) {
  sides <- survey$sides
  best <- if (length(survey$readings) > 0L) survey$readings[[1L]]
  if (identical(best$origin, "given")) return(best)
  derived <- Filter(function(reading) reading$origin != "line", survey$readings)
  if (!is.null(best) && best$evidence <= 0) best <- if (length(derived) > 0L) derived[[1L]]
  rivals <- if (!is.null(best)) rival_readings(best, survey$readings, sides)
  if (!is.null(best) && length(rivals) == 0L && stands_alone(best, sides)) return(best)
  if (length(survey$readings) == 0L || is.null(best)) {
    refuse(
      "no_output", sprintf("The flows in %s have neither output nor final demand.", grid$source),
      "Say where one of them is with `output` or `final_demand`, or build the table by io_table()."
    )
  }
  readings <- unique(vapply(c(list(best), rivals), describe_output, "", grid, panel, sides))
  if (length(readings) == 1L) readings <- c(readings, "another sum of the lines around the flows")
  refuse(
    "ambiguous",
    c(sprintf("The figures of %s do not show which is output:", grid$source), readings),
    "Choose with `output`, or say which lines are `final_demand` and `value_added`.",
    readings = readings
  )
}

#' Other readings that the evidence does not rule out
#' @param best (`list`) The best reading.
#' @param readings (`list`) All of them.
#' @param sides (`list`) The sides.
#' @return (`list`) The rivals.
#' @noRd
rival_readings <- function(best, readings, sides) {
  lines <- function(reading) c(reading$rows$signs, reading$columns$signs) != 0
  Filter(function(other) {
    if (sum(abs(other$x - best$x)) <= rounding_gap(sides$rows, best$x, 5e-3)) return(FALSE)
    if (best$evidence <= 0) return(other$origin == "line" && other$evidence >= 0)
    # Figures cannot tell imports after output from imported inputs after a subtotal.
    borrows <- length(c(best$borrowed, other$borrowed)) > 0L && other$rows$fit && other$columns$fit
    if (borrows && !best$named) return(TRUE)
    # On one side, a running total gives way to the later one that includes it.
    included <- best$evidence < 2 && all(lines(best) >= lines(other)) && any(lines(other))
    other$evidence == best$evidence && !included
  }, readings)
}

#' Whether a reading that only one side supports leaves nothing unexplained
#' @param reading (`list`) The reading.
#' @param sides (`list`) The sides.
#' @return (`logical(1)`) The answer.
#' @noRd
stands_alone <- function(reading, sides) {
  if (reading$evidence > 1 || is_two_sided(reading)) return(TRUE)
  name <- reading$origin
  if (name == "line") name <- if (reading$rows$fit) "rows" else "columns"
  side <- sides[[name]]
  fit <- reading[[name]]
  if (reading$origin == "line") {
    later <- seq_along(side$at) > max(fit$closing, 0L) & lengths(fit$parts) == 0L & fit$signs == 0
    return(!any(later & !side$hints[, "jobs"] & colSums(side$lines != 0) > 0))
  }
  chance <- any(lengths(side$parts) > 0L & !side$sure)
  !chance && (name == "columns" || any(side$hints[, c("value_added", "component")]))
}

#' Say where a reading takes output from
#' @param reading (`list`) The reading.
#' @param grid,panel,sides (`list`) The grid, the panel and its sides.
#' @return (`character(1)`) A phrase.
#' @noRd
describe_output <- function(reading, grid, panel, sides) {
  if (reading$origin == "columns") return("the sum of each row")
  if (reading$origin == "rows") return("the sum of each column")
  line <- output_line(reading, sides)
  describe_lines(grid, panel, line$down, line$at)
}

#' The line that a reading takes for output
#' @param reading (`list`) A reading whose origin is a line.
#' @param sides (`list`) The sides.
#' @return (`list`) Whether it runs `down`, and where it is `at` in its axis.
#' @noRd
output_line <- function(reading, sides) {
  down <- reading$line > length(sides$rows$at)
  list(down = down, at = c(sides$rows$at, sides$columns$at)[reading$line])
}
