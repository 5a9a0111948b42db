"""Colouring a result by one of its columns, when QGIS adds it to the project."""

from typing import Any

from qgis.core import (
    QgsClassificationPrettyBreaks,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProcessingLayerPostProcessorInterface,
    QgsRendererRange,
    QgsWkbTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

_CLASSES = 6
_RISING = "#f0a202", "#c2306b", "#2a1a6e"
_SIGNED = "#b2182b", "#b0b0b0", "#2166ac"


def _classes(least: float, greatest: float) -> list[tuple[float, float]]:
    """Round ranges. The outer ones have a margin, since a file may round its least and greatest."""
    margin = 1e-9 * max(-least, greatest)
    low, high = least and least - margin, greatest + margin
    if greatest - least <= 1e-6 * abs(greatest):
        return [(low, high)]
    ranges = QgsClassificationPrettyBreaks().classes(least, greatest, _CLASSES)
    inner = [
        one.upperBound() for one in ranges if least + margin < one.upperBound() < greatest - margin
    ]
    return list(zip([low, *inner], [*inner, high], strict=True))


def _label(number: float) -> str:
    return f"{float(f'{number:.4g}'):.12g}"


class Style(QgsProcessingLayerPostProcessorInterface):
    """QGIS owns one, but its Python half dies unless we hold it too."""

    _held: list["Style"] = []  # noqa: RUF012

    def __init__(self, column: str, fields: Any, is_signed: bool) -> None:
        super().__init__()
        self._column = column
        self._from_end = fields.count() - fields.indexOf(column)
        self._is_signed = is_signed
        Style._held = [*(one for one in Style._held if not sip.isdeleted(one)), self]

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        fields = layer.fields()
        index = fields.indexOf(self._column)
        if index < 0:  # a Shapefile cuts names short
            index = fields.count() - self._from_end
        least, greatest = layer.minimumAndMaximumValue(index)
        if not (layer.isSpatial() and isinstance(least, float) and least <= greatest):
            return  # a table, or no row has a value
        if self._is_signed:
            greatest = max(-least, greatest)
            least = -greatest
        first, middle, last = map(QColor, _SIGNED if self._is_signed else _RISING)
        ramp = QgsGradientColorRamp(first, last, False, [QgsGradientStop(0.5, middle)])
        symbol = QgsLineSymbol.createSimple({"line_width": "0.5", "capstyle": "flat"})
        if layer.geometryType() == QgsWkbTypes.PointGeometry:
            symbol = QgsMarkerSymbol.createSimple({"size": "2"})
        ranges = [
            QgsRendererRange(low, high, symbol.clone(), f"{_label(low)} to {_label(high)}")
            for low, high in _classes(least, greatest)
        ]
        renderer = QgsGraduatedSymbolRenderer(fields[index].name(), ranges)
        renderer.setSourceSymbol(symbol)
        renderer.updateColorRamp(ramp)
        layer.setRenderer(renderer)
        layer.triggerRepaint()
