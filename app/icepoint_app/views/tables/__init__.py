"""Tables: any span and step on screen, on paper or as a download, and firmware."""

from icepoint_app.views.tables.view import Tables

__all__ = ["Tables"]
