test_that("the rounds' bars add up to the linkage, with the late rounds as one", {
  io <- random_table(5, 2)
  p <- plain(io)
  data <- plot_data(power_series(io, 200))
  expect_identical(levels(data$part), c(as.character(0:4), "5 to 200"))
  expect_close(tapply(data$value, data$sector, sum), colSums(p$l))
  expect_close(with(data[data$part == "2", ], value[order(sector)]), colSums(p$a %*% p$a))
})

test_that("a split series has a panel for each sector and a bar for each partner", {
  io <- random_table(5, 2)
  series <- power_series(io, 200, by_sector = TRUE, sectors = 1:2)
  data <- plot_data(series)
  expect_close(tapply(data$value, data[c("partner", "panel")], sum), plain(io)$l[, 1:2])
  whole <- power_series(io, 200, sectors = 1:2)
  expect_close(plot_data(series, type = "lines")$cumulative_share, whole$cumulative_share)
})

test_that("lines colour the largest linkages", {
  io <- random_table(9, 3)
  picture <- autoplot(power_series(io), type = "lines", top = 2)
  expect_identical(levels(picture$data$part), paste0("s", order(-colSums(plain(io)$l))[1:2]))
  expect_true("100%" %in% drawn_text(picture))
  expect_refusal(autoplot(power_series(io), type = "lines", top = 7), "argument", "up to 6")
})

test_that("the overlap's parts add up to the linkage", {
  data <- plot_data(chain_overlap(example_table("two_sector")))
  expect_close(tapply(data$value, data$sector, sum), c(6.315789, 5.789474), 1e-6)
})
