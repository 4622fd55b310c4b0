# A panel is one table on a grid: headers, labels and a body of figures. It is a list of `title`,
# `headings` (the text above the row labels), and the axes `rows` and `columns`. An axis has
#   at      the lines' places in the grid
#   labels  a matrix with one row for each line and one column for each field of its label
#   filled  whether each line has any figure

#' Find the tables on a grid
#' @param grid (`list`) The grid, with its labels on the left.
#' @return (`list`) The panels, from left to right and from top to bottom.
#' @noRd
find_panels <- function(grid) {
  counts <- .Call(C_count_cells, grid$values)
  used <- which(counts$column_figures + counts$column_text > 0)
  rows <- which(counts$row_figures > 0)
  panels <- list()
  while (length(rows) > 0L && length(used) > 1L) {
    labels <- label_columns(grid, used, rows)
    rest <- split_beside(grid, counts, setdiff(used, labels), labels, rows)
    if (length(rest$columns) > 1L) {
      panels <- c(panels, stacked_panels(grid, counts, labels, rest$columns))
    }
    used <- setdiff(rest$beyond, used[1L])
  }
  panels
}

#' Turn a grid whose labels are on the right, as in right-to-left scripts
#' @param grid (`list`) The grid.
#' @return (`list`) The grid with its labels on the left.
#' @noRd
labels_to_left <- function(grid) {
  counts <- .Call(C_count_cells, grid$values)
  used <- which(counts$column_figures + counts$column_text > 0)
  wordy <- counts$column_text[used] > pmax(
    counts$column_figures[used], sum(counts$row_figures > 0) / 2
  )
  ends <- seq_len(min(3L, length(used) %/% 2L))
  if (any(wordy[ends]) || !any(rev(wordy)[ends])) return(grid)
  sub_grid(grid, seq_along(grid$rows), rev(seq_along(grid$columns)))
}

#' The share of steps in which numbers go up by one, or start again
#' @param x (`numeric`) The numbers.
#' @return (`double(1)`) The share, 0 for fewer than two.
#' @noRd
serial_share <- function(x) {
  if (length(x) < 2L || !any(diff(x) == 1)) return(0)
  mean(diff(x) == 1 | x[-1L] == x[1L] & diff(x) < 0)
}

#' Whether numbers run as codes do
#' @param x (`numeric`) The numbers, with `NA` for other cells.
#' @return (`logical(1)`) The answer.
#' @noRd
runs_like_codes <- function(x) {
  x <- x[!is.na(x)]
  if (length(x) < 2L || any(x < 0)) return(FALSE)
  serial_share(x) >= 0.75 || length(x) > 7L && mean(diff(x) > 0) >= 0.9 && all(x == round(x, 3L))
}

#' The leading columns that hold labels
#' @param grid (`list`) The grid.
#' @param used (`integer`) The columns that are not empty.
#' @param rows (`integer`) The rows that have figures.
#' @return (`integer`) The columns.
#' @noRd
label_columns <- function(grid, used, rows) {
  lead <- utils::head(used, min(8L, length(used) - 1L))
  cells <- grid$values[rows, lead, drop = FALSE]
  figures <- colSums(!is.na(cells))
  wordy <- colSums(is.nan(cells)) > figures
  for (k in which(wordy)) {
    text <- grid$text(utils::head(rows[is.nan(cells[, k])], 9L), lead[k])
    wordy[k] <- !all(marks_missing(text))
  }
  last <- max(0L, which(wordy & cumsum(!wordy & figures > 0) < 3L))
  while (last < length(lead) && holds_codes(grid, lead[last + 1L], lead[seq_len(last)], rows)) {
    last <- last + 1L
  }
  lead[seq_len(last)]
}

#' Whether a column of numbers holds labels: codes, line numbers or a year
#' @param grid (`list`) The grid.
#' @param column (`integer(1)`) The column.
#' @param labels (`integer`) The columns of labels before it.
#' @param rows (`integer`) The rows that have figures.
#' @return (`logical(1)`) The answer.
#' @noRd
holds_codes <- function(grid, column, labels, rows) {
  x <- grid$values[rows, column]
  numbers <- x[!is.na(x)]
  above <- seq_len(rows[1L] - 1L)
  padded <- grep("^\\s*0[0-9]", grid$text(utils::head(rows, 6L), column), value = TRUE)
  if (length(unique(padded)) > 1L) return(TRUE)
  heads <- seq_len(rows[1L + (length(rows) > 1L && is.na(x[min(2L, length(rows))]))])
  repeated <- all(length(numbers) > 1L, is.na(x[1L]), any(numbers != 0)) &&
    mean(numbers %in% grid$values[heads, -column]) > 0.6
  if (length(labels) == 0L) {
    # Labels are missing only where the header starts in the first column, or there is none.
    blank <- is.na(x[1L]) || any(is.nan(grid$values[above, ])) &&
      all(grid$text(above, column) == "")
    return(blank || runs_like_codes(x))
  }
  years <- length(numbers) > 2L && all(numbers %in% 1300:2100) && mean(diff(numbers) == 0) > 0.6
  if (!any(years, repeated, runs_like_codes(x))) return(FALSE)
  heading <- setdiff(bare_key(grid$text(seq_len(rows[1L]), column)), "")
  !any(heading %in% bare_key(grid$text(rows, labels)))
}

#' Separate a table's columns of figures from labels repeated among them and from tables beside it
#' @param grid (`list`) The grid.
#' @param counts (`list`) Its counts of figures and text.
#' @param columns (`integer`) The columns after the labels.
#' @param labels (`integer`) The columns of labels.
#' @param rows (`integer`) The rows that have figures.
#' @return (`list`) The table's `columns`, and those `beyond` it.
#' @noRd
split_beside <- function(grid, counts, columns, labels, rows) {
  copies <- integer()
  for (j in labels[counts$column_figures[labels] > 2]) {
    coded <- rows[!is.na(grid$values[rows, j])]
    same <- columns[which(grid$values[coded[length(coded)], columns] == grid$values[max(coded), j])]
    same <- same[
      colSums(grid$values[coded, same, drop = FALSE] == grid$values[coded, j]) %in% length(coded)
    ]
    copies <- c(copies, same[same != columns[1L]])
  }
  wordy <- counts$column_text[columns] > pmax(counts$column_figures[columns], length(rows) / 2)
  for (j in columns[wordy]) {
    text <- cell_labels(grid, rows, j)
    text <- text[nzchar(text) & !marks_missing(text)]
    if (length(unique(text)) < 2L) next
    after <- columns[columns > j & counts$column_figures[columns] > 1]
    heading <- function(column) setdiff(grid$text(seq_len(rows[1L]), column), "")[1L]
    again <- length(after) > 1L && identical(heading(after[1L]), heading(columns[1L]))
    if (again || length(after) > 2L && mean(text %in% cell_labels(grid, rows, labels)) < 0.5) {
      start <- min(j, intersect(copies, j - 1L))
      return(
        list(
          columns = setdiff(columns[columns < start], copies), beyond = columns[columns >= start]
        )
      )
    }
    copies <- c(copies, j)
  }
  list(columns = setdiff(columns, copies))
}

#' The tables that stand one above another in some columns
#' @param grid (`list`) The grid.
#' @param counts (`list`) Its counts of figures and text.
#' @param labels,columns (`integer`) The columns of labels and of figures.
#' @return (`list`) The panels.
#' @noRd
stacked_panels <- function(grid, counts, labels, columns) {
  outside <- .Call(C_count_cells, grid$values[, -columns, drop = FALSE])
  figures <- counts$row_figures - outside$row_figures
  text <- counts$row_text - outside$row_text
  used <- which(counts$row_figures + counts$row_text > 0)
  header <- header_rows(grid, labels, columns, figures, text)
  body <- figures > 0 & !header
  if (!any(body)) return(list())
  # A table starts at its first header, and takes the titles above that for its own.
  table <- cumsum(header & !duplicated(ifelse(header, cumsum(body), -1L)))
  panels <- list()
  done <- 0L
  for (rows in split(used, table[used])) {
    heads <- rows[header[rows]]
    rows <- rows[rows > max(heads, 0L)]
    if (sum(body[rows]) < 1L + (length(heads) == 0L)) next
    if (length(heads) == 0L) rows <- rows[rows >= min(rows[body[rows]])]
    last <- max(rows[body[rows]])
    # Sectors with nothing but blanks may close a table that has no rows below its flows.
    blank <- rows[rows > last]
    rows <- c(rows[rows <= last], blank[blank - last == seq_along(blank)])
    zone <- used[used > done & used < rows[1L]]
    panel <- new_panel(grid, zone, zone[figures[zone] + text[zone] > 0], rows, labels, columns)
    panel$rows$filled <- figures[rows] > 0 | text[rows] > 1
    panels <- add_panel(panels, panel)
    done <- last
  }
  unlist(lapply(panels, split_repeats), recursive = FALSE)
}

#' Which rows are headers
#' @param grid (`list`) The grid.
#' @param labels,columns (`integer`) The columns of labels and of figures.
#' @param figures,text (`numeric`) How many of each every row has in `columns`.
#' @return (`logical`) The answer for each row.
#' @noRd
header_rows <- function(grid, labels, columns, figures, text) {
  header <- logical(length(figures))
  for (i in which(text >= pmax(figures, 2))) {
    words <- grid$text(i, utils::head(columns[is.nan(grid$values[i, columns])], 400L))
    header[i] <- length(unique(words[!marks_missing(words)])) > 1L
  }
  codes <- grid$values[, labels, drop = FALSE]
  coded <- rowSums(codes > 0 & codes < 1300, na.rm = TRUE) > 0
  open <- which(figures > 0 & figures + text > 1 & !header & !coded)
  lead <- grid$values[, columns[1:2], drop = FALSE]
  seen <- logical(length(figures))
  for (i in open) {
    follows <- i == 1L || figures[i - 1L] <= 1 || header[i - 1L]
    if (seen[i]) {
      header[i] <- any(vapply(which(header), function(k) {
        identical(grid$values[k, columns], grid$values[i, columns])
      }, NA))
    }
    if (header[i] || !follows) next
    header[i] <- is_code_header(grid, i, labels, columns, which(header[seq_len(i)]))
    if (header[i]) seen[which(lead[, 1L] == lead[i, 1L] & lead[, 2L] == lead[i, 2L])] <- TRUE
  }
  header
}

#' Whether a row of numbers is a header
#' @param grid (`list`) The grid.
#' @param row (`integer(1)`) The row.
#' @param labels,columns (`integer`) The columns of labels and of figures.
#' @param above (`integer`) The headers above it.
#' @return (`logical(1)`) The answer.
#' @noRd
is_code_header <- function(grid, row, labels, columns, above) {
  x <- grid$values[row, columns]
  numbers <- x[!is.na(x)]
  known <- numbers > 0 & numbers %in% grid$values[-row, labels]
  rising <- length(numbers) > 1L && all(numbers >= 0) && mean(diff(numbers) > 0) >= 0.8
  named <- any(grid$text(row, labels) != "")
  first <- length(above) == 0L && length(labels) > 0L && (!named || any(is.nan(x)))
  coded <- any(
    serial_share(numbers) >= 0.75, mean(known) >= 0.8 & !anyDuplicated(numbers),
    rising & (mean(known) >= 0.3 | first), first & all(known)
  )
  if (!coded) return(FALSE)
  own <- setdiff(bare_key(grid$text(row, labels)), "")
  !any(own %in% bare_key(grid$text(above, columns)))
}

#' Make a panel
#' @param grid (`list`) The grid.
#' @param zone (`integer`) The rows above its body: titles and headers.
#' @param heads (`integer`) Those of them that have cells above its figures.
#' @param rows (`integer`) The rows of its body.
#' @param labels,columns (`integer`) Its columns of labels and of figures.
#' @return (`list`) The panel.
#' @noRd
new_panel <- function(grid, zone, heads, rows, labels, columns) {
  heads <- utils::tail(heads, 8L)
  zone <- utils::tail(zone, 12L)
  above <- cell_labels(grid, heads, columns)
  corner <- cell_labels(grid, zone, labels)
  single <- rowSums(above != "") == 1L
  lone <- single & above[, 1L] != "" & seq_along(heads) < length(heads)
  filled <- !is.na(grid$values[rows[1L], columns])
  filled[!filled] <- colSums(!is.na(grid$values[rows, columns[!filled], drop = FALSE])) > 0
  title <- c(t(corner), above[lone, 1L])
  list(
    title = title[nzchar(title)], headings = t(corner[zone %in% heads, , drop = FALSE]),
    rows = list(
      at = rows, labels = cell_labels(grid, rows, labels), filled = rep(TRUE, length(rows))
    ),
    columns = list(at = columns, labels = t(above[!lone, , drop = FALSE]), filled = filled)
  )
}

#' Some lines of an axis
#' @param axis (`list`) The axis.
#' @param at (`integer` or `logical`) The lines to keep.
#' @return (`list`) The shorter axis.
#' @noRd
axis_lines <- function(axis, at) {
  list(at = axis$at[at], labels = axis$labels[at, , drop = FALSE], filled = axis$filled[at])
}

#' Add a panel to those above it, or continue the last one when only its header is repeated
#' @param panels (`list`) The panels so far.
#' @param panel (`list`) The next one.
#' @return (`list`) The panels.
#' @noRd
add_panel <- function(panels, panel) {
  if (length(panels) == 0L) return(list(panel))
  last <- panels[[length(panels)]]
  names <- lapply(
    list(last, panel), function(p) setdiff(bare_key(p$rows$labels[p$rows$filled, ]), "")
  )
  if (!identical(last$columns$labels, panel$columns$labels) ||
        mean(names[[2L]] %in% names[[1L]]) > 0.3) {
    return(c(panels, list(panel)))
  }
  last$rows <- Map(function(a, b) if (is.matrix(a)) rbind(a, b) else c(a, b), last$rows, panel$rows)
  last$columns$filled <- last$columns$filled | panel$columns$filled
  replace(panels, length(panels), list(last))
}

#' Split a panel whose rows come round again under one header, as for several years
#' @param panel (`list`) The panel.
#' @return (`list`) One or more panels.
#' @noRd
split_repeats <- function(panel) {
  filled <- which(panel$rows$filled)
  labels <- panel$rows$labels[filled, , drop = FALSE]
  if (length(filled) < length(panel$columns$at) || ncol(labels) == 0L) return(list(panel))
  period <- vapply(seq_len(ncol(labels)), function(j) {
    size <- length(unique(labels[, j]))
    cycles <- size > 1L && all(labels[, j] == rep_len(labels[seq_len(size), j], length(filled)))
    if (cycles && size < length(filled) && length(filled) %% size == 0L) size else 0L
  }, 0L)
  if (all(period == 0L)) return(list(panel))
  ends <- c(0L, filled[seq(max(period), length(filled), max(period))])
  lapply(seq_along(ends)[-1L], function(k) {
    rows <- axis_lines(panel$rows, (ends[k - 1L] + 1L):ends[k])
    own <- c(rows$labels[which(rows$filled)[1L], period == 0L], rows$labels[!rows$filled, ])
    panel$title <- c(own[nzchar(own)], panel$title)
    panel$rows <- rows
    panel
  })
}
