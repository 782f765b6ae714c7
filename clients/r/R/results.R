#' Run a study
#'
#' @param study A study file, or a list with the same keys, which may hold data frames, populations and bases.
#' @param ... Keys that replace the study's own, such as `seed = 2` or `only = "fund"`.
#' @param server An address. The study and its files are sent there, with the credential in `LONGEVITY_API_KEY`.
#' @return `results.json` as a list, as in `results$valuations$fund`. See also [result_table()].
#' @export
run_study <- function(study, ..., server = NULL) {
  call <- if (is.list(study)) {
    new_call("run", c(study[setdiff(names(study), names(list(...)))], list(...)), server = server)
  } else {
    new_call("run", list(...), path = path.expand(study), server = server)
  }
  result <- send(call)
  finished(result$figures, result, "longevity_results")
}

finished <- function(figures, result, class) {
  held <- result$held
  held$description <- result[c("text", "figures", "assumptions", "warnings")]
  structure(figures, held = held, class = c(class, "longevity_run", "longevity"))
}

#' The tables and files of a run
#'
#' `result_table()` gives a tidy table, and `table_names()` lists them. `export_table()` gives one of a study's exports.
#' `write_results()` writes the report, the workbook and the other files of `longevity run`.
#'
#' @param x What [run_study()], [value_fund()] or [annuity()] gave.
#' @param name For a table, its first words are enough if only one has them: `"capital"` for `"capital-fund"`.
#' @param folder Where the files go.
#' @return A data frame, the names, or the path of the report.
#' @export
result_table <- function(x, name) {
  frame_of(ask_run(x, "table", name = name)$columns)
}

#' @rdname result_table
#' @export
table_names <- function(x) {
  ask_run(x, "table")$names
}

#' @rdname result_table
#' @export
export_table <- function(x, name) {
  paths_of(x, list(), name = name)
}

#' @rdname result_table
#' @export
write_results <- function(x, folder) {
  invisible(ask_run(x, "write", path = path.expand(folder))$report)
}

ask_run <- function(x, verb, keys = list(), ...) {
  require_class(x, "longevity_run", "x", "run_study(), value_fund() or annuity()")
  send(new_call(verb, keys, of = x, ...))
}

# A row for each figure, with the columns of an export's file.
paths_of <- function(x, keys, ...) {
  result <- ask_run(x, "paths", keys, ...)
  axes <- c(list(path = seq_len(result$paths)), result$axes)
  rows <- expand.grid(rev(axes), KEEP.OUT.ATTRS = FALSE, stringsAsFactors = FALSE)[names(axes)]
  rows[[result$figure]] <- result$array
  if (length(result$left_out) > 0) rows[!rows$path %in% result$left_out, ] else rows
}
