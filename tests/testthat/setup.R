# A progress bar is a message that only a slow machine gives, so no test may depend on it.
withr::local_options(cli.progress_show_after = Inf, .local_envir = testthat::teardown_env())
