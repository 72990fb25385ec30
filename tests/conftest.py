from hypothesis import settings

from tests.support.effort import register_profiles
from tests.support.reach import Reach

register_profiles()


def pytest_addoption(parser):
    parser.addoption("--reach", action="store_true", help="print the reach counts; fail on a zero")


def pytest_configure(config):
    settings.load_profile(config.getoption("hypothesis_profile") or "quick")
    config.addinivalue_line("markers", "statement(*names): the registry's statements under test")
    config.pluginmanager.register(Reach(required=config.getoption("reach")))
