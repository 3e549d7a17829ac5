"""Compare: several types in one plot, at one temperature, at one emf and over a working range."""

from icepoint_app.views.compare.view import Compare

__all__ = ["Compare"]
