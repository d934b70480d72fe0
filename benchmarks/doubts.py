"""Measures the share of a clean portfolio's run that looking for doubts takes, in CPU-seconds.

    python -m benchmarks.doubts [PROJECTS]

It is a cold run without Dagster, which would only add to the whole.
"""

import sys
import tempfile
import time
from pathlib import Path

from benchmarks.portfolios import write_boilers
from checks.options import checked_options
from heatledger.build import compute_models, publish, read_inputs, staging
from heatledger.doubts.screening.outliers import write_outliers
from heatledger.models.catalogue import Catalogue
from heatledger.models.system import OUTLIERS


def is_for_doubts(name: str, catalogue: Catalogue) -> bool:
    relation = catalogue.relations[name]
    header = relation.model.header if relation.kind == "model" else None
    return bool(header and (header.only_at_stake or header.cite == "heatledger, doubts"))


def main(count: int) -> None:
    seconds: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_boilers(folder, count)
        start = time.process_time()
        options = checked_options(run_tasks=map)  # in this process, whose time alone is counted
        with staging(folder, options) as staged:
            run = read_inputs(folder, options, staged)
            # The screening is part of that step, so it is timed by doing it again.
            staged.scratch.execute(f"drop table {OUTLIERS}")
            last = time.process_time()
            write_outliers(staged.scratch, run.changed.projects, run.catalogue.declarations)
            screening = time.process_time() - last
            last = time.process_time()
            for name in compute_models(run):
                seconds[name], last = time.process_time() - last, time.process_time()
            built = publish(run)
        whole = time.process_time() - start - screening
    assert not any(each.is_doubt for each in built.findings)
    models = sum(each for name, each in seconds.items() if is_for_doubts(name, run.catalogue))
    print(f"{count} projects take {whole:.2f} s: screening {screening:.2f} s, the models of doubts {models:.2f} s")
    print(f"Doubts slow the run by {(screening + models) / (whole - screening - models):.1%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 25)
