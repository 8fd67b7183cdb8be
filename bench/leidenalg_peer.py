"""Prints the seconds and the directed modularity of several runs of leidenalg.

Usage: leidenalg_peer.py ARCS.csv RUNS, where the file has from, to and weight.
"""

import csv
import sys
import time

import igraph
import leidenalg


def main(path: str, runs: int) -> None:
    with open(path, newline="") as file:
        rows = list(csv.reader(file))[1:]
    arcs = [(origin, destination, float(weight)) for origin, destination, weight in rows]
    graph = igraph.Graph.TupleList(arcs, directed=True, weights=True)
    for seed in range(runs):
        start = time.perf_counter()
        found = leidenalg.find_partition(
            graph, leidenalg.ModularityVertexPartition, weights="weight", n_iterations=-1, seed=seed
        )
        print(time.perf_counter() - start, found.quality())


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
