# Central projections of the models that are linear in their parameters, with the default dynamics,
# apart from this project's code.
# From the repository's root:
#   Rscript tests/reference/projections.R          writes projections.csv, for the sample data
#   Rscript tests/reference/projections.R FOLDER   prints M6's and M7's yearly change in q to 2069,
#                                                  for the sweep's HMD populations
source("tests/reference/models.R")
ages <- 55:89
above <- ages - mean(ages)

# 'period' and 'cohort' are loadings by age. g is orthogonal to polynomials up to the degree 'trend'.
linear_models <- list(
  "apc" = list(logit = FALSE, period = cbind(above^0), cohort = above^0, trend = 1),
  "cbd" = list(logit = TRUE, period = cbind(1, above)),
  "m6" = list(logit = TRUE, period = cbind(1, above), cohort = above^0, trend = 1),
  "m7" = list(logit = TRUE, period = cbind(1, above, above^2 - mean(above^2)), cohort = above^0, trend = 2),
  "m8" = list(logit = TRUE, period = cbind(1, above), cohort = 110 - ages, trend = 0),
  "plat-reduced" = list(logit = FALSE, period = cbind(1, -above), cohort = above^0, trend = 2),
  "plat" = list(logit = FALSE, period = cbind(1, -above, pmax(-above, 0)), cohort = above^0, trend = 2)
)

# Columns that span the effects over these years which have no polynomial trend up to the degree; -1 leaves them free.
without_trend <- function(years, degree) {
  if (degree < 0) {
    return(diag(length(years)))
  }
  qr.Q(qr(outer(years - mean(years), 0:degree, "^")), complete = TRUE)[, -seq_len(degree + 1)]
}

# ARIMA(1,1,0) with drift, by the exact AR(1) likelihood of the changes.
# On a smooth g, arima() can stop at a root of 1 whose exact likelihood is lower.
continued <- function(g, steps) {
  z <- diff(g)
  n <- length(z)
  at <- function(phi) {
    whiten <- function(v) c(sqrt(1 - phi^2) * v[1], v[-1] - phi * v[-n])
    fit <- lm.fit(cbind(whiten(rep(1, n))), whiten(z))
    list(drift = fit$coefficients[[1]], likelihood = (log(1 - phi^2) - n * log(mean(fit$residuals^2))) / 2)
  }
  phi <- optimize(function(phi) at(phi)$likelihood, c(-1, 1), maximum = TRUE, tol = 1e-12)$maximum
  drift <- at(phi)$drift
  c(g, g[n + 1] + cumsum(drift + (z[n] - drift) * phi^seq_len(steps)))
}

# q at ages 65, 75 and 85, as a function of the years after the last fitted one.
projection <- function(model, cells) {
  years <- sort(unique(cells$year))
  born <- sort(unique(cells$year - cells$age))
  x <- match(cells$age, ages)
  k_basis <- without_trend(years, if (model$logit) -1 else 0)
  blocks <- lapply(seq_len(ncol(model$period)), function(i) model$period[x, i] * k_basis[match(cells$year, years), ])
  names(blocks) <- rep("k", length(blocks))
  if (!model$logit) {
    blocks$a <- diag(length(ages))[x, ]
  }
  if (!is.null(model$cohort)) {
    blocks$g <- model$cohort[x] * without_trend(born, model$trend)[match(cells$year - cells$age, born), ]
  }
  exposure <- cells$exposure + model$logit * cells$deaths / 2
  family <- if (model$logit) quasibinomial() else quasipoisson()
  fit <- glm.fit(
    do.call(cbind, blocks),
    cells$deaths / exposure,
    exposure,
    family = family,
    control = list(epsilon = 1e-12)
  )
  stopifnot(fit$converged, !anyNA(fit$coefficients))

  part <- split(fit$coefficients, rep(names(blocks), sapply(blocks, ncol)))
  k <- k_basis %*% matrix(part$k, ncol = ncol(model$period))
  last <- length(years)
  g <- if (!is.null(model$cohort)) continued(drop(without_trend(born, model$trend) %*% part$g), 100)
  function(ahead) {
    eta <- drop(model$period %*% (k[last, ] + ahead * (k[last, ] - k[1, ]) / (last - 1)))
    if (!is.null(g)) {
      eta <- eta + model$cohort * g[years[last] + ahead - ages - born[1] + 1]
    }
    (if (model$logit) plogis(eta) else 1 - exp(-exp(eta + part$a)))[match(c(65, 75, 85), ages)]
  }
}

hmd_cells <- function(folder, sex) {
  column <- function(file) {
    rows <- read.table(file.path(folder, file), skip = 2, header = TRUE, na.strings = ".")
    rows <- rows[rows$Age %in% ages & rows$Year %in% 1970:2019, ]
    data.frame(year = rows$Year, age = as.integer(rows$Age), value = rows[[sex]])
  }
  cells <- merge(column("Deaths_1x1.txt"), column("Exposures_1x1.txt"), by = c("year", "age"))
  clipped(setNames(cells, c("year", "age", "deaths", "exposure")), 3)
}

folder <- commandArgs(trailingOnly = TRUE)
rows <- NULL
if (length(folder) == 0) {
  for (sex in c("female", "male")) {
    for (model in names(linear_models)) {
      q <- projection(linear_models[[model]], sample_cells(sex, ages, years = 1974:2012, clip = 3))
      for (ahead in c(10, 50)) {
        rows <- rbind(
          rows,
          data.frame(model, sex, year = 2012 + ahead, t(setNames(signif(q(ahead), 9), c("q65", "q75", "q85"))))
        )
      }
    }
  }
  write.csv(rows, "tests/reference/projections.csv", row.names = FALSE, quote = FALSE)
} else {
  for (model in c("m6", "m7")) {
    for (population in list.dirs(folder, FALSE, FALSE)) {
      for (sex in c("Female", "Male")) {
        q <- projection(linear_models[[model]], hmd_cells(file.path(folder, population), sex))
        change <- 100 * log(q(50) / q(0)) / 50
        rows <- rbind(
          rows,
          data.frame(
            model,
            population,
            sex,
            t(setNames(round(change, 1), c("at65", "at75", "at85"))),
            plausible = all(change > -5 & change < 1)
          )
        )
      }
    }
  }
  print(rows, row.names = FALSE)
  print(table(rows[c("model", "plausible")]))
}
