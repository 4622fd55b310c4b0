# Functions that install what keysectors needs, for the other scripts here. They use base R alone.

#' The packages that fields of DESCRIPTION name
#' @param root (`character(1)`) The checkout.
#' @param fields (`character`) The fields.
#' @return (`character`) Least versions, named by package.
declared_packages <- function(root, fields) {
  entries <- unlist(strsplit(read.dcf(file.path(root, "DESCRIPTION"), fields), ","))
  entries <- trimws(entries[!is.na(entries)])
  versions <- ifelse(grepl(">=", entries), gsub(".*>=|[ )]", "", entries), "0.0")
  stats::setNames(versions, sub("[ (].*", "", entries))
}

#' The packages that are absent or too old
#' @param wanted (`character`) Least versions, named by package.
#' @return (`character`) Their names.
lacking_packages <- function(wanted) {
  present <- vapply(names(wanted), function(package) {
    nzchar(system.file(package = package)) && utils::packageVersion(package) >= wanted[[package]]
  }, NA)
  names(wanted)[!present]
}

#' The first library that can be written to, made if there is none
#' @return (`character(1)`) Its path, which is on the search path.
writable_library <- function() {
  if (file.access(.libPaths()[1L], 2L) != 0L) {
    own <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1L]][1L])
    dir.create(own, showWarnings = FALSE, recursive = TRUE)
    if (!dir.exists(own)) stop("No library can be written to: set R_LIBS_USER.", call. = FALSE)
    use_library(own)
  }
  .libPaths()[1L]
}

#' Put a library first, for this process and those that it starts
#' @param path (`character(1)`) The library.
#' @return (`NULL`) Nothing.
use_library <- function(path) {
  .libPaths(c(path, .libPaths()))
  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
}

#' Install those of Debian's or Ubuntu's packages that exist, when running as root
#' @param packages (`character`) Their names.
#' @return (`NULL`) Nothing.
install_system_packages <- function(packages) {
  if (!nzchar(Sys.which("apt-get")) || Sys.info()[["effective_user"]] != "root") return(invisible())
  message("Installing with apt: ", paste(packages, collapse = " "))
  system2("apt-get", c("update", "-qq"))
  offered <- intersect(packages, system2("apt-cache", "pkgnames", stdout = TRUE))
  system2(
    "apt-get", c("install", "-y", "-qq", "--no-install-recommends", offered),
    env = "DEBIAN_FRONTEND=noninteractive", stdout = FALSE
  )
}

#' Install R packages: prebuilt where the system has them, and else from CRAN
#' @param wanted (`character`) Least versions, named by package.
#' @param optional (`character`) Those of them that are not worth building from source.
#' @return (`NULL`) Nothing.
install_packages <- function(wanted, optional = character()) {
  lacking <- lacking_packages(wanted)
  # The system's packages are built for the system's R.
  if (length(lacking) > 0L && R.home() == "/usr/lib/R") {
    install_system_packages(paste0("r-cran-", tolower(lacking)))
  }
  if (.Platform$pkgType == "source") wanted <- wanted[!names(wanted) %in% optional]
  lacking <- lacking_packages(wanted)
  if (length(lacking) == 0L) return(invisible())
  if ("@CRAN@" %in% getOption("repos")) utils::chooseCRANmirror(ind = 1L, local.only = TRUE)
  message("Installing from CRAN: ", paste(lacking, collapse = " "))
  # The package fs otherwise needs a system library that a user without root cannot install.
  Sys.setenv(USE_BUNDLED_LIBUV = "1")
  cores <- max(parallel::detectCores(), 1L, na.rm = TRUE)
  utils::install.packages(lacking, writable_library(), Ncpus = cores, quiet = TRUE)
  lacking <- lacking_packages(wanted)
  if (length(lacking) > 0L) {
    stop(
      "Could not install ", paste(lacking, collapse = ", "),
      ". Run install.packages() on it to see why.", call. = FALSE
    )
  }
}

#' Install the checkout, unless the library already has these very sources
#' @param root (`character(1)`) The checkout.
#' @param library (`character(1)`) The library.
#' @return (`NULL`) Nothing.
install_checkout <- function(root, library = writable_library()) {
  folders <- file.path(root, c("R", "src", "inst", "man"))
  files <- c(
    file.path(root, c("DESCRIPTION", "NAMESPACE")),
    list.files(folders, recursive = TRUE, full.names = TRUE)
  )
  files <- grep("[.](o|so|dll)$", files, invert = TRUE, value = TRUE)
  sums <- sort(unname(tools::md5sum(files)), method = "radix")
  stamp <- file.path(library, "keysectors", "sources.md5")
  if (file.exists(stamp) && identical(readLines(stamp), sums)) return(invisible())
  message("Building keysectors")
  # A copy is built, so that the checkout stays clean and may be read-only.
  copy <- file.path(tempfile(), "keysectors")
  dir.create(copy, recursive = TRUE)
  file.copy(c(files[1:2], folders), copy, recursive = TRUE, copy.mode = FALSE)
  log <- tempfile()
  status <- system2(
    file.path(R.home("bin"), "R"),
    c("CMD", "INSTALL", "--preclean", shQuote(paste0("--library=", library)), shQuote(copy)),
    stdout = log, stderr = log
  )
  if (status != 0L) {
    writeLines(readLines(log), stderr())
    stop("The build failed.", call. = FALSE)
  }
  writeLines(sums, stamp)
}
