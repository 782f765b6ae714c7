#' A basis's parameters and goodness of fit
#'
#' `coef()` gives `a` and `b1`, `b2`, ... by age; `k1`, `k2`, ... by year; and any `g` by year of birth. `fitted()`
#' gives q at the fitted ages and years. `residuals()` gives the deviance residuals, not scaled for dispersion.
#' `logLik()`, `deviance()` and `nobs()` add up the sexes. For one sex's AIC, write `AIC(logLik(basis, sex))`.
#' `summary()` gives every figure that
#' `results.json` has for the basis.
#'
#' The oldest cohorts that have no weight have `g` = 0, and the youngest have their central projection.
#'
#' @param object What [fit_basis()] gave.
#' @param sex With none, a basis that has several sexes gives a list with an item for each.
#' @param ... Not used.
#' @return A list of named vectors, a matrix of ages by years, or a `logLik`.
#' @name basis-methods
#' @export
coef.longevity_basis <- function(object, sex = NULL, ...) {
  refuse_dots(...)
  alone_or_all(lapply(fits_of(object, sex, "age_effects"), parameters_of))
}

#' @rdname basis-methods
#' @export
fitted.longevity_basis <- function(object, sex = NULL, ...) {
  refuse_dots(...)
  fits <- fits_of(object, sex, "age_range")
  alone_or_all(Map(function(fit, sex) rates(object, sex, span(fit$age_range), span(fit$year_range)), fits, names(fits)))
}

#' @rdname basis-methods
#' @export
residuals.longevity_basis <- function(object, sex = NULL, ...) {
  refuse_dots(...)
  alone_or_all(lapply(fits_of(object, sex, "residuals"), residuals_of))
}

#' @rdname basis-methods
#' @export
logLik.longevity_basis <- function(object, sex = NULL, ...) {
  refuse_dots(...)
  fits <- fits_of(object, sex, "log_likelihood")
  total <- function(field) sum(vapply(fits, `[[`, 0, field))
  structure(total("log_likelihood"), df = total("parameters"), nobs = total("cells"), class = "logLik")
}

#' @rdname basis-methods
#' @export
deviance.longevity_basis <- function(object, sex = NULL, ...) {
  refuse_dots(...)
  sum(vapply(fits_of(object, sex, "deviance"), `[[`, 0, "deviance"))
}

#' @rdname basis-methods
#' @export
nobs.longevity_basis <- function(object, sex = NULL, ...) {
  attr(logLik(object, sex), "nobs")
}

fits_of <- function(basis, sex, needed) {
  fits <- description_of(basis)$figures$bases[[basis$name]]
  if (!all(sex %in% names(fits))) {
    fail("input", sprintf("sex: give %s.", paste0("'", names(fits), "'", collapse = " or ")))
  }
  if (is.null(fits[[1]][[needed]])) {
    fail("input", sprintf("This basis has no %s. summary() has what it does report.", gsub("_", " ", needed)))
  }
  if (is.null(sex)) fits else fits[sex]
}

alone_or_all <- function(by_sex) {
  if (length(by_sex) == 1) by_sex[[1]] else by_sex
}

span <- function(range) {
  range$first:range$last
}

parameters_of <- function(fit) {
  over_time <- Map(
    function(fan, name) {
      last <- fit$year_range$last - if (name == "g") fit$age_range$first else 0
      effect <- series_of(fan$central)
      effect[as.numeric(names(effect)) <= last]
    },
    fit$effects,
    names(fit$effects)
  )
  c(lapply(fit$age_effects, series_of), over_time)
}

residuals_of <- function(fit) {
  cells <- fit$residuals$cells
  ages <- cells$first_age + seq_len(nrow(cells$values)) - 1
  years <- cells$first_year + seq_len(ncol(cells$values)) - 1
  matrix(as.numeric(cells$values), length(ages), dimnames = list(age = ages, year = years))
}
