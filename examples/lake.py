"""Measure a lake from its outline, with nothing but NumPy: python lake.py lake_powell.csv"""

import sys

import numpy as np

import geoleash

lake = geoleash.Polygon(np.loadtxt(sys.argv[1], delimiter=",", skiprows=1))
print(f"distance: {lake.distance():.1f}")
print(f"centreline: {lake.centerline().length:.1f}")

profile = lake.sections(count=200)
print(f"median width: {np.median(profile.width[~profile.side_arm]):.1f}")
