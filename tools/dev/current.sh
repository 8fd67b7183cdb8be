# Fails if `make document` would change a generated file.
set -eu
copy=out/generated
sh tools/dev/stage.sh $copy
(cd $copy && Rscript tools/dev/document.R >/dev/null 2>&1 && Rscript tools/dev/readme.R)
generated="R/extendr-wrappers.R inst/AUTHORS README.md"
# Another version of roxygen2 words its output differently.
if cmp -s DESCRIPTION $copy/DESCRIPTION; then generated="$generated NAMESPACE man"; fi
for file in $generated; do
  diff -r "$file" "$copy/$file" || { echo "Run 'make document'." && exit 1; }
done
