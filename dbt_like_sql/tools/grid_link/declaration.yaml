name: grid_link
kind: tool
title: The margins of the grid that a project names (TOOL07)
uses: [build_margin]

parameters:
  grid:
    title: The project's power grid, by the name of its folder under grids/
    cite: TOOL07 v01.1, step 1
    type: text
    optional: true
    refers_to: grids
  registration_year:
    title: The year in which the project was registered. In the first period, a yearly build margin takes no unit built later
    cite: TOOL07 v01.1, step 4, option 2
    type: integer
    min: 1990
    max: 2200
    optional: true
    when: {grid: set}
  build_margin_year:
    title: >-
      For a renewed period, the data year whose build margin is fixed, by the year in which it starts: the latest at hand when
      the second crediting period was requested
    cite: TOOL07 v01.1, step 4, option 1
    type: integer
    min: 1990
    max: 2200
    optional: true
    when: {grid: set}

rulings:
  tool07-build-vintage:
    text: >-
      In the first crediting period, a yearly build margin takes each year's generation but only the units built up to the
      year of registration, counted to the end of the data year that starts in it. In a renewed period the build margin is
      fixed, and the third period keeps the second's (TOOL07 v01.1, step 4). Where the project does not state that year, the
      margin is computed both as of the crediting start and with the year's own units, and the one that credits less counts.
  tool07-weights:
    text: >-
      The operating and the build margin weigh 50/50 in the first crediting period and 25/75 in a renewed one (TOOL07 v01.1,
      step 6). VM0002 fixes 50/50. A weight that the grid states replaces the default for electricity consumed.
