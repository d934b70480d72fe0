"""Recomputes workbooks in LibreOffice, with every cached value removed first."""

import shutil
import subprocess

import openpyxl
import pytest

needs_libreoffice = pytest.mark.skipif(shutil.which("soffice") is None, reason="LibreOffice is not installed")


def recomputed(workbooks, folder):
    """Takes openpyxl workbooks by name, which keep formulas but not their values, and gives the computed ones."""
    for name, workbook in workbooks.items():
        workbook.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    files = [str(folder / f"{name}.xlsx") for name in workbooks]
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", str(folder / "computed"), *files]
    subprocess.run(command, check=True, capture_output=True, timeout=900)
    return {name: openpyxl.load_workbook(folder / "computed" / f"{name}.xlsx", data_only=True) for name in workbooks}


def summary_of(workbook):
    names, *rows = workbook.worksheets[0].iter_rows(values_only=True)
    return [dict(zip(names, row, strict=True)) for row in rows]
