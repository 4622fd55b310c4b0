# The boxes of the names in a picture, measured from the text that is drawn.
name_boxes <- function(picture, ...) {
  names <- drawn_grobs(picture, "keysectors_repelled", ...)[[1L]]$children$names
  local_canvas()
  half <- text_widths(names$label, names$gp$fontsize) / 2
  data.frame(
    label = names$label, x = as.numeric(names$x), y = as.numeric(names$y), w = half,
    h = names$gp$fontsize / 2
  )
}

overlaps <- function(boxes) {
  meets <- function(at, half) abs(outer(at, at, `-`)) < outer(half, half, `+`)
  (sum(meets(boxes$x, boxes$w) & meets(boxes$y, boxes$h)) - nrow(boxes)) / 2
}

test_that("names never overlap, and all have room on a page", {
  picture <- autoplot(linkages(labelled_table(office_labels(258))))
  page <- name_boxes(picture)
  expect_identical(nrow(page), 15L)
  expect_identical(overlaps(page), 0)
  expect_gte(min(page$x - page$w, page$y - page$h), 0)

  stamp <- name_boxes(picture, width = 2.5, height = 2.5)
  expect_lt(nrow(stamp), 15L)
  expect_identical(overlaps(stamp), 0)
})

test_that("points in one place get separate names, the same each time", {
  points <- matrix(100, 8L, 2L)
  place <- function() place_labels(points, 1:8, cbind(rep(30, 8L), 4), c(300, 200))
  expect_false(anyNA(place()))
  expect_identical(overlaps(as.data.frame(place())), 0)
  expect_identical(place(), place())
})

test_that("lines are found to meet boxes and each other", {
  lines <- list(x0 = c(0, 0, 0), y0 = c(0, 0, 0), x1 = c(10, 10, 3), y1 = c(10, 4, 3))
  expect_identical(line_meets_box(lines, list(x = 5, y = 5, w = 1, h = 1)), c(TRUE, FALSE, FALSE))
  expect_identical(lines_cross(lines, list(x0 = 0, y0 = 10, x1 = 10, y1 = 0)), c(TRUE, TRUE, FALSE))
})
