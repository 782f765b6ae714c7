#' Stochastic mortality models, fund valuation and solvency capital
#'
#' Read a [population()], fit a basis to it with [fit_basis()], and then take its [rates()], value an [annuity()] or
#' value a fund with [value_fund()]. [run_study()] runs a whole study.
#'
#' Further arguments are the keys of Longevity's study file. Where a key takes a file, it also takes a data frame, or a
#' matrix of ages by years. Where it names a population or a basis, give the object itself. A range is `55:89`.
#'
#' The work is done by the `longevity` program, which must have this package's version. It is found through the
#' environment variable `LONGEVITY_PROGRAM`, or else on the path. One process serves all calls, and stores nothing.
#'
#' If you know StMoMo, read `file.show(system.file("stmomo.md", package = "longevityrisk"))`.
#'
#' @section Conditions:
#' Each error has the class `longevity_error`, and one of `longevity_input_error`, `longevity_calculation_error` and
#' `longevity_program_error`. Each warning has the class `longevity_warning`, and a `code` that names its cause.
#'
#' @examplesIf nzchar(Sys.getenv("LONGEVITY_PROGRAM"))
#' folder <- sample_study(tempfile())
#' nation <- population(read.csv(file.path(folder, "denmark.csv")))
#' basis <- fit_basis("lee-carter", nation, ages = 55:95)
#' annuity(basis, sex = "male", age = 65, year = 2013, interest = 0.02)$value
#' close_longevity()
#' @importFrom stats coef deviance fitted logLik nobs quantile residuals simulate
"_PACKAGE"
