"""One run of made-up boilers, and one of the examples, which all the report's tests share."""

import shutil

import pytest

from heatledger import resources
from tests.heatledger.report.boilers import write_boilers
from tests.support.portfolios import EXAMPLE, copy_writable, run


@pytest.fixture(scope="package")
def boilers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report") / "portfolio"
    write_boilers(folder)
    shutil.copy(resources.DATA / "templates" / "assessment" / "am0054.yaml", folder / "projects/named/assessment.yaml")
    return run(folder)


@pytest.fixture(scope="package")
def example(tmp_path_factory):
    return run(copy_writable(EXAMPLE, tmp_path_factory.mktemp("report") / "example"))
