# A network's `modes` and `attributes`. It has neither field unless it needs it.

is_two_mode <- function(network) {
  !is.null(network[["modes"]])
}

# The mode of each vertex, or NULL.
vertex_modes <- function(network) {
  unname(network[["modes"]])
}

# The first mode, from which the arcs run, and then the second.
mode_names <- function(network) {
  modes <- vertex_modes(network)
  unique(c(modes[utils::head(network$upper@i, 1) + 1L], modes))
}

# The modes as a factor whose first level is the first mode, or NULL.
mode_factor <- function(network) {
  if (is_two_mode(network)) factor(vertex_modes(network), mode_names(network))
}

# The names without the mode that tells equal ids apart.
vertex_ids <- function(network) {
  plain_ids(rownames(network$upper), vertex_modes(network))
}

# A named list of columns, which may be empty.
vertex_attributes <- function(network) {
  as.list(network[["attributes"]])[-1]
}

describe_vertices <- function(network, modes, attributes) {
  names <- network$upper@Dimnames[[1]]
  network$modes <- if (!is.null(modes)) rlang::set_names(modes, names)
  network$attributes <- if (length(attributes) > 0) {
    vctrs::new_data_frame(c(list(vertex = names), attributes))
  }
  network
}

# A data frame about the vertices that its column `vertex` names, with their `mode`
# after that column if the network has two.
with_mode <- function(table, network) {
  if (!is_two_mode(network)) {
    return(table)
  }
  mode <- vertex_modes(network)[match(table$vertex, names(network$modes))]
  vctrs::new_data_frame(append(as.list(table), list(mode = mode), match("vertex", names(table))))
}

# What is wrong with the two fields, or NULL.
vertex_fault <- function(network, names) {
  attributes <- network[["attributes"]]
  if (is_two_mode(network) && !are_modes(network$modes, network, names)) {
    "`modes` does not put the two ends of every edge in two modes"
  } else if (!is.null(attributes) && !are_attributes(attributes, names)) {
    "`attributes` is not a data frame whose first column names the vertices in order"
  }
}

are_attributes <- function(attributes, names) {
  is.data.frame(attributes) && length(attributes) > 0 && identical(attributes[[1]], names)
}

are_modes <- function(modes, network, names) {
  if (!is.character(modes) || !identical(names(modes), names) || !isTRUE(network[["directed"]])) {
    return(FALSE)
  }
  modes <- unname(modes)
  origins <- unique(modes[tabulate(network$upper@i + 1L, length(modes)) > 0])
  destinations <- unique(modes[diff(network$upper@p) > 0])
  length(unique(modes)) <= 2 &&
    !any(is_blank(modes)) &&
    length(origins) <= 1 &&
    !any(destinations %in% origins)
}
