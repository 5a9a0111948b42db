"""A raster layer for the package's profiles. QGIS may lack rasterio and SciPy, but never GDAL."""

from typing import Any

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException

from geoleash._affine import affine_of
from geoleash._raster import Raster, turns_toward

from .plane import _move
from .shapes import Points, ShapeError


def _system(crs: Any) -> Any:
    system = osr.SpatialReference(crs.toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED_GDAL))
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


class LayerRaster(Raster):
    """It is asked for points of `plane`, or if that is None, of the shapes' CRS."""

    plane: Any = None

    def __init__(self, layer: Any, band: int, crs: Any) -> None:
        self._file = gdal.Open(layer.source()) if layer.providerType() == "gdal" else None
        if self._file is None:
            raise QgsProcessingException("The raster must be a file: export it as a GeoTIFF.")
        if not 1 <= band <= self._file.RasterCount:
            raise QgsProcessingException(f"The raster has no band {band}.")
        self._band = self._file.GetRasterBand(band)
        self._unwanted = layer.dataProvider().userNoDataValues(band)
        self._wraps = layer.crs().isGeographic()
        self._way = None
        if crs.isValid() and layer.crs().isValid() and crs != layer.crs():
            self._way = osr.CreateCoordinateTransformation(_system(crs), _system(layer.crs()))
            if self._way is None:
                raise QgsProcessingException("No way leads from the layer's CRS to the raster's.")
        c, a, b, f, d, e = self._file.GetGeoTransform()
        # QGIS shows an image that has no place below the x axis.
        e = e if self._file.GetGeoTransform(can_return_null=True) else -e
        shape = np.broadcast_to(0, (self._band.YSize, self._band.XSize))
        super().__init__(shape, affine_of(None, (a, b, c, d, e, f)))

    def read(self, rows: slice, columns: slice) -> Points:
        size = columns.stop - columns.start, rows.stop - rows.start
        both = [
            band.ReadRaster(columns.start, rows.start, *size, buf_type=gdal.GDT_Float64)
            for band in (self._band, self._band.GetMaskBand())
        ]
        if None in both:
            raise ShapeError(f"the raster is damaged or cut short: {gdal.GetLastErrorMsg()}")
        values, valid = (np.frombuffer(raw).reshape(size[::-1]) for raw in both)
        values = np.where(valid, values, np.nan)
        values = values * (self._band.GetScale() or 1) + (self._band.GetOffset() or 0)
        for unwanted in self._unwanted:
            values[(values >= unwanted.min()) & (values <= unwanted.max())] = np.nan
        return values

    def to_own_crs(self, points: Points) -> Points:
        points = self.plane.back(points) if self.plane else points.copy()
        points = _move(self._way, points) if self._way else points
        if self._wraps:
            points[:, 0] += turns_toward(self, points[:, 0])
        return points

    def interpolate(self, window: Points, places: Points) -> Points:
        (top, left), (bottom, right) = np.floor(places).astype(int), np.ceil(places).astype(int)
        down, across = places % 1
        upper, lower = (
            window[row, left] + across * (window[row, right] - window[row, left])
            for row in (top, bottom)
        )
        values: Points = upper + down * (lower - upper)
        return values
