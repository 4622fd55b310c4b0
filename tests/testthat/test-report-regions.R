regions_page <- function(io, regions = NULL, indicators = NULL) {
  skip_if_not(capabilities("cairo"))
  job <- c(report_tables(io, regions, indicators), list(rows = Inf, log = new.env()))
  parsed_elements(regions_section(job))
}

test_that("estimated regions bring their nation, and are compared with it", {
  io <- labelled_table(LETTERS[1:6])
  accounts <- data.frame(
    region = rep(markup_labels[1:3], each = 6L), sector = LETTERS[1:6],
    output = io$output * (0.02 + 0.3 * sin(1:18)^2)
  )
  regions <- regionalize(io, accounts, "slq")
  expect_identical(report_tables(regions, NULL, NULL)$io$flows, io$flows)
  page <- regions_page(regions, indicators = stats::setNames(c(3, 1, 2), names(regions)))
  expect_length(texts_at(page, "//*[@class = 'failed'] | //script"), 0L)
  expect_true("Conformity and indicators" %in% texts_at(page, "//h3"))
  table <- "//h3[. = 'Conformity with the nation']/following-sibling::div[1]"
  expected <- compare_regions(regions)$regions
  expected <- expected[order(-expected$conformity), ]
  expect_identical(texts_at(page, paste0(table, "//td[1]")), expected$region)
  shown <- as.double(texts_at(page, paste0(table, "//td[5]/@data-v")))
  expect_close(shown, stats::na.omit(expected$conformity), 1e-8)
})

test_that("regions without a nation say what that leaves out", {
  regions <- list(North = labelled_table(LETTERS[1:4], 1), South = labelled_table(LETTERS[1:4], 2))
  page <- regions_page(regions)
  expect_match(texts_at(page, "//*[@class = 'failed']"), "no national table")
  expect_true(all(names(regions) %in% texts_at(page, "//td")))
  expect_refusal(report_tables(regions, regions, NULL), "argument", "national table")
})
