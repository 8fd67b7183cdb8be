# From a file of any format to entries.

# Checked entries, with the further fields of file_table_entries().
read_entries <- function(file, options) {
  source <- read_bytes(file)
  options$file <- file
  # What each step chose or left out, for one message at the end. An error shows
  # it too, as a wrong guess may be the cause.
  notes <- character()
  options$note <- function(...) notes <<- c(notes, paste0(...))
  options$forget <- function(kept) notes <<- notes[seq_len(kept)]
  options$noted <- function() length(notes)
  bullets <- function() rlang::set_names(verbatim(notes), rep("*", length(notes)))
  entries <- withCallingHandlers(
    entries_by_format(source, options),
    iwn_error = function(error) {
      if (length(notes) > 0) {
        error$body <- c(
          error$body,
          i = paste0("How the file was read: ", paste(notes, collapse = "; "), ".")
        )
      }
      stop(error)
    }
  )
  inform_iwn("read", "Read {quoted(basename(file))}:", bullets())
  entries
}

entries_by_format <- function(source, options) {
  bytes <- source$bytes
  refuse_other_formats(bytes, options$file)
  if (starts_with(bytes, c(0x50, 0x4b, 3, 4)) || starts_with(bytes, c(0xd0, 0xcf, 0x11))) {
    return(file_table_entries(grid_table(workbook_grid(bytes, options), options), options))
  }
  if (is_stata(bytes) || is_spss(bytes)) {
    return(file_table_entries(statistics_table(bytes, options), options))
  }
  format <- graph_format(bytes, options$file)
  if (!is.null(format)) {
    return(check_weights(graph_entries(format, source, options)))
  }
  delimited_entries(decode_text(source, options)$bytes, options)
}

# What a file is if it starts so, and what to do with it.
other_formats <- list(
  "^version https://git-lfs" = c(
    "It is a Git LFS pointer, which stands in for the data",
    "Fetch the file itself with {.code git lfs pull}, or by its download link."
  ),
  "^PAR1\\x15" = c(
    "It is a Parquet file",
    "Load it with {.fn nanoparquet::read_parquet} or {.fn arrow::read_parquet}, and give the data
     frame to {.fn iwn_from_flows} or {.fn iwn_network}."
  ),
  "^ARROW1" = c(
    "It is an Arrow (Feather) file",
    "Load it with {.fn arrow::read_feather}, and give the data frame to {.fn iwn_from_flows} or
     {.fn iwn_network}."
  ),
  "^\\s*[{]\\s*\"" = c("It is JSON", "If it is from {.fn iwn_save}, use {.fn iwn_load}."),
  "^\\s*<(?i:!doctype html|html)" = c(
    "It is a web page",
    "Download the data file that it links to, or save its table as CSV."
  )
)

refuse_other_formats <- function(bytes, file) {
  start <- start_of_text(utils::head(bytes, 200))
  for (pattern in names(other_formats)) {
    if (grepl(pattern, start, perl = TRUE)) {
      abort_file(file, other_formats[[pattern]][1], other_formats[[pattern]][2])
    }
  }
}

delimited_entries <- function(bytes, options) {
  # iwn_write() quotes every name, and writes no titles, notes or totals.
  options$own_file <- starts_with(bytes, charToRaw("from,to,lower,upper\n\""))
  if (options$own_file) {
    options$layout <- options$layout %||% "long"
  }
  if (is.null(options$delim) && has_packed_key(start_of_text(bytes))) {
    bytes <- unpack_key(bytes, options)
    options[c("delim", "header", "layout")] <- list("\t", TRUE, "long")
  }
  noted <- options$noted()
  table <- if (length(bytes) > large_bytes) large_table(bytes, options)
  if (is.null(table)) {
    options$forget(noted)
    table <- grid_table(delimited_grid(text_lines(bytes), options), options)
  }
  file_table_entries(table, options)
}

grid_table <- function(grid, options) {
  if (nrow(grid$cells) == 0) {
    abort_file(options$file, "It has no rows to read")
  }
  plan <- matrix_plan(grid, options)
  if (is.null(plan)) long_table(grid, options) else matrix_table(grid, plan, options)
}

# Joins the entries of a file of lower bounds with those of its upper bounds.
pair_entries <- function(lower, upper) {
  if (!identical(c(lower$lower, upper$lower), c(lower$upper, upper$upper))) {
    abort_iwn(
      "input",
      "Each of a pair of files must hold one number for each pair.",
      i = "Choose their column with {.arg value}, or leave out {.arg upper_file}."
    )
  }
  sides <- c("`file`", "`upper_file`")
  upper <- relabel_entries(upper, match_all(upper$names, lower$names, rev(sides)), lower$names)
  keys <- lapply(list(lower, upper), function(entries) {
    vctrs::data_frame(
      from = entries$from,
      to = entries$to,
      nth = data.table::rowid(entries$from, entries$to)
    )
  })
  for (side in 1:2) {
    alone <- which(!vctrs::vec_in(keys[[side]], keys[[3 - side]]))
    if (length(alone) > 0) {
      abort_iwn(
        "shape",
        "The two files must list the same pairs.",
        x = "{entry_name(list(lower, upper)[[side]], alone[1])} is only in {sides[side]}."
      )
    }
  }
  lower$upper <- upper$upper[vctrs::vec_match(keys[[1]], keys[[2]])]
  lower
}
