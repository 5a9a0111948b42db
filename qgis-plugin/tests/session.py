"""QGIS without a screen, with the plugin installed from its zip into a profile under build/."""

import os
import shutil
import sys
import zipfile
from pathlib import Path

import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)

ROOT = Path(__file__).resolve().parents[2]
PROFILE = ROOT / "build/qgis/profile"


def start():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    plugins = PROFILE / "python/plugins"
    shutil.rmtree(plugins, ignore_errors=True)
    with zipfile.ZipFile(ROOT / "build/geoleash-qgis.zip") as archive:
        archive.extractall(plugins)
    application = QgsApplication([], True, str(PROFILE))
    application.initQgis()
    # As the QGIS program sets them, but without what some of its installers lack.
    sys.path[:0] = [str(PROFILE / "python"), str(plugins)]
    sys.modules.update(dict.fromkeys(["shapely", "pandas", "geopandas", "pyproj"]))
    qgis.utils.plugin_paths = [str(plugins)]
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("geoleash_qgis")
    assert qgis.utils.startProcessingPlugin("geoleash_qgis")
    return application


def layer(*shapes, crs="EPSG:32631", kind=None, fields=("name",)):
    """Each shape is WKT, or WKT and attributes."""
    shapes = [
        (shape, f"n{i}") if isinstance(shape, str) else shape for i, shape in enumerate(shapes)
    ]
    kind = kind or shapes[0][0].split("(")[0].replace(" ", "")
    columns = "".join(f"&field={name}:string" for name in fields)
    made = QgsVectorLayer(f"{kind}?crs={crs}{columns}", "input", "memory")
    for wkt, *attributes in shapes:
        feature = QgsFeature(made.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(attributes)
        assert made.dataProvider().addFeature(feature)
    made.updateExtents()
    return made


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.errors, self.steps = [], [], []
        self.progressChanged.connect(self.steps.append)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatal=False):
        self.errors.append(text)


class Run:
    """A tool's run, whose result is then styled as the Processing dialog has it styled."""

    def __init__(self, tool, source, feedback=None, output="memory:", **values):
        self.feedback = feedback or Feedback()
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.context.setInvalidGeometryCheck(2)  # stop at one, as the dialog does
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"geoleash:{tool}")
        values["INPUT"] = source
        values["OUTPUT"] = QgsProcessingOutputLayerDefinition(output, QgsProject.instance())
        assert algorithm.checkParameterValues(values, self.context)[0]
        self.results, self.ok = algorithm.run(values, self.context, self.feedback)
        if self.ok:
            name = self.results["OUTPUT"]
            self.layer = QgsProcessingUtils.mapLayerFromString(name, self.context)
            if style := self.context.layerToLoadOnCompletionDetails(name).postProcessor():
                style.postProcessLayer(self.layer, self.context, self.feedback)
            self.rows = list(self.layer.getFeatures())

    def __getitem__(self, column):
        assert self.ok, self.feedback.errors
        return [None if row[column] == qgis.core.NULL else row[column] for row in self.rows]

    def points(self, row=0):
        return [(point.x(), point.y()) for point in self.rows[row].geometry().vertices()]
