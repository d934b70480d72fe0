"""The worksheets of each kind of workbook, as text.

No one library serves, since a cell's format and error matter: 0.84 shown as 84 % is not 0.84 %, and #DIV/0! is not
a blank. calamine reads every kind but drops both, so it reads only the kinds that openpyxl and xlrd cannot.
"""
