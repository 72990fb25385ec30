"""Planners' tables: CSV, TSV, xlsx, xls, ods and DataFrames.

One pass: cells -> header -> layout -> periods and numbers -> instance. Where two readings are
possible, each step raises an `InputError` that names the option that settles it.
"""
