"""Reading and writing files.

`reader` takes a file through these steps:

1. `source` opens it (`delimited`, `xlsx`, `xls`, `ods`) as a `grid` of `cells`.
2. `search` cuts each sheet into `blocks`, finds their `layout` and picks one table.
3. `shapes` tells a `matrix` from a `long_table` and a `task_list`, and that module reads it.

`writer` writes the CSV plan and the workbook, which `saved` reads back.
"""
