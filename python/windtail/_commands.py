"""The functions and the classes of their results. _commands.pyi spells them out."""

from ._function import functions_and_classes

_made = functions_and_classes()
globals().update(_made)
__all__ = list(_made)
