# The one long-lived process, and the exchange of messages with it.
state <- new.env(parent = emptyenv())

seconds_to_start <- 60
bytes_in_write <- 65536

current_process <- function() {
  # A forked R must leave its parent's process alone, and keep it from being collected.
  if (!is.null(state$process) && state$process$owner != Sys.getpid()) {
    state$inherited <- state$process
    state$process <- NULL
  }
  if (!is.null(state$process) && !state$process$child$is_alive()) {
    last_words <- end_process(state$process)
    text <- paste(c("The longevity process has ended, so another is started.", last_words), collapse = " ")
    warn(text, "process-restarted")
  }
  if (is.null(state$process)) {
    state$process <- start_process()
  }
  state$process
}

start_process <- function() {
  program <- find_program()
  process <- new.env(parent = emptyenv())
  process$owner <- Sys.getpid()
  process$last_id <- 0L
  process$token <- list2env(list(dropped = integer()), parent = emptyenv())
  process$errors <- tempfile("longevity-")
  process$child <- tryCatch(
    processx::process$new(
      program,
      "session",
      stdin = "|",
      stdout = "|",
      stderr = process$errors,
      encoding = "UTF-8",
      windows_hide_window = TRUE
    ),
    error = function(error) fail_program(sprintf("%s cannot be started.", program))
  )
  on.exit(end_process(process, seconds = 0))
  version <- greeting_version(process)
  if (!identical(version, own_version())) {
    fail_mismatch(program, version, end_process(process, seconds = 1))
  }
  on.exit()
  process
}

greeting_version <- function(process) {
  lines <- next_lines(process, deadline = Sys.time() + seconds_to_start)
  tryCatch(jsonlite::parse_json(lines[[1]])[["longevity"]], error = function(error) NULL)
}

# Closes its input, which ends it. Gives the last that it wrote to standard error.
end_process <- function(process, seconds = 5) {
  if (identical(state$process, process)) {
    state$process <- NULL
  }
  if (!isTRUE(process$is_ended)) {
    process$is_ended <- TRUE
    close(process$child$get_input_connection())
    process$child$wait(1000 * seconds)
    process$child$kill()
  }
  on.exit(unlink(process$errors))
  if (file.exists(process$errors)) readLines(process$errors, n = 5, warn = FALSE)
}

#' End the longevity process
#'
#' This frees its memory. A later call starts another, and fits any basis that it uses again. The process also ends
#' when R does.
#'
#' @return `NULL`, invisibly.
#' @export
close_longevity <- function() {
  if (!is.null(state$process) && state$process$owner == Sys.getpid()) {
    end_process(state$process)
  }
  invisible()
}

.onUnload <- function(libpath) {
  close_longevity()
}

# Waits for the result. It has the request's `id`, and any `array`.
ask <- function(process, request) {
  id <- process$last_id <- process$last_id + 1L
  release <- process$token$dropped
  process$token$dropped <- setdiff(process$token$dropped, release)

  # An interrupt leaves by this way.
  on.exit(send_line(process, list(id = id, verb = "cancel")))
  send_line(process, c(request, list(id = id, release = I(release))))
  answer <- wait_for(process, id)
  on.exit()
  if (!is.null(answer[["error"]])) {
    kind <- answer$error$kind
    fail(if (kind %in% c("input", "calculation")) kind else "program", answer$error$problems)
  }
  c(answer$result, list(id = id, array = answer$array))
}

send_line <- function(process, request) {
  if (isTRUE(process$is_ended)) {
    return(invisible())
  }
  json <- jsonlite::toJSON(request, auto_unbox = TRUE, digits = I(17), na = "null", null = "null")
  bytes <- c(charToRaw(enc2utf8(json)), as.raw(10))

  # Half a request cannot be taken back.
  on.exit(end_process(process, seconds = 0))
  sent <- 0
  while (sent < length(bytes)) {
    part <- bytes[(sent + 1):min(sent + bytes_in_write, length(bytes))]

    # A write fails if the process has ended, which waiting for its answer reports.
    unsent <- tryCatch(length(process$child$write_input(part)), error = function(error) 0)
    sent <- sent + length(part) - unsent
    if (unsent > 0) {
      Sys.sleep(0.001)
    }
  }
  on.exit()
}

wait_for <- function(process, id) {
  progress <- progress_line()
  on.exit(progress$erase())
  array <- NULL
  while (length(lines <- next_lines(process)) > 0) {
    for (message in messages_about(id, lines)) {
      if (!is.null(message[["progress"]])) {
        progress$show(message$progress)
      } else if (!is.null(message[["count"]])) {
        array <- numeric(message$count)
      } else if (!is.null(message[["numbers"]])) {
        numbers <- decode_numbers(message$numbers)
        array[message$offset + seq_along(numbers)] <- numbers
      } else {
        return(c(message, list(array = array)))
      }
    }
  }
  fault <- "The longevity process ended before it had answered. The next call starts another."
  fail("program", paste(c(fault, end_process(process)), collapse = " "))
}

# The others answer a cancelled request, or were cut short when the process ended.
messages_about <- function(id, lines) {
  messages <- lapply(lines, function(line) {
    tryCatch(jsonlite::parse_json(line, simplifyVector = TRUE, simplifyDataFrame = FALSE), error = function(error) NULL)
  })
  Filter(function(message) identical(message[["id"]], id), messages)
}

# Gives none once the process has ended, or the deadline has passed.
next_lines <- function(process, deadline = Inf) {
  while (process$child$is_incomplete_output() && Sys.time() < deadline) {
    process$child$poll_io(200)
    lines <- process$child$read_output_lines()
    if (length(lines) > 0) {
      return(lines)
    }
  }
  character()
}

# A line that is rewritten and then erased. A script's log gets none.
progress_line <- function() {
  width <- 0
  list(
    show = function(counts) {
      if (interactive() || isatty(stderr())) {
        line <- sprintf("longevity: %d of %d done", counts[[1]], counts[[2]])
        width <<- max(width, nchar(line))
        cat("\r", formatC(line, width = -width), sep = "", file = stderr())
      }
    },
    erase = function() if (width > 0) cat("\r", strrep(" ", width), "\r", sep = "", file = stderr())
  )
}
