"""Stage 1: bytes to lines of text, or to the rows of a workbook's sheets."""
