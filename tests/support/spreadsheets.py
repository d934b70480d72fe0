"""Recomputes workbooks in LibreOffice, with every cached value removed first."""

import re
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest

needs_libreoffice = pytest.mark.skipif(shutil.which("soffice") is None, reason="LibreOffice is not installed")

_NUMBER = re.compile(rb'<c r="(\w+)"(?: s="\d+")?(?: t="[nb]")?>(?:<f[^>]*?(?:/>|>[^<]*</f>))?<v>([^<]+)</v>')


def recomputed(workbooks, folder):
    """Takes openpyxl workbooks by name, which keep formulas but not their values, and gives the computed ones."""
    for name, workbook in workbooks.items():
        workbook.save(folder / f"{name}.xlsx")
    computed = recompute_files([folder / f"{name}.xlsx" for name in workbooks], folder)
    return {name: openpyxl.load_workbook(path, data_only=True) for name, path in computed.items()}


def recompute_files(files, folder):
    """The files as LibreOffice saves them, by their stems."""
    profile = f"-env:UserInstallation={(folder.parent / 'libreoffice-profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "computed", *files]
    subprocess.run(command, check=True, capture_output=True, timeout=900)
    return {each.stem: folder / "computed" / each.name for each in files}


def sheets_of(path):
    """Each sheet's XML by its name. openpyxl would take many seconds over the long logs."""
    with zipfile.ZipFile(path) as archive:
        names = [each.get("name") for each in ElementTree.fromstring(archive.read("xl/workbook.xml")).find("{*}sheets")]
        return {name: archive.read(f"xl/worksheets/sheet{at}.xml") for at, name in enumerate(names, 1)}


def numbers_of(sheet):
    """By address, each number, date and truth value in a sheet's XML."""
    return {address: float(value) for address, value in _NUMBER.findall(sheet)}


def copy_without_values(source, target, changes=None):
    """Copies a workbook with no formula's value, and with new numbers in the cells given as (sheet, address)."""
    sheets = sheets_of(source)
    for (name, address), number in (changes or {}).items():
        cell = rf'(<c r="{address}" s="\d+"><v>)[^<]*'.encode()
        sheets[name], count = re.subn(cell, rf"\g<1>{number!r}".encode(), sheets[name])
        assert count == 1
    parts = {f"xl/worksheets/sheet{at}.xml": xml for at, xml in enumerate(sheets.values(), 1)}
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", parts.get(name) or old.read(name)))
    return target


def summary_of(workbook):
    names, *rows = workbook.worksheets[0].iter_rows(values_only=True)
    return [dict(zip(names, row, strict=True)) for row in rows]
