"""The Fréchet distance inside a simple polygon, and the walk that achieves it.

Two walkers go along two curves, red and blue, joined by a leash that stays inside the polygon.
The distance is the shortest leash that gets them from end to end; their walk gives cross sections,
widths and a centreline.

>>> import geoleash
>>> left = [(0, 0), (50, -3), (100, 0)]
>>> right = [(0, 10), (100, 10)]
>>> geoleash.distance(left, right, metric="l2")
13.0
"""

from . import _core
from ._batch import Batch
from ._change import Change, Tangle
from ._channel import Channel
from ._cuts import Cut
from ._errors import InputError, InputWarning, Place
from ._functions import centerline, change, distance, match, measure, network, sections, within
from ._network import Network, NetworkSections
from ._pair import Pair
from ._polygon import Polygon
from ._readings import Locations, Profiles, Segments
from ._regions import Regions, trace
from ._results import Centerline, Link, Matching, Measures, Sections

__version__: str = _core.VERSION

__all__ = [
    "Batch",
    "Centerline",
    "Change",
    "Channel",
    "Cut",
    "InputError",
    "InputWarning",
    "Link",
    "Locations",
    "Matching",
    "Measures",
    "Network",
    "NetworkSections",
    "Pair",
    "Place",
    "Polygon",
    "Profiles",
    "Regions",
    "Sections",
    "Segments",
    "Tangle",
    "centerline",
    "change",
    "distance",
    "match",
    "measure",
    "network",
    "sections",
    "trace",
    "within",
]
