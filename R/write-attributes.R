# Vertex attributes to and from the fields of a saved file. A factor, a date or a time
# is saved as a list of its `class`, its plain `values`, and its `levels` or `time_zone`.

attribute_fields <- function(network) {
  attributes <- attribute_columns(vertex_attributes(network))
  if (length(attributes) > 0) as_fields(lapply(attributes, attribute_parts), NULL)
}

attribute_parts <- function(x) {
  if (!is.object(x)) {
    return(x)
  }
  parts <- list(class = class(x)[1], values = as.vector(unclass(x)))
  parts$levels <- levels(x)
  parts$time_zone <- attr(x, "tzone")
  parts
}

# The attributes of `count` vertices, or NULL if the fields are not that.
loaded_attributes <- function(fields, count) {
  attributes <- lapply(from_fields(fields, NULL), attribute_from_parts)
  names <- c("vertex", rlang::names2(attributes))
  if (all(lengths(attributes) == count, nzchar(names), !duplicated(names))) attributes
}

attribute_from_parts <- function(parts) {
  if (!is.list(parts)) {
    return(unname(parts))
  }
  values <- unname(parts[["values"]])
  levels <- unname(parts[["levels"]])
  zone <- parts[["time_zone"]]
  is_class <- function(...) rlang::is_string(parts[["class"]], c(...))
  if (is_class("factor", "ordered") && are_factor_codes(values, levels)) {
    factor(levels[values], levels, ordered = is_class("ordered"))
  } else if (is_class("Date") && is.double(values)) {
    .Date(values)
  } else if (is_class("POSIXct") && is.double(values) && rlang::is_string(zone %||% "")) {
    .POSIXct(values, zone)
  }
}

are_factor_codes <- function(codes, levels) {
  is.integer(codes) &&
    is.character(levels) &&
    all(!is.na(levels), !duplicated(levels), codes %in% c(seq_along(levels), NA))
}
