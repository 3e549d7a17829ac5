"""Views drawn as frames of markup."""
