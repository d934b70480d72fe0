"""The process of the `heatledger` command, which has its interpreter to itself."""

import os
import sys

from heatledger.helper import OWN_PROCESS_VARIABLES
from heatledger.imports import UNUSED_IF_INSTALLED, leave_out, put_off


def start() -> None:
    os.environ.update(OWN_PROCESS_VARIABLES | dict(os.environ))
    leave_out(*UNUSED_IF_INSTALLED)
    if not any(each.startswith("--scheduler") for each in sys.argv):
        leave_out("dask")  # Pint imports it if it finds it
    put_off("mako")  # for writing new migrations of Dagster's databases
    from pipelines.cli import main

    main()


if __name__ == "__main__":
    start()
