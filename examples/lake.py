"""Measure a lake from its outline, with nothing but NumPy: python lake.py lake_powell.csv"""

import sys

import numpy as np

import geoleash

lake = geoleash.Polygon(np.loadtxt(sys.argv[1], delimiter=",", skiprows=1))
print(f"distance: {lake.distance():.1f}")

measures = lake.measure()
print(f"centreline: {measures.length:.1f}")
print(f"median width: {measures.median_width:.1f}")
