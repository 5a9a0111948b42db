import pytest
import session


@pytest.fixture(scope="session", autouse=True)
def application():
    running = session.start()
    yield running
    running.exitQgis()
