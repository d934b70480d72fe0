"""Doubts: values that raise the credit and look wrong, the tonnes that rest on them, and their answers."""
