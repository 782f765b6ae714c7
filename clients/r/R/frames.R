# Data frames and matrices, to the process and back.

frame_to_send <- function(table, key) {
  is_by_year <- length(colnames(table)) > 0 && all(grepl("^[0-9]+$", colnames(table)))
  has_row_names <- if (is.matrix(table)) !is.null(rownames(table)) else .row_names_info(table) > 0
  if (is.null(colnames(table)) || (is_by_year && !has_row_names)) {
    fail("input", sprintf("%s: this table has no ages or years. Give them as its row and column names.", key))
  }
  columns <- if (is.matrix(table)) lapply(seq_len(ncol(table)), function(j) as.vector(table[, j])) else as.list(table)
  names(columns) <- colnames(table)
  if (is_by_year) {
    columns <- c(list(age = rownames(table)), columns)
  }
  list(columns = unname(Map(column_to_send, names(columns), columns, key)))
}

column_to_send <- function(name, cells, key) {
  if (!is.null(dim(cells)) || (is.list(cells) && !inherits(cells, "POSIXlt"))) {
    fail("input", sprintf("%s: the column '%s' has several values in a row. Split it, or leave it out.", key, name))
  }
  if (is.numeric(cells) && !inherits(cells, "integer64")) {
    bytes <- writeBin(as.double(unclass(cells)), raw(), endian = "little")
    return(list(name = name, numbers = jsonlite::base64_enc(bytes)))
  }
  list(name = name, texts = I(as_text(cells)))
}

# A moment stands for its day.
as_text <- function(cells) {
  if (inherits(cells, c("Date", "POSIXt"))) {
    return(format(cells, "%Y-%m-%d"))
  }
  if (is.logical(cells)) ifelse(cells, "true", "false") else enc2utf8(as.character(cells))
}

decode_numbers <- function(text) {
  bytes <- jsonlite::base64_dec(text)
  readBin(bytes, "double", n = length(bytes) / 8, endian = "little")
}

frame_of <- function(columns) {
  cells <- lapply(columns, function(column) {
    if (is.null(column[["texts"]])) as.numeric(column$numbers) else as.character(column$texts)
  })
  list2DF(stats::setNames(cells, vapply(columns, `[[`, "", "name")))
}

# A series of results.json has its first age or year, and its values.
series_of <- function(curve) {
  stats::setNames(as.numeric(curve$values), curve$first + seq_along(curve$values) - 1)
}
