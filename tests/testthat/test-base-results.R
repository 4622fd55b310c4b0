test_that("results survive `[` and dplyr, and still print", {
  result <- linkages(example_table("brazil_2020"))
  expect_output(print(result[2, c("sector", "class")]), paste("and fishing", result$class[2]))
  expect_output(print(result, n = 2), "49 more rows")
  skip_if_not_installed("dplyr")
  top <- result |>
    dplyr::filter(class == "key") |>
    dplyr::mutate(both = backward + forward) |>
    dplyr::arrange(dplyr::desc(both)) |>
    dplyr::select(sector, both)
  expect_identical(nrow(top), sum(result$class == "key"))
  expect_output(print(top, n = 1), "Chemicals")
})

test_that("printing fits the console, and marks a label that it cuts", {
  withr::local_options(width = 60)
  lines <- utils::capture.output(print(extraction(example_table("brazil_2020"))))
  expect_lte(max(nchar(lines, "width")), 60)
  expect_identical(shorten(c("abcdef", "abcdefg"), 6) == c("abcdef", "abcdef"), c(TRUE, FALSE))
})

test_that("a matrix result has a long form", {
  long <- as.data.frame(linkage_strength(io_table(named_flows(c(0, 50, 0, 0)), c(100, 200))))
  expect_equal(long[3, ], data.frame(from = "A", to = "B", value = 0.375, row.names = 3L))
})

test_that("a job that cannot fit is refused with the memory that it needs", {
  io <- random_table(100, 1)
  withr::local_options(keysectors.memory = 1e5)
  expect_refusal(propagation_lengths(io), "memory", "176 kB", "100 kB")
  expect_null(table_model(io)$inverse)
})
