"""From parsed cells to the rows that count: time, registers, limits, repeats, gaps and the span."""
