"""The tools' parameters. Saved models hold their names and the order of their choices."""

from typing import Any, NamedTuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingException,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer,
)

Ends = tuple[Any, Any]  # the start and the end, as (x, y); one may be None

_LAYERS = {
    "INPUT": "Polygons or lines",
    "SECOND": "Second lines: the other bank, or the newer version",
}
_NUMBERS = {
    "SPACING": "Spacing (metres, or the projection's unit)",
    "COUNT": "Number of sections, in place of a spacing",
    "STEP": "Step between samples (otherwise one pixel)",
    "YEARS": "Years between the two",
    "MIN_LENGTH": "Drop dead ends shorter than",
    "MIN_ISLAND": "Ignore islands of less area than",
}
_SWITCHES = {
    "NETWORK": "Cut every branch, not just the main channel",
    "REPAIR": "Repair: cut out small loops and spikes",
    "TRIM": "Trim two lines to end opposite each other",
    "PIECES": "Each layer is one survey, in pieces",
}
_CHOICES: dict[str, tuple[str, dict[str, Any]]] = {
    "ISLANDS": (
        "Islands",
        {
            "Automatic": None,
            "Follow the main channel": "bridge_holes",
            "Take them for water": "fill_holes",
            "Go round a closed track": "loop",
        },
    ),
    "METRIC": ("Metric", {"Euclidean": "l2", "L1 (Manhattan)": "l1", "L∞ (Chebyshev)": "linf"}),
}
_POINTS = {"START": "Start of the polygon", "END": "End of the polygon"}
_ADVANCED = "PAIR_BY", "METRIC", "MIN_LENGTH", "MIN_ISLAND", *_POINTS


class Options(NamedTuple):
    """What a tool doesn't offer has its default."""

    spacing: float | None = None
    count_: int | None = None
    years: float | None = None
    min_length: float = 0
    min_island: float = 0
    network: bool = False
    repair: bool = False
    trim: bool = False
    islands: str | None = None  # the package's keyword
    metric: Any = "l2"
    ends: Ends | None = None
    pieces: bool = False
    by: str = ""
    seaward: Any = None
    step: float | None = None
    plane: Any = None  # that the shape was moved to, if any


def _plain(name: str) -> Any:
    if name in _LAYERS:
        kinds = [QgsProcessing.TypeVectorAnyGeometry]
        return QgsProcessingParameterFeatureSource(
            name, _LAYERS[name], kinds, optional=name == "SECOND"
        )
    if name == "POINTS":
        return QgsProcessingParameterFeatureSource(name, "Points", [QgsProcessing.TypeVectorPoint])
    if name == "SAMPLED":
        return QgsProcessingParameterRasterLayer(name, "Raster to sample, such as heights")
    if name == "SAMPLED_BAND":
        return QgsProcessingParameterBand(name, "Its band", 1, "SAMPLED", optional=True)
    if name in _NUMBERS:
        number = QgsProcessingParameterNumber
        kind = number.Integer if name == "COUNT" else number.Double
        return number(name, _NUMBERS[name], kind, optional=True, minValue=0)
    if name in _SWITCHES:
        return QgsProcessingParameterBoolean(name, _SWITCHES[name], False)
    if name in _CHOICES:
        label, choices = _CHOICES[name]
        return QgsProcessingParameterEnum(name, label, list(choices), defaultValue=0)
    if name in _POINTS:
        return QgsProcessingParameterPoint(name, _POINTS[name], optional=True)
    if name == "SEAWARD":
        return QgsProcessingParameterPoint(name, "A point on the seaward side", optional=True)
    if name == "BY":
        label = "Field of years or dates, for one layer of many surveys"
        return QgsProcessingParameterField(name, label, None, "INPUT", optional=True)
    assert name == "PAIR_BY"
    label = "Field that pairs the two layers' features (otherwise their order does)"
    return QgsProcessingParameterField(name, label, None, "INPUT", optional=True)


def define(name: str, takes_images: bool) -> Any:
    parameter = _plain(name)
    if name == "INPUT" and takes_images:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagOptional)
    if name in _ADVANCED:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
    return parameter


def _ends(tool: Any, values: Any, context: Any, crs: Any) -> Ends | None:
    given = [name for name in _POINTS if name in tool.PARAMETERS and values.get(name)]
    points = {name: tool.parameterAsPoint(values, name, context, crs) for name in given}
    found = {name: (point.x(), point.y()) for name, point in points.items()}
    return (found.get("START"), found.get("END")) if found else None


def read(tool: Any, values: Any, context: Any, crs: Any) -> Options:
    """A number that is 0 counts as not set."""
    found: dict[str, Any] = {}
    for name in tool.PARAMETERS:
        if name == "COUNT":
            found["count_"] = tool.parameterAsInt(values, name, context) or None
        elif name in _NUMBERS and (number := tool.parameterAsDouble(values, name, context)):
            found[name.lower()] = number
        elif name in _SWITCHES:
            found[name.lower()] = tool.parameterAsBoolean(values, name, context)
        elif name == "BY":
            found["by"] = tool.parameterAsString(values, name, context)
        elif name == "SEAWARD" and values.get(name):
            point = tool.parameterAsPoint(values, name, context, crs)
            found["seaward"] = point.x(), point.y()
        elif name in _CHOICES:
            choices = list(_CHOICES[name][1].values())
            found[name.lower()] = choices[tool.parameterAsEnum(values, name, context)]
    options = Options(**found, ends=_ends(tool, values, context, crs))
    if options.spacing and options.count_:
        raise QgsProcessingException("Give a spacing or a number of sections, not both.")
    prunes = options.min_length or options.min_island
    if prunes and "NETWORK" in tool.PARAMETERS and not options.network:
        raise QgsProcessingException("Dead ends and small islands are for 'Cut every branch'.")
    return options
