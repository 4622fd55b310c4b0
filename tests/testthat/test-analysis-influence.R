test_that("fields of influence equal those from one inverse for each coefficient", {
  for (io in random_tables()[1:4]) {
    p <- plain(io)
    field <- function(cell) (solve(diag(p$n) - replace(p$a, cell, p$a[cell] + 0.01)) - p$l) / 0.01
    fields <- lapply(seq_along(p$a), field)
    expect_close(influence_fields(io, 0.01), vapply(fields, function(f) sum(f^2), 0))
    expect_close(influence_fields(io, 0.01, measure = "sum"), vapply(fields, sum, 0))
    expect_close(influence_fields(io, 0.01, coefficient = c("s2", "s1")), fields[[2L]], 1e-7)
    expect_close(influence_fields(io), influence_fields(io, 1e-10), 1e-8)
  }
})

test_that("inactive sectors and changes that break the table give NA", {
  fields <- influence_fields(imported_product_table())
  expect_identical(unname(is.na(unclass(fields))), row(fields) == 3L | col(fields) == 3L)
  io <- example_table("two_sector")
  broken <- t(plain(io)$l) > 1 / 0.35
  expect_identical(as.vector(is.na(influence_fields(io, 0.35))), as.vector(broken))
  expect_true(all(is.na(influence_fields(io, 0.9, coefficient = 1:2))))
  expect_refusal(influence_fields(io, coefficient = 1), "argument", "a seller and a buyer")
  expect_refusal(influence_fields(io, 2), "argument", "`epsilon`")
})
