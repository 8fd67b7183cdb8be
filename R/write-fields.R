# Plain R values to and from the fields of a saved file: each a list of its
# `name`, `type`, `value` and `names`. A file holds one `fit`, which fields refer to.

vector_types <- c("logical", "integer", "double", "character")

as_fields <- function(values, fit) {
  unname(Map(as_field, values, as_id(rlang::names2(values)), MoreArgs = list(fit = fit)))
}

as_field <- function(value, name, fit) {
  field <- function(type, ...) list(name = name, type = type, ...)
  is_plain <- all(names(attributes(value)) == "names")
  if (is.null(value)) {
    field("none")
  } else if (is_fit(value) && identical(value, fit)) {
    field("fit")
  } else if (is.data.frame(value)) {
    field("table", value = as_fields(frame_values(value), fit))
  } else if (is_plain && is.list(value)) {
    field("list", value = as_fields(value, fit))
  } else if (is_plain && typeof(value) %in% vector_types) {
    field(
      typeof(value),
      value = if (is.character(value)) as_id(value) else value,
      names = if (!is.null(names(value))) as_id(names(value))
    )
  } else {
    abort_iwn(
      "object",
      "Only plain numbers, text and logical values can be saved with a result.",
      x = "Its {quoted(name)} is {describe(value)}.",
      i = "Remove it or convert it, or use {.fn saveRDS}."
    )
  }
}

# The columns alone, without the data frame's other attributes.
frame_values <- function(frame) {
  lapply(frame, identity)
}

from_fields <- function(fields, fit) {
  values <- lapply(fields, from_field, fit)
  names <- vapply(fields, `[[`, "", "name")
  if (any(nzchar(names))) rlang::set_names(values, names) else values
}

from_field <- function(field, fit) {
  switch(
    field$type,
    none = NULL,
    fit = fit,
    list = from_fields(field$value, fit),
    table = {
      columns <- from_fields(field$value, fit)
      vctrs::new_data_frame(rlang::set_names(columns, rlang::names2(columns)))
    },
    stats::setNames(field$value, field$names)
  )
}
