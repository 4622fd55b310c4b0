# Writes inst/extdata/brazil_2020_office.csv: the Brazilian example table, rounded and laid out as a
# statistical office would publish it, with a title, codes, totals and a footnote.
# Usage, from the top of the checkout and with keysectors installed:
#   Rscript tools/prepare-office-file.R

io <- keysectors::example_table("brazil_2020")
codes <- sprintf("S%02d", seq_along(io$output))

demand <- io$final_demand[, c(
  "households", "npish", "government", "investment", "inventories", "exports"
)]
colnames(demand) <- c(
  "Households", "Non-profit institutions", "Government", "Gross fixed capital formation",
  "Changes in inventories", "Exports"
)
uses <- cbind(
  io$flows, `Total intermediate use` = rowSums(io$flows), demand,
  `Total final demand` = rowSums(demand), `Total output` = io$output
)
costs <- rbind(
  `Total domestic inputs` = colSums(io$flows), `Imported inputs` = io$imported_inputs,
  `Taxes less subsidies on products` = io$taxes,
  `Compensation of employees` = io$components["wages", ],
  `Gross operating surplus` = io$components["operating_surplus", ],
  `Other taxes on production` = io$components["production_taxes", ],
  `Gross value added` = io$value_added, `Total output` = io$output,
  `Jobs` = io$satellites["jobs", ]
)

#' Lines of the file
#' @param ... (`character`, `numeric` or `matrix`) Its columns, from the first. Figures are rounded,
#'   with a dash for zero.
#' @return (`character`) The lines, filled with empty cells to the table's width.
office_lines <- function(...) {
  cells <- do.call(cbind, lapply(list(...), function(x) {
    if (is.numeric(x)) return(ifelse(round(x) == 0, "-", sprintf("%.0f", x)))
    sub("^(.*,.*)$", "\"\\1\"", x)
  }))
  paste0(apply(cells, 1L, paste, collapse = ","), strrep(",", ncol(uses) + 2L - ncol(cells)))
}

writeLines(c(
  office_lines(c(
    "Table 1. Input-output table of Brazil, 2020",
    "Domestic flows at basic prices, in millions of reais", ""
  )),
  office_lines("Code", "Sector", t(c(codes, colnames(uses)[-seq_along(codes)]))),
  office_lines(codes, names(io$output), uses),
  office_lines("", rownames(costs), cbind(costs, rowSums(costs))),
  office_lines(c(
    "", "Figures may not add up to their totals because of rounding. A dash is zero.",
    paste(
      "Source: CECEG/UFES, from figures of IBGE and IPEA, by way of the R package fiodata (CC0).",
      "The layout and the codes are an example made for keysectors, and no office's."
    )
  ))
), file.path("inst", "extdata", "brazil_2020_office.csv"))
