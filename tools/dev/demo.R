library(iwn)

regions <- iwn_example("nuts3_2021")
cat("\nCommuters between mainland Portugal's 23 regions (Statistics Portugal, Census 2021)\n")
cat("\n== iwn_communities(): nothing to tune\n\n")
print(iwn_communities(regions))
cat("\n== iwn_louvain(): the three methods of Alves, Brito and Campos\n")
for (method in c("classic", "hybrid", "midpoint")) {
  cat("\n")
  print(iwn_louvain(regions, method = method))
}
