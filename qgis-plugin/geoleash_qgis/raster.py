"""A raster layer as a source of shapes. QGIS reads the pixels, and the package traces them."""

import functools
from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsProcessingException,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
)
from qgis.PyQt.QtCore import QVariant

from .jobs import Job
from .package import LISTENER, in_our_words
from .shapes import Shape

_SWITCHES = {
    "LABELS": "Labels: each value is a region of its own",
    "INVERT": "Invert: take the dark part",
    "DIAGONAL": "Diagonal: join pixels that touch at a corner",
}
_FIELDS = {"label": QVariant.LongLong, "pixels": QVariant.LongLong, "on_edge": QVariant.Bool}
_TYPES = "Byte", "Int8", "UInt16", "Int16", "UInt32", "Int32", "Float32", "Float64"


def image_parameters() -> list[Any]:
    """All but the layer and its threshold are advanced."""
    number = QgsProcessingParameterNumber
    usual = [
        QgsProcessingParameterRasterLayer("RASTER", "Or a raster layer", optional=True),
        number("THRESHOLD", "Threshold: trace what is above", number.Double, optional=True),
    ]
    advanced = [
        QgsProcessingParameterBand("BAND", "Band", None, "RASTER", optional=True),
        *(QgsProcessingParameterBoolean(name, label, False) for name, label in _SWITCHES.items()),
        number("MIN_PIXELS", "Drop regions of fewer pixels", optional=True, minValue=0),
    ]
    for parameter in advanced:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
    return usual + advanced


def _pixels(layer: Any, band: int) -> Any:
    provider = layer.dataProvider()
    block = provider.block(band, layer.extent(), layer.width(), layer.height())
    kinds = {getattr(Qgis.DataType, name, None): name for name in _TYPES}
    if not block.isValid() or block.dataType() not in kinds:
        raise QgsProcessingException(f"Band {band} of {layer.name()} has no numbers to trace.")
    kind = kinds[block.dataType()].lower().replace("byte", "uint8")
    pixels = np.frombuffer(block.data(), kind).reshape(layer.height(), layer.width()).copy()
    hidden = pixels == block.noDataValue() if block.hasNoDataValue() else np.ma.nomask
    for span in provider.userNoDataValues(band):
        hidden = hidden | (pixels >= span.min()) & (pixels <= span.max())
    return np.ma.array(pixels, mask=hidden)


class RasterSource:
    """It has what the tools need of a source of features."""

    def __init__(self, tool: Any, values: Any, context: Any, feedback: Any) -> None:
        import geoleash

        self._layer = layer = tool.parameterAsRasterLayer(values, "RASTER", context)
        if layer is None or not layer.width():
            raise QgsProcessingException("The raster layer has no pixels of its own to read.")
        band = tool.parameterAsInt(values, "BAND", context)
        if not band and layer.bandCount() > 1:
            feedback.pushWarning(f"Of {layer.bandCount()} bands the first is read: choose 'Band'.")
        options = {
            name.lower(): tool.parameterAsBoolean(values, name, context) for name in _SWITCHES
        }
        options["min_pixels"] = tool.parameterAsInt(values, "MIN_PIXELS", context)
        if values.get("THRESHOLD") is not None:
            options["threshold"] = tool.parameterAsDouble(values, "THRESHOLD", context)
        box = layer.extent()
        steps = box.width() / layer.width(), box.height() / layer.height()
        options["transform"] = steps[0], 0, box.xMinimum(), 0, -steps[1], box.yMaximum()
        trace = functools.partial(geoleash.trace, _pixels(layer, band or 1), **options)
        try:
            self._regions, heard = LISTENER.call(trace)
        except geoleash.InputError as error:
            raise QgsProcessingException(in_our_words(f"{layer.name()}: {error}")) from None
        for words in heard:
            feedback.pushWarning(in_our_words(f"{layer.name()}: {words}"))
        if not len(self._regions):
            raise QgsProcessingException(f"{layer.name()} has no region: check its no data value.")

    def sourceCrs(self) -> Any:
        return self._layer.crs()

    def fields(self) -> Any:
        fields = QgsFields()
        for name, kind in _FIELDS.items():
            fields.append(QgsField(name, kind))
        return fields

    def jobs(self) -> Iterator[tuple[Job, float]]:
        """Each job, with the share of the work that is done after it."""
        regions, fields = self._regions, self.fields()
        columns = regions.index.tolist(), regions.pixels.tolist(), regions.on_edge.tolist()
        for number, attributes in enumerate(zip(*columns, strict=True)):
            feature = QgsFeature(fields, number)
            feature.setAttributes(list(attributes))
            parts = regions._outlines_at(number)
            for part, (points, sizes, edges) in enumerate(parts):
                rings = np.split(points, sizes.cumsum()[:-1].tolist())
                job = Job(feature, Shape(rings, True, open_edges=edges), part, len(parts))
                yield job, (number + (part + 1) / len(parts)) / len(regions)
