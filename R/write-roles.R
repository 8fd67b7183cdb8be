#' @method tidy iwn_roles
#' @export
tidy.iwn_roles <- function(x, ...) {
  as.data.frame(x)
}

#' @method glance iwn_roles
#' @export
glance.iwn_roles <- function(x, ...) {
  check_roles(x)
  vctrs::data_frame(
    vertices = nrow(x),
    communities = length(unique(x$community)),
    inside = of_known(mean, x$inside),
    participation = of_known(mean, x$participation)
  )
}

#' @method augment iwn_roles
#' @export
augment.iwn_roles <- function(x, data = NULL, ..., by = NULL) {
  augmented(as.data.frame(check_roles(x)), data, by, attr(x, "fit")$network)
}
