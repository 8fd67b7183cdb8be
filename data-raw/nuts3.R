# Computes inst/extdata/nuts3_2021.csv and nuts3_regions.csv.
#
#   Rscript data-raw/nuts3.R FOLDER
#
# FOLDER holds commuters-2021.csv, municipalities.csv and nuts3.geojson, which
# docs/data.md describes.
library(iwn)

folder <- commandArgs(trailingOnly = TRUE)
stopifnot("Give the folder with the census files." = length(folder) == 1)

read_text <- function(name) {
  read.csv(file.path(folder, name), colClasses = "character", encoding = "UTF-8")
}
write_example <- function(table, name) {
  data.table::fwrite(table, file.path("inst", "extdata", name))
}

paper_order <- iwn_example("nuts3_2011_partitions")$region
municipalities <- read_text("municipalities.csv")

network <- iwn_from_flows(
  read_text("commuters-2021.csv"),
  groups = municipalities[c("dico", "region")],
  threshold = 50,
  vertices = paper_order
)
write_example(as.data.frame(network), "nuts3_2021.csv")

shapes <- sf::read_sf(file.path(folder, "nuts3.geojson"))
shapes <- shapes[match(paper_order, shapes$region), ]
portugal_tm06 <- 3763
centres <- sf::st_centroid(sf::st_transform(sf::st_geometry(shapes), portugal_tm06))
centres <- round(sf::st_coordinates(sf::st_transform(centres, 4326)), 2)
regions <- municipalities[match(paper_order, municipalities$region), ]
write_example(
  data.frame(
    region = paper_order,
    name = regions$nuts3_name,
    nuts3 = regions$nuts3,
    longitude = centres[, 1],
    latitude = centres[, 2]
  ),
  "nuts3_regions.csv"
)
