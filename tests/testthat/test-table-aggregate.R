test_that("every form of groups gives the sums derived by hand", {
  io <- io_table(
    named_flows(1:9), c(50, 60, 70), satellites = list(jobs = c(1, 2, 4)),
    sector_codes = c("01", "02", "03")
  )
  merged <- aggregate_sectors(io, c(C = "X", B = "Y", A = "X"))
  expect_identical(merged$flows, named_flows(c(20, 10, 10, 5), c("X", "Y")))
  expect_identical(merged$output, c(X = 120, Y = 60))
  expect_identical(merged$satellites["jobs", ], c(X = 5, Y = 2))
  forms <- list(
    c("X", "Y", "X"), list(X = c("A", "03"), Y = 2), data.frame(c("A", "B", "C"), c("X", "Y", "X")),
    data.frame(group = c("X", "Y", "X"), note = "", sector = c("01", "02", "03"))
  )
  for (groups in forms) expect_identical(aggregate_sectors(io, groups), merged)
  ordered <- factor(c("X", "Y", "X"), c("Z", "Y", "X"))
  expect_named(aggregate_sectors(io, ordered)$output, c("Y", "X"))
  expect_identical(aggregate_sectors(list(p = io), forms[[1]]), list(p = merged))
  wider <- data.frame(sector = LETTERS[1:4], group = c("X", "Y", "X", "Z"))
  expect_message(same <- aggregate_sectors(io, wider), "\"D\"", class = "keysectors_message_unused")
  expect_identical(same, merged)
  expect_identical(aggregate_sectors(io, rep("all", 3))$output, c(all = 180))
})

test_that("a sector without a group, or with two, is refused", {
  io <- io_table(named_flows(1:9), c(50, 60, 70))
  expect_refusal(aggregate_sectors(io, c(A = "X", B = "X")), "labels", "Without a group: \"C\"")
  expect_refusal(aggregate_sectors(io, c("X", NA, "")), "labels", "\"B\" and \"C\"")
  expect_refusal(aggregate_sectors(io, list(X = 1:2, Y = 2:3)), "labels", "than one group: \"B\"")
  expect_refusal(aggregate_sectors(io, list(X = 1:3, Y = "D")), "labels", "Not in the table: \"D\"")
  expect_refusal(aggregate_sectors(io, list(X = 1:4)), "argument", "from 1 to 3")
  expect_refusal(aggregate_sectors(io, c("X", "Y")), "argument", "3 sectors")
  expect_refusal(aggregate_sectors(io, list()), "labels", "Without a group")
  expect_refusal(aggregate_sectors(io), "argument", "groups")
  expect_refusal(aggregate_sectors(io, regions = "X"), "regions", "no regions")
  expect_refusal(national_table(io), "regions", "no regions")
})

test_that("sectors and regions merge as S Z S', with every account", {
  skip_if_not_installed("Matrix")
  s <- 1 * outer(1:4, c(1, 1, 2, 1, 1, 2, 3, 3), "==")[1:3, ]
  for (sparse in c(FALSE, TRUE)) {
    io <- full_table(sparse = sparse)
    merged <- aggregate_sectors(
      io, c(a = "ab", `02` = "ab", `Sector c` = "c"),
      list(N = c("North", "North East"), S = "South")
    )
    expect_named(merged$output, c("N: ab", "N: c", "S: ab"))
    expect_identical(merged$regions, c("N", "N", "S"))
    expect_identical(isS4(merged$flows), sparse)
    for (part in c("flows", "imported_flows")) {
      expect_close(as.matrix(merged[[part]]), s %*% as.matrix(io[[part]]) %*% t(s))
    }
    for (part in c("output", "value_added", "imports", "imported_inputs", "taxes")) {
      expect_close(merged[[part]], s %*% io[[part]])
    }
    for (part in c("satellites", "components")) expect_close(merged[[part]], io[[part]] %*% t(s))
    expect_identical(colnames(merged$final_demand), c("N: homes", "S: homes", "exports"))
    expect_balanced(merged)
  }
})

test_that("the nation adds up each sector over the regions", {
  io <- full_table()
  nation <- national_table(io)
  expect_close(nation$output, tapply(io$output, io$sector_names, sum))
  expect_named(nation$output, c("a", "b", "c"))
  expect_identical(nation$sector_codes, c("01", "02", "03"))
  expect_identical(colnames(nation$final_demand), c("homes", "exports"))
  expect_null(nation$regions)
  expect_balanced(nation)
  two <- function(labels) io_table(named_flows(1:4, labels), c(20, 30), regions = c("N", "S"))
  expect_identical(national_table(two(c("N_farms", "S_farms")))$output, c(farms = 50))
  expect_refusal(national_table(two(c("farms", "mills"))), "labels", "sector_names")
})
