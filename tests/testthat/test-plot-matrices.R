test_that("a heat map has sellers in its rows, from the top", {
  picture <- autoplot(example_table("two_sector"))
  expect_identical(with(picture$data, value[from == "Sector 2" & to == "Sector 1"]), 0.7)
  cells <- ggplot2::layer_data(picture, 2L)
  expect_identical(cells$label[order(-cells$y, cells$x)], c("0.20", "0.30", "0.70", "0.50"))
})

test_that("chosen sectors keep their figures and their numbers", {
  lengths <- propagation_lengths(example_table("brazil_2020"))
  picture <- autoplot(lengths, sectors = c("Domestic services", "Iron ore"))
  expect_identical(picture$data$value, as.vector(lengths[c(48L, 4L), c(48L, 4L)]))
  expect_true("Iron ore  4" %in% drawn_text(picture))
  expect_match(caption_of(picture), "no chain")
  expect_refusal(autoplot(lengths, sectors = "Iron"), "labels", "`sectors`")
})

test_that("many sectors are shown as the means of blocks", {
  x <- matrix(c(NA, 2:25), 5L)
  cells <- heat_cells(x, letters[1:5], most = 3L)
  expect_identical(cells$value[c(1L, 2L, 4L, 9L)], c(5, 6, 14, 25))
  expect_identical(unique(cells$from), c("a", "c", "e"))
  expect_match(attr(cells, "notes"), "2 by 2")
  skip_if_not_installed("Matrix")
  x[1L] <- 0
  sparse <- Matrix::Matrix(x, sparse = TRUE)
  expect_identical(heat_cells(sparse, letters[1:5], 3L), heat_cells(x, letters[1:5], 3L))
})

test_that("zero is white, and negative cells have a colour of their own", {
  x <- new_matrix_result(matrix(c(-4, 0, 1, 9), 2L), c("a", "b"), "subsystems")
  fill <- grDevices::col2rgb(ggplot2::layer_data(autoplot(x))$fill)
  expect_gte(min(fill[, 2L]), 250L)
  expect_identical(unname(fill["red", -2L] > fill["blue", -2L]), c(TRUE, FALSE, FALSE))
})
