# Lee-Carter for both sexes, closed by Kannisto at 120, and a fund with spouses: see Work.cs.
fits <- lapply(c("female", "male"), function(sex) {
  fit <- gnm_models[["lee-carter"]](sample_cells(sex, 50:95, 1974:2012))
  list(a = attr(coef(fit), "eliminated"), b = coef(fit)[1:46], k = coef(fit)[-(1:46)])
})
steps <- sapply(fits, function(fit) diff(fit$k))
i <- 0:9999
members <- data.frame(sex = i %% 2 + 1, age = 55 + i %% 41, pension = 1000 + i %% 97)
members$spouse_age <- members$age + i %% 11 - 5
by_age <- function(ages) factor(ages, 50:119)
joint <- lapply(1:2, function(sex) {
  with(members[members$sex == sex, ], tapply(pension, list(by_age(age), by_age(spouse_age)), sum, default = 0))
})
single <- lapply(1:2, function(sex) rowSums(joint[[sex]]) + 0.6 * colSums(joint[[3 - sex]]))
couples <- 0.6 * (joint[[1]] + t(joint[[2]]))
centred <- 1:10 - 5.5
closure <- 0.1 + outer(centred / sum(centred^2), 4.5 + 1:24)

# All paths at once, with one row for each, and only the cohorts that are still alive.
liability <- function(paths, noise) {
  k <- matrix(sapply(fits, function(fit) fit$k[39]), paths, 2, byrow = TRUE)
  alive <- rep(list(matrix(1, paths, 51)), 2)
  value <- 0
  for (t in 0:70) {
    n <- seq_len(ncol(alive[[1]]))
    paid <- alive[[1]] %*%
      single[[1]][n] +
      alive[[2]] %*% single[[2]][n] -
      rowSums((alive[[1]] %*% couples[n, n, drop = FALSE]) * alive[[2]])
    value <- value + paid / 1.02^t
    if (t == 70) {
      break
    }
    k <- k + rep(colMeans(steps), each = paths) + noise * matrix(rnorm(2 * paths), paths) %*% chol(cov(steps))
    n <- seq_len(min(length(n), 70 - t))
    for (sex in 1:2) {
      fitted <- (min(t, 36) + 1):46
      m <- exp(cbind(1, k[, sex]) %*% rbind(fits[[sex]]$a[fitted], fits[[sex]]$b[fitted]))
      m <- cbind(m, plogis(qlogis(m[, length(fitted) - 9:0, drop = FALSE]) %*% closure))
      alive[[sex]] <- alive[[sex]][, n, drop = FALSE] * exp(-m[, n + t - fitted[1] + 1, drop = FALSE])
    }
  }
  drop(value)
}
