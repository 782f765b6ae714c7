fail <- function(kind, problems) {
  class <- c(paste0("longevity_", kind, "_error"), "longevity_error")
  stop(errorCondition(paste(problems, collapse = "\n"), problems = problems, class = class))
}

warn <- function(text, code) {
  warning(warningCondition(text, code = code, class = "longevity_warning"))
}
