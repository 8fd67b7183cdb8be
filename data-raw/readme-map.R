# Draws man/figures/README-map.png.
#
#   Rscript data-raw/readme-map.R FOLDER
#
# FOLDER holds nuts3.geojson, which docs/data.md describes.
library(iwn)
library(ggplot2)

folder <- commandArgs(trailingOnly = TRUE)
stopifnot("Give the folder with the boundary file." = length(folder) == 1)

shapes <- sf::read_sf(file.path(folder, "nuts3.geojson"))
maps <- lapply(c("classic", "hybrid", "midpoint"), function(method) {
  fit <- iwn_louvain(iwn_example("nuts3_2021"), method = method)
  autoplot(fit, "map", shapes = shapes, by = "region") + theme(legend.position = "none")
})
credit <- paste(
  "Commuters: Statistics Portugal, Census 2021 (CC BY 4.0), grouped by region.",
  "Boundaries: Dire\u00e7\u00e3o-Geral do Territ\u00f3rio (CAOP), simplified.",
  sep = "\n"
)
picture <- patchwork::wrap_plots(maps) +
  patchwork::plot_annotation(caption = credit) &
  theme(plot.caption = element_text(size = 8, hjust = 0, colour = "grey35"))
ggsave("man/figures/README-map.png", picture, width = 8, height = 5.6, dpi = 130, bg = "white")
