"""Stage 3: which rows are data and which are the heading, and what each column holds."""
