"""Lineage: the derivation of any figure, worked out from the SQL that computed it."""
