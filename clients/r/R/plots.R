# Okabe and Ito's colours, as in the report.
series_colours <- c("#0072B2", "#D55E00", "#009E73")

#' Plot a basis, a fund or a measure
#'
#' A basis shows its parameters, its residuals, or a fan of q at some ages. A fund or a measure shows its distribution
#' over the paths. A fund with no paths shows its cash flows.
#'
#' @param x What [fit_basis()], [value_fund()] or [annuity()] gave.
#' @param type What to draw. A basis with no parameters defaults to the fan.
#' @param nsim,seed The fan's paths.
#' @param basis For a fund, one of its bases or its name. The default is the first.
#' @param ... Graphical parameters, for [graphics::par()].
#' @return `x`, invisibly.
#' @export
plot.longevity_basis <- function(x, type = c("parameters", "residuals", "fan"), nsim = 2000, seed = 1, ...) {
  has_parameters <- !is.null(fits_of(x, NULL, "model")[[1]][["age_effects"]])
  switch(
    if (missing(type) && !has_parameters) "fan" else match.arg(type),
    parameters = plot_parameters(lapply(fits_of(x, NULL, "age_effects"), parameters_of), ...),
    residuals = plot_residuals(lapply(fits_of(x, NULL, "residuals"), residuals_of), ...),
    fan = plot_fans(send(new_call("describe", list(paths = nsim, seed = seed), of = x))$figures$bases[[x$name]], ...)
  )
  invisible(x)
}

#' @rdname plot.longevity_basis
#' @export
plot.longevity_simulated <- function(x, basis = NULL, ...) {
  basis <- basis_name(x, basis)
  own <- figures_on(x, basis)
  earlier <- graphics::par(las = 0, ...)
  on.exit(graphics::par(earlier))
  if (!inherits(x, "longevity_valuation")) {
    plot_distribution(simulated_of(x, basis), x$value, "Value", basis)
  } else if (isTRUE(own[["simulated"]]$paths > 0)) {
    plot_distribution(own$simulated, own$best_estimate, "Liability", basis)
  } else {
    graphics::plot(
      seq_along(own$cash_flows) - 1,
      own$cash_flows,
      type = "h",
      lwd = 3,
      lend = 1,
      col = series_colours[[1]],
      main = basis,
      xlab = "Years from the valuation date",
      ylab = "Expected payments",
      yaxt = "n"
    )
    draw_amounts(side = 2)
  }
  invisible(x)
}

draw_amounts <- function(side) {
  ticks <- graphics::axTicks(side)
  graphics::axis(side, ticks, format(ticks, big.mark = ",", scientific = FALSE, trim = TRUE))
}

# Gives the earlier parameters, to be restored.
set_panels <- function(count, ...) {
  columns <- min(count, 3)
  graphics::par(mfrow = c(ceiling(count / columns), columns), mar = c(4, 4, 3, 1), ...)
}

plot_parameters <- function(by_sex, ...) {
  varying <- names(Filter(function(effect) length(unique(effect)) > 1, by_sex[[1]]))
  earlier <- set_panels(length(varying), ...)
  on.exit(graphics::par(earlier))
  for (name in varying) {
    effects <- sapply(by_sex, `[[`, name)
    axis <- switch(substr(name, 1, 1), k = "Year", g = "Year of birth", "Age")
    graphics::matplot(
      as.numeric(rownames(effects)),
      effects,
      type = "l",
      lty = 1,
      lwd = 2,
      col = series_colours,
      main = name,
      xlab = axis,
      ylab = ""
    )
    if (name == varying[[1]]) {
      corner <- if (effects[1, 1] < effects[nrow(effects), 1]) "topleft" else "topright"
      graphics::legend(corner, names(by_sex), col = series_colours, lwd = 2, bty = "n")
    }
  }
}

plot_residuals <- function(by_sex, ...) {
  earlier <- set_panels(length(by_sex), ...)
  on.exit(graphics::par(earlier))
  limit <- max(abs(unlist(by_sex)), na.rm = TRUE)
  for (sex in names(by_sex)) {
    grid <- by_sex[[sex]]
    graphics::image(
      as.numeric(colnames(grid)),
      as.numeric(rownames(grid)),
      t(grid),
      zlim = c(-limit, limit),
      col = grDevices::hcl.colors(51, "Blue-Red 3"),
      main = sex,
      xlab = "Year",
      ylab = "Age"
    )
    graphics::mtext(sprintf("Deviance residuals: blue %.1f to red %.1f", -limit, limit), cex = 0.8)
  }
}

plot_fans <- function(by_sex, ...) {
  earlier <- set_panels(length(by_sex), ...)
  on.exit(graphics::par(earlier))
  for (sex in names(by_sex)) {
    fans <- by_sex[[sex]]$rates
    curves <- unlist(lapply(unname(fans), curves_of))
    graphics::plot(
      range(as.numeric(names(curves))),
      range(curves[curves > 0], na.rm = TRUE),
      type = "n",
      log = "y",
      main = sex,
      xlab = "Year",
      ylab = "Probability of dying in the year"
    )
    Map(draw_fan, fans, series_colours[seq_along(fans)])
    graphics::legend("bottomleft", paste("Age", names(fans)), col = series_colours, lwd = 2, bty = "n")
    if (!is.null(fans[[1]][["quantiles"]])) {
      graphics::mtext("The middle 50%, 90% and 95% of paths", cex = 0.8)
    }
  }
}

curves_of <- function(fan) {
  lapply(unname(c(fan[intersect(c("central", "observed"), names(fan))], fan[["quantiles"]])), series_of)
}

draw_fan <- function(fan, colour) {
  levels <- lapply(fan[["quantiles"]], series_of)
  for (band in seq_len(length(levels) %/% 2)) {
    edge <- c(levels[[band]], rev(levels[[length(levels) + 1 - band]]))
    graphics::polygon(as.numeric(names(edge)), edge, col = grDevices::adjustcolor(colour, 0.18), border = NA)
  }
  central <- series_of(fan$central)
  graphics::lines(as.numeric(names(central)), central, col = colour, lwd = 2)
  if (!is.null(fan[["observed"]])) {
    observed <- series_of(fan$observed)
    graphics::points(as.numeric(names(observed)), observed, col = colour, pch = 16, cex = 0.5)
  }
}

plot_distribution <- function(simulated, central, quantity, basis) {
  if (simulated$paths == 0) {
    fail("input", "This has no simulated paths. Use a basis that has a distribution.")
  }
  bins <- simulated$histogram
  edges <- bins$start + bins$width * (0:length(bins$shares))
  title <- sprintf("%s: %s paths", basis, format(simulated$paths, big.mark = ","))
  graphics::plot(
    range(edges, central),
    c(0, max(bins$shares)),
    type = "n",
    main = title,
    xlab = quantity,
    ylab = "Share of paths",
    xaxt = "n"
  )
  draw_amounts(side = 1)
  fill <- grDevices::adjustcolor(series_colours[[1]], 0.6)
  graphics::rect(edges[-length(edges)], 0, edges[-1], bins$shares, col = fill, border = NA)
  quantiles <- unlist(simulated$quantiles)
  colours <- c("black", series_colours[[2]])
  graphics::abline(v = c(central, max(quantiles)), col = colours, lty = 1:2, lwd = 2)
  labels <- c("Central projection", paste("Quantile", names(which.max(quantiles))))
  graphics::legend("topleft", labels, col = colours, lty = 1:2, lwd = 2, bty = "n")
}
