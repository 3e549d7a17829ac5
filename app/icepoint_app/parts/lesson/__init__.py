"""The lesson: three steps, each of which asks for a prediction before it shows its answer."""

from icepoint_app.parts.lesson.part import Lesson

__all__ = ["Lesson"]
