"""The hydraulic and energy grade lines through a network of pipes and manholes."""

from manholekb.network.model import Network
from manholekb.network.result import GradeLine, grade_line

__all__ = ["GradeLine", "Network", "grade_line"]
