"""The parts of the monitoring report. Each function gives its part as blocks of a document."""
