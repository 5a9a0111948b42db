"""Every branch of a polygon, as a graph."""

from typing import Any, ClassVar

import numpy as np

from . import _core
from ._chart import Chart
from ._errors import InputError, require
from ._plot import Drawing
from ._points import ragged_of, split_points
from ._questions import NETWORK, SPANS, Kind, Options, options_for, sections_question
from ._readings import Locations, Segments
from ._result import Column, Result
from ._results import Measures, Sections
from ._runner import Settings, run_one
from ._scene import Branches
from ._types import Floats, Shape, Shapes


class NetworkSections(Sections):
    """The `Sections` of every reach, with the column `reach` first. No two cross.

    Stations start anew at each reach's `from_node`. One in another reach's water has no section.
    """

    __slots__ = ()
    _kind = "network_sections"
    _COLUMNS = ("reach", *Sections._COLUMNS)
    _TYPES: ClassVar = Sections._TYPES | {"reach": int}

    reach = Column("Each section's reach.")

    def _table(self) -> Floats:
        return np.column_stack([self._rows[:, 15], super()._table()])


class Network(Result):
    """The reaches of a polygon: centrelines that meet at their nodes and nowhere else.

    `numpy.asarray` gives the columns reach, from_node, to_node, main and those of `Measures`, and
    `to_geopandas()` adds each reach's line. Each column is an attribute too.

    Examples
    --------
    >>> tee = [(0, 0), (100, 0), (100, 8), (54, 8), (54, 40), (46, 40), (46, 8), (0, 8)]
    >>> roads = geoleash.network(tee)
    >>> roads.length.round().tolist(), roads.main.tolist()
    ([50.0, 36.0, 50.0], [True, False, True])
    """

    __slots__ = ()
    _kind = "network"
    _COLUMNS: ClassVar[tuple[str, ...]] = (
        "reach",
        "from_node",
        "to_node",
        "main",
        *Measures._COLUMNS,
    )
    _TYPES: ClassVar = Measures._TYPES | dict.fromkeys(_COLUMNS[:3], int) | {"main": bool}

    reach = Column("Each reach's number, from 0.")
    from_node = Column("The node that it starts at. Nodes count from 0, by x and then y.")
    to_node = Column("The node that it ends at, which is never the lesser.")
    main = Column("Whether it lies on the main channel, or goes round a track.")
    length = Column("Its line's.")
    area = Column("Its water's.")
    mean_width = Column("As in `Measures`.")
    median_width = Column("As in `Measures`.")
    min_width = Column("As in `Measures`.")
    max_width = Column("As in `Measures`.")
    min_station = Column("As in `Measures`.")
    max_station = Column("As in `Measures`.")
    sinuosity = Column("As in `Measures`.")
    islands = Column("How many of the islands that the network ignores lie in it.")
    wetted_width = Column("As in `Measures`.")
    channels = Column("As in `Measures`.")
    downstream = Column("With `ends`: the node it leads to, from the inlet or else to the outlet.")
    distance = Column(
        "With `ends`: along the network, from that inlet or outlet to its other node."
    )

    def paths(self) -> list[Floats]:
        """Each reach's points, from its `from_node` to its `to_node`."""
        return split_points(self._paths, self._rows[:, -1].astype(np.int64))

    def sections(
        self, *, spacing: float | None = None, count: int | None = None
    ) -> NetworkSections:
        """Find the sections of every reach, as `geoleash.sections` does with `network=True`."""
        shape, options = self._source()
        question = sections_question(spacing, count, None)._replace(
            kind=Kind.NETWORK_SECTIONS, min_length=shape.min_length, min_island=shape.min_island
        )
        ring = ragged_of(shape.rings.split())._replace(open=shape.rings.open)
        answer = run_one({"ring": ring}, question, Settings(options)).answers.split()[0]
        return NetworkSections(answer, self._scene)

    def segments(self, *, spacing: float | None = None, count: int | None = None) -> Segments:
        """Cut the water into polygons at those sections. Each call builds the network anew."""
        return self._chart().segments(spacing, count)

    def locate(self, points: Shape | Shapes) -> Locations:
        """Find each point's reach, and its place as `Channel.locate` does. Each call builds the
        network anew."""
        return self._chart().locate(points)

    def _source(self) -> tuple[Branches, Options]:
        shape = self._scene.shape
        assert isinstance(shape, Branches)
        options = shape.rings.own(options_for(self.metric, threads=None))._replace(goal=NETWORK)
        if shape.ends:
            options = options._replace(ends=SPANS, places=(shape.ends, shape.ends))
        return shape, options

    def _chart(self) -> Chart:
        shape, options = self._source()
        polygon = shape.rings.check(options).handle
        handle = _core.chart_of_network(options, polygon, shape.min_length, shape.min_island)
        return Chart(handle, self._scene, len(self))

    def to_networkx(self, *, directed: bool = False) -> Any:
        """Make a NetworkX MultiGraph, which keeps loops and reaches that run side by side.

        Nodes have `x` and `y`. An edge's key is its reach, and it has the columns and `points`.
        `directed` makes a MultiDiGraph, whose edges lead `downstream`; that needs `ends`.
        """
        if directed and not isinstance(self, DirectedNetwork):
            raise InputError(
                "a directed graph needs an inlet or an outlet: give network() "
                "ends=(inlet, None) or ends=(None, outlet)"
            )
        networkx = require("networkx", "networkx")
        graph = (networkx.MultiDiGraph if directed else networkx.MultiGraph)(crs=self._scene.crs)
        columns = [getattr(self, name).tolist() for name in self._COLUMNS]
        for points, *row in zip(self.paths(), *columns, strict=True):
            reach, *nodes = row[:3]
            for node, (x, y) in zip(nodes, points[[0, -1]].tolist(), strict=True):
                graph.add_node(node, x=x, y=y)
            data = dict(zip(self._COLUMNS, row, strict=True))
            if directed and data["downstream"] == nodes[0]:
                nodes.reverse()
            graph.add_edge(*nodes, reach, points=points, **data)
        return graph

    def _table(self) -> Floats:
        return self._rows[:, :-1]

    def _features(self) -> tuple[Floats, list[Floats]]:
        return self._table(), self.paths()

    def _drawing(self) -> Drawing:
        return Drawing(self._scene, "mean width", self.paths(), self.mean_width, leashes=False)

    def __repr__(self) -> str:
        return f"<Network: {len(self)} reaches, length {self.length.sum():g}>"


class DirectedNetwork(Network):
    """A `Network` with an inlet or an outlet, whose columns end with downstream and distance."""

    __slots__ = ()
    _kind = "directed_network"
    _COLUMNS = (*Network._COLUMNS, "downstream", "distance")
    _TYPES: ClassVar = Network._TYPES | {"downstream": int}
