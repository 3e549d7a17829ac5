"""Convert: temperature to emf and back, as you type."""

from icepoint_app.views.convert.view import Convert

__all__ = ["Convert"]
