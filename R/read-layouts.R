#' Layouts and formats that iwn reads
#'
#' [iwn_read()] and [iwn_read_flows()] recognise a file's format by its content, and also
#' read gzipped files. A table is read in three steps.
#'
#' 1. **Guess.** Each argument that you leave out is guessed by the rules on this page.
#'    Where the evidence is weak, you get an error that says which argument to give.
#' 2. **Read.** The file is read with these arguments. The message prints them as a call, so
#'    you can correct a wrong guess. With `range`, `omit`, `layout` and `header`, you
#'    can describe any table yourself.
#' 3. **Audit.** The message lists the rows that were skipped. It is an error if one of
#'    them has a number where the weights are, unless it is a comment, a total that adds
#'    up, or a title or note that names no place. It is also an error if no flow is left.
#'
#' # Long tables
#'
#' A row for each pair. The header is optional, and may have two rows. Every row after
#' it is data, except:
#'
#' * a blank row, a copy of the header, and a row of units or column numbers under it;
#' * a row that starts as a note does (`#`, `*`, `(1)`, `Source`), and names no place;
#' * footnotes at the end, which have no weight and name no place;
#' * a last row that is the sum of the others.
#'
#' An origin written only on the first row of its block is filled down. Any other blank
#' origin or destination is an error, unless `incomplete = "drop"`. If each row is one
#' event, such as a trip, give `value = FALSE`.
#'
#' ```
#' origin,destination,trips
#' North,South,120
#' South,North,85
#' ```
#'
#' **Codes beside names, or ids in parts.** One pair of columns gives the ids.
#' If two places share a name, the codes are used. The parts of an id are joined, here as `01003`.
#'
#' ```
#' home_state,home_county,work_state,work_county,workers
#' 01,003,02,003,120
#' 02,003,01,005,85
#' ```
#'
#' **Further dimensions**, such as year or sex, are kept as columns, and `where` keeps the
#' rows with given values. You must give `where` if a dimension has a total among its
#' categories, gives the direction of trade, or holds different units. A column with blanks
#' is treated as remarks.
#'
#' ```
#' from,to,year,sex,movers
#' North,South,2019,Total,120
#' North,South,2019,Women,70
#' ```
#'
#' **Eurostat TSV.** Flags after numbers are left out. With several periods, choose
#' one with `value = "2021"`. The first place column is the origin, so check it.
#'
#' ```
#' unit,partner,geo\time  2021   2020
#' NR,AT,BE               120 p  :
#' NR,BE,AT               85     90
#' ```
#'
#' **SDMX-CSV**, from `REF_AREA` to `COUNTERPART_AREA`. `OBS_VALUE` is multiplied by
#' 10 to the power of `UNIT_MULT`.
#'
#' ```
#' DATAFLOW,REF_AREA,COUNTERPART_AREA,TIME_PERIOD,OBS_VALUE
#' X:MOVES(1.0),AT,BE,2020,120
#' X:MOVES(1.0),BE,AT,2020,85
#' ```
#'
#' # Matrices
#'
#' A table is a matrix if a row and a column have the same labels, if it is a square of
#' numbers, or if its corner cell is blank. Otherwise give `layout = "matrix"`.
#'
#' The origins are the rows, unless `origins = "columns"`. A corner cell with a word such as
#' "Destination" could describe the rows or the columns, so you must then give `origins`.
#' There may be several header rows and label columns, or none, and the labels may come
#' last. `-`, an empty cell, and a mark such as `N/A` that fills the diagonal mean that
#' there is no flow. Row and column labels are matched even if they differ in letter case,
#' footnote marks, codes, or words that are added to all the labels of one side.
#'
#' ```
#' ,North,South
#' North,-,120
#' South,85,-
#' ```
#'
#' **Matrices under one another** need a column that tells them apart.
#'
#' ```
#' year,origin,North,South
#' 2019,North,0,120
#' 2020,North,0,131
#' ```
#'
#' # Totals
#'
#' In both layouts, an origin or a destination that is the sum of the others, to within
#' 1%, is left out whatever it is called. If it is not clear whether a label is a total, you
#' must give `totals`. That happens if it has a name such as "Total" and no flow exceeds it,
#' or if it occurs only as an origin or only as a destination and is up to 25% above the
#' sums.
#'
#' # Intervals in a table
#'
#' **Bounds**, in two columns or written `[1,3]`, `[1; 3]` or `[1 : 3]`.
#'
#' ```
#' from,to,lower,upper
#' North,South,85,120
#' North,East,10,12
#' ```
#'
#' **Estimates and margins**, in two columns, or in two under each place of a matrix.
#'
#' ```
#' ,North,,South,
#' ,Estimate,MOE,Estimate,MOE
#' North,N/A,N/A,120,15
#' ```
#'
#' **Bands and suppressed counts.** A band is a range such as `10-19`, and `<5` is `[0, 5]`.
#' A band with no upper end is an error, and so is a symbol such as `x` unless `suppressed`
#' or `no_flow` says what it means.
#'
#' ```
#' North,South,10-19
#' South,North,1 to 4
#' North,East,x
#' ```
#'
#' # How columns are chosen
#'
#' The same rules serve files, data frames and the attributes of a graph's edges.
#' An ambiguity that is an error in a file is a warning for a data frame of flows, whose
#' columns are then taken in order.
#'
#' * The **origin and destination** are the two columns that share their labels. The first is the
#'   origin, unless their names say otherwise.
#' * The **weight** is the most likely numeric column. Columns whose names suggest a count
#'   or a value come first. After that, ordinary columns come before unlikely ones (a
#'   constant, a code, a dimension, signed numbers, a name such as `km`). Last come years,
#'   row numbers and attributes of the origin or the destination.
#' * It is an error if several columns are equally likely, unless one column is the sum of
#'   others, or the first is followed only by its parts, by shares or by distances. For
#'   [iwn_read()], two equally likely columns are bounds if the first never exceeds the
#'   second, unless they are named as counts or years.
#' * The names below decide a column's role, in any letter case and with stray spaces or
#'   brackets. Where the cells do not decide, words in many languages are used as hints;
#'   they are listed in `system.file("column-words.txt", package = "iwn")`.
#'
#' | column | names |
#' |---|---|
#' | `from` | from, source, origin, exporter, home, residence, origem, origen, origine |
#' | `to` | to, target, destination, dest, importer, work, workplace, destino |
#' | `lower` | lower, min, minimum, lo, low |
#' | `upper` | upper, max, maximum, up, hi, high |
#' | `value` | weight, value, obs_value, estimate, flow, Fij, Tij |
#' | `margin` | margin, moe, margin of error |
#'
#' # Formats of tables
#'
#' | format | notes |
#' |---|---|
#' | delimited text | comma, semicolon, tab, bar or space; lines end in LF, CRLF or CR |
#' | xlsx, xls | needs \pkg{readxl}; `#N/A`, or a formula without a result, is an error |
#' | Stata, SPSS | needs \pkg{haven}; value labels replace codes, except in the weights |
#' | Parquet, Feather, OMX, PDF, Git LFS pointers | recognised, with advice, but not read |
#'
#' * **Encoding**: a byte-order mark, UTF-16, UTF-8, or Windows-1252 if the text looks
#'   Western European. Give any other as `encoding`. Central European text with few special
#'   letters can be mistaken for Western European.
#' * **Numbers** may have a decimal point or comma, thousands separators, and the full-width
#'   digits of East Asian text. If no number shows which mark is which, `8,635` is 8635;
#'   with semicolons as the delimiter, that is an error unless you give `decimal`.
#' * **Ids** stay text, so `01001` keeps its zero and `NA` is Namibia. Accents are
#'   normalised (Unicode NFC), and ids that differ only in surrounding spaces are the same
#'   id.
#'
#' # Formats of graphs
#'
#' The vertices keep their order, and [iwn_read_flows()] lists an undirected edge
#' once. `where` keeps the edges with given attributes. An attribute that holds an edge's
#' number, key or distance is the weight only if `value` names it. The attributes of
#' vertices are kept (see [iwn_attributes]), and so are two modes (see [iwn_two_mode]).
#'
#' **GraphML** and **GEXF** need \pkg{xml2}.
#'
#' ```
#' <graphml><graph edgedefault="undirected">
#' <node id="a"/><node id="b"/>
#' <edge source="a" target="b"/></graph></graphml>
#' ```
#'
#' ```
#' <gexf><graph><nodes><node id="a"/><node id="b"/></nodes>
#' <edges><edge source="a" target="b" weight="5"/></edges>
#' </graph></gexf>
#' ```
#'
#' **GML**
#'
#' ```
#' graph [ node [ id 1 label "a" ]
#' node [ id 2 label "b" ]
#' edge [ source 1 target 2 value 5 ] ]
#' ```
#'
#' **Pajek** networks and projects. `where = list(network = 1)` or
#' `list(relation = 2)` picks one of several.
#'
#' ```
#' *Vertices 2
#' *Edges
#' 1 2 5
#' ```
#'
#' **UCINET DL**, as `edgelist1`, `edgelist2`, `nodelist1`, `nodelist2`, `fullmatrix`,
#' `upperhalf` or `lowerhalf`.
#'
#' ```
#' dl n=2 format=edgelist1
#' data:
#' 1 2 5
#' ```
#'
#' **Matrix Market**, by coordinates or as an array.
#'
#' ```
#' %%MatrixMarket matrix coordinate real symmetric
#' 2 2 1
#' 2 1 5
#' ```
#'
#' **METIS**, which is recognised when the counts in its first line match the rest of the file.
#'
#' ```
#' 2 1 1
#' 2 5
#' 1 5
#' ```
#'
#' **TNTP** trips, and link files with `value = "capacity"` or the like.
#'
#' ```
#' <NUMBER OF ZONES> 2
#' Origin 1
#' 2 : 5.0;
#' ```
#'
#' @name iwn_layouts
#' @family files
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   ",North,,South,",
#'   ",Estimate,MOE,Estimate,MOE",
#'   "North,N/A,N/A,120,15",
#'   "South,85,20,N/A,N/A"
#' ), file)
#' iwn_read_flows(file)
#' iwn_read(file, directed = TRUE)
NULL
