#' @method tidy iwn_scales
#' @export
tidy.iwn_scales <- function(x, ...) {
  summary(x)
}

#' @method glance iwn_scales
#' @export
glance.iwn_scales <- function(x, ...) {
  scales <- check_scales(x)$scales
  vctrs::data_frame(
    scales = nrow(scales),
    vertices = nrow(x$membership),
    default = x$default,
    coarsest = scales$communities[1],
    finest = scales$communities[nrow(scales)]
  )
}

#' @method augment iwn_scales
#' @export
augment.iwn_scales <- function(x, data = NULL, ..., by = NULL) {
  augmented(as.data.frame(x), data, by, x$fit$network)
}
