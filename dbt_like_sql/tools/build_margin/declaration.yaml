# These models compute a build margin for each row of the collection `build_margin_samples`. A grid adds a row for each
# data year. A project adds its own where units were built after its registration.
name: build_margin
kind: tool
title: The build margin's sample and factor (TOOL07)

rulings:
  tool07-build-margin:
    text: >-
      Without CDM units, the sample is the five newest units or the newest that reach 20 % of generation, whichever
      generate more. If it holds units over ten years old, they are dropped and it is refilled to 20 % with CDM units,
      then with the older ones (TOOL07 v01.1, step 4).
  tool07-ties:
    text: >-
      Units commissioned on one day enter the sample together, so that neither names nor the order of rows decide. Age is
      counted at the end of the data year.
