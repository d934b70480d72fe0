# The annex's equations for the standard error have no number in our copy of the text. See ruling am0054-sigma.
numbers: ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16", "1a-111", "1a-112", "1a-113"]
not_computed:
  "1a-112": It counts a year's intervals, but the curve is applied day by day, to the intervals that are logged.
