#' @keywords internal
#' @useDynLib iwn, .registration = TRUE
#' @importClassesFrom Matrix dgCMatrix
#' @importFrom rlang %||%
"_PACKAGE"
