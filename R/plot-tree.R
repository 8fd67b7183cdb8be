# What the two dendrograms share.

# How many leaves are drawn for so many vertices. Up to 40 each have their own;
# more are grouped into as many leaves as can be named at 3.5 inches.
most_leaves <- function(vertices) {
  if (vertices <= 40) 40 else most_rows
}

# A name for each leaf, given the leaf of each vertex or NA: that of its strongest
# vertex, how many more it holds, and its community if colour does not tell.
leaf_labels <- function(view, leaf_of) {
  held <- which(!is.na(leaf_of))
  held <- held[heaviest(view$weights[held])]
  strongest <- held[match(seq_len(max(leaf_of[held])), leaf_of[held])]
  others <- tabulate(leaf_of) - 1
  paste0(
    if (colours_repeat(view)) paste0(community_names(view$membership[strongest]), ": "),
    printable(view$labels[strongest], longest_name),
    ifelse(others > 0, paste0(" +", format_count(others)), "")
  )
}

leaf_note <- function(leaf_of) {
  if (any(tabulate(leaf_of) > 1)) "\"+3\" means three more vertices."
}

# The `branches` and `leaves` by community. `...` goes to the scale of the leaves.
tree_layers <- function(view, leaves, branches, ...) {
  list(
    if (nrow(branches) > 0) {
      ggplot2::geom_segment(
        ggplot2::aes(xend = .data$xend, yend = .data$yend),
        branches,
        linewidth = 0.6,
        lineend = "square"
      )
    },
    growing(ggplot2::geom_point(size = 1.2)),
    community_scale(view, leaves$community, "colour"),
    named_rows(leaves$label, ...)
  )
}
