"""Rows and columns, from text, a workbook or a DataFrame: edge lists, matrices and agent tables."""
