# Long tables, with one line for each cell, laid out as a panel.

#' Lay out a long table
#' @param grid (`list`) The grid.
#' @param options (`list`) The user's `from`, `to`, `value` and `filter`.
#' @return (`list` or `NULL`) A `grid` and its `panel`, or `NULL` when the table is not long.
#' @noRd
long_table <- function(grid, options) {
  asked <- !all(vapply(options[c("from", "to", "value", "filter")], is.null, NA))
  if (!asked && any(ncol(grid$values) > 60L, nrow(grid$values) < 5L)) return(NULL)
  records <- long_records(grid)
  if (!asked && (is.null(records) || names_own_rows(records))) return(NULL)
  if (is.null(records)) refuse_no_table(grid)
  records <- filter_records(grid, records, options$filter)
  axes <- long_axes(grid, records, options)
  if (is.null(axes)) {
    if (!asked) return(NULL)
    refuse(
      "no_table", sprintf("No two columns of %s list the same sectors.", grid$source),
      "For a long table, name them with `from` and `to`. A wide table takes no `value` or `filter`."
    )
  }
  value <- value_column(grid, records, unlist(axes), options$value)
  others <- setdiff(seq_along(records$names), c(unlist(axes), value))
  lines <- lapply(axes, function(columns) long_axis(records, columns, others))
  check_one_table(grid, records, lines, setdiff(others, unlist(lapply(lines, `[[`, "fields"))))
  if (is.null(options$from) && sells_second(grid, records, axes, lines)) lines <- rev(lines)
  spread_records(grid, records, lines[[1L]], lines[[2L]], value)
}

#' The records under a grid's header
#' @param grid (`list`) The grid.
#' @return (`list` or `NULL`) The header's `names`; the `rows` and `columns` of the records in the
#'   grid; and for each column whether it is `numeric`, the `levels` of its text and the `codes` of
#' its cells.
#' @noRd
long_records <- function(grid) {
  counts <- .Call(C_count_cells, grid$values)
  width <- counts$row_figures + counts$row_text
  header <- which(counts$row_text >= 2 & width >= max(3, stats::median(width[width > 0]) - 1))[1L]
  if (is.na(header)) return(NULL)
  rows <- which(seq_along(width) > header & width > 1)
  columns <- which(counts$column_figures + counts$column_text > 1)
  if (length(rows) < 2L || length(columns) < 3L) return(NULL)
  first <- grid$text(header, columns)
  rows <- rows[
    grid$text(rows, columns[1L]) != first[1L] | grid$text(rows, columns[2L]) != first[2L]
  ]
  fields <- lapply(columns, function(j) {
    # Figures that are all different are values, and need not become text.
    cells <- grid$values[utils::head(rows, 2000L), j]
    if (length(rows) > 2000L && mean(!is.na(cells) & cells != round(cells)) > 0.2) return(NULL)
    text <- as.vector(grid$text(rows, j))
    levels <- unique(text)
    tidy <- tidy_text(levels)
    list(levels = unique(tidy), codes = match(tidy, unique(tidy))[match(text, levels)])
  })
  list(
    names = as.vector(tidy_text(first)), rows = rows, columns = columns,
    numeric = counts$column_figures[columns] > counts$column_text[columns],
    levels = lapply(fields, `[[`, "levels"), codes = lapply(fields, `[[`, "codes")
  )
}

#' Whether a header repeats the labels of the rows, as a wide table's does
#' @param records (`list`) The records.
#' @return (`logical(1)`) The answer.
#' @noRd
names_own_rows <- function(records) {
  names <- key_forms(cbind(records$names), TRUE)
  any(vapply(utils::head(records$levels, 3L), function(levels) {
    length(levels) %in% 2:500 && best_keys(key_forms(cbind(levels), TRUE), names)$count > 1L
  }, NA))
}

#' Find the columns that a user names
#' @param records (`list`) The records.
#' @param names (`any`) The columns' names.
#' @param arg (`character(1)`) The argument's name.
#' @return (`integer`) Their positions.
#' @noRd
record_columns <- function(records, names, arg) {
  at <- if (is.character(names)) match_labels(names, records$names)
  if (length(at) == 0L || anyNA(at)) {
    shown <- if (length(at) > 0L) names[is.na(at)][1L] else names
    refuse_argument(arg, shown, paste("a column's name:", label_list(records$names, 30L, "or")))
  }
  at
}

#' Keep the records that the user asks for
#' @param grid,records (`list`) The grid and its records.
#' @param filter (`any`) Values to keep, named by column.
#' @return (`list`) The records.
#' @noRd
filter_records <- function(grid, records, filter) {
  if (length(filter) == 0L) return(records)
  if (!is.vector(filter) || !rlang::is_named(filter)) {
    refuse_argument("filter", filter, "a named list such as list(geo = \"CZ\", time = 2015)")
  }
  columns <- record_columns(records, names(filter), "filter")
  for (k in seq_along(columns)) {
    codes <- records$codes[[columns[k]]]
    levels <- records$levels[[columns[k]]][unique(codes)]
    wanted <- if (is.atomic(filter[[k]])) match_labels(as.character(filter[[k]]), levels)
    if (length(wanted) == 0L || anyNA(wanted)) {
      refuse_argument(
        paste0("filter$", names(filter)[k]), filter[[k]], label_list(levels, 30L, "or")
      )
    }
    kept <- codes %in% unique(codes)[wanted]
    records$rows <- records$rows[kept]
    records$codes <- lapply(records$codes, function(codes) codes[kept])
  }
  records
}

#' One number for each combination of codes
#' @param codes (`list`) Vectors of positive whole numbers.
#' @return (`integer`) Numbers from 1, in the order of first appearance.
#' @noRd
joint_codes <- function(codes) {
  Reduce(function(a, b) {
    both <- (a - 1) * max(b) + b
    match(both, unique(both))
  }, codes, 1)
}

#' Whether one column's cell is fixed by another's
#' @param codes,by (`integer`) The two columns' codes.
#' @return (`logical(1)`) The answer.
#' @noRd
follows_from <- function(codes, by) {
  !is.null(codes) && all(codes == codes[match(seq_len(max(by)), by)][by])
}

#' The columns that name sellers and buyers, in either order
#' @param grid,records,options (`list`) The grid, its records and the user's arguments.
#' @return (`list` or `NULL`) Two sets of columns: a sector's, after its region's if it has one.
#' @noRd
long_axes <- function(grid, records, options) {
  if (!is.null(options$from) || !is.null(options$to)) {
    axes <- list(
      record_columns(records, options$from, "from"), record_columns(records, options$to, "to")
    )
    if (anyDuplicated(unlist(axes))) refuse_argument("to", options$to, "other columns than `from`")
    return(axes)
  }
  pairs <- crossed_columns(records)
  if (length(pairs) == 0L) return(NULL)
  first <- pairs[[1L]]
  both <- joint_codes(records$codes[first])
  for (pair in if (anyDuplicated(both) > 0L) pairs[-1L]) {
    tied <- outer(
      pair, first, Vectorize(function(a, b) follows_from(records$codes[[a]], records$codes[[b]]))
    )
    if (any(tied)) next
    # A region goes with the sector on the same side of the other.
    region <- suggests_kinds(records$names[c(first[1L], pair[1L])], "region")$region
    leads <- region[1L] || !region[2L] && first[1L] < pair[1L]
    return(if (leads) Map(c, first, pair) else Map(c, pair, first))
  }
  as.list(first)
}

#' Pairs of columns that list the same labels, each against all of the other's
#' @param records (`list`) The records.
#' @return (`list`) The pairs, those with the most labels in common first.
#' @noRd
crossed_columns <- function(records) {
  levels <- Map(function(levels, codes) levels[unique(codes)], records$levels, records$codes)
  sizes <- lengths(levels)
  open <- which(sizes > 1L & sizes <= 0.6 * length(records$rows) & sizes < 1e5)
  open <- setdiff(open, which(suggests_kinds(records$names, "value")$value))
  # Among many columns of figures, two share a few values by chance.
  if (sum(records$numeric) > 6L) open <- setdiff(open, which(records$numeric))
  if (length(open) < 2L) return(list())
  forms <- lapply(levels[open], function(labels) key_forms(cbind(labels), TRUE))
  pairs <- utils::combn(seq_along(open), 2L, simplify = FALSE)
  scores <- vapply(pairs, function(pair) {
    best <- best_keys(forms[[pair[1L]]], forms[[pair[2L]]])
    if (best$count < max(2, 0.25 * max(sizes[open[pair]]))) return(0)
    cells <- max(joint_codes(records$codes[open[pair]]))
    if (cells >= 1.5 * max(sizes[open[pair]])) best$score else 0
  }, 0)
  lapply(pairs[order(-scores)][seq_len(sum(scores > 0))], function(pair) open[pair])
}

#' The column of figures
#' @param grid,records (`list`) The grid and its records.
#' @param taken (`integer`) The columns of sellers and buyers.
#' @param value (`any`) The user's choice.
#' @return (`integer(1)`) The column.
#' @noRd
value_column <- function(grid, records, taken, value) {
  if (!is.null(value)) {
    if (length(value) != 1L) refuse_argument("value", value, "the name of one column")
    return(record_columns(records, value, "value"))
  }
  open <- Filter(function(k) {
    cells <- grid$values[records$rows, records$columns[k]]
    codes <- records$codes[[k]]
    years <- all(cells %in% 1300:2100) && max(codes, 0L) < 0.3 * length(cells)
    sum(!is.na(cells)) > sum(is.nan(cells)) && !years &&
      !any(vapply(records$codes[taken], follows_from, NA, codes = codes))
  }, setdiff(which(nzchar(records$names)), taken))
  named <- open[suggests_kinds(records$names[open], "value")$value]
  if (length(named) == 1L) return(named)
  if (length(open) == 1L) return(open)
  if (length(open) == 0L) refuse_no_table(grid)
  refuse(
    "ambiguous",
    sprintf(
      "Several columns of %s hold figures: %s.", grid$source, label_list(records$names[open], 30L)
    ),
    "Choose with `value`.", readings = records$names[open]
  )
}

#' The sellers or the buyers of a long table
#' @param records (`list`) The records.
#' @param columns (`integer`) The columns that name them.
#' @param others (`integer`) Columns that may hold further labels.
#' @return (`list`) The `line` of each record, the `labels` of each line and their `fields`.
#' @noRd
long_axis <- function(records, columns, others) {
  line <- joint_codes(records$codes[columns])
  first <- match(seq_len(max(line)), line)
  more <- Filter(function(k) {
    codes <- records$codes[[k]]
    follows_from(codes, line) &&
      length(unique(codes[first])) > 0.6 * max(records$codes[[columns[length(columns)]]])
  }, others)
  fields <- c(columns, more)
  labels <- lapply(fields, function(k) records$levels[[k]][records$codes[[k]][first]])
  list(line = line, labels = do.call(cbind, labels), fields = fields)
}

#' Refuse records that hold more than one table
#' @param grid,records (`list`) The grid and its records.
#' @param lines (`list`) The two results of `long_axis()`.
#' @param others (`integer`) The remaining columns.
#' @return (`NULL`) Nothing.
#' @noRd
check_one_table <- function(grid, records, lines, others) {
  cell <- (lines[[1L]]$line - 1) * max(lines[[2L]]$line) + lines[[2L]]$line
  again <- which(duplicated(cell))
  if (length(again) == 0L) return(NULL)
  first <- match(cell[again], cell)
  splits <- Filter(function(k) {
    codes <- records$codes[[k]]
    any(codes[again] != codes[first]) && length(unique(codes)) <= min(300, length(cell) / 3)
  }, others)
  if (length(splits) == 0L) {
    refuse(
      "labels",
      sprintf(
        "In %s, the cell from %s to %s is given twice: in rows %d and %d.", grid$source,
        quoted(lines[[1L]]$labels[lines[[1L]]$line[again[1L]], 1L]),
        quoted(lines[[2L]]$labels[lines[[2L]]$line[again[1L]], 1L]),
        grid$rows[records$rows[first[1L]]], grid$rows[records$rows[again[1L]]]
      ),
      "Keep one line for each cell, or name all the columns of `from` and `to`."
    )
  }
  values <- lapply(splits, function(k) records$levels[[k]][unique(records$codes[[k]])])
  names(values) <- records$names[splits]
  example <- sprintf("`%s` = %s", names(values), quoted(vapply(values, `[`, "", 1L)))
  refuse(
    "ambiguous",
    c(
      sprintf("There are several tables in %s:", grid$source),
      sprintf("%s: %s", quoted(names(values)), vapply(values, label_list, "", 12L, "or"))
    ),
    sprintf("Choose with filter = list(%s).", toString(example)), readings = values
  )
}

#' Whether the second of a long table's axes holds the sellers
#' @param grid,records (`list`) The grid and its records.
#' @param axes (`list`) The two sets of columns.
#' @param lines (`list`) The two results of `long_axis()`.
#' @return (`logical(1)`) The answer.
#' @noRd
sells_second <- function(grid, records, axes, lines) {
  pairs <- pair_labels(lines[[1L]]$labels, lines[[2L]]$labels)
  # Value added is only ever sold, and final demand only buys.
  selling <- unlist(Map(function(axis, paired) {
    labels <- axis$labels[setdiff(seq_len(nrow(axis$labels)), paired), , drop = FALSE]
    costs <- rowSums(line_hints(labels, FALSE)[, c("value_added", "component"), drop = FALSE]) > 0
    any(costs) - any(line_hints(labels, TRUE)[, "demand"] & !costs)
  }, lines, pairs[c("rows", "columns")]))
  if (selling[1L] != selling[2L]) return(selling[2L] > selling[1L])
  says <- suggests_kinds(
    do.call(rbind, lapply(axes, function(at) records$names[at])), c("seller", "buyer")
  )
  selling <- says$seller - says$buyer
  if (selling[1L] != selling[2L]) return(selling[2L] > selling[1L])
  names <- vapply(axes, function(at) paste(deparse(records$names[at]), collapse = ""), "")
  readings <- sprintf("from = %s, to = %s", names, rev(names))
  refuse(
    "ambiguous",
    c(sprintf("It is not clear which column of %s names the sellers:", grid$source), readings),
    "Choose with `from` and `to`.", readings = readings
  )
}

#' Put the figures of a long table in rows and columns, with the sectors first
#' @param grid,records (`list`) The grid and its records.
#' @param from,to (`list`) The results of `long_axis()` for sellers and buyers.
#' @param value (`integer(1)`) The column of figures.
#' @return (`list`) A `grid` and its `panel`.
#' @noRd
spread_records <- function(grid, records, from, to, value) {
  check_source_size(grid$source, cells = as.double(nrow(from$labels)) * nrow(to$labels))
  column <- records$columns[value]
  cells <- grid$values[records$rows, column]
  lone <- lone_sectors(from, to, cells)
  from$labels <- rbind(
    from$labels,
    to$labels[lone$buyers, rep_len(seq_along(to$fields), length(from$fields)), drop = FALSE]
  )
  to$labels <- rbind(
    to$labels,
    from$labels[lone$sellers, rep_len(seq_along(from$fields), length(to$fields)), drop = FALSE]
  )
  pairs <- lone$pairs
  rows <- c(pairs$rows, lone$sellers, nrow(from$labels) - rev(seq_along(lone$buyers)) + 1L)
  columns <- c(pairs$columns, nrow(to$labels) - rev(seq_along(lone$sellers)) + 1L, lone$buyers)
  if (length(from$fields) > 1L && !in_runs(from$labels[rows, 1L]) &&
        anyDuplicated(from$labels[rows, 1L])) {
    by_region <- order(match(from$labels[rows, 1L], from$labels[rows, 1L]))
    rows <- rows[by_region]
    columns <- columns[by_region]
  }
  rows <- union(rows, seq_len(nrow(from$labels)))
  columns <- union(columns, seq_len(nrow(to$labels)))
  at <- match(from$line, rows) + (match(to$line, columns) - 1) * length(rows)
  values <- matrix(NA_real_, length(rows), length(columns))
  values[at] <- cells
  record <- function(row, column) records$rows[match(row + (column - 1) * length(rows), at)]
  axis <- function(labels) {
    list(at = seq_len(nrow(labels)), labels = labels, filled = rep(TRUE, nrow(labels)))
  }
  list(
    grid = new_grid(
      values, function(down, across) matrix(grid$text(record(down, across), column)), grid$source,
      notes = grid$notes,
      address = function(down, across) cell_address(grid, record(down, across), column)
    ),
    panel = list(
      unordered = TRUE, headings = cbind(records$names[from$fields]),
      rows = axis(from$labels[rows, , drop = FALSE]),
      columns = axis(to$labels[columns, , drop = FALSE])
    )
  )
}

#' Sectors that a long table without its zeros names only as sellers or only as buyers
#' @param from,to (`list`) The results of `long_axis()` for sellers and buyers.
#' @param cells (`double`) The records' figures.
#' @return (`list`) The `pairs` of the other sectors, and the lines of those `sellers` and `buyers`.
#' @noRd
lone_sectors <- function(from, to, cells) {
  pairs <- pair_labels(from$labels, to$labels)
  rows <- setdiff(seq_len(nrow(from$labels)), pairs$rows)
  columns <- setdiff(seq_len(nrow(to$labels)), pairs$columns)
  costs <- line_hints(from$labels[rows, , drop = FALSE], FALSE)
  uses <- line_hints(to$labels[columns, , drop = FALSE], TRUE)
  filled <- !is.na(cells) & cells != 0
  earning <- rows[costs[, "value_added"] | costs[, "component"] | costs[, "output"]]
  selling <- columns[uses[, "imports"] | uses[, "output"]]
  sellers <- intersect(rows[!costs[, "any"]], from$line[filled & to$line %in% selling])
  total <- suggests_kinds(from$labels[pairs$rows, , drop = FALSE], "total")$total
  # A label that sells as much as all the others together may be a total, and goes last.
  inside <- filled & to$line %in% pairs$columns
  sales <- tapply(cells[inside], factor(from$line[inside], pairs$rows), sum, default = 0)[!total]
  large <- numeric(length(sales))
  for (k in utils::head(order(-sales), 2L * (length(sales) > 4L))) {
    if (sales[k] > 0.49 * sum(sales[sales <= sales[k]])) large[k] <- sales[k]
  }
  pairs <- lapply(pairs[c("rows", "columns")], function(lines) lines[!total][order(large)])
  list(
    pairs = pairs, sellers = if (length(sellers) < 0.5 * length(pairs$rows)) sellers else integer(),
    buyers = intersect(columns[!uses[, "any"]], to$line[filled & from$line %in% earning])
  )
}
