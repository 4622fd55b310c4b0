#' Pictures of key sectors and linkages
#'
#' * [linkages()], and [key_sectors()] by one method: each sector's two indices, in four quadrants
#'   divided at the average. An axis with a far outlier is logarithmic, and says so. A method with
#'   one index gives ranked bars.
#' * [key_sectors()] by several methods: which methods call each sector key, with the sectors that
#'   most agree on first. For many regions, how many methods do so in each. Filter the result to
#'   one method to see its quadrants.
#' * [vertical_integration()]: the index as ranked bars, against the line at 1.
#' @inheritParams plot_extraction
#' @param labels (`numeric(1)`, `character` or `NULL`) How many points to name in each panel, or the
#'   sectors to name. By default 15, and fewer where there are several panels.
#' @return (`ggplot`) The picture. [plot_data()] gives its figures.
#' @name plot_linkages
#' @family pictures
#' @examples
#' io <- example_table("brazil_2020")
#' plot(linkages(io), labels = c("Iron ore", "Chemicals", "Commerce"))
#' plot(key_sectors(io, c("rasmussen", "dispersion", "extraction")))
NULL

#' @rdname plot_linkages
#' @export
autoplot.keysectors_linkages <- function(object, ..., labels = NULL) {
  check_no_dots(...)
  indices <- c("backward_index", "forward_index")
  data <- picture_frame(object, "sector", indices, "Linkages")
  data <- drop_undrawn(data, !stats::complete.cases(data[indices]))
  if (nrow(data) == 0L) return(empty_picture(data))
  class <- linkage_class(data$backward_index, data$forward_index)
  kinds <- c(key = "Key", backward = "Backward only", forward = "Forward only", weak = "Weak")
  data$part <- factor(class, names(kinds), kinds)
  quadrant_points(
    data, c(backward_index = "Backward linkage (average = 1)"),
    c(forward_index = "Forward linkage (average = 1)"), labels,
    colours = ink("red", "blue", "green", "grey"), shapes = c(16, 15, 17, 1)
  )
}

#' @rdname plot_linkages
#' @export
autoplot.keysectors_key_sectors <- function(object, ..., labels = NULL, top = NULL) {
  check_no_dots(...)
  check_picture_columns(object, c("sector", "method", "key"), c("backward", "forward"))
  methods <- unique(as.character(object$method))
  single <- all(is.na(object$forward)) || all(is.na(object$backward))
  points <- length(methods) == 1L && !single
  if (points && !is.null(top)) refuse_argument("top", top, "`labels`: this picture has points")
  if (!points && !is.null(labels)) refuse_argument("labels", labels, "`top`: this picture has rows")
  if (length(methods) > 1L) return(method_grid(object, top))
  data <- picture_frame(object, "sector", c("backward", "forward"))
  attr(data, "title") <- paste(c("Key sectors", method_title(methods)), collapse = ": ")
  if (points) data <- drop_undrawn(data, is.na(data$backward + data$forward))
  if (nrow(data) == 0L) return(empty_picture(data))
  if (single) {
    column <- if (all(is.na(data$forward))) "backward" else "forward"
    data <- top_sectors(data, data[[column]], top)
    return(marked_bars(data, column, data$key, c("Key", "Not key"), "Index", reference = 1))
  }
  data$part <- factor(data$key %in% TRUE, c(TRUE, FALSE), c("Key", "Not key"))
  axes <- switch(methods,
    extraction = c("Loss on the demand side", "Loss on the supply side"),
    extraction_demand = c("Backward part of the loss", "Forward part of the loss"),
    upstreamness = c("Downstreamness", "Upstreamness"),
    influence = c("Influence of its purchases", "Influence of its sales"),
    c("Backward linkage", "Forward linkage")
  )
  if (methods != "extraction_demand") axes <- paste(axes, "(average = 1)")
  quadrant_points(
    data, c(backward = axes[1L]), c(forward = axes[2L]), labels, methods == "extraction_demand",
    colours = c(ink("red"), "grey45"), shapes = c(16, 1)
  )
}

#' The name of a rule for key sectors, for a heading
#' @param method (`character`) The rules.
#' @return (`character`) Their names.
#' @noRd
method_title <- function(method) {
  special <- c(extraction_demand = "Extraction, demand side", chenery_watanabe = "Chenery-Watanabe")
  unname(ifelse(method %in% names(special), special[method], as_heading(method)))
}

#' Two indices of each sector, with the lines that decide which are key
#' @param data (`data.frame`) From `picture_frame()`, with the factor `part`, key sectors first.
#' @param x,y,labels (`any`) As in `labelled_points()`.
#' @param summed (`logical(1)`) Whether it is the sum of the indices that must be above 1.
#' @param ... (`any`) Passed to `labelled_points()`.
#' @return (`ggplot`) The picture.
#' @noRd
quadrant_points <- function(data, x, y, labels, summed = FALSE, ...) {
  key <- as.integer(data$part) == 1L
  spread <- function(index) (index - 1) / max(stats::sd(index), 1e-9, na.rm = TRUE)
  across <- spread(data[[names(x)]])
  up <- spread(data[[names(y)]])
  # The far corner of the key quadrant comes first, and then whatever lies far from the centre.
  priority <- ifelse(key, 1e3 + across + up, sqrt(across^2 + up^2))
  under <- if (summed) {
    data <- add_note(data, "Beyond the dashed line, the two parts add up to more than average.")
    list(
      ggplot2::geom_abline(
        intercept = 1, slope = -1, linetype = "dashed", linewidth = 0.35, colour = "grey30"
      ),
      ggplot2::expand_limits(x = 1, y = 1)
    )
  } else {
    list(
      ggplot2::annotate(
        "rect", xmin = 1, xmax = Inf, ymin = 1, ymax = Inf, fill = ink("orange"), alpha = 0.08
      ),
      reference_lines(1, 1)
    )
  }
  rule <- "the foremost key sectors, then those farthest from the average"
  if (sum(key) > 0L && all(key[named_points(data, labels, priority)])) {
    rule <- "the foremost key sectors"
  }
  # One far outlier would press all other sectors into a line.
  logs <- !summed & vapply(data[c(names(x), names(y))], function(index) {
    min(index) > 0.02 && max(index) > 4 * stats::quantile(index, 0.9, type = 1L)
  }, NA)
  x[logs[1L]] <- paste(x, "on a log scale")
  y[logs[2L]] <- paste(y, "on a log scale")
  labelled_points(data, x, y, labels, priority, rule, "part", under = under, logs = logs, ...)
}

#' Which methods call each sector key
#' @param x (`data.frame`) A result of `key_sectors()` with several methods.
#' @param top (`any`) The user's `top`.
#' @return (`ggplot`) The picture.
#' @noRd
method_grid <- function(x, top) {
  data <- picture_frame(x, c("sector", "method", "key"))
  attr(data, "title") <- "Key sectors by each method"
  data$kind <- in_order(method_title(as.character(data$method)))
  data <- drop_undrawn(data, is.na(data$key))
  data <- drop_undrawn(data, !data$label %in% data$label[data$key], "as key by no method")
  if (nrow(data) == 0L) return(empty_picture(data, "No method finds a key sector."))
  if (panel_grid(data)[["columns"]] * nlevels(data$kind) > 40L) return(vote_grid(data, top))
  data <- top_sectors(data, as.double(data$key), top, 40L, "most often key")
  data$part <- factor(data$key, c(TRUE, FALSE), c("Key", "Not key"))
  size <- if (panel_grid(data)[["columns"]] > 2L) 1.6 else 2.4
  sector_grid(data, list(
    ggplot2::geom_point(ggplot2::aes(colour = .data$part, size = .data$part)),
    ggplot2::scale_colour_manual(NULL, values = c(Key = ink("red"), `Not key` = ink("grey"))),
    ggplot2::scale_size_manual(NULL, values = c(Key = size, `Not key` = 0.5))
  ))
}

#' How many methods call each sector key in each region, where panels would be too narrow to read
#' @param data (`data.frame`) The verdicts, from `picture_frame()`, with `panel`.
#' @param top (`any`) The user's `top`.
#' @return (`ggplot`) The picture.
#' @noRd
vote_grid <- function(data, top) {
  methods <- nlevels(data$kind)
  data$votes <- as.integer(data$key)
  data <- add_up_rows(data, "votes", c("panel", "label"))
  data$kind <- data$panel
  data[c("panel", "method", "backward", "forward", "key")] <- NULL
  attr(data, "title") <- sprintf("How many of %d methods call each sector key", methods)
  data <- top_sectors(data, data$votes, top, 40L, "most often key")
  sector_grid(data, list(
    ggplot2::geom_tile(ggplot2::aes(fill = .data$votes), colour = "white"),
    ggplot2::geom_text(ggplot2::aes(label = .data$votes), size = 2.2),
    ggplot2::scale_fill_gradient(
      low = "white", high = ink("red"), limits = c(0, methods), guide = "none"
    )
  ))
}

#' @rdname plot_linkages
#' @export
autoplot.keysectors_vertical_integration <- function(object, ..., top = NULL) {
  check_no_dots(...)
  data <- picture_frame(object, "sector", "index", "Vertical integration of value added")
  if (nrow(data) == 0L) return(empty_picture(data))
  data <- top_sectors(data, data$index, top)
  marked_bars(
    data, "index", above_one(data$index), c("Above 1", "Not above 1"),
    "Value added drawn from other sectors, over its own", reference = 1
  )
}
