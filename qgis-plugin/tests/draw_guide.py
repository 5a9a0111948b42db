"""Has QGIS draw docs/images/qgis-sections.png, in the plugin's own style.

Run it with QGIS's Python, after `make test-qgis`.
"""

import session
from qgis.core import (
    QgsFillSymbol,
    QgsLayerTree,
    QgsLayerTreeModel,
    QgsLegendRenderer,
    QgsLegendSettings,
    QgsLineSymbol,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRenderContext,
    QgsSingleSymbolRenderer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage, QPainter


def draw():
    rows = (session.ROOT / "examples/lake_malawi.csv").read_text().split()[1:]
    ring = ",".join(row.replace(",", " ") for row in rows + rows[:1])
    lake = session.layer(f"Polygon(({ring}))", crs="")
    water = {"color": "#e3f0f8", "outline_color": "#7fa3bb", "outline_width": "0.2"}
    lake.renderer().setSymbol(QgsFillSymbol.createSimple(water))
    sections = session.Run("sections", lake, SPACING=6000)
    sections.layer.setName("channel_width (m)")
    line = session.Run("centerline", lake)
    black = QgsLineSymbol.createSimple({"color": "#222222", "line_width": "0.3"})
    line.layer.setRenderer(QgsSingleSymbolRenderer(black))

    settings = QgsMapSettings()
    settings.setLayers([line.layer, sections.layer, lake])
    settings.setOutputSize(QSize(800, 280))
    settings.setOutputDpi(96)
    extent = lake.extent()
    half = extent.height() * 0.52
    middle = extent.center()
    extent.set(middle.x() - half, middle.y() - 1, middle.x() + half, middle.y() + 1)
    settings.setExtent(extent)
    settings.setRotation(-80)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()

    picture = QImage(1010, 240, QImage.Format_RGB32)
    picture.fill(0xFFFFFF)
    painter = QPainter(picture)
    painter.drawImage(0, -30, job.renderedImage())
    tree = QgsLayerTree()
    tree.addLayer(sections.layer)
    model = QgsLayerTreeModel(tree)
    painter.translate(810, -12)
    painter.scale(96 / 25.4, 96 / 25.4)
    legend = QgsLegendRenderer(model, QgsLegendSettings())
    legend.drawLegend(QgsRenderContext.fromQPainter(painter))
    painter.end()
    assert picture.save(str(session.ROOT / "docs/images/qgis-sections.png"))


if __name__ == "__main__":
    application = session.start()
    draw()
    application.exitQgis()
