# The modules that bring in PROJ and GDAL.
