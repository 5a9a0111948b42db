"""geoleash in the Processing Toolbox of QGIS. The Python package does all the measuring."""

from qgis.core import QgsApplication, QgsProcessingProvider

from .readings import Locate, Profile
from .tools import TOOLS


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "geoleash"

    def name(self) -> str:
        return "geoleash"

    def loadAlgorithms(self) -> None:
        for tool in *TOOLS, Profile, Locate:
            self.addAlgorithm(tool())


class Plugin:
    def __init__(self) -> None:
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None


def classFactory(iface: object) -> Plugin:
    return Plugin()
