"""From the tree of results to HTML and PDF."""
