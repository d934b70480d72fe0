"""The process of the `heatledger` command, which has its interpreter to itself."""

import os

from heatledger.imports import UNUSED_IF_INSTALLED, leave_out, put_off


def start() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads would only spin, on matrices this small
    leave_out(*UNUSED_IF_INSTALLED)
    put_off("mako")  # for writing new migrations of Dagster's databases
    from pipelines.cli import main

    main()


if __name__ == "__main__":
    start()
