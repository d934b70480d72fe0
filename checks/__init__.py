"""pandera schemas, Great Expectations suites and their asset checks."""
