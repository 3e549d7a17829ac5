"""Plumbing: numbers read from text and written as text, refusals, CSV and XLSX."""
