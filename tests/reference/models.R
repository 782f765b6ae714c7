# The model family as gnm formulas. Needs gnm (Debian: r-cran-gnm).
suppressPackageStartupMessages(library(gnm))

clipped <- function(cells, clip) {
  born <- cells$year - cells$age
  cells[born >= min(born) + clip & born <= max(born) - clip, ]
}

sample_cells <- function(sex, ages, years, clip = 0) {
  all <- read.csv("examples/denmark/denmark.csv")
  cells <- clipped(all[all$sex == sex & all$age %in% ages & all$year %in% years, ], clip)
  within(cells, {
    x <- factor(age)
    t <- factor(year)
    g <- factor(year - age)
    above <- age - mean(ages)
    curve <- above^2 - mean((ages - mean(ages))^2)
    young <- pmax(-above, 0)
    initial <- exposure + deaths / 2
  })
}

# Eliminating the larger factor is gnm's fast path. options(eliminate = FALSE) gives plain formulas.
log_fit <- function(terms, cells, ...) {
  if (getOption("eliminate", TRUE)) {
    gnm(
      as.formula(paste("deaths ~ offset(log(exposure)) +", terms)),
      eliminate = x,
      family = poisson,
      data = cells,
      verbose = FALSE,
      ...
    )
  } else {
    gnm(
      as.formula(paste("deaths ~ -1 + offset(log(exposure)) + x +", terms)),
      family = poisson,
      data = cells,
      verbose = FALSE,
      ...
    )
  }
}
logit_fit <- function(terms, cells) {
  if (getOption("eliminate", TRUE)) {
    gnm(
      as.formula(paste("deaths / initial ~", terms)),
      eliminate = t,
      weights = initial,
      family = quasibinomial,
      data = cells,
      verbose = FALSE
    )
  } else {
    gnm(
      as.formula(paste("deaths / initial ~ -1 + t +", terms)),
      weights = initial,
      family = quasibinomial,
      data = cells,
      verbose = FALSE
    )
  }
}

# Cohort effects with no level and no linear trend, as columns of a design matrix.
detrended <- function(cells) {
  born <- as.numeric(levels(cells$g))
  model.matrix(~ g - 1, cells) %*% qr.Q(qr(cbind(1, born)), complete = TRUE)[, -(1:2)]
}

gnm_models <- list(
  "lee-carter" = function(cells, ...) log_fit("Mult(x, t)", cells, ...),
  "renshaw-haberman" = function(cells) {
    cells$free <- detrended(cells)
    start <- c(coef(log_fit("Mult(x, t)", cells)), rep(0, ncol(cells$free)))
    log_fit("Mult(x, t) + free", cells, start = start, iterMax = 2000)
  },
  "apc" = function(cells) log_fit("t + g", cells),
  "cbd" = function(cells) logit_fit("t:above", cells),
  "m6" = function(cells) logit_fit("t:above + g", cells),
  "m7" = function(cells) logit_fit("t:above + t:curve + g", cells),
  "m8" = function(cells) logit_fit("t:above + g:I(110 - age)", cells),
  "plat-reduced" = function(cells) log_fit("t + t:above + g", cells),
  "plat" = function(cells) log_fit("t + t:above + t:young + g", cells)
)
