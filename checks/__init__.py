"""pandera schemas, Great Expectations suites and their asset checks."""

import os

os.environ["GX_ANALYTICS_ENABLED"] = "false"  # Great Expectations reads it on import
