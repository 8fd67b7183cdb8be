"""NetworKit's part in the benchmark: it simulates the LFR graphs and runs PLM.

    networkit_peer.py lfr VERTICES FOLDER
    networkit_peer.py plm FOLDER ROUNDS

A graph is a folder of raw arrays: from.i32 and to.i32 (0-based vertices),
midpoint.f64, and for LFR graphs the planted communities in truth.i32.
"""

import sys
import time
from pathlib import Path

import networkit as nk
import numpy as np


def simulate_lfr(vertices: int, folder: Path) -> None:
    nk.setNumberOfThreads(1)
    nk.setSeed(1, False)
    generator = nk.generators.LFRGenerator(vertices)
    generator.generatePowerlawDegreeSequence(20, 200, -2)
    generator.generatePowerlawCommunitySizeSequence(40, 400, -1)
    generator.setMu(0.35)
    edges = np.array(list(generator.generate().iterEdges()), dtype=np.int32)
    folder.mkdir(parents=True, exist_ok=True)
    edges[:, 0].tofile(folder / "from.i32")
    edges[:, 1].tofile(folder / "to.i32")
    np.random.default_rng(1).lognormal(2, 0.7, len(edges)).tofile(folder / "midpoint.f64")
    np.array(generator.getPartition().getVector(), dtype=np.int32).tofile(folder / "truth.i32")


def run_plm(folder: Path, rounds: int) -> None:
    """Prints each round's seconds, and then each round's modularity."""
    nk.setNumberOfThreads(2)
    ends = [np.fromfile(folder / name, np.int32).astype(np.int64) for name in ("from.i32", "to.i32")]
    weights = np.fromfile(folder / "midpoint.f64")
    graph = nk.Graph(int(max(end.max() for end in ends)) + 1, weighted=True)
    graph.addEdges((weights, tuple(ends)))
    partitions = []
    for _ in range(rounds):
        start = time.perf_counter()
        partitions.append(nk.community.PLM(graph, refine=True).run().getPartition())
        print(time.perf_counter() - start)
    for partition in partitions:
        print(nk.community.Modularity().getQuality(partition, graph))


if __name__ == "__main__":
    if sys.argv[1] == "lfr":
        simulate_lfr(int(sys.argv[2]), Path(sys.argv[3]))
    else:
        run_plm(Path(sys.argv[2]), int(sys.argv[3]))
