#' Pictures of regions
#'
#' The pictures of [compare_regions()] and of each of its parts. A list from [regionalize()] is
#' compared first.
#'
#' | `type` | Part | Picture |
#' |---|---|---|
#' | `"keys"` | `keys` | sectors by regions, with a mark where a sector is key |
#' | `"sectors"` | `sectors` | in how many regions each sector is key |
#' | `"regions"` | `regions` | each region's conformity |
#' | `"indicators"` | `indicators` | conformity against each indicator, with its fitted line |
#' | `"weak_sectors"` | `weak_sectors` | backward indices by two methods, with weak sectors marked |
#' | `"error_rates"` | `error_rates` | the share of weak sectors that lead, by region and method |
#'
#' @param object,x (`keysectors_comparison`, `keysectors_regions` or `data.frame`) The result, or a
#'   part of it.
#' @param ... (`any`) For a whole comparison, the arguments of its part's picture.
#' @param type (`character(1)`) Which part to draw.
#' @param top (`numeric(1)` or `NULL`) How many sectors to show, of those key in most regions.
#' @param labels (`numeric(1)`, `character` or `NULL`) How many points to name, or which.
#' @param quotients (`character(2)` or `NULL`) The methods on the two axes. By default AFLQ and
#'   MFLQ.
#' @return (`ggplot`) The picture.
#' @references Aliasgharpour Mouziraji and Sharify (2020), Figures 1 and 2; Azadinejad, Jahangard,
#'   Assari and Naseri (2014), Table 1.
#' @family pictures
#' @name plot_regions
#' @examples
#' io <- example_table("brazil_2020")
#' shares <- 0.01 + 0.1 * outer(1:51, 1:5, function(sector, region) sin(sector * region)^4)
#' colnames(shares) <- c("North", "East", "South", "West", "Centre")
#' rownames(shares) <- names(io$output)
#' comparison <- compare_regions(regionalize(io, shares * io$output))
#' plot(comparison)
#' plot(comparison, type = "weak_sectors")
NULL

#' @rdname plot_regions
#' @export
autoplot.keysectors_comparison <- function(object, ..., type = "keys") {
  type <- check_choice(type, names(object))
  if (is.null(object[[type]])) {
    refuse(
      "picture", sprintf("This comparison has no part %s.", quoted(type)),
      if (type %in% c("indicators", "correlations")) {
        "Give `indicators` to compare_regions()."
      } else {
        "Give compare_regions() the regions' and the nation's tables."
      }
    )
  }
  autoplot(object[[type]], ...)
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_regions <- function(object, ...) {
  autoplot(compare_regions(object), ...)
}

#' @rdname plot_regions
#' @export
plot.keysectors_comparison <- function(x, ...) plot.keysectors_result(x, ...)

#' @rdname plot_regions
#' @export
plot.keysectors_regions <- function(x, ...) plot.keysectors_result(x, ...)

#' Keep the sectors that are key most often, and order their labels for a vertical axis
#' @param data (`data.frame`) From `picture_frame()`.
#' @param count (`numeric`) What each row adds to its sector's rank; a sector with none is dropped.
#' @param top (`any`) The user's `top`.
#' @return (`data.frame`) The rows kept, with `label` as a factor.
#' @noRd
often_key <- function(data, count, top) {
  score <- c(tapply(count, in_order(data$label), sum, na.rm = TRUE))
  somewhere <- sum(score > 0)
  kept <- names(score)[utils::head(order(-score), min(check_top(top, 40L), somewhere))]
  data$label <- factor(data$label, rev(kept))
  add_note(
    data[!is.na(data$label), , drop = FALSE],
    if (length(kept) < somewhere) {
      sprintf("The %d that are key most often, of %s.", length(kept), counted(somewhere, "key sector"))
    } else if (somewhere < length(score)) {
      sprintf("Not shown, as key nowhere: %s.", counted(length(score) - somewhere, "sector"))
    }
  )
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_region_keys <- function(object, ..., top = NULL) {
  check_no_dots(...)
  columns <- c("sector", "region", "method", "key", "national")
  data <- picture_frame(object, columns, panels = character())
  data <- often_key(data, (data$key %in% TRUE) + 1e-6 * (data$national %in% TRUE), top)
  if (nrow(data) == 0L) return(empty_picture(data, "No sector is key."))
  regions <- levels(in_order(data$region))
  methods <- as_heading(levels(in_order(data$method)))
  data$column <- match(data$region, regions)
  data$mark <- factor(ifelse(is.na(data$key), "Absent", as_heading(data$method)), c(methods, "Absent"))
  nation <- data[data$national %in% TRUE & !duplicated(data[c("sector", "method")]), ]
  nation$mark[] <- as_heading(nation$method)
  sectors <- factor(levels(data$label), levels(data$label))
  first <- data$method == data$method[1L]
  counts <- data.frame(label = sectors, count = c(tapply(data$key[first], data$label[first], sum, na.rm = TRUE)))
  headed <- c(!all(is.na(data$national)), rep(TRUE, length(regions) + 1L))
  breaks <- c(-0.3, seq_along(regions), length(regions) + 1.3)
  size <- min(3.6, 110 / length(regions), 130 / length(sectors))
  by_mark <- function(values, absent) {
    stats::setNames(c(rep_len(values, length(methods)), absent), levels(data$mark))
  }
  marks <- ggplot2::aes(shape = .data$mark, colour = .data$mark, size = .data$mark)
  picture <- ggplot2::ggplot(data[!data$key %in% FALSE, ], ggplot2::aes(.data$column, .data$label)) +
    ggplot2::geom_point(marks, stroke = 0.6) +
    ggplot2::geom_point(marks, transform(nation, column = rep(-0.3, nrow(nation))), stroke = 0.6) +
    ggplot2::geom_text(ggplot2::aes(max(breaks), label = .data$count), counts, size = 2.7, na.rm = TRUE) +
    ggplot2::geom_vline(
      xintercept = c(0.35[headed[1L]], length(regions) + 0.65), colour = "grey60", linewidth = 0.3
    ) +
    ggplot2::scale_shape_manual(NULL, values = by_mark(c(1, 16, 0, 2, 5, 6), 4)) +
    ggplot2::scale_size_manual(NULL, values = size * by_mark(c(0.85, 0.45, 1, 0.8), 0.3)) +
    ggplot2::scale_colour_manual(NULL, values = by_mark(ink("blue", "red", "green", "purple"), "grey55")) +
    ggplot2::scale_x_continuous(
      NULL, breaks = breaks[headed], limits = range(breaks[headed]),
      labels = c("Nation", short_labels(regions, 22L), "Regions")[headed],
      expand = ggplot2::expansion(add = 0.7), guide = ggplot2::guide_axis(angle = 90)
    ) +
    ggplot2::scale_y_discrete(NULL, limits = levels(sectors), labels = function(x) short_labels(x, 34L))
  if (length(methods) > 1L) data <- add_note(data, sprintf("The last column counts by %s.", methods[1L]))
  finish_picture(picture, data = data) + ggplot2::theme(axis.ticks = ggplot2::element_blank())
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_key_counts <- function(object, ..., top = NULL) {
  check_no_dots(...)
  data <- picture_frame(object, c("sector", "method", "national"), "regions", panels = character())
  data <- with_panels(data, as_heading(data$method), "method")
  data <- often_key(data, data$regions + 1e-6 * (data$national %in% TRUE), top)
  if (nrow(data) == 0L) return(empty_picture(data, "No sector is key."))
  kinds <- c("Key in the nation", if (anyNA(data$national)) "Key in regions" else "Not key there")
  marked_bars(data, "regions", data$national, kinds, axis = "Regions", scales = "fixed") +
    # A national key sector that no region shares has no bar to colour.
    ggplot2::geom_point(
      ggplot2::aes(.data$regions, .data$label), function(rows) rows[rows$national %in% TRUE & rows$regions == 0, ],
      colour = ink("red"), shape = 18, size = 2.5, inherit.aes = FALSE
    )
}

#' Rows of dots on a scale of percentages, the largest at the top
#' @param data (`data.frame`) From `picture_frame()`, with the columns that the others name.
#' @param rows (`character(1)`) The column that names each row of dots.
#' @param parts (`character`) The name in the legend of each column of figures, named by column; or
#'   the one column of figures, unnamed.
#' @param axis (`character(1)`) The title of the axis.
#' @param kinds (`character` or `NULL`) For one column of figures, each one's name in the legend.
#' @return (`ggplot`) The picture, whose data has `label`, `part` and `value`.
#' @noRd
percent_dots <- function(data, rows, parts, axis, kinds = NULL) {
  if (nrow(data) == 0L) return(empty_picture(data))
  data$label <- in_order(data[[rows]])
  if (is.null(kinds)) {
    data <- long_parts(data, parts[colSums(!is.na(data[names(parts)])) > 0L])
  } else {
    data$part <- in_order(kinds)
    data$value <- data[[parts]]
  }
  first <- data$part == levels(data$part)[1L]
  score <- tapply(data$value[first], data$label[first], mean)
  data$label <- factor(data$label, levels(data$label)[order(score, na.last = FALSE)], exclude = NULL)
  count <- nlevels(data$part)
  picture <- ggplot2::ggplot(data, ggplot2::aes(.data$value, .data$label)) +
    ggplot2::geom_vline(xintercept = 0, colour = "grey60", linewidth = 0.3) +
    ggplot2::geom_point(
      ggplot2::aes(colour = .data$part, shape = .data$part), size = 2.2, stroke = 0.7, na.rm = TRUE
    ) +
    ggplot2::scale_colour_manual(NULL, values = rep_len(ink("blue", "red", "green", "purple"), count)) +
    ggplot2::scale_shape_manual(NULL, values = rep_len(c(16, 2, 0, 5, 4, 6, 3), count)) +
    ggplot2::scale_x_continuous(axis, labels = axis_percent) + sector_axis(30L)
  finish_picture(picture) + ggplot2::theme(axis.ticks.y = ggplot2::element_blank())
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_conformity <- function(object, ...) {
  check_no_dots(...)
  data <- picture_frame(object, c("region", "method"), "conformity", panels = character())
  percent_dots(
    data, "region", "conformity", "Share of the nation's key sectors that are key in the region",
    as_heading(data$method)
  )
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_error_rates <- function(object, ...) {
  check_no_dots(...)
  data <- picture_frame(object, c("region", "quotients"), "error_rate", panels = character())
  percent_dots(
    data, "region", "error_rate", "Share of the region's weak sectors", quotient_names(data$quotients)
  )
}

#' Methods of quotients as a picture names them
#' @param methods (`character`) Their names in code.
#' @return (`character`) Such as "FLQ" and "Pooled".
#' @noRd
quotient_names <- function(methods) {
  ifelse(endsWith(methods, "lq"), toupper(methods), as_heading(methods))
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_indicators <- function(object, ..., labels = NULL) {
  check_no_dots(...)
  data <- picture_frame(
    object, c("region", "method", "indicator"), c("conformity", "value"), panels = character()
  )
  data$label <- as_utf8(data$region)
  data <- drop_undrawn(data, is.na(data$conformity + data$value), "for want of a figure")
  if (nrow(data) == 0L) return(empty_picture(data))
  fits <- conformity_correlations(data)
  group <- match(paste(data$method, data$indicator), paste(fits$method, fits$indicator))
  several <- length(unique(data$indicator)) > 1L
  data <- with_panels(data, paste0(
    if (several) paste0(short_labels(data$indicator, 22L), ", "),
    if (several) data$method else as_heading(data$method),
    ifelse(is.na(fits$correlation), "", sprintf(" (r = %.2f)", fits$correlation))[group]
  ), "panel")
  far <- function(x) abs(x - mean(x)) / max(stats::sd(x), 1e-300, na.rm = TRUE)
  priority <- with(data, stats::ave(value, method, indicator, FUN = far)^2 + stats::ave(conformity, method, indicator, FUN = far)^2)
  line <- ggplot2::geom_smooth(
    method = "lm", formula = y ~ x, se = FALSE, colour = ink("red"), linewidth = 0.6
  )
  labelled_points(
    data, c(value = if (several) "Indicator" else as_heading(drawable(data$indicator[1L]))),
    c(conformity = "Share of the nation's key sectors"), labels, priority,
    "the regions farthest from the middle", under = line, scales = "free_x"
  )
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_weak_sectors <- function(object, ..., quotients = NULL, labels = NULL) {
  check_no_dots(...)
  columns <- c("sector", "region", "quotients", "weak")
  data <- picture_frame(object, columns, c("slq", "backward_index"), panels = character())
  methods <- unique(data$quotients)
  quotients <- quotients %||% utils::head(c(intersect(c("aflq", "mflq"), methods), setdiff(methods, c("aflq", "mflq"))), 2L)
  if (length(methods) < 2L) {
    refuse(
      "picture", "This picture sets two methods of quotients against each other, and there is one.",
      "Give compare_regions() the result of regionalize(), with two `quotients`."
    )
  }
  if (length(check_choice(quotients, methods, several = TRUE)) != 2L) {
    refuse_argument("quotients", quotients, paste("two of", label_list(methods)))
  }
  second <- data[data$quotients == quotients[2L], ]
  data <- data[data$quotients == quotients[1L], ]
  place <- function(rows) paste(rows$region, rows$sector, sep = "\r")
  data$other_index <- second$backward_index[match(place(data), place(second))]
  data <- data[!is.na(data$backward_index + data$other_index), ]
  if (nrow(data) == 0L) return(empty_picture(data))
  regions <- unique(data$region)
  attr(data, "subtitle") <- if (length(regions) == 1L) regions else counted(length(regions), "region")
  if (length(regions) > 1L) {
    data$label <- paste0(short_labels(data$region, 12L), ": ", data$label)
  }
  names <- quotient_names(quotients)
  data <- add_note(data, sprintf(
    "Of %s, %d lead (an index above 1) by %s and %d by %s.", counted(sum(data$weak), "weak sector"),
    sum(data$weak & above_one(data$backward_index)), names[1L],
    sum(data$weak & above_one(data$other_index)), names[2L]
  ))
  data$kind <- factor(ifelse(data$weak, "Weak in the region", "Other"), c("Weak in the region", "Other"))
  data <- data[order(data$weak), ]
  titles <- paste("Backward index by", names)
  diagonal <- ggplot2::geom_abline(colour = "grey75", linewidth = 0.3)
  labelled_points(
    data, c(backward_index = titles[1L]), c(other_index = titles[2L]),
    labels %||% min(sum(data$weak), if (length(regions) > 1L) 5L else 12L),
    ifelse(data$weak, abs(data$backward_index - data$other_index), -1),
    "the weak sectors on which the methods differ most", "kind", ink("red", "grey"), c(17, 1),
    under = c(reference_lines(1, 1), diagonal)
  )
}

#' @rdname plot_regions
#' @export
autoplot.keysectors_region_summary <- function(object, ...) {
  check_no_dots(...)
  parts <- c(local = "The region", other_regions = "Other regions", abroad = "Abroad")
  data <- picture_frame(object, "region", names(parts), panels = character())
  if (nrow(data) == 0L) return(empty_picture(data))
  data$label <- as_utf8(data$region)
  attr(data, "title") <- "Where each region's inputs come from"
  ranked_bars(data, parts, Inf, "Share of output", figures = axis_percent, by = data$local)
}
