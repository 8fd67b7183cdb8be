# From a file of any format to entries.

# Checked entries. Besides the usual fields they may have `is_matrix`, and the
# `others` columns of a long table.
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
    warn_unmatched_sides(check_weights(entries_by_format(source, options))),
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
  if (
    starts_with(source$bytes, c(0x50, 0x4b, 3, 4)) || starts_with(source$bytes, c(0xd0, 0xcf, 0x11))
  ) {
    return(grid_entries(workbook_grid(source$bytes, options), options))
  }
  start <- start_of_text(source$bytes)
  if (grepl("^\\s*<", start) && grepl("<(\\w+:)?graphml|<[?]xml", start)) {
    return(graphml_entries(source$bytes, options))
  }
  if (grepl("^\\s*[{]\\s*\"", start)) {
    abort_file(options$file, "It is JSON", "If it is from {.fn iwn_save}, use {.fn iwn_load}.")
  }
  text <- decode_text(source, options)
  if (grepl("(^|[\r\n])\\s*[*]vertices\\s+[0-9]", start, ignore.case = TRUE)) {
    return(pajek_entries(text_lines(text$bytes), options))
  }
  delimited_entries(text, options)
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
