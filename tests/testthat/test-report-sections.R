test_that("the report can state every rule for key sectors", {
  expect_setequal(names(key_readings), names(key_rules))
})

test_that("findings cut short still show every kind", {
  flows <- named_flows(c(10, -1, -2, -5, 20, 3, 4, 6, 8))
  findings <- check_table(io_table(flows, c(100, 100, 10)))
  page <- parsed_elements(report_findings(list(rows = 2), findings))
  expect_identical(texts_at(page, "//dd"), c("3 findings, of up to 5", "1 finding, of up to 8"))
  expect_identical(texts_at(page, "//td[2]"), c("Negative flow", "Negative final demand"))
})

test_that("a table too large for random draws says so", {
  io <- io_table(diag(20, 700L) + 0.01, rep(100, 700L))
  expect_match(format(report_uncertainty(list(io = io))), "700 sectors. Run key_uncertainty")
})
