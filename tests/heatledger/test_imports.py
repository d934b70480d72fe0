"""Shortened imports change what is loaded and when, but no result. Each script has a process of its own."""

import subprocess
import sys

from heatledger.helper import Helper


def printed(script):
    whole = f"import sys\nfrom heatledger.imports import leave_out, put_off\n{script}"
    return subprocess.run([sys.executable, "-c", whole], capture_output=True, text=True, check=True).stdout.split()


def test_a_package_that_is_left_out_looks_uninstalled():
    script = """
leave_out("pandas")
try:
    import pandas
except ModuleNotFoundError as error:
    print(error.name, "pandas" in sys.modules)
"""
    assert printed(script) == ["pandas", "False"]


def test_a_module_that_is_put_off_is_imported_when_it_is_used():
    script = """
put_off("statistics", "xml.dom")
from statistics import median
from xml.dom import minidom
print("fractions" in sys.modules)
print(median([1, 9, 3]), "fractions" in sys.modules, minidom.parseString("<a/>").firstChild.tagName)
"""
    assert printed(script) == ["False", "3", "True", "a"]


def test_the_fitting_process_can_fit():
    """If it could not, runs would fit the curves themselves, and only their time would show it."""
    fit = "__import__('sklearn.linear_model').linear_model.LinearRegression().fit([[0], [2]], [1, 7]).coef_[0].round(9)"
    with Helper(["sklearn.linear_model"]) as helper:
        helper.start()
        assert helper.call(eval, fit) == 3
