# Draws man/figures/README-regions.png.
#
#   Rscript data-raw/readme-regions.R FOLDER
#
# FOLDER holds county-commuters.csv and county-neighbours.csv, which docs/data.md describes.
library(iwn)
library(ggplot2)

folder <- commandArgs(trailingOnly = TRUE)
stopifnot("Give the folder with the US files." = length(folder) == 1)

flows <- iwn_read_flows(file.path(folder, "county-commuters.csv"))
touching <- read.csv(file.path(folder, "county-neighbours.csv"), colClasses = "character")
regions <- iwn_regions(flows, margin = "margin", neighbours = touching)

outlines <- maps::map("county", fill = TRUE, plot = FALSE)
counties <- sf::st_as_sf(outlines)
codes <- maps::county.fips
counties$county <- sprintf("%05d", codes$fips[match(counties$ID, sub(":.*", "", codes$polyname))])
# The flows know Oglala Lakota County by the code that it had before 2015.
counties$county[counties$ID == "south dakota,oglala lakota"] <- "46113"
stopifnot(counties$county %in% flows$from)
counties <- sf::st_transform(counties, 5070)

credit <- paste(
  "Commuters: US Census Bureau, ACS 2009-2013. County outlines: the maps package.",
  "Alaska, Hawaii and Puerto Rico are not drawn. Colours repeat."
)
picture <- autoplot(regions, shapes = counties, by = "county", fill = "region", labels = FALSE) +
  coord_sf(
    ylim = sf::st_bbox(counties)[c(2, 4)],
    xlim = sf::st_bbox(counties)[c(1, 3)],
    expand = FALSE
  ) +
  labs(caption = credit)

# Without antialiasing there are few colours, which keeps the file small.
png("man/figures/README-regions.png", 7.5, 5.2, "in", res = 220, type = "cairo", antialias = "none")
print(picture)
invisible(dev.off())
