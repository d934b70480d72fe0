"""Finds the values that stand apart, in any methodology's inputs, from its declaration alone."""
