"""Evidence files: hashed, watched, and refused outside the portfolio."""

import hashlib
import shutil

from tests.support.portfolios import run

EVIDENCE = "select file, sha256 from input_files where table_name = 'evidence' and project_id = ? order by file"


def test_each_named_file_is_hashed_once_and_a_missing_one_warns(boilers):
    assert boilers.rows(EVIDENCE, "named") == [
        {"file": each, "sha256": hashlib.sha256(f"Made up: {each.rpartition('/')[2]}".encode()).hexdigest()}
        for each in ("../../common.pdf", "papers/a b.pdf", "papers/test.pdf")
    ]
    (finding,) = boilers.findings("named", code="evidence-missing")
    assert (finding.severity, finding.file, finding.line) == (
        "warning",
        "meters.csv",
        2,
    ) and "gone.pdf" in finding.message


def test_a_path_that_leaves_the_inputs_is_refused_and_not_read(boilers):
    assert len(boilers.findings("leaving", "error", "evidence-outside")) == 4
    assert boilers.rows(EVIDENCE, "leaving") == [] and boilers.credit("leaving") == 0


def test_a_file_outside_the_projects_folder_is_noticed_when_it_turns_up(boilers, tmp_path):
    shutil.copytree(boilers.folder / "projects" / "named", tmp_path / "projects" / "named")
    assert len(run(tmp_path).findings("named", code="evidence-missing")) == 2
    (tmp_path / "common.pdf").write_text("Made up")
    assert len(run(tmp_path).findings("named", code="evidence-missing")) == 1
