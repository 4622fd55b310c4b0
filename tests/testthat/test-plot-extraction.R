test_that("Cella's bars are ranked, and end at the index of the total", {
  result <- extraction(example_table("brazil_2020"))
  ranked <- result[order(-result$total)[1:10], ]
  picture <- autoplot(result, top = 10)
  expect_identical(rev(levels(picture$data$label)), ranked$sector)
  bars <- ggplot2::layer_data(picture)
  expect_close(rev(tapply(bars$xmax, bars$y, max)), ranked$total_index)
  expect_close(rev(tapply(bars$xmax, bars$y, min)), ranked$backward_index)
  expect_identical(ggplot2::layer_data(picture, 2L)$xintercept, 1)
  expect_identical(nrow(plot_data(result, top = Inf)), 102L)
})

test_that("the two-sector example shows the article's losses", {
  io <- example_table("two_sector")
  data <- plot_data(extraction(io), index = FALSE)
  expect_close(sort(data$value[data$part == "Backward"]), c(101.315789, 113.684211), 1e-7)
  expect_close(plot_data(extraction(io), index = FALSE, side = "supply")$value, c(207.5, 207.5))
  expect_identical(levels(plot_data(extraction(io, "complete"))$part), "Total")
  expect_refusal(autoplot(extraction(io, "complete"), side = "supply"), "argument", "`side`")
})

test_that("one-sided losses stand side by side, since they do not add up", {
  result <- extraction(example_table("two_sector"), "one_sided")
  bars <- ggplot2::layer_data(autoplot(result))
  expect_identical(bars$xmin, rep(0, 4L))
  expect_close(sort(bars$xmax), sort(c(result$backward_index, result$forward_index)))
})

test_that("the sector that is cut is set apart, and a large negative bar is kept", {
  io <- example_table("brazil_2020")
  data <- plot_data(extraction_losses(io, "Commerce"))
  expect_identical(data$sector[data$part == "Cut"], "Commerce")
  result <- pure_linkages(io)
  result$backward[4L] <- -1e9
  expect_identical(levels(plot_data(result, top = 3)$label)[1L], result$sector[4L])
})
