# Turns a call's arguments into a request, and stands for what the process holds.

# A request whose keys may hold data frames, populations and bases. `of` is the object that it acts on.
new_call <- function(verb, keys, of = NULL, uses = list(), ...) {
  if (length(keys) > 0 && (is.null(names(keys)) || !all(nzchar(names(keys))))) {
    fail("input", "An argument has no name. Name it after its key in the study, as in ages = 55:89.")
  }
  found <- new.env(parent = emptyenv())
  found$uses <- lapply(if (inherits(uses, "longevity_entry")) list(uses) else uses, attr, "held")
  found$frames <- list()
  keys <- plain_mapping(keys, found)
  request <- list(verb = verb, keys = keys, frames = found$frames, folder = getwd(), ...)
  list(request = request, of = attr(of, "held"), uses = found$uses)
}

plain_mapping <- function(items, found) {
  items <- Filter(Negate(is.null), as.list(items))
  if (anyDuplicated(names(items))) {
    fail("input", sprintf("'%s' is given twice. Remove one.", names(items)[anyDuplicated(names(items))]))
  }
  stats::setNames(Map(plain, items, names(items), list(found)), as.character(names(items)))
}

plain <- function(value, key, found) {
  if (inherits(value, "longevity_entry")) {
    found$uses <- c(found$uses, attr(value, "held"))
    value$name
  } else if (is.data.frame(value) || is.matrix(value)) {
    found$frames <- c(found$frames, list(frame_to_send(value, key)))
    list(`$frame` = length(found$frames) - 1)
  } else if (inherits(value, c("Date", "POSIXt", "factor"))) {
    as_text(value)
  } else if (!is.null(names(value))) {
    plain_mapping(value, found)
  } else if (is.list(value) || length(value) != 1) {
    lapply(value, plain, key, found)
  } else {
    plain_scalar(value, key)
  }
}

plain_scalar <- function(value, key) {
  if (!is.atomic(value) || is.na(value) || is.infinite(value)) {
    fail("input", sprintf("%s: this is missing, or is not a number, a text or a list. Give it a value.", key))
  }
  if (is.character(value) && startsWith(value, "~/")) path.expand(value) else as.vector(value)
}

# Gives the result, with whatever it made as `held`, and raises its new warnings.
send <- function(call) {
  process <- current_process()
  result <- ask_call(process, call)
  result$held <- hold(new.env(parent = emptyenv()), process, result$id)
  result$held$recipes <- vapply(call$uses, recipe_of, "")
  reg.finalizer(result$held, release)
  for (warning in result[["warnings"]]) {
    if (warning$is_new) {
      warn(warning$text, warning$code)
    }
  }
  result$warnings <- vapply(result[["warnings"]], `[[`, "", "text")
  result
}

ask_call <- function(process, call) {
  uses <- vapply(call$uses, number_in, 0L, process)
  of <- if (!is.null(call$of)) number_in(call$of, process)
  ask(process, c(call$request, list(uses = I(uses), of = of)))
}

# A saved copy of the token is not identical to it, so a saved object is in no process.
hold <- function(held, process, number) {
  held$process <- process$token
  held$number <- number
  held
}

release <- function(held) {
  held$process$dropped <- c(held$process$dropped, held$number)
}

# A population or a basis keeps the call that made it, so that another process can make it again.
number_in <- function(held, process) {
  if (!identical(held$process, process$token)) {
    if (is.null(held$call)) {
      fail("program", "The process that held this run has ended. Its figures stay; for more, run it again.")
    }
    hold(held, process, ask_call(process, held$call)$id)
  }
  held$number
}

# The same for two entries exactly when they were made in the same way.
recipe_of <- function(held) {
  paste(deparse(held$call$request[c("name", "keys", "fingerprint")]), collapse = "")
}

require_class <- function(object, class, argument, maker) {
  if (!inherits(object, class)) {
    fail("input", sprintf("%s: give what %s makes.", argument, maker))
  }
}

# A method's `...` would otherwise swallow a misspelt argument.
refuse_dots <- function(...) {
  if (...length() > 0) {
    fail("input", sprintf("unknown argument '%s'. Remove it.", c(names(list(...)), "")[[1]]))
  }
}
