#' Read a population
#'
#' @param file A data frame or a file with year, age, sex, deaths and exposure; or StMoMo's data.
#' @param ... In its place, `deaths` with `exposures`, each a file of the Human Mortality Database or a matrix of ages
#'   by years; or `records` of individual lives; or a `pool` of other populations. Any other key of a study's
#'   population may follow, such as `sex`.
#' @param name What messages call it.
#' @return A population, for [fit_basis()].
#' @export
population <- function(file = NULL, ..., name = NULL) {
  keys <- if (inherits(file, "StMoMoData")) stmomo_keys(file, ...) else list(file = file, ...)
  define("longevity_population", new_call("define", keys, section = "populations", name = name))
}

stmomo_keys <- function(data, sex = data$series, ...) {
  if (isTRUE(data$series %in% c("female", "male", "total")) && !identical(sex, data$series)) {
    fail("input", sprintf("sex: the data's series is '%s'. Remove 'sex'.", data$series))
  }
  labels <- list(age = data$ages, year = data$years)
  deaths <- matrix(data$Dxt, nrow(data$Dxt), dimnames = labels)
  exposures <- matrix(data$Ext, nrow(data$Ext), dimnames = labels)
  list(deaths = deaths, exposures = exposures, exposure = data$type, sex = sex, ...)
}

#' Fit a basis
#'
#' A basis gives q for any sex, age and year, centrally and path by path. It stays in the longevity process.
#'
#' @param model Such as `"recommended"`, `"lee-carter"`, `"cbd"` or `"table"`.
#' @param population What [population()] gave, if the model needs one.
#' @param ... The keys of a study's basis, such as `ages` and `years`.
#' @param name Bases that are used together need different names. The name and the seed decide the paths.
#' @param uses A list of any bases that the keys give only by name, as in `of = c(m7 = 0.6, cbd = 0.4)`.
#' @return A basis, with its `name` and its `warnings`. See [rates()], [annuity()], [value_fund()] and
#'   [basis-methods].
#' @export
fit_basis <- function(model, population = NULL, ..., name = model, uses = list()) {
  keys <- list(model = model, population = population, ...)
  define("longevity_basis", new_call("define", keys, uses = uses, section = "bases", name = name))
}

define <- function(class, call) {
  result <- send(call)
  call$request$name <- result$name
  call$request$fingerprint <- result$fingerprint
  result$held$call <- call
  structure(result[c("name", "warnings")], held = result$held, class = c(class, "longevity_entry", "longevity"))
}

#' A basis's rates
#'
#' `rates()` gives the central q, and `simulate()` gives it path by path. q is the probability that a life of that age
#' on 1 January dies within the year, for every model. It is never the central death rate m.
#'
#' @param basis,object What [fit_basis()] gave.
#' @param sex `"female"`, `"male"` or `"total"`. A basis with one sex needs none.
#' @param ages,years Ranges such as `65:110`. The ages default to all that the basis has. Simulated years default to the
#'   50 after its data.
#' @param nsim The number of paths.
#' @param seed The same seed gives the same paths, here and in a valuation. With none, one is drawn from R's generator.
#' @param ... Not used.
#' @return A matrix of ages by years; or an array of ages by years by paths, with the attribute `seed`.
#' @export
rates <- function(basis, sex = NULL, ages = NULL, years = NULL) {
  require_class(basis, "longevity_basis", "basis", "fit_basis()")
  result <- send(new_call("rates", list(sex = sex, ages = ages, years = years), of = basis))
  matrix(result$array, nrow = length(result$axes$age), byrow = TRUE, dimnames = result$axes)
}

#' @rdname rates
#' @export
simulate.longevity_basis <- function(object, nsim = 1000, seed = NULL, sex = NULL, ages = NULL, years = NULL, ...) {
  refuse_dots(...)
  seed <- if (is.null(seed)) sample.int(.Machine$integer.max, 1) else seed
  keys <- list(sex = sex, paths = nsim, ages = ages, years = years, seed = seed)
  result <- send(new_call("simulate", keys, of = object))
  labels <- c(result$axes[c("year", "age")], list(path = seq_len(nsim)))
  paths <- aperm(array(result$array, unname(lengths(labels)), labels), c("age", "year", "path"))
  if (length(result$left_out) > 0) {
    paths <- paths[TRUE, TRUE, -result$left_out, drop = FALSE]
  }
  structure(paths, seed = seed)
}
