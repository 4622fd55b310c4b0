# Seeded economies, and sheets that lay them out as statistical offices do.

sector_words <- c(
  "Farming", "Mining", "Food products", "Textiles", "Chemicals", "Basic metals", "Machinery",
  "Electricity", "Construction", "Wholesale trade", "Land transport", "Financial intermediation",
  "Real estate", "Employment services", "General government", "Education", "Health",
  "Households as employers"
)

# A balanced economy. With `competitive`, flows include imports; the last `empty` sectors have
# nothing. Figures are not yet rounded.
made_economy <- function(n, seed, competitive = FALSE, empty = 0, scale = 5000) {
  withr::local_seed(seed)
  live <- seq_len(n) <= n - empty
  a <- matrix(rexp(n^2) * (runif(n^2) > if (n > 4) 0.25 else 0), n) * outer(live, live)
  a <- sweep(a, 2, runif(n, 0.2, 0.5) / pmax(colSums(a), 1e-9), "*")
  size <- scale * rlnorm(n, 0, 0.6) * live
  some <- function(share) runif(n) * (runif(n) < share | seq_len(n) <= 2)
  demand <- size * cbind(
    hh = 0.5 + runif(n), gov = some(0.3), gfcf = some(0.5), inv = runif(n, -0.05, 0.1),
    exp = some(0.8)
  )
  m <- competitive * size * 0.45 * some(0.8)
  x <- solve(diag(n) - a, rowSums(demand) - m)
  z <- sweep(a, 2, x, "*")
  block <- (!competitive) * z * runif(n^2, 0.05, 0.4)
  tax <- x * runif(n, -0.005, 0.04)
  va <- x - colSums(z) - colSums(block) - tax
  wages <- va * runif(n, 0.4, 0.7)
  otax <- va * runif(n, -0.01, 0.05)
  list(
    n = n, z = z, x = x, demand = demand, m = m, block = block, imp = colSums(block), tax = tax,
    va = va, wages = wages, otax = otax, gos = va - wages - otax, jobs = x * runif(n, 0.01, 0.1),
    names = if (n <= 18) tail(sector_words, n) else paste("Industry of kind", seq_len(n))
  )
}

account_labels <- function() {
  lines <- readLines(file.path("fixtures", "account-labels.tsv"), encoding = "UTF-8")
  cells <- do.call(rbind, strsplit(lines, "\t", fixed = TRUE))
  matrix(cells[-1, -1], nrow(cells) - 1, dimnames = list(cells[-1, 1], cells[1, -1]))
}

# The figures of a sheet. `columns` and `rows` list the accounts after the sectors, with "_" for a
# spacer and "-m" for negative imports.
sheet_figures <- function(e, columns, rows) {
  beside <- function(z, d, m) {
    all <- cbind(
      d, ti = rowSums(z), cons = d[, "hh"] + d[, "gov"], gcf = d[, "gfcf"] + d[, "inv"],
      fd = rowSums(d), tu = rowSums(z) + rowSums(d), m = m, `-m` = -m,
      x = rowSums(z) + rowSums(d) - m, `_` = NA
    )
    cbind(z, all[, columns, drop = FALSE])
  }
  top <- beside(e$z, e$demand, e$m)
  paid <- function(line) beside(rbind(line), rbind(colSums(e$demand) * sum(line) / sum(e$x)), 0)
  only <- function(line) c(line, ifelse(columns == "ti", sum(line), NA))
  below <- lapply(rows, function(row) {
    switch(
      row, ti = colSums(top), imp = , tax = paid(e[[row]]), `_` = NA * top[1, ],
      tip = colSums(top) + paid(e$imp) + paid(e$tax), supply = only(e$x + e$m),
      block = beside(e$block, 0.1 * e$demand, 0), only(e[[row]])
    )
  })
  unname(do.call(rbind, c(list(top), below)))
}

# A sheet as text. `down` and `across` name the fields of the labels on each axis.
office_sheet <- function(e, columns, rows, language = "en", down = c("code", "name"),
                         across = down, digits = 1, write = format_figure, title = TRUE) {
  split <- function(text) strsplit(text, " ", fixed = TRUE)[[1]]
  columns <- split(columns)
  rows <- split(rows)
  figures <- round(sheet_figures(e, columns, rows), digits)
  cells <- matrix(ifelse(is.na(figures), "", write(figures)), nrow(figures))
  words <- c(account_labels()[, language], `_` = "", block = "")
  codes <- sprintf("%02d", 3 * seq_len(e$n) - 2)
  fields <- function(kinds, accounts, axis) {
    sizes <- ifelse(accounts == "block", e$n, 1)
    block <- rep(accounts == "block", sizes)
    shown <- c(rep(TRUE, e$n), rep(accounts != "_", sizes))
    word <- rep(unname(words[sub("-", "", accounts)]), sizes)
    with <- function(sectors, words = word, prefix = "") {
      c(sectors, replace(words, block, paste0(prefix, sectors)[seq_len(sum(block))]))
    }
    vapply(kinds, function(kind) {
      switch(
        kind, name = with(e$names), code = with(codes, character(length(word))),
        bare = with(as.character(as.integer(codes))), number = with(as.character(seq_len(e$n))),
        joined = with(paste(codes, e$names)), serial = ifelse(shown, paste(cumsum(shown)), ""),
        prefixed = sub("^IMP_DOM", "IMP", with(paste0(axis, codes), prefix = "IMP_")),
        other = with(paste("Makers of", chartr("a-z", "b-za", e$names))),
        year = rep("2019", length(shown))
      )
    }, character(length(shown)))
  }
  sheet <- rbind(
    cbind(matrix("", length(across), length(down)), t(fields(across, columns, "D"))),
    cbind(fields(down, rows, "DOM_"), cells)
  )
  sheet[is.na(sheet)] <- ""
  pad <- function(text) c(text, character(ncol(sheet) - 1))
  if (title) {
    sheet <- rbind(pad("Input-output table, 2019"), "", sheet, "", pad("Source: the office."))
  }
  unname(sheet)
}

format_figure <- function(x, ...) {
  format(x, scientific = FALSE, trim = TRUE, drop0trailing = TRUE, digits = 15, ...)
}

# The lines of a sheet as delimited text, and a temporary file of lines or of a sheet.
sheet_lines <- function(sheet, separator = ",") {
  quote <- grepl(separator, sheet, fixed = TRUE) | grepl("[\"\n]", sheet)
  sheet[quote] <- paste0("\"", gsub("\"", "\"\"", sheet[quote]), "\"")
  apply(sheet, 1, paste, collapse = separator)
}

text_file <- function(lines, separator = ",", encoding = "UTF-8", end = "\n") {
  if (is.matrix(lines)) lines <- sheet_lines(lines, separator)
  path <- tempfile(fileext = ".csv")
  text <- enc2utf8(paste0(lines, end, collapse = ""))
  writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], path)
  path
}

# A temporary workbook of sheets, whose figures are numbers.
sheet_workbook <- function(sheets) {
  book <- openxlsx::createWorkbook()
  for (name in names(sheets)) {
    sheet <- sheets[[name]]
    numbers <- suppressWarnings(array(as.double(sheet), dim(sheet)))
    numbers[grepl("^0[0-9]", sheet)] <- NA
    openxlsx::addWorksheet(book, name)
    openxlsx::writeData(book, name, numbers, colNames = FALSE)
    for (at in which(is.na(numbers) & nzchar(sheet))) {
      openxlsx::writeData(book, name, sheet[at], col(sheet)[at], row(sheet)[at])
    }
  }
  path <- tempfile(fileext = ".xlsx")
  openxlsx::saveWorkbook(book, path)
  path
}

read_quietly <- function(path, ...) {
  suppressMessages(read_io_table(path, ...))
}

read_sheet <- function(cells, ..., separator = ",") {
  path <- text_file(cells, separator)
  on.exit(unlink(path))
  read_quietly(path, ...)
}

# The parts of a table that differ from the economy's by more than rounding.
wrong_parts <- function(io, e, columns, rows, digits = 1) {
  has <- function(text, ...) any(c(...) %in% strsplit(text, " ", fixed = TRUE)[[1]])
  wanted <- list(
    flows = e$z, output = e$x,
    final_demand = if (has(columns, "hh", "fd")) rowSums(e$demand),
    imports = if (has(columns, "m", "-m") || has(rows, "m")) e$m,
    imported_inputs = if (has(rows, "imp", "block")) e$imp, taxes = if (has(rows, "tax")) e$tax,
    value_added = if (has(rows, "va", "gos")) e$va
  )
  found <- unclass(io)
  if (!is.null(io$final_demand)) found$final_demand <- rowSums(io$final_demand)
  Filter(function(part) {
    allowed <- 0.5001 * 10^-digits * if (part == "flows") 1 else e$n + 6
    length(found[[part]]) != length(wanted[[part]]) ||
      any(abs(found[[part]] - wanted[[part]]) > allowed)
  }, names(wanted))
}

# Layouts after those of offices: accounts beside and below, language, labels, imports in the flows.
office_layouts <- list(
  BEA = list(
    "ti hh gfcf inv exp -m gov fd x", "ti tax wages otax gos va x", "en", c("code", "name"),
    c("code", "name"), TRUE
  ),
  ABS = list(
    "ti hh gov gfcf inv exp fd x", "ti _ wages gos tax otax imp _ x _ va", "en", c("code", "name"),
    c("name", "code"), FALSE
  ),
  StatCan = list(
    "hh gov gfcf inv exp -m x", "tax otax wages gos x", "en", c("prefixed", "name"),
    c("name", "prefixed"), TRUE
  ),
  Destatis = list(
    "ti hh gov cons gfcf inv gcf exp fd tu", "ti tax tip wages otax gos va x m supply", "de",
    c("serial", "code", "name"), c("name", "serial"), TRUE
  ),
  INSEE = list(
    "ti _ hh gov cons gfcf inv gcf exp fd tu", "ti imp tax tip _ va x", "fr", c("code", "name"),
    "bare", FALSE
  ),
  INE = list(
    "ti cons hh gov gcf gfcf inv exp fd tu", "ti imp tax tip wages otax gos va x _ jobs", "es",
    c("serial", "name"), c("other", "serial"), FALSE
  ),
  CBS = list(
    "ti exp hh gov gfcf inv fd x", "ti imp tax otax wages gos x", "nl", c("name", "serial"),
    c("name", "serial"), FALSE
  ),
  Eurostat = list(
    "ti hh gov cons gfcf inv gcf exp fd tu", "ti tax tip wages otax gos va x m supply", "codes",
    "prefixed", "prefixed", TRUE
  ),
  OECD = list("hh gov gfcf inv exp", "block tax tip va x", "codes", "prefixed", "prefixed", FALSE),
  ADB = list(
    "hh gov gfcf inv exp x", "imp tax va x", "en", c("name", "prefixed"), c("name", "prefixed"),
    FALSE
  ),
  China = list(
    "ti hh gov cons gfcf inv gcf exp fd m x", "ti tax wages otax gos va x", "zh", c("name", "code"),
    c("name", "code"), TRUE
  ),
  Japan = list(
    "ti hh gov gfcf inv exp fd tu -m x", "ti tax wages gos otax va x", "ja", c("serial", "name"),
    c("serial", "name"), TRUE
  ),
  Iran = list(
    "ti hh gov gfcf inv exp fd tu", "ti tax va x m supply", "fa", c("number", "name"), "number",
    TRUE
  ),
  IBGE = list(
    "ti exp gov hh gfcf inv fd tu", "ti imp tax va x jobs", "pt", "joined", "joined", FALSE
  ),
  Rosstat = list(
    "ti hh gov gfcf inv exp fd x", "ti imp tax tip wages otax gos va x", "ru",
    c("year", "serial", "name"), "serial", FALSE
  ),
  unknown = list(
    "ti hh gov cons gfcf inv exp fd x", "ti imp tax tip wages otax gos va x", "none", "name",
    "name", FALSE
  ),
  no_totals = list("hh gov gfcf inv exp m", "tax wages otax gos", "en", "name", "name", TRUE),
  no_output_row = list("fd x", "imp tax va", "en", "number", "number", FALSE),
  only_demand = list("hh gov gfcf inv exp", "", "en", "name", "name", FALSE),
  only_output = list("x", "", "en", "joined", "bare", FALSE),
  only_costs = list("", "imp tax va x", "en", "name", "name", FALSE),
  other_names = list("hh gov gfcf inv exp x", "imp tax va x", "en", "name", "other", FALSE)
)

layout_sheet <- function(layout, e, ...) {
  office_sheet(e, layout[[1]], layout[[2]], layout[[3]], layout[[4]], layout[[5]], ...)
}

# A plain English sheet of an economy: a header of codes and one of names, then the sectors.
plain_sheet <- function(e, ...) {
  office_sheet(e, "ti hh gov gfcf inv exp fd x", "ti imp tax va x", title = FALSE, ...)
}

expect_plain_table <- function(io, e, digits = 1) {
  wrong <- wrong_parts(io, e, "hh", "imp tax va", digits)
  testthat::expect_identical(wrong, character())
}

# A seeded choice of accounts, language, labels, size and rounding.
scrambled_sheet <- function(seed) {
  withr::local_seed(seed)
  one <- function(...) sample(list(...), 1)[[1]]
  competitive <- one(TRUE, FALSE)
  below <- competitive && runif(1) < 0.3
  columns <- c(
    one("ti", "ti _", NULL),
    one(
      "fd", "hh gov gfcf inv exp", "hh gov gfcf inv exp fd", "cons hh gov gcf gfcf inv exp",
      "hh gov cons gfcf inv gcf exp fd", "fd cons hh gov gfcf inv exp", "exp _ hh gov _ gfcf inv"
    ),
    if (!competitive) one("x", "_ x", NULL),
    if (below) one("tu", NULL) else if (competitive) one("m", "-m", "tu m x", "-m x", "tu -m x")
  )
  rows <- c(
    one("ti", NULL), if (!competitive) one("imp", "imp", "block"), "tax", one("tip", NULL, "_"),
    one("va", "wages otax gos", "wages otax gos va", "va wages otax gos"),
    if (below) one("x m supply", "x m") else one("x", "x jobs", "x _ jobs", NULL)
  )
  labels <- one(
    list("name", "name"), list(c("code", "name"), "code"), list("number", "number"),
    list("joined", "joined"), list("joined", "bare"), list("prefixed", "prefixed"),
    list(c("serial", "name"), "serial"), list("name", "other"), list("name", "number"),
    list(c("year", "code", "name"), c("code", "name")), list(c("name", "code"), "bare")
  )
  n <- one(2, 3, 4, 5, 8, 12, 25)
  case <- list(
    e = made_economy(n, seed, competitive, (n > 4) * one(0, 0, 1, 2), one(500, 5000, 1e6)),
    columns = paste(columns, collapse = " "), rows = paste(rows, collapse = " "),
    language = sample(colnames(account_labels()), 1), down = labels[[1]], across = labels[[2]],
    digits = one(0, 1, 3), title = one(TRUE, FALSE)
  )
  c(case, list(sheet = do.call(office_sheet, case)))
}

# A sheet with text in the place of one of its figures.
corrupt_sheet <- function(sheet, seed) {
  withr::local_seed(seed)
  figures <- which(grepl("^-?[0-9]+([.][0-9]+)?$", sheet) & row(sheet) > 1)
  replace(sheet, sample(figures, 1), sample(c("NA", "abc", "#DIV/0!", "1..2", "12 p"), 1))
}
