#' Example data
#'
#' @description
#' | name | what it is |
#' |---|---|
#' | `"toy"` | the paper's network of four vertices |
#' | `"nuts3_2021"` | commuters between mainland Portugal's 23 NUTS 3 regions, Census 2021 |
#' | `"nuts3_2011_classic"` | the merged network that the paper prints for Classic, Census 2011 |
#' | `"nuts3_2011_hybrid"` | the same for Hybrid |
#' | `"nuts3_2011_midpoint"` | the same for midpoints, so its weights are exact |
#' | `"nuts3_2011_partitions"` | a data frame: each `region`'s community in those three |
#' | `"nuts3_regions"` | a data frame: `region`, `name`, `nuts3` code, `longitude`, `latitude` |
#' | `"us_commuters"` | a data frame: `workers` and their `margin`, by state of `home` and `work` |
#' | `"us_neighbours"` | a data frame: the pairs of those states that touch |
#'
#' Portugal's regions are named by the paper's three-letter codes, in the paper's order.
#'
#' @source
#' `"nuts3_2021"` is derived from Statistics Portugal (INE), Census 2021,
#' indicator 0012340, licensed CC BY 4.0. Changes: duplicate rows were removed;
#' pairs of municipalities in different regions with more than 50 commuters were
#' kept; and each pair of regions got the minimum and maximum of those
#' counts. Each count is of both directions together, whereas the paper used
#' one-way flows.
#'
#' Regions are those of NUTS 2013, as listed by the Autoridade da Mobilidade e
#' dos Transportes. Their centres were computed from the boundaries (CAOP) of
#' the Direção-Geral do Território.
#'
#' The US tables are derived from the US Census Bureau's county-to-county flows
#' (American Community Survey, 2009-2013) and county adjacency, which are in the public
#' domain. Counties were summed into the 48 contiguous states and the District of Columbia,
#' and their 90% margins of error were pooled as the root of the sum of squares.
#'
#' The toy network and the 2011 figures are from Alves, Brito and Campos (2021),
#' \doi{10.48550/arXiv.2106.10217}, who used Statistics Portugal's Census 2011.
#'
#' @param name A string from the table, or `NULL` to list the names.
#' @return An [iwn_network], or a data frame where the table says so.
#' @family networks
#' @export
#' @examples
#' iwn_example()
#' iwn_example("nuts3_2021")
#' iwn_example("nuts3_2011_classic")
iwn_example <- function(name = NULL) {
  folder <- system.file("extdata", package = "iwn", mustWork = TRUE)
  names <- sub("[.]csv$", "", list.files(folder, "[.]csv$"))
  if (is.null(name)) {
    return(names)
  }
  name <- check_choice(name, names)
  table <- utils::read.csv(file.path(folder, paste0(name, ".csv")), encoding = "UTF-8")
  if (!"from" %in% names(table)) {
    return(table)
  }
  iwn_network(table, vertices = if (name == "nuts3_2021") iwn_example("nuts3_regions")$region)
}
