# Pictures as images inside a report's page.

#' A picture as a figure of the page
#' @param x (`any`) A result that has a picture.
#' @param ... (`any`) Arguments of its picture.
#' @param height (`numeric(1)` or `NULL`) In inches; by default what its rows and panels need.
#' @return (`shiny.tag`) The figure, with the image in its own text.
#' @noRd
html_figure <- function(x, ..., height = NULL) {
  picture <- autoplot(x, ...)
  path <- tempfile(fileext = ".png")
  on.exit(unlink(path))
  height <- height %||% picture_height(picture)
  write_png(picture, path, 7, height)
  html_element("figure", html_element(
    "img", src = base64enc::dataURI(file = path, mime = "image/png"), width = 700L,
    height = as.integer(100 * height),
    alt = drawable(paste(c(picture$labels$title, picture$labels$caption), collapse = ". "))
  ))
}

#' The height that a picture needs
#' @param picture (`ggplot`) The picture.
#' @return (`numeric(1)`) Inches, at a width of 7.
#' @noRd
picture_height <- function(picture) {
  if (nrow(picture$data) == 0L) return(1.5)
  layout <- ggplot2::ggplot_build(picture)$layout
  rows <- max(layout$layout$ROW)
  scale <- layout$panel_scales_y[[1L]]
  panel <- if (isTRUE(scale$is_discrete())) 0.145 * length(scale$get_limits()) + 0.3 else 4 / rows
  round(min(1.4 + rows * max(panel, if (rows > 1L) 1.4 else 0.8), 16), 1L)
}

#' Draw a picture into a PNG file, leaving the user's devices as they were
#' @param picture (`ggplot`) The picture.
#' @param path (`character(1)`) The file.
#' @param width,height (`numeric(1)`) Its size in inches.
#' @return (`NULL`) Nothing.
#' @noRd
write_png <- function(picture, path, width, height) {
  before <- grDevices::dev.cur()
  # A device reads "%" in a file's name as the place of the page number.
  png_device()(gsub("%", "%%", path, fixed = TRUE), width, height, units = "in", res = 160)
  own <- grDevices::dev.cur()
  on.exit({
    grDevices::dev.off(own)
    if (before > 1L) grDevices::dev.set(before)
  })
  grid::grid.draw(ggplot2::ggplotGrob(picture))
  NULL
}

#' A PNG device that needs no display
#' @param able (`logical`) R's `capabilities()`, by name.
#' @param ragg (`logical(1)`) Whether ragg is installed.
#' @return (`function`) The device.
#' @noRd
png_device <- function(able = capabilities(c("aqua", "cairo")),
                       ragg = requireNamespace("ragg", quietly = TRUE)) {
  # Quartz, and Cairo outside Windows, join the letters of Persian and set its direction.
  if (able[["aqua"]]) return(function(...) grDevices::png(..., type = "quartz"))
  if (able[["cairo"]] && !(.Platform$OS.type == "windows" && ragg)) {
    return(function(...) grDevices::png(..., type = "cairo"))
  }
  if (ragg) return(ragg::agg_png)
  refuse(
    "package", "This R cannot draw pictures without a display.", "Run install.packages(\"ragg\").",
    package = "ragg"
  )
}
