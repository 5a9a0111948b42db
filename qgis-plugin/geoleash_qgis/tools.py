"""The six tools. Their columns have the names that the package gives them."""

from typing import TYPE_CHECKING, Any, ClassVar

from .parameters import Options
from .shapes import Shape, ShapeError
from .tool import Table, Tool

if TYPE_CHECKING:
    import geoleash

_OF_CHANNEL = "SECOND", "PAIR_BY", "ISLANDS", "REPAIR", "TRIM", "START", "END"
_TWO_LINES = "a feature of two lines, a layer of just two lines, or a line from each of two layers"
_TAKES = f"It takes polygons, part by part, or two banks: {_TWO_LINES}."
_MEASURES: dict[str, type] = {
    **dict.fromkeys(("length", "area", "mean_width", "median_width", "min_width"), float),
    **dict.fromkeys(("max_width", "min_station", "max_station", "sinuosity"), float),
    **{"islands": int, "wetted_width": float, "channels": float},
}


def _table(result: Any, columns: dict[str, type], lines: Any) -> Table:
    return Table({name: getattr(result, name) for name in columns}, lines)


def _polygon(shape: Shape, options: Options) -> "geoleash.Polygon":
    return shape.polygon(
        repair=options.repair, **{options.islands: True} if options.islands else {}
    )


def _banks(shape: Shape, options: Options, allow_crossings: bool = False) -> "geoleash.Pair":
    import geoleash

    if options.ends is not None:
        raise ShapeError("two lines have their own ends: leave out the start and end")
    loop = options.islands == "loop"
    return geoleash.Pair(
        *shape.lines,
        metric=options.metric,
        repair=options.repair,
        trim=options.trim,
        loop=loop,
        allow_crossings=allow_crossings and not loop,
    )


def _channel(shape: Shape, options: Options) -> tuple[Any, dict[str, Any]]:
    """What has `sections`, `centerline` and `measure`, and the keywords that they need."""
    if not shape.is_polygon:
        return _banks(shape, options), {}
    return _polygon(shape, options), {"ends": options.ends}


def _network(shape: Shape, options: Options) -> "geoleash.Network":
    import geoleash

    if not shape.is_polygon:
        pair = _banks(shape, options)
        shape = Shape([pair.outline(), *pair.islands()], True)
    # The function decides what the holes are; this only lets them pass.
    polygon = shape.polygon(repair=options.repair, bridge_holes=True)
    return geoleash.network(
        polygon,
        min_length=options.min_length,
        min_island=options.min_island,
        ends=options.ends,
        repair=options.repair,
        fill_holes=options.islands == "fill_holes",
    )


class Centerline(Tool):
    NAME = "centerline"
    TITLE = "Centreline"
    HELP = (
        "Draws one line from end to end of a river, lake or road, which stays out of side arms. "
        f"With a spacing, its vertices are that far apart.\n{_TAKES}"
    )
    PARAMETERS = ("INPUT", "SPACING", *_OF_CHANNEL)
    COLUMNS: ClassVar = {"length": float, "mean_width": float}
    COLOURED_BY = "mean_width"

    def ask(self, shape: Shape, options: Options) -> Table:
        channel, ends = _channel(shape, options)
        measures = channel.measure(**ends)
        line = measures.centerline
        if options.spacing:
            line = channel.centerline(spacing=options.spacing, **ends)
        return Table({"length": line.length, "mean_width": measures.mean_width}, [line.points])


class Sections(Tool):
    NAME = "sections"
    TITLE = "Cross sections"
    HELP = (
        "Cuts sections that never cross each other or land. 'station' is the distance along the "
        "centreline, and 'channel_width' is the 'width' without what lies up a side arm. Without "
        f"a spacing or a number, the spacing suits the width.\n{_TAKES}"
    )
    PARAMETERS = ("INPUT", "SPACING", "COUNT", "NETWORK", *_OF_CHANNEL, "MIN_LENGTH", "MIN_ISLAND")
    COLUMNS: ClassVar = {
        **{"station": float, "width": float, "side_arm": bool, "channel_width": float},
        **{"skew": float, "curvature": float, "wetted_width": float, "channels": int},
    }
    COLOURED_BY = "channel_width"

    def columns(self, options: Options) -> dict[str, type]:
        return {"reach": int, **self.COLUMNS} if options.network else self.COLUMNS

    def ask(self, shape: Shape, options: Options) -> Table:
        channel, ends = (
            (_network(shape, options), {}) if options.network else _channel(shape, options)
        )
        found = channel.sections(spacing=options.spacing, count=options.count_, **ends)
        return _table(found, self.columns(options), found.paths())


class Measure(Tool):
    NAME = "measure"
    TITLE = "Measure length and width"
    HELP = (
        "Gives each shape its centreline, with its length, area and sinuosity, and its mean, "
        f"median, least and greatest width.\n{_TAKES}"
    )
    PARAMETERS = ("INPUT", *_OF_CHANNEL)
    COLUMNS = _MEASURES
    COLOURED_BY = "mean_width"

    def ask(self, shape: Shape, options: Options) -> Table:
        channel, ends = _channel(shape, options)
        found = channel.measure(**ends)
        return _table(found, self.COLUMNS, [found.centerline.points])


class Network(Tool):
    NAME = "network"
    TITLE = "Network of branches"
    HELP = (
        "Draws every branch of a polygon as a reach, with its length and widths. 'from_node' and "
        "'to_node' say which reaches meet, and 'main' marks the main channel. With a start or an "
        "end, 'downstream' is the node that a reach leads to, and 'distance' how far its other "
        "node is along the network from the start, or else from the end."
    )
    PARAMETERS = ("INPUT", "MIN_LENGTH", "MIN_ISLAND", "REPAIR", "START", "END")
    COLUMNS: ClassVar = {"reach": int, "from_node": int, "to_node": int, "main": bool, **_MEASURES}
    COLOURED_BY = "mean_width"

    def columns(self, options: Options) -> dict[str, type]:
        return self.COLUMNS | ({"downstream": int, "distance": float} if options.ends else {})

    def ask(self, shape: Shape, options: Options) -> Table:
        found = _network(shape, options)
        return _table(found, self.columns(options), found.paths())


class Change(Tool):
    NAME = "change"
    TAKES_IMAGES = False
    TITLE = "Change between two lines"
    HELP = (
        "Draws transects from an old line to a new one. 'shift' is positive where the new line "
        "lies to the left, and 'rate' is the shift a year. Where the lines meet out of order, "
        f"transects have neither.\nIt takes {_TWO_LINES}, the old one first. In two layers, a "
        "polygon stands for its outer ring."
    )
    PARAMETERS = ("INPUT", "SECOND", "PAIR_BY", "SPACING", "COUNT", "YEARS", "REPAIR", "TRIM")
    COLUMNS: ClassVar = {"station": float, "shift": float, "rate": float, "out_of_order": bool}
    COLOURED_BY = "shift"
    IS_SIGNED = MAY_CROSS = True

    def ask(self, shape: Shape, options: Options) -> Table:
        import geoleash

        if shape.is_polygon:
            raise ShapeError("change needs an old and a new line: give the second layer")
        old, new = shape.lines
        found = geoleash.change(
            old,
            new,
            spacing=options.spacing,
            count=options.count_,
            years=options.years,
            repair=options.repair,
            trim=options.trim,
        )
        return _table(found, self.COLUMNS, found.paths())


class Distance(Tool):
    NAME = "distance"
    TITLE = "Fréchet distance"
    HELP = (
        "Two walkers follow two lines, or a polygon's shores from tip to tip, joined by a leash "
        "that stays between them. This finds the shortest leash that will do, and draws it where "
        "it is taut. The lines may cross. For a polygon with holes, choose what its islands are."
        f"\n{_TAKES}"
    )
    PARAMETERS = ("INPUT", *_OF_CHANNEL, "METRIC")
    COLUMNS: ClassVar = {"distance": float}
    COLOURED_BY = "distance"
    MAY_CROSS = True

    def ask(self, shape: Shape, options: Options) -> Table:
        if shape.is_polygon:
            pair = _polygon(shape, options).pair(metric=options.metric, ends=options.ends)
        else:
            pair = _banks(shape, options, allow_crossings=True)
        link = pair.longest()
        return Table({"distance": link.length}, [pair.path(link.red, link.blue)])


TOOLS = Centerline, Sections, Measure, Network, Change, Distance
