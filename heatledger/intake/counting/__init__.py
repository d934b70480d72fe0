"""From parsed cells to counted rows: time, registers, limits, repeats, gaps and the span."""
