"""What only the static site needs: the entry point, the bridge to the page, links and storage."""
