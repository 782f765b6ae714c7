# Data frames and matrices, to the process and back.

frame_to_send <- function(table, key) {
  # read.csv() writes the header 1961 as X1961.
  headers <- sub("^X([0-9]{4})$", "\\1", colnames(table))
  is_by_year <- length(headers) > 0 && all(grepl("^[0-9]+$", headers))
  has_row_names <- if (is.matrix(table)) !is.null(rownames(table)) else .row_names_info(table) > 0
  if (length(headers) == 0 || (is_by_year && !has_row_names)) {
    fail("input", sprintf("%s: this table has no ages or years. Give them as its row and column names.", key))
  }
  columns <- if (is.matrix(table)) lapply(seq_len(ncol(table)), function(j) as.vector(table[, j])) else as.list(table)
  names(columns) <- headers
  if (is_by_year) {
    columns <- c(list(age = rownames(table)), columns)
  }
  if (has_row_names) {
    warn_of_row_names(table, key, is_by_year)
  }
  list(columns = unname(Map(column_to_send, names(columns), columns, key)))
}

# Those of a filtered table are its earlier row numbers, which look like ages.
warn_of_row_names <- function(table, key, is_by_year) {
  labels <- sprintf("%s: The row names, from %s to %s,", key, rownames(table)[[1]], rownames(table)[[nrow(table)]])
  if (is_by_year && !isTRUE(nzchar(names(dimnames(table))[1]))) {
    remedy <- "If they are, give them as a column 'age', or name a matrix's dimnames 'age' and 'year'."
    warn(paste(labels, "are taken as the ages.", remedy), "index-as-ages")
  } else if (!is_by_year && ncol(table) == 1) {
    warn(paste(labels, "are not read. To have them read, give them as a column."), "index-not-used")
  }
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
