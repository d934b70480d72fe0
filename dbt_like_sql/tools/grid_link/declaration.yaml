name: grid_link
kind: tool
title: The margins of the grid that a project names (TOOL07)

parameters:
  grid:
    title: The project's power grid, by the name of its folder under grids/
    cite: TOOL07
    type: text
    optional: true
    refers_to: grids
