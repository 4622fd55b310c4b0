#' Compare the key sectors of regions and of the nation
#'
#' Finds each region's key sectors and asks how far the nation's serve it. A region's *conformity*
#' is the share of the nation's key sectors that are also its own.
#'
#' A sector is *weak* in a region when its SLQ is at most `weak`, and *leading* when its backward
#' index is above 1. The *error rate* of a method is the share of weak sectors that it makes
#' leading. That is a test of plausibility, not of truth: only [regional_accuracy()] measures that.
#'
#' @param regions (`list` or `data.frame`) The result of [regionalize()] or another named list of
#'   tables. Or ready key sectors: a named list with each region's labels or numbers, or a data
#'   frame of `region` and `sector`, optionally with `key` and `method` as from [key_sectors()].
#' @param national (`io_table`, `vector`, `data.frame` or `NULL`) The national table, or for ready
#'   key sectors the nation's. The result of [regionalize()] holds its own.
#' @param indicators (`numeric`, `data.frame` or `NULL`) Figures to correlate with conformity, such
#'   as income per head: named by region, or a data frame of `region` and numeric columns.
#' @param method (`character`) One or more rules of [key_sectors()].
#' @param quotients (`character` or `NULL`) Methods of [location_quotients()] whose error rates are
#'   set beside that of the tables given. The result of [regionalize()] is built again by each, with
#'   its other settings unchanged.
#' @param weak (`numeric(1)` or `NULL`) The SLQ up to which a sector is weak. By default that of
#'   [regionalize()], or 0.5.
#' @param x (`keysectors_comparison`) The result.
#' @param ... (`any`) `print()` passes them to [print.keysectors_result()].
#' @return (`keysectors_comparison`) A list of data frames, `NULL` where the input cannot give one.
#'   * `keys`: `sector`, `region`, `method`, `key` (`NA` where it is absent) and `national`.
#'   * `regions`: `region`, `method`, the number of `key` sectors, how many are `shared` with the
#'     nation, `conformity`, and the `sectors` as text.
#'   * `sectors`: `sector`, `method`, in how many `regions` it is key, whether it is in the
#'     `national` table, and its `status`: `"both"`, `"national only"`, `"regional only"` or
#'     `"neither"`.
#'   * `indicators`: `region`, `method`, `conformity`, `indicator` and its `value`.
#'   * `correlations`: `method`, `indicator`, the number of `regions`, Pearson's `correlation` and
#'     its two-sided `p_value`.
#'   * `weak_sectors`: `sector`, `region`, `quotients`, `slq`, `backward_index`, `weak`, `leading`.
#'   * `error_rates`: `region`, `quotients`, the number of `weak` sectors, how many of them are
#'     `leading`, and `error_rate`.
#' @references Aliasgharpour Mouziraji and Sharify (2020), Tables 3 to 7; Azadinejad, Jahangard,
#'   Assari and Naseri (2014), Tables 1 and 2.
#' @family regions
#' @export
#' @examples
#' world <- example_table("world_2000")
#' accounts <- summary(world)[c("region", "sector", "output")]
#' accounts$sector <- sub(".*: ", "", accounts$sector)
#' comparison <- national_table(world) |> regionalize(accounts, "mflq") |> compare_regions()
#' comparison
#' subset(comparison$sectors, status == "regional only")
#'
#' # Ready lists, as an article prints them.
#' keys <- list(North = c(2, 3), East = c(3, 7), South = c(2, 3, 11), West = 7)
#' income <- c(North = 61, East = 47, South = 75, West = 40)
#' compare_regions(keys, national = c(2, 3, 11, 14), indicators = income)$correlations
compare_regions <- function(regions, national = NULL, indicators = NULL,
                            method = c("rasmussen", "dispersion"), quotients = c("aflq", "mflq"),
                            weak = NULL) {
  method <- check_key_methods(method)
  if (!is.null(quotients)) {
    quotients <- check_choice(quotients, setdiff(quotient_methods, "2dlq"), several = TRUE)
  }
  if (!is.null(weak)) weak <- check_number(weak, 0)
  if (inherits(regions, "io_table")) {
    refuse_argument("regions", regions, "a named list of tables, such as list(North = table)")
  }
  weak_sectors <- NULL
  if (is_collection(regions)) {
    national <- national %||% attr(regions, "national")
    verdicts <- table_verdicts(regions, national, method)
    if (!is.null(national)) {
      built <- unclass(regions)[unique(verdicts$keys$region)]
      weak_sectors <- find_weak_sectors(built, national, attr(regions, "recipe"), quotients, weak)
    }
  } else {
    verdicts <- listed_verdicts(regions, national)
  }
  keys <- new_result(verdicts$keys, "region_keys", "Key sectors by region")
  by_region <- key_counts_by_region(keys)
  paired <- if (!is.null(indicators)) pair_indicators(by_region, indicators)
  structure(
    list(
      keys = keys, regions = by_region, sectors = key_counts_by_sector(keys), indicators = paired,
      correlations = if (!is.null(paired)) conformity_correlations(paired),
      weak_sectors = weak_sectors,
      error_rates = if (!is.null(weak_sectors)) weak_error_rates(weak_sectors)
    ),
    failed = c(attr(regions, "failed"), verdicts$failed), class = "keysectors_comparison"
  )
}

#' A table's key sectors in the order of another's sectors
#' @param io (`any`) The table.
#' @param axis (`list`) The other's `labels` and `codes`.
#' @param method (`character`) The rules.
#' @return (`logical`) The verdicts, one rule after another.
#' @noRd
aligned_keys <- function(io, axis, method) {
  model <- table_model(io, "regions")
  at <- sector_order(model$labels, length(model$labels), axis, "regions")
  as.vector(matrix(key_sectors(io, method)$key, length(at))[at, ])
}

#' The key sectors of regional tables
#' @param regions (`list`) The tables.
#' @param national (`any`) The national table, or `NULL`.
#' @param method (`character`) The rules.
#' @return (`list`) The columns of `keys`, and the regions that `failed`.
#' @noRd
table_verdicts <- function(regions, national, method) {
  regions <- as_table_list(regions, "regions")
  first <- national %||% Find(function(io) inherits(io, "io_table"), regions)
  axis <- mget(c("labels", "codes"), table_model(first, "national"))
  keys <- map_regions(regions, aligned_keys, axis = axis, method = method)
  nationally <- if (is.null(national)) NA else aligned_keys(national, axis, method) %in% TRUE
  list(
    keys = verdict_columns(axis$labels, method, keys, nationally), failed = attr(keys, "failed")
  )
}

#' Verdicts as columns
#' @param sectors,methods (`character`) The sectors and the rules.
#' @param keys (`list`) Each region's verdicts, one rule after another.
#' @param national (`logical`) The nation's, or NA.
#' @return (`list`) The columns of `keys`.
#' @noRd
verdict_columns <- function(sectors, methods, keys, national) {
  each <- length(sectors) * length(methods)
  size <- each * length(keys)
  list(
    sector = rep_len(sectors, size), region = rep(names(keys), each = each),
    method = rep_len(rep(methods, each = length(sectors)), size),
    key = unlist(keys, use.names = FALSE), national = rep_len(national, size)
  )
}

#' Ready key sectors in one form
#' @param x (`any`) A vector of sectors, or a data frame of `sector` and optionally `key`, `method`.
#' @param arg (`character(1)`) The argument's name.
#' @return (`list`) `sector`, `method` (NULL where there is none) and `key`.
#' @noRd
listed_keys <- function(x, arg) {
  sector <- if (is.data.frame(x)) x[["sector"]] else x %||% character()
  key <- if (is.data.frame(x)) x[["key"]]
  labelled <- is.character(sector) || is.factor(sector) || is.numeric(sector)
  if (!labelled || anyNA(sector) || !is.logical(key %||% TRUE)) {
    refuse_argument(
      arg, x, "key sectors' labels or numbers, or a data frame of `sector` and a logical `key`"
    )
  }
  list(
    sector = as_utf8(sector), key = key %||% rep(TRUE, length(sector)),
    method = if (is.data.frame(x) && "method" %in% names(x)) as_utf8(x[["method"]])
  )
}

#' The verdicts in ready lists of key sectors
#' @param regions,national (`any`) The arguments of `compare_regions()`.
#' @return (`list`) The columns of `keys`.
#' @noRd
listed_verdicts <- function(regions, national) {
  if (is.data.frame(regions) && "region" %in% names(regions)) {
    check_distinct(unique(as_utf8(regions$region)), "the column `region`")
    regions <- split(as.data.frame(regions), factor(regions$region, unique(regions$region)))
  }
  if (!is.list(regions) || is.data.frame(regions) || length(regions) == 0L) {
    refuse_argument("regions", regions, "a named list of regions' tables or of their key sectors")
  }
  check_distinct(names(regions) %||% character(length(regions)), "the list `regions`")
  lists <- lapply(regions, listed_keys, "regions")
  methods <- unique(unlist(lapply(lists, `[[`, "method"))) %||% "given"
  if (inherits(national, "io_table")) {
    national <- key_sectors(national, if (identical(methods, "given")) "rasmussen" else methods)
  }
  nation <- if (!is.null(national)) listed_keys(national, "national")
  if (identical(methods, "given") && length(unique(nation$method)) == 1L) nation$method <- NULL
  if (!is.null(nation$method) && !all(methods %in% nation$method)) {
    refuse_argument("national", national, sprintf("key sectors by the method %s", label_list(methods)))
  }
  sectors <- unique(c(nation$sector, unlist(lapply(lists, `[[`, "sector"), use.names = FALSE)))
  if (all(grepl("^[0-9]+$", sectors))) sectors <- sectors[order(as.double(sectors))]
  verdicts <- function(keys) {
    unlist(lapply(methods, function(method) {
      rows <- (keys$method %||% rep(method, length(keys$key))) == method
      at <- match(sectors, keys$sector[rows])
      !is.na(at) & keys$key[rows][at]
    }))
  }
  nationally <- if (is.null(nation)) NA else verdicts(nation) %in% TRUE
  list(keys = verdict_columns(sectors, methods, lapply(lists, verdicts), nationally))
}

#' The rows of each group, in the order in which the groups first appear
#' @param inner,outer (`character`) The two columns that make the groups; `inner` varies first.
#' @return (`list`) The `rows` of each group, and the `first` of each.
#' @noRd
row_groups <- function(inner, outer) {
  sides <- lapply(list(inner, outer), function(x) match(x, unique(x)))
  rows <- unname(split(seq_along(inner), sides, drop = TRUE))
  list(rows = rows, first = vapply(rows, `[`, 0L, 1L))
}

#' How many rows of each group are true
#' @param groups (`list`) The result of `row_groups()`.
#' @param x (`logical`) One value for each row; NA counts as false.
#' @return (`integer`) The counts.
#' @noRd
count_in_groups <- function(groups, x) {
  vapply(groups$rows, function(at) sum(x[at], na.rm = TRUE), 0L)
}

#' Each region's key sectors and conformity
#' @param keys (`data.frame`) The element of that name.
#' @return (`data.frame`) The element `regions`.
#' @noRd
key_counts_by_region <- function(keys) {
  groups <- row_groups(keys$region, keys$method)
  shared <- count_in_groups(groups, keys$key & keys$national)
  shared[is.na(keys$national[groups$first])] <- NA
  new_result(list(
    region = keys$region[groups$first], method = keys$method[groups$first],
    key = count_in_groups(groups, keys$key), shared = shared,
    conformity = ratio(shared, count_in_groups(groups, keys$national)),
    sectors = vapply(groups$rows, function(at) {
      paste(keys$sector[at][keys$key[at] %in% TRUE], collapse = "; ")
    }, "")
  ), "conformity", "Key sectors and conformity by region")
}

#' In how many regions each sector is key
#' @param keys (`data.frame`) The element of that name.
#' @return (`data.frame`) The element `sectors`.
#' @noRd
key_counts_by_sector <- function(keys) {
  groups <- row_groups(keys$sector, keys$method)
  regions <- count_in_groups(groups, keys$key)
  national <- keys$national[groups$first]
  statuses <- c("neither", "regional only", "national only", "both")
  new_result(list(
    sector = keys$sector[groups$first], method = keys$method[groups$first], regions = regions,
    national = national, status = statuses[1L + (regions > 0L) + 2L * national]
  ), "key_counts", "Regions in which each sector is key")
}

#' Regions' indicators as named columns
#' @param indicators (`any`) The argument of `compare_regions()`.
#' @return (`list`) The `regions`, and numeric `columns`.
#' @noRd
read_indicators <- function(indicators) {
  framed <- is.data.frame(indicators)
  regions <- if (framed) indicators[["region"]] else names(indicators)
  columns <- if (framed) unclass(indicators)[names(indicators) != "region"] else list(indicator = indicators)
  columns <- Filter(is.numeric, columns)
  if (is.null(regions) || length(columns) == 0L) {
    refuse_argument(
      "indicators", indicators, "figures named by region, or a data frame of `region` and figures"
    )
  }
  check_distinct(as_utf8(regions), "`indicators`")
  list(regions = as_utf8(regions), columns = columns)
}

#' Set indicators beside regions' conformity
#' @param by_region (`data.frame`) The element `regions`.
#' @param indicators (`any`) The argument of `compare_regions()`.
#' @return (`data.frame`) The element `indicators`.
#' @noRd
pair_indicators <- function(by_region, indicators) {
  indicators <- read_indicators(indicators)
  if (anyNA(by_region$shared)) {
    refuse_argument("national", NULL, "the nation's table or key sectors, which conformity needs")
  }
  at <- match_labels(by_region$region, indicators$regions)
  if (anyNA(at)) {
    lacking <- unique(by_region$region[is.na(at)])
    refuse(
      "labels",
      sprintf("`indicators` has nothing for %s.", with_suggestions(lacking, indicators$regions)),
      "Give every region a figure, or NA.", regions = lacking
    )
  }
  count <- length(indicators$columns)
  new_result(c(
    lapply(unclass(by_region)[c("region", "method", "conformity")], rep, count),
    list(
      indicator = rep(names(indicators$columns), each = length(at)),
      value = ratio(unlist(lapply(indicators$columns, `[`, at), use.names = FALSE), 1)
    )
  ), "indicators", "Conformity with the nation's key sectors")
}

#' The correlation of conformity with each indicator
#' @param paired (`data.frame`) The element `indicators`.
#' @return (`data.frame`) The element `correlations`: NA with under three regions, or no variation.
#' @noRd
conformity_correlations <- function(paired) {
  groups <- row_groups(paired$indicator, paired$method)
  complete <- !is.na(paired$conformity + paired$value)
  tests <- vapply(groups$rows, function(at) {
    x <- paired$value[at[complete[at]]]
    y <- paired$conformity[at[complete[at]]]
    if (length(x) < 3L || all(x == x[1L]) || all(y == y[1L])) return(c(NA_real_, NA_real_))
    unlist(stats::cor.test(x, y)[c("estimate", "p.value")], use.names = FALSE)
  }, c(0, 0))
  new_result(list(
    method = paired$method[groups$first], indicator = paired$indicator[groups$first],
    regions = count_in_groups(groups, complete), correlation = tests[1L, ], p_value = tests[2L, ]
  ), "correlations", "Correlation of conformity with each indicator")
}

#' @rdname compare_regions
#' @export
print.keysectors_comparison <- function(x, ...) {
  wrapped <- function(text) writeLines(strwrap(text, getOption("width"), exdent = 2L))
  print(x$regions, ...)
  for (method in unique(x$sectors$method)) {
    rows <- x$sectors[x$sectors$method == method, ]
    rows <- rows[order(-rows$regions), ]
    line <- function(head, shown, counts = TRUE) {
      text <- quoted(shorten(rows$sector, 40L))
      if (counts) text <- sprintf("%s (%d)", text, rows$regions)
      if (any(shown, na.rm = TRUE)) sprintf("%s: %s.", head, listing(text[which(shown)], 5L))
    }
    writeLines(c("", cli::style_bold(sprintf("Sectors by the method %s", quoted(method)))))
    wrapped(c(
      line("Key in most regions", rows$regions > 0L) %||% "No sector is key in any region.",
      line("Key in the nation only", rows$status == "national only", counts = FALSE),
      line("Key in regions only", rows$status == "regional only")
    ))
  }
  for (part in list(x$correlations, if (!is.null(x$error_rates)) overall_error_rates(x$error_rates))) {
    if (is.null(part)) next
    writeLines("")
    print(part, ...)
  }
  failed <- names(attr(x, "failed"))
  if (length(failed) > 0L) wrapped(sprintf("No result for %s.", label_list(failed)))
  wrapped(paste0("Parts: ", toString(paste0("$", names(Filter(length, unclass(x))))), "."))
  invisible(x)
}
