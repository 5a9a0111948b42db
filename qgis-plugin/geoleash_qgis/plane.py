"""The way between a layer's CRS and degrees, for the package's planes.

The package's `project=True` needs pyproj, which QGIS may lack. GDAL is always there.
"""

import functools
from typing import TYPE_CHECKING, Any

import numpy as np
from osgeo import osr

from .shapes import Points

if TYPE_CHECKING:
    from geoleash._plane import Globe


def _move(way: Any, points: Points) -> Points:
    """A point that has no place becomes infinite."""
    if not len(points):
        return points
    try:
        return np.array(way.TransformPoints(points.tolist()), np.float64)[:, :2]
    except RuntimeError:  # if anyone has switched on GDAL's exceptions
        return np.full_like(points, np.inf)


def globe_of(wkt: str) -> "Globe":
    from geoleash._plane import Globe

    crs = osr.SpatialReference(wkt)
    globe = Globe(wkt, "the layer's CRS")
    if not wkt or not (crs.IsGeographic() or crs.IsProjected()):
        return globe
    base = crs.CloneGeogCS()
    for one in crs, base:
        one.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    if crs.IsProjected():
        there, back = (
            osr.CreateCoordinateTransformation(*two) for two in ((crs, base), (base, crs))
        )
        if there is None:
            return globe
        ways = functools.partial(_move, there), functools.partial(_move, back)
        globe = globe._replace(length=crs.GetLinearUnits(), ways=ways)
    axes = base.GetSemiMajor(), base.GetSemiMinor()
    return globe.on(axes, base.GetAngularUnits(), crs.ExportToProj4() if globe.ways else "")
