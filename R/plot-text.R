# Layers of text that are laid out as they are drawn, when the size of the device is known. The
# layout draws no random numbers, so a picture is the same each time.

#' The size of the panel that is being drawn
#' @return (`double`) Its width and height, in points.
#' @noRd
panel_points <- function() {
  whole <- grid::unit(1, "npc")
  c(grid::convertWidth(whole, "pt", TRUE), grid::convertHeight(whole, "pt", TRUE))
}

#' The style of text inside a panel
#' @param size (`numeric`) The size of the type, in points.
#' @return (`gpar`) The style.
#' @noRd
text_style <- function(size) {
  grid::gpar(fontsize = size, lineheight = 0.88, col = ink("ink"))
}

#' How wide texts are on the open device
#' @param text (`character`) The texts.
#' @param size (`numeric(1)`) The size of the type, in points.
#' @return (`double`) Their widths, in points.
#' @noRd
text_widths <- function(text, size) {
  vapply(text, function(label) {
    grid::convertWidth(grid::grobWidth(grid::textGrob(label, gp = text_style(size))), "pt", TRUE)
  }, 0, USE.NAMES = FALSE)
}

#' A layer that names points. No two names overlap: one that has no room is left out.
#' @param data (`data.frame`) Every point, so that names avoid them all.
#' @param text (`character`) The name of each, or "" for none.
#' @param size (`numeric(1)`) The size of the type, in millimetres.
#' @return (`Layer`) The layer. It takes `x` and `y` from the plot.
#' @noRd
repelled_labels <- function(data, text, size = 2.6) {
  data$text <- text
  geom <- ggplot2::ggproto(
    NULL, ggplot2::Geom, required_aes = c("x", "y", "label"),
    draw_panel = function(data, panel_params, coord) {
      data <- coord$transform(data, panel_params)
      data <- data[which(pmin(data$x, data$y) >= 0 & pmax(data$x, data$y) <= 1), , drop = FALSE]
      grid::gTree(
        label = data$label, x = data$x, y = data$y, size = size * ggplot2::.pt,
        cl = "keysectors_repelled"
      )
    }
  )
  ggplot2::layer(
    geom, "identity", data, ggplot2::aes(label = .data$text), "identity",
    params = list(na.rm = TRUE), show.legend = FALSE
  )
}

#' @importFrom grid makeContent
#' @export
makeContent.keysectors_repelled <- function(x) {
  named <- which(nzchar(x$label))
  if (length(named) == 0L) return(x)
  panel <- panel_points()
  points <- cbind(x$x * panel[1L], x$y * panel[2L])
  lines <- lengths(strsplit(x$label[named], "\n", fixed = TRUE))
  halves <- cbind(text_widths(x$label[named], x$size) + 3, lines * x$size * 1.1 + 1) / 2
  places <- place_labels(points, named, halves, panel)
  text <- x$label[named][!is.na(places[, "x"])]
  places <- as.data.frame(places[!is.na(places[, "x"]), , drop = FALSE])
  if (length(text) == 0L) return(x)
  pt <- function(values) grid::unit(values, "pt")
  grid::setChildren(x, grid::gList(
    grid::rectGrob(
      pt(places$x), pt(places$y), pt(2 * places$w - 2), pt(2 * places$h - 1),
      gp = grid::gpar(col = NA, fill = "#FFFFFF80")
    ),
    grid::segmentsGrob(
      pt(places$x0), pt(places$y0), pt(places$x1), pt(places$y1),
      gp = grid::gpar(col = "grey35", lwd = 0.5)
    ),
    grid::textGrob(text, pt(places$x), pt(places$y), gp = text_style(x$size), name = "names")
  ))
}

#' Find a place for each name
#'
#' Each name takes the cheapest free place around its point. Three passes let those that came first
#' make way for the others.
#' @param points (`matrix`) The two coordinates of every point.
#' @param named (`integer`) The points that have names.
#' @param halves (`matrix`) Half the width and half the height of each name.
#' @param panel (`double`) The width and height of the panel.
#' @return (`matrix`) A row from `label_places()` for each name, NA where it has no room.
#' @noRd
place_labels <- function(points, named, halves, panel) {
  obstacles <- unique(round(points))
  options <- lapply(seq_along(named), function(k) {
    label_places(points[named[k], ], halves[k, ], obstacles, panel)
  })
  places <- matrix(NA_real_, length(named), 9L, dimnames = list(NULL, colnames(options[[1L]])))
  distances <- as.matrix(stats::dist(points[named, , drop = FALSE]))
  for (k in rep(order(-rowSums(exp(-distances / 25))), if (length(named) > 60L) 1L else 3L)) {
    open <- as.data.frame(options[[k]])
    for (j in setdiff(which(!is.na(places[, "x"])), k)) {
      other <- as.list(places[j, ])
      open$cost <- open$cost + 60 * (line_meets_box(open, other) + line_meets_box(other, open)) +
        25 * lines_cross(open, other) +
        ifelse(abs(open$x - other$x) < open$w + other$w & abs(open$y - other$y) < open$h + other$h,
               Inf, 0)
    }
    if (any(is.finite(open$cost))) places[k, ] <- options[[k]][which.min(open$cost), ]
  }
  places
}

#' The places that one name could take
#' @param point (`double`) Its point.
#' @param half (`double`) Half its width and half its height.
#' @param obstacles (`matrix`) All points.
#' @param panel (`double`) The width and height of the panel.
#' @return (`matrix`) For each place its centre `x` and `y`, its half sizes `w` and `h`, the line
#'   from the point (`x0`, `y0`) to the name (`x1`, `y1`), and its `cost`: more the farther it is,
#'   and the more points it covers or its line passes.
#' @noRd
label_places <- function(point, half, obstacles, panel) {
  ring <- expand.grid(angle = seq(0, 23) * pi / 12, gap = c(4, 8, 13, 19, 26, 35, 46, 60, 80, 110))
  way <- cbind(cos(ring$angle), sin(ring$angle))
  centre <- lapply(1:2, function(k) {
    free <- point[k] + ring$gap * way[, k] + half[k] * pmin(pmax(1.5 * way[, k], -1), 1)
    pmin(pmax(free, half[k] + 2), panel[k] - half[k] - 2)
  })
  end <- lapply(1:2, function(k) pmin(pmax(point[k], centre[[k]] - half[k]), centre[[k]] + half[k]))
  reach <- sqrt((end[[1L]] - point[1L])^2 + (end[[2L]] - point[2L])^2)
  start <- lapply(1:2, function(k) point[k] + (end[[k]] - point[k]) * 2.5 / pmax(reach, 2.5))
  places <- list(
    x = centre[[1L]], y = centre[[2L]], w = half[1L], h = half[2L], x0 = start[[1L]],
    y0 = start[[2L]], x1 = end[[1L]], y1 = end[[2L]]
  )
  within <- function(k) abs(obstacles[, k] - point[k]) < max(ring$gap) + 2 * half[k] + 6
  obstacles <- obstacles[within(1L) & within(2L), , drop = FALSE]
  beyond <- function(k) abs(outer(centre[[k]], obstacles[, k], `-`)) - half[k]
  away <- abs(obstacles[, 1L] - point[1L]) + abs(obstacles[, 2L] - point[2L])
  clearance <- pmax(beyond(1L), beyond(2L))
  # A name that lies beside another point could be taken for that point's.
  cost <- reach + 3 * abs(way[, 2L]) + 1e3 * (reach < 2) + 100 * rowSums(clearance < 2) +
    8 * rowSums(clearance[, away > 1, drop = FALSE] < 6)
  for (j in utils::head(setdiff(order(away), which(away < 6)), 30L)) {
    dot <- list(x = obstacles[j, 1L], y = obstacles[j, 2L], w = 2.5, h = 2.5)
    cost <- cost + 70 * line_meets_box(places, dot)
  }
  do.call(cbind, c(places, list(cost = cost + if (any(2 * half + 4 > panel)) Inf else 0)))
}

#' Whether lines pass through boxes
#' @param line,box (`list`) Columns of `label_places()`, for one place or many.
#' @return (`logical`) The answers.
#' @noRd
line_meets_box <- function(line, box) {
  dx <- (line$x1 - line$x0) / 2
  dy <- (line$y1 - line$y0) / 2
  x <- line$x0 + dx - box$x
  y <- line$y0 + dy - box$y
  abs(x) < box$w + abs(dx) & abs(y) < box$h + abs(dy) &
    abs(x * dy - y * dx) < box$w * abs(dy) + box$h * abs(dx)
}

#' Whether lines cross
#' @param a,b (`list`) Columns of `label_places()`, for one place or many.
#' @return (`logical`) The answers.
#' @noRd
lines_cross <- function(a, b) {
  side <- function(l, x, y) (l$x1 - l$x0) * (y - l$y0) - (l$y1 - l$y0) * (x - l$x0)
  side(a, b$x0, b$y0) * side(a, b$x1, b$y1) < 0 & side(b, a$x0, a$y0) * side(b, a$x1, a$y1) < 0
}

#' A layer of labels that are wrapped and sized to their boxes, on a device of any size
#' @param boxes (`data.frame`) `label`, `x`, `y`, `width` and `height`.
#' @param among (`character`) As in `short_labels()`.
#' @return (`Layer`) The layer. It takes `x` and `y` from the plot.
#' @noRd
fitted_labels <- function(boxes, among) {
  force(among)
  geom <- ggplot2::ggproto(
    NULL, ggplot2::Geom, required_aes = c("x", "y", "label", "width", "height"),
    draw_panel = function(data, panel_params, coord) {
      centre <- coord$transform(data, panel_params)
      corner <- coord$transform(
        data.frame(x = data$x + data$width / 2, y = data$y + data$height / 2), panel_params
      )
      grid::gTree(
        label = data$label, x = centre$x, y = centre$y, width = 2 * min(abs(corner$x - centre$x)),
        height = 2 * min(abs(corner$y - centre$y)), among = among, cl = "keysectors_fitted"
      )
    }
  )
  ggplot2::layer(
    geom, "identity", boxes, position = "identity", show.legend = FALSE,
    mapping = ggplot2::aes(label = .data$label, width = .data$width, height = .data$height)
  )
}

#' @export
makeContent.keysectors_fitted <- function(x) {
  panel <- panel_points()
  width <- max(x$width * panel[1L] - 4, 1)
  height <- max(x$height * panel[2L] - 1, 1)
  size <- min(max(min(width / 10, height / 2.2), 6), 9, height)
  lines <- min(max(height %/% (1.05 * size), 1), 3)
  columns <- max(floor(width / (0.52 * size)), 8)
  text <- boxed_labels(x$label, columns, lines, x$among)
  size <- size * pmin(width / text_widths(text, size), 1)
  labels <- grid::textGrob(text, x$x, x$y, gp = text_style(size))
  grid::setChildren(x, grid::gList(labels))
}
