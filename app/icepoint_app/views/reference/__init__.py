"""Reference: a printable sheet for each type, a way to tell wires apart, and the classroom."""

from icepoint_app.views.reference.view import Reference

__all__ = ["Reference"]
