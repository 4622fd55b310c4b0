# What a report says about regions.

#' The regions' tables, key sectors and comparison
#' @param job (`list`) The report's tables and settings.
#' @return (`list`) The section's elements.
#' @noRd
regions_section <- function(job) {
  list(
    report_part(
      job, "Checks of the regional tables", "What is unusual in each region's table.",
      report_findings(job, check_table(job$regions))
    ),
    report_part(job, "Key sectors of each region", c(
      "A sector is key in a region when both of its linkages are above that region's average."
    ), {
      key <- key_sectors(job$regions)
      report_result(job, key, c("backward", "forward", "key"), "key")
    })
  )
}
