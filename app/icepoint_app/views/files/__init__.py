"""Files: convert or repair a whole log."""

from icepoint_app.views.files.view import Files

__all__ = ["Files"]
