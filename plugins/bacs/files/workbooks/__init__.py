"""Reads XLSX, ODS and XLS workbooks.

XLSX and ODS are read here from their XML, because no library gives all that a safe import needs.
python-calamine returns an error or an unsaved formula as an empty cell, and has no number formats
or hidden rows. openpyxl builds every empty cell of a row, however many, and opens neither Strict
XLSX nor ODS.
"""
