load_from:
  - python_module:
      module_name: pipelines.folded
      location_name: heatledger
