"""From `tables:` in a project file to the files, columns and units that give each field."""
