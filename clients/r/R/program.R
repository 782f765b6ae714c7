own_version <- function() {
  unname(getNamespaceVersion("longevityrisk"))
}

fail_program <- function(fault, last_words = NULL) {
  remedy <- sprintf("Put longevity %s on the path, or set LONGEVITY_PROGRAM to its path.", own_version())
  fail("program", paste(c(fault, remedy, last_words), collapse = " "))
}

find_program <- function() {
  named <- Sys.getenv("LONGEVITY_PROGRAM")
  found <- unname(Sys.which(if (nzchar(named)) path.expand(named) else "longevity"))
  if (nzchar(found) && !dir.exists(found)) {
    return(found)
  }
  if (nzchar(named)) {
    fail_program(sprintf("LONGEVITY_PROGRAM is '%s', which is not a program.", named))
  }
  fail_program("The longevity program was not found.")
}

# Says why a program did not start as the package needs it to.
fail_mismatch <- function(program, version, last_words) {
  if (is.null(version)) {
    said <- processx::run(program, "--version", error_on_status = FALSE, timeout = 10)$stdout
    version <- regmatches(said, regexpr("^[0-9]+[.][0-9]+[.][0-9]+", said))
  }
  if (length(version) == 0 || version == own_version()) {
    fail_program(sprintf("%s did not start as longevity %s.", program, own_version()), last_words)
  }
  fail_program(sprintf("%s is version %s, and this package needs %s.", program, version, own_version()))
}

#' Write the sample study
#'
#' Writes `study.yaml`, real Danish deaths in `denmark.csv` and a synthetic fund in `members.csv`.
#'
#' @param folder Where to write them. Nothing is written if it has a `study.yaml`.
#' @return The folder.
#' @export
sample_study <- function(folder) {
  if (!file.exists(file.path(folder, "study.yaml"))) {
    done <- processx::run(find_program(), c("init", path.expand(folder)), error_on_status = FALSE)
    if (done$status != 0) {
      fail("input", trimws(done$stderr))
    }
  }
  folder
}
