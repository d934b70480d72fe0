"""How many tonnes rest on each input, found by differentiating the models' own SQL."""
