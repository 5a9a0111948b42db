#!/usr/bin/env python3
"""Usage: verify.py FILE. Checks a certificate of geoleash (docs/certificates.md) without geoleash.

Exits with 0 if it holds, 1 if it doesn't, and 2 if it can't be read. Needs shapely 2.1 or later.
In a polygon the taut path is the shortest in every norm. We assume only that its length is convex
while each end moves evenly along one edge. Points are exact, and only lengths are rounded.
"""

import json
import math
import sys
from collections import deque
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import shapely

TOLERANCE = 1e-7  # of the length that is claimed
BLUR = 2.0**-44  # of the largest coordinate: so short a length is 0 but for rounding
NORMS: dict[str, Any] = {"l1": lambda x, y: x + y, "l2": math.hypot, "linf": max}
SHAPES: dict[str, Any] = {"polygon": (-1, 2), "walk": (-1, 2), "barrier": (-1, 4)}
SHAPES |= {"red": (2,), "blue": (2,), "distance": (), "delta": ()}
Pair = tuple[int, int]  # a point, or the vertex numbers of a triangle's side


def require(condition: object, fault: str) -> None:
    if not condition:
        raise ValueError(fault)


@np.errstate(all="ignore")  # an overflow only keeps GEOS from making the triangles Delaunay
def triangulate(ring: Any) -> set[frozenset[complex]]:
    def corners(shape: Any) -> Any:
        triangles = shapely.constrained_delaunay_triangles(shape)
        return shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]

    def sides(rings: Any) -> Any:
        return shapely.linestrings(np.stack([rings, np.roll(rings, 1, -2)], -2).reshape(-1, 2, 2))

    shape = shapely.Polygon(ring)
    if not shape.is_valid:  # GEOS may lay triangles across a slit, so split the water there first
        shore, lines = sides(ring), sides(corners(shape))
        lines = np.delete(lines, shapely.STRtree(shore).query(lines, "crosses")[0])
        shape = shapely.polygonize([shapely.union_all(shapely.multilinestrings([*shore, *lines]))])
    return set(map(frozenset, (corners(shape) @ [1, 1j]).tolist()))


class Polygon:
    """Measures between places: 3.5 is the middle of the edge from vertex 3, and they wrap round."""

    def __init__(self, ring: Any, metric: str, tolerance: float) -> None:
        self.n, self.norm = len(ring), NORMS[metric]
        self.unit = 2 ** (64 + 53 - min(0, int(np.frexp(ring)[1].min())))  # makes all points whole
        whole = [a * self.unit // b for a, b in map(float.as_integer_ratio, ring.ravel().tolist())]
        self.points = list(zip(whole[::2], whole[1::2], strict=True))
        edges = list(pairwise([*self.points, self.points[0]]))
        self.arcs = np.array([self.apart(a, b) for a, b in edges]) * (1 + 1e-9)  # rounded up
        self.hand = 1 if sum(a[0] * b[1] - a[1] * b[0] for a, b in edges) > 0 else -1
        self.above: dict[Pair, Pair] = {}  # the triangles' dual tree, rooted at the last edge
        a, b = self.points[0], max(self.points, key=lambda p: self.apart(self.points[0], p))
        area = max(abs(self.turn(a, b, p)) for p in self.points) / self.unit**2
        thin = area <= min(BLUR * abs(ring).max(), tolerance) * self.apart(a, b)
        if thin and not shapely.Polygon(ring).is_valid:
            return  # the curves run together on a line, so there is no inside to bend a leash
        triangles, z, left = triangulate(ring), (ring @ [1, 1j]).tolist(), [0]
        for k in range(1, self.n):  # GEOS is not trusted: its triangles must clip the ring away
            while (ear := frozenset(z[v] for v in (*left[-2:], k))) in triangles:
                if self.turn(*(self.points[v] for v in (*left[-2:], k))) <= 0:
                    break
                triangles.remove(ear)
                tip = left.pop()
                self.above[left[-1], tip] = self.above[tip, k] = left[-1], k
            left.append(k)
        require(len(left) == 2 < self.n, "the polygon is not simple")

    def turn(self, a: Pair, b: Pair, c: Pair) -> int:
        """Positive if it is in the ring's own sense."""
        return self.hand * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))

    def apart(self, a: Pair, b: Pair) -> float:
        return float(self.norm(abs(b[0] - a[0]) / self.unit, abs(b[1] - a[1]) / self.unit))

    def point(self, place: float) -> Pair:
        (x, y), (x1, y1) = self.points[int(place) % self.n], self.points[(int(place) + 1) % self.n]
        share = int(place % 1 * 2**64)
        return x + ((x1 - x) * share >> 64), y + ((y1 - y) * share >> 64)

    def exits(self, edge: int, goal: int) -> list[Pair]:
        """The diagonals that have one edge below them and not another, from the nearest on."""
        found, side = [], self.above.get((edge, edge + 1), (0, 0))
        while side in self.above and not side[0] <= goal < side[1]:
            found.append(side)
            side = self.above[side]
        return found

    def leash(self, start: float, end: float) -> float:
        """The length of the taut path, by Lee and Preparata's funnel."""
        i, j = int(start) % self.n, int(end) % self.n
        gates = [(-1, -1), *self.exits(i, j), *(side[::-1] for side in self.exits(j, i)[::-1])]
        steps = [(k, self.points[q[k]]) for p, q in pairwise(gates) for k in (0, 1) if p[k] != q[k]]
        length, chains = 0.0, (deque([self.point(start)]), deque([self.point(start)]))
        for k, point in [*steps, (0, self.point(end))]:
            own, other, sign = chains[k], chains[1 - k], 1 - 2 * k
            while len(own) > 1 and sign * self.turn(own[-2], own[-1], point) <= 0:
                own.pop()
            while len(own) == 1 < len(other) and sign * self.turn(other[0], other[1], point) < 0:
                length += self.apart(other.popleft(), other[0])  # the apex moves on
                own[0] = other[0]
            own.append(point)
        return length + sum(self.apart(a, b) for a, b in pairwise(chains[0]))

    def arc(self, low: float, high: float) -> float:
        """The way along the boundary. No leash changes by more as one of its ends takes that."""
        if high <= int(low) + 1:
            return float((high - low) * self.arcs[int(low) % self.n])
        whole = self.arcs.take(np.arange(int(low) + 1, int(high)), mode="wrap").sum()
        return self.arc(low, int(low) + 1) + float(whole) + self.arc(int(high), high)


def check_walk(polygon: Polygon, red: Any, blue: Any, walk: Any, limit: float) -> None:
    """Between two links each walker keeps to one edge, so the longest leash is at a link."""
    corners = [[red[0], blue[0]], [red[1], blue[1]]]
    require(walk[:1] + walk[-1:] == corners, "no walk from end to end")
    bound = math.inf
    for (s0, t0), (s, t) in pairwise([walk[0], *walk]):
        require(s0 <= s <= red[1] and blue[1] <= t <= t0, f"the walk turns back at {s, t}")
        require(s <= int(s0) + 1 and t0 <= int(t) + 1, f"the walk skips a vertex before {s, t}")
        bound += polygon.arc(s0, s) + polygon.arc(t, t0)
        bound = bound if bound <= limit else polygon.leash(s, t)
        require(bound <= limit, f"the walk needs a leash of {bound} at {s, t}")


def check_barrier(polygon: Polygon, red: Any, blue: Any, bars: Any, limit: float) -> None:
    """A walk that meets no bar has red at s before blue is at t, where (s, t) is the first bar's
    start. Then that holds all along this bar, and at the next one's start, and so on. But it can't
    at red's end or blue's start. Blue's places fall as he goes."""
    require(bars[0][0] == red[0] or bars[0][1] == blue[1], "the barrier begins in the open")
    require(bars[-1][2] == red[1] or bars[-1][3] == blue[0], "the barrier stops in the open")
    for (_, _, s0, t0), (s, t, _, _) in pairwise(bars):
        require(s <= s0 and t <= t0, f"the barrier has a gap after {s0, t0}")
    for s0, t0, s, t in bars:
        inside = red[0] <= s0 <= s <= red[1] and blue[1] <= t0 <= t <= blue[0]
        require(inside and (s0 == s or t0 == t), f"the bar from {s0, t0} is askew")
        still, low, high = (s, t0, t) if s0 == s else (t, s0, s)
        stretches = [(low, high, polygon.leash(still, low), polygon.leash(still, high))]
        for a, b, to_a, to_b in stretches:  # halve them, until the arc or convexity clears each
            least, there = min((to_a, a), (to_b, b))
            require(least >= limit, f"a leash of {least} passes the barrier at {still, there}")
            if (to_a + to_b - polygon.arc(a, b)) / 2 < limit:
                on_edge = b <= int(a) + 1
                mid = (a + b) / 2 if on_edge else max(int(a) + 1, (a + b) // 2)
                require(a < mid < b, f"places are too coarse to check the barrier at {still, a}")
                to_mid = polygon.leash(still, mid)
                # Convexity allows 1 for the 2, which makes up for a rounded middle.
                if not on_edge or to_mid - 2 * (max(to_a, to_b, to_mid) - to_mid) < limit:
                    stretches += [(a, mid, to_a, to_mid), (mid, b, to_mid, to_b)]


def read(text: str) -> Any:
    def checked(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key comes twice")
        for key, array in ((key, np.array(value)) for key, value in pairs if key in SHAPES):
            fits = array.dtype == float and array.shape == array.reshape(SHAPES[key]).shape
            require(fits and array.size and np.isfinite(array).all(), f"{key} needs finite numbers")
            sizes = abs(array[array != 0]) if key == "polygon" else np.ones(1)
            require(((sizes > 1e-140) & (sizes < 1e140)).all(), "a coordinate is out of range")
        return dict(pairs)

    proof = json.loads(text, parse_int=float, object_pairs_hook=checked)
    known = (proof["format"], proof["version"]) == ("geoleash certificate", 1)
    require(known and proof["metric"] in NORMS, "unknown format, version or metric")
    claim = {"within", "delta"} if isinstance(proof.get("within"), bool) else {"distance"}
    require(claim == {"distance", "within", "delta"} & proof.keys(), "it must make one claim")
    whole = [{"polygon", "red", "blue"} <= part.keys() for part in proof["parts"]]
    require(whole and all(whole), "a polygon or a curve is missing")
    return proof


def verify(proof: Any) -> str:
    """Returns what is proved. Several parts must be a chain, whose distance is their greatest."""
    within, length = proof.get("within"), proof.get("delta", proof.get("distance"))
    parts, blur, meeting = proof["parts"], 0.0, None
    for part in parts:
        ring, n = np.array(part["polygon"]), len(part["polygon"])
        for low, high in (part["red"], part["blue"][::-1]):
            require(0 <= low <= high <= min(low + n, 3 * n), "a curve is off its ring")
            vertices = ring[np.arange(math.ceil(low), int(high) + 1) % n]
            blur = max(blur, BLUR * float(abs(vertices).max(initial=0)))
    tolerance = TOLERANCE * length if length > blur else blur
    for part in parts:
        polygon = Polygon(np.array(part["polygon"]), proof["metric"], tolerance)
        red, blue = part["red"], part["blue"]
        ends = [tuple(c / polygon.unit for c in polygon.point(place)) for place in red + blue]
        require(meeting is None or {*meeting, *ends[::2]} == {ends[0]}, "the parts are no chain")
        meeting = ends[1::2]
        if within is not False:
            check_walk(polygon, red, blue, part.get("walk", []), length + tolerance)
        if not within and "barrier" in part:
            check_barrier(polygon, red, blue, part["barrier"], length - tolerance)
    require(within or any("barrier" in part for part in parts), "there is no barrier")
    claim = {None: "", True: "at most ", False: "at least "}[within]
    return f"the {proof['metric']} distance is {claim}{length}, to within {tolerance:.2g}"


def main(arguments: list[str]) -> int:
    status, verdict = 2, "can't read it"
    try:
        require(len(arguments) == 1, "usage: verify.py FILE")
        proof = read(Path(arguments[0]).read_text(encoding="utf-8"))
        status, verdict = 1, "refused"
        print("verified:", verify(proof))
    except Exception as fault:  # whatever goes wrong, nothing is proved
        print(f"{verdict}: {'no ' * isinstance(fault, KeyError)}{fault}", file=sys.stderr)
        return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
