skip_on_os(c("windows", "mac", "solaris"))

status <- function(pid) {
  line <- suppressWarnings(tryCatch(readLines(sprintf("/proc/%s/stat", pid)), error = function(error) ") Z"))
  strsplit(sub(".*[)] ", "", line), " ")[[1]]
}

is_gone <- function(pid) status(pid)[[1]] == "Z"

is_busy <- function(pid) {
  ticks <- as.numeric(status(pid)[[12]])
  Sys.sleep(0.5)
  as.numeric(status(pid)[[12]]) - ticks > 2
}

wait_until <- function(holds) {
  deadline <- Sys.time() + 60
  while (!holds() && Sys.time() < deadline) {
    Sys.sleep(0.05)
  }
  testthat::expect_true(holds())
}

next_line <- function(r) {
  r$poll_io(60000)
  r$read_output_lines(1)
}

# Another R, and the id of its longevity process, which is at work.
busy_r <- function(deaths_file, envir = parent.frame()) {
  script <- withr::local_tempfile(
    .local_envir = envir,
    lines = c(
      "library(longevityrisk)",
      "basis <- fit_basis('lee-carter', population(commandArgs(TRUE)), uncertainty = 'bootstrap')",
      "value <- function(...) annuity(basis, sex = 'male', age = 65, year = 2013, interest = 0.02, ...)$value",
      "pid <- function() longevityrisk:::current_process()$child$get_pid()",
      "before <- value()",
      "cat(paste0(pid(), '\\n'))",
      "invisible(tryCatch(value(paths = 2e7), interrupt = function(interrupt) NULL))",
      "cat(paste0(pid(), ' ', value() == before, '\\n'))",
      "invisible(readLines('stdin'))"
    )
  )
  r <- processx::process$new(file.path(R.home("bin"), "Rscript"), c(script, deaths_file), stdin = "|", stdout = "|")
  withr::defer(r$kill(), envir)
  pid <- next_line(r)
  wait_until(function() is_busy(pid))
  list(r = r, pid = pid)
}

test_that("Ctrl-C stops the work and keeps the process", {
  busy <- busy_r(file.path(sample, "denmark.csv"))
  busy$r$interrupt()
  expect_identical(next_line(busy$r), paste(busy$pid, TRUE))
  wait_until(function() !is_busy(busy$pid))
  close(busy$r$get_input_connection())
  wait_until(function() is_gone(busy$pid))
})

test_that("the process ends when R is killed", {
  busy <- busy_r(file.path(sample, "denmark.csv"))
  tools::pskill(busy$r$get_pid(), tools::SIGKILL)
  wait_until(function() is_gone(busy$pid))
})

test_that("a process killed between calls is reported and replaced", {
  before <- male_annuity(basis)
  child <- current_process()$child
  tools::pskill(child$get_pid(), tools::SIGKILL)
  child$wait()
  expect_warning(after <- male_annuity(basis), "has ended, so another is started", class = "longevity_warning")
  expect_identical(after$value, before$value)
  expect_error(result_table(before, "annuities"), "run it again", class = "longevity_program_error")
})

test_that("a process killed during a call is an error", {
  before <- male_annuity(basis)$value
  killer <- processx::process$new("sh", c("-c", paste("sleep 0.5; kill -9", current_process()$child$get_pid())))
  expect_error(male_annuity(basis, paths = 2e7), "ended before it had answered", class = "longevity_program_error")
  killer$wait()
  expect_identical(male_annuity(basis)$value, before)
})

test_that("a saved basis gives the same figures", {
  expect_identical(male_annuity(unserialize(serialize(basis, NULL)))$value, male_annuity(basis)$value)
})

test_that("a missing or mismatched program is named with the remedy", {
  close_longevity()
  folder <- withr::local_tempdir()
  program <- file.path(folder, "longevity")
  withr::local_envvar(LONGEVITY_PROGRAM = program)
  refused <- function(message, script = NULL) {
    if (!is.null(script)) {
      writeLines(c("#!/bin/sh", sprintf("echo $$ >>%s/pids", folder), script), program)
      Sys.chmod(program, "755")
    }
    expect_error(population("any.csv"), message, class = "longevity_program_error")
  }
  refused("which is not a program. Put longevity .* on the path")
  withr::with_envvar(c(LONGEVITY_PROGRAM = "", PATH = folder), refused("The longevity program was not found"))
  refused("is version 0.2.0, and this package needs", "[ $1 = --version ] && echo 0.2.0 || exit 2")
  refused("is version 9.0.0", "echo '{\"longevity\":\"9.0.0\"}'; exec sleep 600")
  refused("did not start as longevity .* No runtime", "echo Usage; echo No runtime >&2")
  expect_true(all(vapply(readLines(file.path(folder, "pids")), is_gone, TRUE)))
})
