"""The baseline scenario and additionality of a project, from its optional `assessment.yaml`."""
