"""Times `shapely.is_valid` for the benchmark, which talks to it through two pipes.

It first names itself. A request is a line "POINTS RUNS" and that many points as raw doubles, where
0 points mean the last ring again. The answer is a line with the processor time of all the runs.
"""

import sys
import time

import numpy as np
import shapely


def main() -> None:
    print(f"shapely {shapely.__version__} with GEOS {shapely.geos_version_string}", flush=True)
    polygon = None
    while line := sys.stdin.buffer.readline():
        points, runs = map(int, line.split())
        if points:
            ring = np.frombuffer(sys.stdin.buffer.read(16 * points)).reshape(-1, 2)
            polygon = shapely.Polygon(ring)
        copies = np.full(runs, polygon, dtype=object)
        start = time.thread_time()
        valid = shapely.is_valid(copies)
        seconds = time.thread_time() - start
        if not valid.all():
            sys.exit(f"shapely refuses the polygon: {shapely.is_valid_reason(polygon)}")
        print(seconds, flush=True)


if __name__ == "__main__":
    main()
