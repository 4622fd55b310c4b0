# A directed graph in columns, by the method of Sugiyama, Tagawa and Toda (1981): put each node in a
# column, pass long links through the columns between, order each column to avoid crossings, and
# then straighten the links. A node is 1 high, and columns are 1 apart.

#' Lay out a graph from left to right
#' @param from,to (`integer`) The two nodes of each link, the most important link first. No link
#'   joins a node to itself.
#' @param n (`integer(1)`) The number of nodes.
#' @param depth (`integer(1)`) The most columns.
#' @return (`list`) The `column` and `y` of each node, and after them of each point at which a link
#'   passes a column; the `size` of each, which grows with the links on its busier side; and
#'   `routes`, the nodes and points of each link, from start to end.
#' @noRd
layered_graph <- function(from, to, n, depth) {
  column <- graph_columns(from, to, n, depth)
  routes <- vector("list", length(from))
  for (k in seq_along(from)) {
    between <- setdiff(column[from[k]]:column[to[k]], column[c(from[k], to[k])])
    routes[[k]] <- c(from[k], length(column) + seq_along(between), to[k])
    column <- c(column, between)
  }
  steps <- do.call(rbind, c(
    list(matrix(0L, 0L, 2L)), lapply(routes, function(at) cbind(at[-length(at)], at[-1L]))
  ))
  ends <- rbind(steps, steps[, 2:1])
  leftward <- column[ends[, 2L]] < column[ends[, 1L]]
  ports <- pmax(tabulate(ends[leftward, 1L], n), tabulate(ends[!leftward, 1L], n))
  size <- c(pmax(ports / 5, 1), rep(0.25, length(column) - n))
  y <- straightened(column_order(column, steps), column, steps, size)
  list(column = column, y = y, size = size, routes = routes)
}

#' Put each node in a column, so that the most important links run to the right
#' @param from,to,n,depth (`integer`) As in `layered_graph()`.
#' @return (`integer`) Each node's column, from 1.
#' @noRd
graph_columns <- function(from, to, n, depth) {
  # The longest path between each two nodes, along the links that close no circle and fit the depth.
  longest <- matrix(-Inf, n, n)
  diag(longest) <- 0
  for (k in seq_along(from)) {
    before <- longest[, from[k]]
    after <- longest[to[k], ]
    if (after[from[k]] < 0 && max(before) + max(after) + 2 <= depth) {
      longest <- pmax(longest, outer(before, after, `+`) + 1)
    }
  }
  column <- as.integer(apply(longest, 2L, max)) + 1L
  last <- max(column)
  ruling <- longest[cbind(from, to)] > 0
  # Each node then moves to where its links are shortest, and else to where there is most room.
  for (node in rep(order(-column), 3L)) {
    sellers <- column[from[to == node & ruling]]
    buyers <- column[to[from == node & ruling]]
    open <- seq(max(sellers, 0L) + 1L, min(buyers, last + 1L) - 1L)
    partners <- column[c(from[to == node], to[from == node])]
    cost <- colSums(abs(abs(outer(partners, open, `-`)) - 1L))
    column[node] <- open[which.min(cost + tabulate(column[-node], last)[open] / (n + 1))]
  }
  spread_chains(match(column, sort(unique(column))), from, to, depth)
}

#' Move separate chains sideways to where there is room, once a column is crowded
#' @param column (`integer`) Each node's column.
#' @param from,to,depth (`integer`) As in `layered_graph()`.
#' @return (`integer`) Each node's column.
#' @noRd
spread_chains <- function(column, from, to, depth) {
  chain <- seq_along(column)
  for (k in seq_along(from)) chain[chain == chain[to[k]]] <- chain[from[k]]
  chains <- split(seq_along(column), chain)
  filled <- integer(depth)
  for (at in chains[order(-lengths(chains))]) {
    own <- column[at] - min(column[at]) + 1L
    shifts <- seq(0L, depth - max(own))
    tallest <- vapply(shifts, function(shift) max(filled + tabulate(own + shift, depth), 10L), 0L)
    column[at] <- own + shifts[which.min(tallest)]
    filled <- filled + tabulate(column[at], depth)
  }
  match(column, sort(unique(column)))
}

#' How many links cross
#' @param place (`numeric`) Each point's height in its column.
#' @param column (`integer`) Each point's column.
#' @param steps (`matrix`) The two points of each piece of a link.
#' @return (`numeric(1)`) The crossings between neighbouring columns.
#' @noRd
count_crossings <- function(place, column, steps) {
  steps <- steps[column[steps[, 1L]] != column[steps[, 2L]], , drop = FALSE]
  back <- column[steps[, 1L]] > column[steps[, 2L]]
  steps[back, ] <- steps[back, 2:1]
  sum(vapply(split(seq_len(nrow(steps)), column[steps[, 1L]]), function(at) {
    left <- place[steps[at, 1L]]
    right <- place[steps[at, 2L]]
    sum(outer(left, left, `<`) & outer(right, right, `>`))
  }, 0))
}

#' Each point's neighbours
#' @param steps (`matrix`) The two points of each piece of a link.
#' @param n (`integer(1)`) The number of points.
#' @return (`list`) The neighbours of each.
#' @noRd
graph_neighbours <- function(steps, n) {
  unname(split(c(steps[, 2L], steps[, 1L]), factor(c(steps[, 1L], steps[, 2L]), seq_len(n))))
}

#' The points in the order in which a walk along the links first meets them
#' @param neighbours (`list`) From `graph_neighbours()`.
#' @param start (`integer(1)`) Where the walk starts.
#' @return (`integer`) Each point's turn. Points that are linked stay together.
#' @noRd
walk_order <- function(neighbours, start) {
  turn <- integer(length(neighbours))
  waiting <- c(start, seq_along(neighbours))
  for (k in seq_along(turn)) {
    waiting <- waiting[turn[waiting] == 0L]
    turn[waiting[1L]] <- k
    waiting <- c(neighbours[[waiting[1L]]], waiting)
  }
  turn
}

#' Order each column so that few links cross
#'
#' Sweeps to and fro, putting each point at the mean place of its neighbours in the column just
#' passed, and keeps the best order that any of several starts reaches.
#' @param column,steps (`any`) As in `count_crossings()`.
#' @return (`numeric`) Each point's rank in its column.
#' @noRd
column_order <- function(column, steps) {
  neighbours <- graph_neighbours(steps, length(column))
  members <- split(seq_along(column), column)
  best <- list(crossings = Inf)
  for (start in seq_len(min(length(column), if (nrow(steps) > 200L) 2L else 12L))) {
    place <- stats::ave(walk_order(neighbours, start), column, FUN = rank)
    for (way in rep(c(1L, -1L), 4L)) {
      for (at in if (way > 0L) members else rev(members)) {
        pull <- vapply(neighbours[at], function(near) {
          mean(place[near[column[near] == column[at[1L]] - way]])
        }, 0)
        # A point with no neighbour on that side keeps its place.
        free <- at[!is.na(pull)]
        place[free[order(pull[!is.na(pull)], place[free])]] <- sort(place[free])
      }
      crossings <- count_crossings(place, column, steps)
      if (crossings < best$crossings) best <- list(crossings = crossings, place = place)
    }
  }
  best$place
}

#' Heights that keep each column's order and spacing, and bring linked points level
#' @param place (`numeric`) From `column_order()`.
#' @param column,steps (`any`) As in `count_crossings()`.
#' @param size (`numeric`) The height that each point takes.
#' @return (`numeric`) The height of each point's centre, from 0 downwards.
#' @noRd
straightened <- function(place, column, steps, size) {
  neighbours <- graph_neighbours(steps, length(column))
  members <- lapply(split(seq_along(column), column), function(at) at[order(place[at])])
  height <- max(rowsum(size, column))
  packed <- y <- numeric(length(column))
  for (at in members) {
    packed[at] <- cumsum(size[at]) - size[at] / 2
    y[at] <- packed[at] * height / sum(size[at])
  }
  for (at in rep(c(members, rev(members)), 8L)) {
    wanted <- vapply(at, function(k) mean(y[c(k, neighbours[[k]])]), 0)
    # The gaps above the points may only grow down the column: an isotonic regression.
    gaps <- stats::isoreg(wanted - packed[at])$yf
    y[at] <- packed[at] + pmin(pmax(gaps, 0), height - sum(size[at]))
  }
  -y
}
