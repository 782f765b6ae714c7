# A population or a basis is described when that is first wanted.
description_of <- function(object) {
  held <- attr(object, "held")
  if (is.null(held$description)) {
    held$description <- send(new_call("describe", list(), of = object))
  }
  held$description
}

#' Print or summarise a result
#'
#' Both show the tables of `longevity run`, with what was assumed and warned of. The summary also holds them.
#'
#' @param x,object A population, a basis, a value, a valuation or a study's results.
#' @param ... Not used.
#' @return `summary()` gives a list with the `figures` of `results.json`, the `assumptions` and the `warnings`.
#' @export
summary.longevity <- function(object, ...) {
  description <- description_of(object)
  description$assumptions <- as.character(description$assumptions)
  structure(description[c("text", "figures", "assumptions", "warnings")], class = "summary.longevity")
}

#' @rdname summary.longevity
#' @export
print.longevity <- function(x, ...) {
  print(summary(x))
  invisible(x)
}

#' @export
print.summary.longevity <- function(x, ...) {
  writeLines(c(x$text, remark_lines("Assumed", x$assumptions), remark_lines("Warnings", x$warnings)))
  invisible(x)
}

remark_lines <- function(title, remarks) {
  if (length(remarks) > 0) {
    c("", title, unlist(lapply(remarks, strwrap, initial = "  - ", prefix = "    ")))
  }
}
