#' Value one life
#'
#' An annuity is the present value of 1 a year. A conversion rate is the yearly pension that 1 of capital buys.
#'
#' @param basis What [fit_basis()] gave.
#' @param ... The keys of the study: `sex`, `age` and `year`, and `interest` unless it is a life expectancy. `ages` and
#'   `years` give a grid. `paths` simulates it, with any `seed`. `stresses` is a named list of stresses.
#' @return A list with the central `value`, any `grid` of ages by years, `simulated` and `stresses`, and the `warnings`.
#'   See also [path_values()].
#' @export
annuity <- function(basis, ...) {
  value_life("annuities", "annuity", basis, list(...))
}

#' @rdname annuity
#' @export
life_expectancy <- function(basis, ...) {
  value_life("life_expectancies", "life-expectancy", basis, list(...))
}

#' @rdname annuity
#' @export
conversion_rate <- function(basis, ...) {
  value_life("conversion_rates", "conversion-rate", basis, list(...))
}

value_life <- function(section, name, basis, keys) {
  require_class(basis, "longevity_basis", "basis", "fit_basis()")
  result <- send(new_call("value", c(list(basis = basis), keys), section = section, name = name))
  own <- result$figures[[section]][[name]]
  own$grid <- grid_of(own[["grid"]])
  finished(c(own, result["warnings"]), result, c("longevity_value", "longevity_simulated"))
}

# With generations, each age has years of its own.
grid_of <- function(cells) {
  if (is.null(cells)) {
    return(NULL)
  }
  years <- sort(unique(unlist(lapply(cells, names))))
  grid <- matrix(NA_real_, length(cells), length(years), dimnames = list(age = names(cells), year = years))
  for (age in names(cells)) {
    grid[age, names(cells[[age]])] <- vapply(cells[[age]], `[[`, 0, "value")
  }
  grid
}

#' Value a fund
#'
#' @param members A data frame or a file, with a row for each member or benefit.
#' @param basis What [fit_basis()] gave, or a list of several.
#' @param ... The keys of a study's valuation, of which `date` and `interest` are needed. `paths` simulates it, with
#'   any `seed`, `quantiles` and `precision`. `stresses` and `indices` are named lists of entries, as in
#'   `stresses = list(standard = list(type = "solvency2-longevity"))`.
#' @param name What its tables call it.
#' @return A list with the `best_estimate`, the `cash_flows` from year 0, any `simulated` and `stresses`, and the
#'   `warnings`. Those are on the first basis, and `bases` has the same for each. See also [path_values()] and
#'   [result_table()].
#' @export
value_fund <- function(members, basis, ..., name = "fund") {
  keys <- list(members = members, bases = unname_list(basis), ...)
  result <- send(new_call("value", keys, section = "valuations", name = name))
  valuation <- result$figures$valuations[[name]]
  own <- c(valuation$bases[[1]], list(basis = names(valuation$bases)[[1]]), valuation, result["warnings"])
  finished(own, result, c("longevity_valuation", "longevity_simulated"))
}

unname_list <- function(bases) {
  if (inherits(bases, "longevity")) bases else unname(bases)
}

#' The simulated paths of a fund or a measure
#'
#' `path_values()` gives the value on each path, for a fund or an annuity. `path_cash_flows()` gives a fund's payments,
#' which are not discounted; year 0 is the twelve months from the valuation date.
#'
#' @param x What [value_fund()] or [annuity()] gave, with `paths`.
#' @param basis For a fund, one of its bases or its name. The default is the first.
#' @param probs The shares of the paths that do not exceed the figures.
#' @param ... The keys of a study's export, such as `stress`.
#' @return A vector by path or by level, or a matrix of years by paths.
#' @export
path_values <- function(x, basis = NULL, ...) {
  require_class(x, "longevity_simulated", "x", "value_fund() or annuity()")
  basis <- if (inherits(x, "longevity_valuation")) basis_name(x, basis) else basis
  values <- paths_of(x, list(what = "values", basis = basis, ...))
  stats::setNames(values$value, values$path)
}

#' @rdname path_values
#' @export
path_cash_flows <- function(x, basis = NULL, ...) {
  require_class(x, "longevity_valuation", "x", "value_fund()")
  flows <- paths_of(x, list(what = "cash-flows", basis = basis_name(x, basis), ...))
  labels <- list(year = unique(flows$year), path = unique(flows$path))
  matrix(flows$payments, nrow = length(labels$year), dimnames = labels)
}

#' @rdname path_values
#' @export
quantile.longevity_simulated <- function(x, probs = c(0.005, 0.05, 0.5, 0.95, 0.995), basis = NULL, ...) {
  refuse_dots(...)
  basis <- basis_name(x, basis)
  known <- unlist(simulated_of(x, basis)$quantiles)
  values <- known[as.character(probs)]
  if (anyNA(values)) {
    values <- send(new_call("quantiles", list(level = unname(probs), basis = basis), of = x))$values
  }
  stats::setNames(as.numeric(values), paste0(100 * probs, "%"))
}

basis_name <- function(x, basis) {
  name <- if (is.null(basis)) {
    x[["basis"]]
  } else if (is.character(basis)) {
    basis
  } else {
    basis$name
  }
  names <- union(x[["basis"]], names(x[["bases"]]))
  if (!isTRUE(name %in% names)) {
    fail("input", sprintf("basis: this was not valued on it. Choose from: %s.", paste(names, collapse = ", ")))
  }
  if (is.list(basis) && !recipe_of(attr(basis, "held")) %in% attr(x, "held")$recipes) {
    fail("input", sprintf("basis: this was valued on another basis named '%s'. Value it on this one.", name))
  }
  name
}

figures_on <- function(x, basis) {
  if (inherits(x, "longevity_valuation")) x$bases[[basis]] else x
}

simulated_of <- function(x, basis) {
  simulated <- figures_on(x, basis)[["simulated"]]
  if (is.null(simulated)) {
    fail("input", "This has no simulated paths. Value it again with 'paths', such as paths = 10000.")
  }
  simulated
}
