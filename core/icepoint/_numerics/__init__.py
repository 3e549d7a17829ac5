"""Plumbing: polynomials, root finding and fitting, in °C and mV."""
