"""The measuring chain, for Convert and for Files."""

from icepoint_app.parts.chain.fields import ChainFields

__all__ = ["ChainFields"]
