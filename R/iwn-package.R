#' @keywords internal
#' @useDynLib iwn, .registration = TRUE
#' @importClassesFrom Matrix dgCMatrix
#' @importFrom rlang %||% .data
"_PACKAGE"
