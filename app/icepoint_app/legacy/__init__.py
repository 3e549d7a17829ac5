"""The views that are still drawn as whole frames of markup, and what draws them."""
