"""Pictures of a run. This needs Matplotlib."""

from .fields import draw_animation, draw_fields, draw_panels
from .history import draw_history
from .page import Panel

__all__ = ["Panel", "draw_animation", "draw_fields", "draw_history", "draw_panels"]
