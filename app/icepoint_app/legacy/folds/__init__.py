"""Parts of views that stay folded away until wanted. Each brings its own fields."""
