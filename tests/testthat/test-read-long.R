e <- made_economy(5, 1)

# A sheet with one field of labels as a long data frame, without its blanks.
lengthen <- function(sheet) {
  cells <- sheet[-1, -1]
  long <- data.frame(
    a = sheet[-1, 1][row(cells)], b = sheet[1, -1][col(cells)], v = as.double(cells)
  )
  long[!is.na(long$v), ]
}

long_file <- function(long) {
  path <- tempfile(fileext = ".csv")
  utils::write.csv(long, path, row.names = FALSE)
  path
}

in_order <- function(io, labels) {
  at <- match(labels, names(io$output))
  list(flows = io$flows[at, at], output = io$output[at], value_added = io$value_added[at])
}

test_that("a long table is read in any order of its lines and columns", {
  sheet <- office_sheet(
    made_economy(18, 2), "ti hh gov cons gfcf inv gcf exp fd tu",
    "ti imp tax tip wages otax gos va x",
    "codes", "name", title = FALSE
  )
  wide <- read_sheet(sheet)
  long <- lengthen(sheet)
  for (seed in 1:6) {
    shuffled <- withr::with_seed(seed, long[sample(nrow(long)), sample(3)])
    io <- read_quietly(long_file(shuffled))
    expect_identical(in_order(io, sector_words), in_order(wide, sector_words))
    expect_setequal(colnames(io$final_demand), colnames(wide$final_demand))
    expect_setequal(rownames(io$components), rownames(wide$components))
  }
})

test_that("several tables in one long file are listed, and a filter chooses", {
  long <- lengthen(plain_sheet(e, down = "name"))
  both <- rbind(
    cbind(geo = "CZ", time = 2015, long), cbind(geo = "SK", time = 2015, transform(long, v = 2 * v))
  )
  path <- long_file(both)
  expect_refusal(
    read_io_table(path), "ambiguous", "\"CZ\" or \"SK\"", "filter = list(`geo` = \"CZ\")"
  )
  expect_plain_table(read_quietly(path, filter = list(geo = "CZ", time = 2015)), e)
  expect_refusal(read_io_table(path, filter = list(geo = "PL")), "argument", "\"CZ\" or \"SK\"")
  expect_refusal(read_io_table(path, filter = list(land = "CZ")), "argument", "\"geo\"")
  path <- long_file(cbind(long, w = 2 * long$v))
  expect_refusal(read_io_table(path), "ambiguous", "`value`")
  expect_plain_table(read_quietly(path, value = "v"), e)
  expect_refusal(read_io_table(long_file(long[c(1:9, 9:nrow(long)), ])), "labels", "rows 10 and 11")
  expect_refusal(read_io_table(long_file(replace(long, cbind(2, 3), NA))), "values", "C3")
})

test_that("which column sells is asked when nothing shows it", {
  long <- lengthen(office_sheet(e, "fd x", "imp tax va x", "none", "name", title = FALSE))
  expect_refusal(as_io_table(long), "ambiguous", "from = \"a\", to = \"b\"")
  expect_close(suppressMessages(as_io_table(long, from = "a", to = "b"))$flows, round(e$z, 1))
  names(long) <- c("row", "col", "n")
  expect_close(suppressMessages(as_io_table(long[3:1]))$flows, round(e$z, 1))
})

test_that("a sector that sells nothing is kept when zeros are left out", {
  long <- data.frame(
    from = c("A", "B", "A", "B", "A", "A", "B", "Value added", "Value added", "Value added"),
    to = c("A", "A", "B", "B", "Tea", "Households", "Households", "A", "B", "Tea"),
    value = c(10, 20, 30, 5, 4, 56, 75, 70, 65, -4)
  )
  expect_identical(suppressMessages(as_io_table(long))$output, c(A = 100, B = 100, Tea = 0))
})

test_that("regions and names come from further columns", {
  flows <- matrix(1:16, 4)
  lines <- data.frame(region = rep(c("N", "S"), each = 2), sector = c("Farms", "Mills"))
  long <- rbind(
    data.frame(from = lines[row(flows), ], to = lines[col(flows), ], value = c(flows)),
    data.frame(from = lines, to.region = "N", to.sector = "Households", value = 100)
  )
  io <- suppressMessages(as_io_table(long))
  expect_identical(io$regions, lines$region)
  expect_close(io$flows, flows)
  long <- lengthen(plain_sheet(e, down = "prefixed"))
  long$label <- c(e$names, unique(long$a)[-(1:5)])[match(long$a, unique(long$a))]
  expect_identical(names(suppressMessages(as_io_table(long))$output), e$names)
})
